//! Tuples of digits as letters. The first track varies fastest, as in Walnut's files.

use std::collections::HashMap;

use otf_core::{Alphabet, Checkpoint, Dfa, FastHash, Letter, Nfa, ShapeId, Stop, Transition};
use otf_strategy::{Canonized, Config, canonize};

use crate::audit;
use crate::error::{Error, MAX_LETTERS};

/// The alphabet for tracks with so many digits each.
pub(crate) fn alphabet(radices: impl IntoIterator<Item = usize>) -> Result<Alphabet, Error> {
    let alphabet = Alphabet::from_radices(radices).ok();
    alphabet.filter(|alphabet| alphabet.len() <= MAX_LETTERS).ok_or(Error::TooManyLetters)
}

/// The letter with the digits at these positions of their tracks.
pub(crate) fn letter(alphabet: &Alphabet, positions: impl IntoIterator<Item = usize>) -> Letter {
    alphabet.letter_with_digits(positions).expect("each track has its digit")
}

pub(crate) fn check_size(alphabet: &Alphabet, given: &Alphabet) -> Result<(), Error> {
    let (expected, found) = (alphabet.len(), given.len());
    if expected == found { Ok(()) } else { Err(Error::WrongLetters { expected, found }) }
}

/// The same automaton over an alphabet of tuples, whose letters it has by position.
pub(crate) fn over(alphabet: &Alphabet, nfa: &Nfa) -> Result<Nfa, Error> {
    check_size(alphabet, nfa.alphabet())?;
    Ok(nfa.with_transitions(alphabet.clone(), nfa.transitions()))
}

pub(crate) fn canonical(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Error> {
    let _lease = checkpoint.reserve(nfa.memory())?;
    let Canonized { dfa, stats, .. } = canonize(nfa, &Config::new(), checkpoint)?;
    audit::report(stats.winner.name(), &dfa, checkpoint, |_| Ok(nfa))?;
    Ok(dfa)
}

/// The automaton of the words whose letters are all among these, which are in order.
pub(crate) fn only(alphabet: &Alphabet, letters: impl Iterator<Item = Letter>) -> Dfa {
    let (mut dfa, letters) = (Dfa::new(alphabet.clone(), true), Vec::from_iter(letters));
    dfa.set_row(Dfa::START, &letters, letters.iter().map(|_| Dfa::START));
    dfa
}

/// A table with an entry for each shape of a DFA: each set of letters that some state moves on.
fn by_shape<T>(
    dfa: &Dfa,
    checkpoint: &mut Checkpoint,
    entry: impl Fn(&[Letter]) -> T,
) -> Result<HashMap<ShapeId, T, FastHash>, Stop> {
    let mut table = HashMap::default();
    for row in dfa.states().map(|state| dfa.row(state)) {
        checkpoint.tick(1 + row.letters().len())?;
        table.entry(row.shape()).or_insert_with(|| entry(row.letters()));
    }
    Ok(table)
}

/// The same states, with each move on the image of its letter, or dropped. No two letters may have one image.
pub(crate) fn relabelled(
    dfa: &Dfa,
    alphabet: Alphabet,
    image: impl Fn(Letter) -> Option<Letter>,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let _lease = checkpoint.reserve(2 * dfa.memory())?;
    let rows = by_shape(dfa, checkpoint, |letters| {
        let kept = letters.iter().zip(0_u32..).filter_map(|(&own, at)| Some((image(own)?, at)));
        let mut kept = Vec::from_iter(kept);
        kept.sort_unstable();
        kept.into_iter().collect::<(Vec<_>, Vec<_>)>()
    })?;
    let mut result = Dfa::new(alphabet, dfa.is_accepting(Dfa::START));
    for state in dfa.states() {
        if state != Dfa::START {
            result.add_state(dfa.is_accepting(state));
        }
        let row = dfa.row(state);
        let (letters, positions) = &rows[&row.shape()];
        result.set_row(state, letters, positions.iter().map(|&at| row.targets()[at as usize]));
        checkpoint.tick(letters.len())?;
    }
    Ok(result)
}

/// The same states, with each move on the image of its letter.
pub(crate) fn merged_letters(
    dfa: &Dfa,
    alphabet: Alphabet,
    image: impl Fn(Letter) -> Letter,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(3 * dfa.memory())?;
    let images =
        by_shape(dfa, checkpoint, |letters| Vec::from_iter(letters.iter().map(|&own| image(own))))?;
    let moves = dfa.states().flat_map(|source| {
        let row = dfa.row(source);
        let moves = images[&row.shape()].iter().zip(row.targets());
        moves.map(move |(&letter, &target)| Transition { source, letter, target })
    });
    Ok(Nfa::new(alphabet, dfa.state_count(), moves, [Dfa::START], dfa.accepting()))
}
