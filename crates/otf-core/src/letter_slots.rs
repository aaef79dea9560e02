//! Small numbers for the letters in use.

use crate::{Alphabet, Letter, size_threshold};

/// An alphabet may have so many more letters than there are moves, and still gets a slot for each.
const SPARE_LETTERS: usize = size_threshold(16, 0);

/// Numbers the letters of some moves in order, so that a table with an entry for each such *slot* is
/// no larger than the moves. If the alphabet is that small itself, each letter is its own slot.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct LetterSlots {
    count: usize,
    /// The letter of each slot, unless that is the slot itself.
    letters: Option<Vec<Letter>>,
}

impl LetterSlots {
    /// Slots for at least the `used` letters, which come once for each move.
    pub fn new(alphabet: &Alphabet, used: impl Iterator<Item = Letter> + Clone) -> Self {
        let needed = alphabet.len().saturating_sub(SPARE_LETTERS);
        if used.clone().take(needed).count() == needed {
            return Self::all(alphabet);
        }
        let mut letters = Vec::from_iter(used);
        letters.sort_unstable();
        letters.dedup();
        Self { count: letters.len(), letters: Some(letters) }
    }

    /// A slot for every letter.
    pub fn all(alphabet: &Alphabet) -> Self {
        Self { count: alphabet.len(), letters: None }
    }

    /// The number of slots.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The letter of each slot.
    pub fn letters(&self) -> impl ExactSizeIterator<Item = Letter> {
        (0..self.count).map(|slot| self.letter(slot))
    }

    /// Those letters, and the first other one of `alphabet`. That stands for all that have no move.
    pub fn and_one_unused(&self, alphabet: &Alphabet) -> Vec<Letter> {
        let mut letters = Vec::from_iter(self.letters());
        let unused = alphabet.letters().find(|letter| letters.get(letter.index()) != Some(letter));
        unused.into_iter().for_each(|letter| letters.insert(letter.index(), letter));
        letters
    }

    /// The letter of a slot.
    #[inline]
    pub fn letter(&self, slot: usize) -> Letter {
        self.letters.as_ref().map_or(Letter::new(slot), |letters| letters[slot])
    }

    /// The slot of a letter.
    ///
    /// # Panics
    /// Perhaps, if the letter was not among those in use.
    #[inline]
    pub fn of(&self, letter: Letter) -> usize {
        match &self.letters {
            None => letter.index(),
            Some(letters) => letters.binary_search(&letter).expect("the letter is in use"),
        }
    }
}
