//! The letters of an automaton as tuples of digits.

use std::collections::HashMap;

use otf_core::{Alphabet, Letter, Nfa};
use otf_numeration::{Digit, Error, Track};

/// The digits of a letter.
pub(crate) fn tuple(tracks: &[Track], letter: Letter) -> impl Iterator<Item = Digit> {
    let mut rest = letter.index();
    tracks.iter().map(Track::digits).map(move |digits| {
        let position = rest % digits.len();
        rest /= digits.len();
        digits[position]
    })
}

/// One digit alone, or several in brackets.
pub(crate) fn shown_letter(tracks: &[Track], letter: Letter, separator: &str) -> String {
    let digits =
        Vec::from_iter(tuple(tracks, letter).map(|digit| digit.to_string())).join(separator);
    if tracks.len() == 1 { digits } else { format!("[{digits}]") }
}

/// As in a header.
pub(crate) fn shown(tracks: &[Track]) -> String {
    Vec::from_iter(tracks.iter().map(Track::to_string)).join(" ")
}

/// Finds letters by their digits.
pub(crate) struct Letters {
    pub(crate) alphabet: Alphabet,
    positions: Vec<HashMap<Digit, usize>>,
}

impl Letters {
    pub(crate) fn new(tracks: &[Track]) -> Result<Self, Error> {
        let alphabet = Alphabet::from_radices(tracks.iter().map(|track| track.digits().len()));
        let positions =
            tracks.iter().map(|track| track.digits().iter().copied().zip(0..).collect());
        Ok(Self {
            alphabet: alphabet.map_err(|_| Error::TooManyLetters)?,
            positions: positions.collect(),
        })
    }

    pub(crate) fn find(&self, tuple: impl IntoIterator<Item = Digit>) -> Option<Letter> {
        let positions = self.positions.iter().zip(tuple).map_while(|(own, digit)| own.get(&digit));
        self.alphabet.letter_with_digits(positions.copied())
    }
}

/// The same moves over as many other tracks, without those whose digits these lack.
pub(crate) fn moved(nfa: &Nfa, from: &[Track], to: &[Track]) -> Result<Nfa, Error> {
    let letters = Letters::new(to)?;
    Ok(nfa.map_letters(letters.alphabet.clone(), |letter| letters.find(tuple(from, letter))))
}
