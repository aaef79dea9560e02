//! A mutable set of states.

use super::{Metastate, Ones, Universe, has_bit};
use crate::StateId;

/// A bitmap over a [`Universe`], for building sets and for constant-time membership.
///
/// Its words are 64 bits wide on every target, so that it combines with a [`Metastate`] word by
/// word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StateSet(Box<[u64]>);

impl StateSet {
    /// The empty set.
    pub fn new(universe: Universe) -> Self {
        Self(vec![0; universe.words()].into())
    }

    /// The set of these states.
    pub fn of(universe: Universe, states: impl IntoIterator<Item = StateId>) -> Self {
        let mut set = Self::new(universe);
        states.into_iter().for_each(|state| set.insert(state));
        set
    }

    /// The words: state `i` is bit `i % 64` of word `i / 64`.
    #[inline]
    pub fn bitmap(&self) -> &[u64] {
        &self.0
    }

    /// The words, for changing many states at once. Bits beyond the universe must stay zero.
    #[inline]
    pub fn bitmap_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    /// Whether a state is a member.
    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        has_bit(&self.0, state.index())
    }

    /// Adds a state.
    #[inline]
    pub fn insert(&mut self, state: StateId) {
        self.0[state.index() / 64] |= 1 << (state.index() % 64);
    }

    /// Removes a state.
    #[inline]
    pub fn remove(&mut self, state: StateId) {
        self.0[state.index() / 64] &= !(1 << (state.index() % 64));
    }

    /// Adds all members of a metastate.
    #[inline]
    pub fn insert_all(&mut self, set: Metastate<'_>) {
        match set.bitmap() {
            Some(words) => self.0.iter_mut().zip(words).for_each(|(own, word)| *own |= word),
            None => set.iter().for_each(|state| self.insert(state)),
        }
    }

    /// Removes all members of a metastate. For a small one this is faster than [`Self::clear`].
    #[inline]
    pub fn remove_all(&mut self, set: Metastate<'_>) {
        match set.bitmap() {
            Some(words) => self.0.iter_mut().zip(words).for_each(|(own, word)| *own &= !word),
            None => set.iter().for_each(|state| self.remove(state)),
        }
    }

    /// Removes all members.
    #[inline]
    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// The members, ascending.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = StateId> + Clone {
        Ones::new(&self.0)
    }
}
