//! The keywords `alphabet` and `tracks`.

use std::collections::BTreeSet;

use otf::formats::{Document, Format, Notation, Tracks};
use otf::{Alphabet, CharSet, Nfa};
use otf_host::alphabets::Characters;
use pyo3::prelude::*;

use crate::automaton::{Automaton, Shared, make_room};
use crate::call::Call;
use crate::failure::{Failure, worded};
use crate::letters::{Kind, Letters, has_classes, is_text};
use crate::meeting::plain;
use crate::value::GivenLetter;

/// The value of `alphabet=`.
pub(crate) struct GivenAlphabet {
    pub(crate) letters: Vec<GivenLetter>,
    doubt: Option<String>,
}

impl FromPyObject<'_, '_> for GivenAlphabet {
    type Error = PyErr;

    fn extract(alphabet: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if !alphabet.is_instance_of::<pyo3::types::PyString>() {
            return Ok(Self { letters: alphabet.extract()?, doubt: None });
        }
        let characters = Characters::parse(alphabet.extract()?);
        let characters = characters.map_err(|cause| Failure::Alphabet(cause.into()))?;
        let doubt = characters.doubt("alphabet=");
        let letter = |set: CharSet| match set.only() {
            Some(character) => GivenLetter::Name(character.into()),
            None => GivenLetter::Class(set),
        };
        Ok(Self { letters: characters.into_sets().into_iter().map(letter).collect(), doubt })
    }
}

/// The automaton without the moves on other letters, and notes on what may not be meant.
#[pyfunction]
pub(crate) fn with_alphabet(
    automaton: Shared,
    alphabet: GivenAlphabet,
    call: Call<'_>,
) -> PyResult<(Automaton, Option<String>, Option<char>)> {
    call.on([automaton], move |[automaton], checkpoint| {
        let (nfa, _) = plain(automaton.own_nfa(checkpoint)?, &automaton.letters)?;
        let _lease = make_room(&[&nfa], checkpoint)?;
        let (names, kind) = alphabet_of(&alphabet.letters)?;
        let notation = match automaton.letters.kind {
            Kind::Tracks => Notation::new(Format::Mata),
            _ => automaton.letters.notation.clone(),
        };
        let (mut result, mut lost) = (None, None);
        if is_text(nfa.alphabet()) && kind == Kind::Text {
            let sets = Vec::from_iter(alphabet.letters.iter().filter_map(GivenLetter::characters));
            let document = Document::new(nfa.clone().into_owned(), Notation::new(Format::Mata));
            lost = document.lost_character(&sets.iter().flat_map(CharSet::ranges).collect());
            result = Some(document.over_characters(&sets)?.nfa);
        } else if has_classes(&names) || has_classes(nfa.alphabet()) && kind == Kind::Names {
            let cause = "classes of characters cannot meet letters that are no characters; list the characters first";
            return Err(Failure::Alphabet(cause.into()));
        }
        let nfa = result.unwrap_or_else(|| nfa.with_alphabet(&names));
        Ok((automaton.with_letters(nfa, Letters { kind, notation }), alphabet.doubt.clone(), lost))
    })
}

/// The automaton over the digits of one of Walnut's tracks, or under another header with the same digits.
#[pyfunction]
pub(crate) fn with_tracks(
    automaton: Shared,
    header: String,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.on([automaton], move |[automaton], checkpoint| {
        let tracks = parse_tracks(&header, &[])?;
        let nfa = automaton.own_nfa(checkpoint)?;
        let _lease = make_room(&[nfa], checkpoint)?;
        let own = automaton.letters.notation.tracks();
        let digits =
            |own: &Tracks| Vec::from_iter((0..own.len()).map(|at| own.digits(at).to_vec()));
        let nfa = if own.is_some_and(|own| digits(own) == digits(&tracks)) {
            nfa.clone()
        } else if own.is_none() && automaton.letters.kind != Kind::Bits && tracks.len() == 1 {
            on_one_track(nfa, &tracks, Dots::AreDigits)?
        } else {
            return Err(Failure::Alphabet(format!("its letters are not those of \"{tracks}\"")));
        };
        let notation = Notation::new(Format::Walnut).with_tracks(tracks);
        Ok(automaton.with_letters(nfa, Letters { kind: Kind::Tracks, notation }))
    })
}

/// What a dot or a negated class stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dots {
    AreDigits,
    AreText,
}

/// Refuses a move that no digit can take, so that no word is lost unseen.
pub(crate) fn on_one_track(nfa: &Nfa, track: &Tracks, dots: Dots) -> Result<Nfa, Failure> {
    let (own, digits) = (nfa.alphabet(), Alphabet::of(track.digits(0)));
    let is_digit = |name: &str| digits.find(name).is_some();
    let lost_name = |letter| match own.characters(letter) {
        Some(class) if dots == Dots::AreDigits && class.contains(char::MAX) => None,
        Some(class) => class.ranges().flatten().map(String::from).find(|name| !is_digit(name)),
        None => Some(own.spell(letter).into_owned()).filter(|name| !is_digit(name)),
    };
    let used = BTreeSet::from_iter(nfa.transitions().map(|step| step.letter));
    if let Some(name) = used.into_iter().find_map(lost_name) {
        return Err(Failure::Alphabet(format!(
            "{name:?} is no digit of \"{track}\"; to leave out its words, use with_alphabet()"
        )));
    }
    let image = |letter| track.letter(&[digits.spell(letter).parse().ok()?]);
    Ok(nfa.with_alphabet(&digits).map_letters(track.alphabet(), image))
}

/// `systems` are texts such as `msd_name=0,1,2`.
pub(crate) fn parse_tracks(header: &str, systems: &[String]) -> Result<Tracks, Failure> {
    let systems = systems.iter().map(|own| own.parse()).collect::<Result<Vec<_>, _>>();
    let tracks = systems.and_then(|systems| Tracks::parse_with(header, &systems));
    tracks.map_err(|error| {
        Failure::Alphabet(format!("tracks={header:?}: {}", worded(&error.message())))
    })
}

/// The alphabet of plain letters.
pub(crate) fn alphabet_of(letters: &[GivenLetter]) -> Result<(Alphabet, Kind), Failure> {
    let has = |is_meant: fn(&GivenLetter) -> bool| letters.iter().any(is_meant);
    let refuse = |cause: &str| Err(Failure::Alphabet(cause.into()));
    let names = || Alphabet::new(letters.iter().map(GivenLetter::name));
    if has(|own| matches!(own, GivenLetter::Digits(_))) {
        return refuse("letters that are tuples need a header, such as tracks=\"msd_2 msd_2\"");
    }
    if has(|own| matches!(own, GivenLetter::Name(name) if name.is_empty())) {
        return refuse("the empty text is no letter");
    }
    if has(|own| matches!(own, GivenLetter::Integer(_))) {
        return match has(|own| !matches!(own, GivenLetter::Integer(_))) {
            true => refuse("either all letters are integers, or none is"),
            false => Ok((names(), Kind::Integers)),
        };
    }
    let sets = letters.iter().map(GivenLetter::characters).collect::<Option<Vec<_>>>();
    match (sets, has(|own| matches!(own, GivenLetter::Class(_)))) {
        (Some(sets), _) => Ok((Alphabet::of_characters(sets), Kind::Text)),
        (None, false) => Ok((names(), Kind::Names)),
        (None, true) => refuse("beside a Chars, every letter must be one character"),
    }
}
