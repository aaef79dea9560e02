//! Bringing two automata to letters that the library can match by name.

use std::borrow::Cow;

use otf::formats::{Document, Tracks, align};
use otf::{Alphabet, Checkpoint, Letter, Nfa};

use crate::automaton::Automaton;
use crate::failure::{Failure, worded};
use crate::letters::{Kind, Letters, has_classes, is_text};

pub(crate) struct Pair<'a> {
    pub(crate) first: Cow<'a, Nfa>,
    pub(crate) second: Cow<'a, Nfa>,
    /// Those of a result.
    pub(crate) letters: Letters,
}

pub(crate) fn meet<'a>(
    automata: [&'a Automaton; 2],
    checkpoint: &mut Checkpoint,
) -> Result<Pair<'a>, Failure> {
    let [first, second] = automata;
    let nfas = [first.nfa(checkpoint)?, second.nfa(checkpoint)?];
    meet_as(nfas, [&first.letters, &second.letters], checkpoint)
}

/// Like [`meet`], for any NFAs with such letters. They keep their states.
pub(crate) fn meet_as<'a>(
    nfas: [&'a Nfa; 2],
    letters: [&Letters; 2],
    checkpoint: &mut Checkpoint,
) -> Result<Pair<'a>, Failure> {
    let kinds = letters.map(|own| own.kind);
    if let [Kind::Tracks, Kind::Tracks] | [Kind::Bits, _] | [_, Kind::Bits] = kinds {
        return aligned(nfas, letters, checkpoint);
    }
    let [first, second] = [0, 1].map(|side| plain(nfas[side], letters[side]));
    let [(first, first_kind), (second, second_kind)] = [first?, second?];
    // An alphabet without letters is of any kind.
    let kind = match (first_kind, second_kind) {
        _ if first.alphabet().is_empty() => second_kind,
        _ if second.alphabet().is_empty() || first_kind == second_kind => first_kind,
        _ if is_text(first.alphabet()) && is_text(second.alphabet()) => Kind::Text,
        _ => Kind::Names,
    };
    let named = letters.into_iter().find(|own| own.kind != Kind::Tracks).expect("one is");
    let has_pairs = letters.iter().any(|own| own.notation.has_pairs());
    let notation = named.notation.clone().with_pairs(has_pairs);
    let letters = Letters { kind, notation };
    if kind != Kind::Names {
        return Ok(Pair { first, second, letters });
    }
    Ok(Pair { first: without_classes(first)?, second: without_classes(second)?, letters })
}

/// Whether no word of the one can mean what a word of the other does.
pub(crate) fn are_of_different_sorts(letters: [&Letters; 2]) -> bool {
    match letters.map(|own| own.notation.tracks()) {
        _ if (letters[0].kind == Kind::Bits) != (letters[1].kind == Kind::Bits) => true,
        [Some(first), Some(second)] => {
            first.len() != second.len() || first.conflict_with(second).is_some()
        }
        [Some(tracks), None] | [None, Some(tracks)] => tracks.len() != 1,
        [None, None] => false,
    }
}

fn aligned<'a>(
    nfas: [&Nfa; 2],
    letters: [&Letters; 2],
    checkpoint: &mut Checkpoint,
) -> Result<Pair<'a>, Failure> {
    if let [Some(first), Some(second)] = letters.map(|own| own.notation.tracks())
        && let Some(conflict) = first.conflict_with(second)
    {
        return Err(Failure::Alphabet(worded(&conflict)));
    }
    let _lease = checkpoint.reserve(nfas.iter().map(|nfa| nfa.memory()).sum())?;
    let [first, second] =
        [0, 1].map(|side| Document::new(nfas[side].clone(), letters[side].notation.clone()));
    let [first, second] = align(&first, &second, checkpoint)?;
    let letters = Letters { kind: letters[0].kind, notation: first.notation };
    Ok(Pair { first: Cow::Owned(first.nfa), second: Cow::Owned(second.nfa), letters })
}

/// The automaton with letters that are mere names. Those of one track are its digits.
pub(crate) fn plain<'a>(nfa: &'a Nfa, letters: &Letters) -> Result<(Cow<'a, Nfa>, Kind), Failure> {
    match letters.notation.tracks() {
        Some(tracks) if tracks.len() == 1 => {
            Ok((Cow::Owned(by_digits(nfa, tracks)), Kind::Integers))
        }
        Some(tracks) => Err(Failure::Alphabet(format!(
            "tuples of \"{tracks}\" cannot meet plain letters; build or read the other automaton with tracks=\"{tracks}\""
        ))),
        None if letters.kind == Kind::Bits => {
            Err(Failure::Alphabet("assignments to bits cannot meet plain letters".into()))
        }
        None => Ok((Cow::Borrowed(nfa), letters.kind)),
    }
}

fn by_digits(nfa: &Nfa, track: &Tracks) -> Nfa {
    let digits = Alphabet::of(track.digits(0));
    nfa.map_letters(digits.clone(), |letter: Letter| digits.letter(track.tuple(letter)[0]))
}

fn without_classes(nfa: Cow<'_, Nfa>) -> Result<Cow<'_, Nfa>, Failure> {
    if has_classes(nfa.alphabet()) {
        return Err(Failure::Alphabet(
            "classes of characters cannot meet letters that are no characters; list the characters with alphabet= or with_alphabet()".into(),
        ));
    }
    Ok(match nfa.alphabet().is_of_characters() {
        true => Cow::Owned(nfa.with_alphabet(&Alphabet::new(nfa.alphabet().names()))),
        false => nfa,
    })
}

/// Like [`meet`] for automata with outputs, which need no common alphabet afterwards.
pub(crate) fn meet_outputs(
    automata: [&Automaton; 2],
    checkpoint: &mut Checkpoint,
) -> Result<[Automaton; 2], Failure> {
    let [first, second] = automata;
    let nfas = [first.own_nfa(checkpoint)?, second.own_nfa(checkpoint)?];
    let pair = meet_as(nfas, [&first.letters, &second.letters], checkpoint)?;
    Ok([(first, pair.first), (second, pair.second)]
        .map(|(own, nfa)| own.with_letters(nfa.into_owned(), pair.letters.clone())))
}
