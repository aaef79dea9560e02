//! A cache that remembers answers without their questions, so its user must check each answer.

use std::hash::BuildHasher;

use otf_core::{FastHash, Metastate, StateId, size_threshold};

const FIRST_SIZE: usize = size_threshold(1 << 12, 2);
const MAX_SIZE: usize = 1 << 24;

/// Where the answer for one state and set is kept.
#[derive(Clone, Copy)]
pub(crate) struct Place(usize);

pub(crate) struct Hints<T> {
    /// Its length is a power of two.
    answers: Vec<Option<T>>,
    /// How many answers were set since the table last grew.
    writes: usize,
}

impl<T: Copy> Hints<T> {
    pub(crate) fn new() -> Self {
        Self { answers: vec![None; FIRST_SIZE], writes: 0 }
    }

    pub(crate) fn place(&self, state: StateId, set: Metastate<'_>) -> Place {
        Place(FastHash::default().hash_one((state, set.key())) as usize & (self.answers.len() - 1))
    }

    pub(crate) fn get(&self, place: Place) -> Option<T> {
        self.answers[place.0]
    }

    pub(crate) fn set(&mut self, place: Place, answer: T) {
        self.answers[place.0] = Some(answer);
        self.writes += 1;
        if 4 * self.writes > self.answers.len() && self.answers.len() < MAX_SIZE {
            // A place gains one bit, so each answer is right in one of the two halves.
            self.answers.extend_from_within(..);
            self.writes = 0;
        }
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&*self.answers)
    }
}
