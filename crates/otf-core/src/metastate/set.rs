//! A mutable set of states.

use super::{Metastate, OUTSIDE, Ones, Universe, all_zero};
use crate::StateId;

/// A bitmap over a [`Universe`], for building sets and for constant-time membership.
///
/// Its words are 64 bits wide on every target, so that it combines with a [`Metastate`] word by
/// word. Changing it by a state or a set of another universe panics.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StateSet {
    words: Box<[u64]>,
    universe: Universe,
}

impl StateSet {
    /// The empty set.
    pub fn new(universe: Universe) -> Self {
        Self { words: vec![0; universe.words()].into(), universe }
    }

    /// The set of these states.
    pub fn of(universe: Universe, states: impl IntoIterator<Item = StateId>) -> Self {
        let mut set = Self::new(universe);
        states.into_iter().for_each(|state| set.insert(state));
        set
    }

    /// The states that the set may hold.
    #[inline]
    pub fn universe(&self) -> Universe {
        self.universe
    }

    /// The words: state `i` is bit `i % 64` of word `i / 64`.
    #[inline]
    pub fn bitmap(&self) -> &[u64] {
        &self.words
    }

    /// The words, for changing many states at once. Bits beyond the universe must stay zero.
    #[inline]
    pub fn bitmap_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    /// Whether a state is a member.
    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        let word = self.words.get(state.index() / 64);
        word.is_some_and(|word| word >> (state.index() % 64) & 1 != 0)
    }

    /// Adds a state.
    #[inline]
    pub fn insert(&mut self, state: StateId) {
        assert!(state.index() < self.universe.states(), "{OUTSIDE}");
        self.words[state.index() / 64] |= 1 << (state.index() % 64);
    }

    /// Removes a state.
    #[inline]
    pub fn remove(&mut self, state: StateId) {
        assert!(state.index() < self.universe.states(), "{OUTSIDE}");
        self.words[state.index() / 64] &= !(1 << (state.index() % 64));
    }

    /// Adds all members of a metastate.
    #[inline]
    pub fn insert_all(&mut self, set: Metastate<'_>) {
        self.universe.assert_same(set.universe);
        match set.bitmap() {
            Some(words) => self.words.iter_mut().zip(words).for_each(|(own, word)| *own |= word),
            None => set.iter().for_each(|state| self.insert(state)),
        }
    }

    /// Removes all members of a metastate. For a small one this is faster than [`Self::clear`].
    #[inline]
    pub fn remove_all(&mut self, set: Metastate<'_>) {
        self.universe.assert_same(set.universe);
        match set.bitmap() {
            Some(words) => self.words.iter_mut().zip(words).for_each(|(own, word)| *own &= !word),
            None => set.iter().for_each(|state| self.remove(state)),
        }
    }

    /// Removes all members.
    #[inline]
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// The members, ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = StateId> + Clone {
        Ones::new(&self.words)
    }
}

impl Metastate<'_> {
    /// Whether a member is in `other`.
    #[inline]
    pub fn meets(self, other: &StateSet) -> bool {
        self.universe.assert_same(other.universe());
        match self.bitmap() {
            Some(words) => !all_zero(words, other.bitmap(), |a, b| a & b),
            None => self.iter().any(|state| other.contains(state)),
        }
    }

    /// Whether all members are in `other`.
    #[inline]
    pub fn is_within(self, other: &StateSet) -> bool {
        self.universe.assert_same(other.universe());
        self.is_within_bitmap(other.bitmap())
    }
}
