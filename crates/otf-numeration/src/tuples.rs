//! Tuples of digits as letters. The first track varies fastest, as in Walnut's files.

use otf_core::{Alphabet, Checkpoint, Dfa, Letter, Nfa};
use otf_strategy::{Config, canonize};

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

/// The same automaton over an alphabet of tuples, whose letters it has by position.
pub(crate) fn over(alphabet: &Alphabet, nfa: &Nfa) -> Result<Nfa, Error> {
    let (expected, found) = (alphabet.len(), nfa.alphabet().len());
    if expected != found {
        return Err(Error::WrongLetters { expected, found });
    }
    Ok(nfa.with_transitions(alphabet.clone(), nfa.transitions()))
}

pub(crate) fn canonical(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Error> {
    let _lease = checkpoint.reserve(nfa.memory())?;
    Ok(canonize(nfa, &Config::new(), checkpoint)?.dfa)
}

/// The automaton of the words whose letters are all among these, which are in order.
pub(crate) fn only(alphabet: &Alphabet, letters: impl Iterator<Item = Letter>) -> Dfa {
    let (mut dfa, letters) = (Dfa::new(alphabet.clone(), true), Vec::from_iter(letters));
    dfa.set_row(Dfa::START, &letters, letters.iter().map(|_| Dfa::START));
    dfa
}
