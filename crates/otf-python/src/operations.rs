//! From automata to automata.

use std::collections::BTreeSet;
use std::sync::Arc;

use otf::formats::{Document, Format, Notation, Tracks};
use otf::minimize::merge_characters_with_outputs;
use otf::{Algorithm, Alphabet, CharSet, Checkpoint, Config, InvalidInput, Keep, Lease, Nfa, ops};
use otf_host::alphabets::Characters;
use pyo3::prelude::*;

use crate::automaton::{Automaton, Shared, States};
use crate::call::Call;
use crate::failure::{Failure, worded};
use crate::labels::{Labels, Origin};
use crate::letters::{Kind, Letters, has_classes};
use crate::meeting::{Pair, meet, plain};
use crate::parts::alphabet_of;
use crate::value::GivenLetter;

#[pyclass(frozen, from_py_object, module = "otf_automata._native")]
#[derive(Clone, Copy)]
pub(crate) enum Binary {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
    Concatenation,
    LeftQuotient,
    RightQuotient,
}

#[pyclass(frozen, from_py_object, module = "otf_automata._native")]
#[derive(Clone, Copy)]
pub(crate) enum Unary {
    Complement,
    Star,
    Reverse,
    Prefixes,
    Reduce,
}

/// The library's linear operations take no checkpoint, but doubling an automaton again and again must end at a limit.
fn make_room(operands: &[&Nfa], checkpoint: &mut Checkpoint) -> Result<Lease, Failure> {
    let states = operands.iter().map(|nfa| nfa.state_count()).sum::<usize>();
    u32::try_from(states + 2).map_err(|_| InvalidInput::TooManyStates)?;
    Ok(checkpoint.reserve(operands.iter().map(|nfa| 4 * nfa.memory()).sum())?)
}

#[pyfunction]
pub(crate) fn combine(
    operation: Binary,
    first: Shared,
    second: Shared,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.on([first, second], move |[first, second], checkpoint| {
        let Pair { first, second, letters } = meet([first, second], checkpoint)?;
        drop(make_room(&[&first, &second], checkpoint)?);
        let nfa = match operation {
            Binary::Union => ops::union(&first, &second),
            Binary::Intersection => ops::intersection(&first, &second, checkpoint)?,
            Binary::Difference => ops::difference(&first, &second, checkpoint)?,
            Binary::SymmetricDifference => ops::symmetric_difference(&first, &second, checkpoint)?,
            Binary::Concatenation => ops::concatenation(&first, &second),
            Binary::LeftQuotient => ops::left_quotient(&first, &second, checkpoint)?,
            Binary::RightQuotient => ops::right_quotient(&first, &second, checkpoint)?,
        };
        Ok(Automaton::of_nfa(nfa, letters))
    })
}

#[pyfunction]
pub(crate) fn transform(
    operation: Unary,
    automaton: Shared,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.on([automaton], move |[automaton], checkpoint| {
        let letters = automaton.letters.clone();
        if let Unary::Complement = operation {
            let dfa = ops::complement_dfa(automaton.minimal(checkpoint)?, checkpoint)?;
            return Ok(Automaton::of_minimal(dfa.into(), letters));
        }
        if let Some(nfa) = automaton.output_nfa(checkpoint)? {
            let reduced = otf::reduce_outputs(&nfa, checkpoint)?;
            return Ok(Automaton::new(States::WithOutputs(reduced), letters));
        }
        let nfa = automaton.nfa(checkpoint)?;
        drop(make_room(&[nfa], checkpoint)?);
        let nfa = match operation {
            Unary::Star => ops::star(nfa),
            Unary::Reverse => ops::reverse(nfa),
            Unary::Prefixes => ops::prefixes(nfa),
            Unary::Reduce | Unary::Complement => otf::reduce(nfa, checkpoint)?,
        };
        Ok(Automaton::of_nfa(nfa, letters))
    })
}

#[pyfunction]
pub(crate) fn repeat(
    automaton: Shared,
    least: usize,
    most: Option<usize>,
    call: Call<'_>,
) -> PyResult<Automaton> {
    use std::ops::Bound::{Included, Unbounded};
    call.on([automaton], move |[automaton], checkpoint| {
        let counts = (Included(least), most.map_or(Unbounded, Included));
        let nfa = ops::repeat(automaton.nfa(checkpoint)?, counts, checkpoint)?;
        Ok(Automaton::of_nfa(nfa, automaton.letters.clone()))
    })
}

#[pyfunction]
pub(crate) fn minimal(
    automaton: Shared,
    complete: bool,
    algorithm: Option<&str>,
    keeps_least: bool,
    call: Call<'_>,
) -> PyResult<Automaton> {
    let algorithm = algorithm.map(str::parse::<Algorithm>).transpose();
    let algorithm = algorithm.map_err(|error| Failure::Argument(error.to_string()))?;
    let config = algorithm.into_iter().fold(Config::new(), Config::algorithm);
    let call = call.reporting_lower_bound();
    call.on([automaton], move |[automaton], checkpoint| {
        let letters = automaton.letters.clone();
        if let Some(nfa) = automaton.output_nfa(checkpoint)? {
            let keep = if keeps_least { Keep::Least } else { Keep::All };
            let config = config.complete(complete);
            let mut dfa = otf::canonize_outputs(&nfa, keep, &config, checkpoint)?.dfa;
            if has_classes(dfa.dfa().alphabet()) {
                dfa = merge_characters_with_outputs(dfa, checkpoint)?;
            }
            let dfa = if complete { dfa.complete_within(checkpoint)? } else { dfa };
            return Ok(Automaton::new(States::WithOutputs(dfa.to_nfa()), letters));
        }
        let dfa = match algorithm {
            Some(_) => automaton.minimal_by(&config, checkpoint)?,
            None => automaton.minimal(checkpoint)?,
        };
        Ok(match complete {
            true => Automaton::new(States::Dfa(dfa.complete_within(checkpoint)?.into()), letters),
            false => Automaton::of_minimal(dfa.clone(), letters),
        })
    })
}

#[pyfunction]
pub(crate) fn determinize(
    automaton: Shared,
    complete: bool,
    call: Call<'_>,
) -> PyResult<(Automaton, Labels)> {
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = automaton.own_nfa(checkpoint)?;
        let mut subsets = ops::subsets(nfa, &automaton.epsilon_moves, checkpoint)?;
        if complete {
            subsets.complete(checkpoint)?;
        }
        let states = States::Dfa(Arc::new(subsets.dfa));
        Ok((Automaton::new(states, automaton.letters.clone()), Labels(Origin::Sets(subsets.sets))))
    })
}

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
        let (nfa, own_kind) = plain(automaton.own_nfa(checkpoint)?, &automaton.letters)?;
        let _lease = make_room(&[&nfa], checkpoint)?;
        let (names, kind) = alphabet_of(&alphabet.letters)?;
        let notation = match automaton.letters.kind {
            Kind::Tracks => Notation::new(Format::Mata),
            _ => automaton.letters.notation.clone(),
        };
        let (mut result, mut lost) = (None, None);
        if own_kind == Kind::Text && kind == Kind::Text {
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
            on_one_track(nfa, &tracks)?
        } else {
            return Err(Failure::Alphabet(format!("its letters are not those of \"{tracks}\"")));
        };
        let notation = Notation::new(Format::Walnut).with_tracks(tracks);
        Ok(automaton.with_letters(nfa, Letters { kind: Kind::Tracks, notation }))
    })
}

/// Refuses a move that no digit can take, so that no word is lost unseen.
fn on_one_track(nfa: &Nfa, track: &Tracks) -> Result<Nfa, Failure> {
    let (own, digits) = (nfa.alphabet(), Alphabet::of(track.digits(0)));
    let is_digit = |name: &str| digits.find(name).is_some();
    // A dot or a negated class stands for whatever digits there are.
    let lost_name = |letter| match own.characters(letter) {
        Some(class) if class.contains(char::MAX) => None,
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
