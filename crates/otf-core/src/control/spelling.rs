//! Runs on automata that *spell* each of the user's letters as a fixed number of their own, such as its bits.
//!
//! Only the states at which a whole letter has been read are the user's *own*. Sizes, the state limit and lower
//! bounds count those alone. Every word that such an automaton accepts consists of whole letters, so a useful
//! state has one place within a letter, and keeps it through reversal, quotients and products.

use std::num::NonZeroUsize;

use super::Checkpoint;
use super::limits::StepInProgress;
use crate::{Metastate, Nfa, StateId, StateSet, Universe};

impl Checkpoint {
    /// Does a step on automata that spell each letter with `width` moves.
    #[doc(hidden)]
    pub fn spelled<T>(&mut self, width: NonZeroUsize, step: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.limits;
        self.limits.width = width;
        step(StepInProgress { checkpoint: self, before }.checkpoint)
    }

    /// Whether a letter of the user's takes several moves.
    #[doc(hidden)]
    pub fn is_spelled(&self) -> bool {
        self.limits.width > NonZeroUsize::MIN
    }
}

/// The own states of an NFA, if it spells its letters.
#[doc(hidden)]
#[derive(Debug)]
pub struct OwnStates(StateSet);

impl OwnStates {
    /// None if all states are own ones.
    pub fn of(nfa: &Nfa, checkpoint: &Checkpoint) -> Option<Self> {
        checkpoint.is_spelled().then(|| {
            let [mut own, mut seen] = [(); 2].map(|()| StateSet::new(Universe::of(nfa)));
            let mut pending = Vec::from_iter(nfa.initial().iter().map(|&state| (state, 0)));
            while let Some((state, level)) = pending.pop() {
                if !seen.contains(state) {
                    seen.insert(state);
                    if level == 0 {
                        own.insert(state);
                    }
                    let next = (level + 1) % checkpoint.limits.width;
                    pending.extend(nfa.moves(state).iter().map(|step| (step.target, next)));
                }
            }
            Self(own)
        })
    }

    /// Whether this is an own state that some word leads to.
    pub fn contains(&self, state: StateId) -> bool {
        self.0.contains(state)
    }

    /// Whether a reachable metastate is an own state of the DFA. All its members are at one place in a letter.
    /// Only the start can be empty.
    pub fn contains_set(&self, set: Metastate<'_>) -> bool {
        set.iter().next().is_none_or(|state| self.contains(state))
    }

    /// The number of those that some word leads to.
    pub fn count(&self) -> usize {
        self.0.iter().count()
    }
}

/// Counts the own states that a breadth-first search has found.
#[doc(hidden)]
#[derive(Debug)]
pub struct OwnLayers {
    width: NonZeroUsize,
    /// The depth of the states that are being found, and the number of the first of them.
    depth: usize,
    first: usize,
    /// The own states before that one.
    earlier: usize,
}

impl OwnLayers {
    /// For a search that has not begun.
    pub fn new(checkpoint: &Checkpoint) -> Self {
        Self { width: checkpoint.limits.width, depth: 0, first: 0, earlier: 0 }
    }

    /// Must be called before each state is explored.
    #[inline]
    pub fn before_exploring(&mut self, explored: usize, found: usize) {
        if explored == self.first {
            (self.earlier, self.first) = (self.count(found), found);
            self.depth += 1;
        }
    }

    /// The own ones among all states that have been found.
    #[inline]
    pub fn count(&self, found: usize) -> usize {
        let is_own = self.width == NonZeroUsize::MIN || self.depth % self.width == 0;
        self.earlier + if is_own { found - self.first } else { 0 }
    }
}
