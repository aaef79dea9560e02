//! Runs on automata that *spell* each of the user's letters as a fixed number of their own, such as its bits.
//!
//! Only the states at which a whole letter has been read are the user's *own*. Sizes, the state limit and lower
//! bounds count those alone. Every word that such an automaton accepts consists of whole letters, so a useful
//! state has one place within a letter, and keeps it through reversal, quotients and products.

use std::num::NonZeroUsize;

use super::limits::StepInProgress;
use super::{Checkpoint, Counts};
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

impl Counts {
    /// The counts of metastates include those within a letter. This estimates what whole letters would have taken.
    #[doc(hidden)]
    #[must_use]
    pub fn by_whole_letters(mut self, width: usize) -> Self {
        for count in [&mut self.explored, &mut self.queued, &mut self.kept, &mut self.peak_kept] {
            *count = count.div_ceil(width);
        }
        self
    }
}

/// Offers `mark` each seed, and each state that it leads to, with its *level*: its place within a letter.
///
/// `mark` says whether the state is new. A seed has level 0, and is walked from before the next is taken.
#[doc(hidden)]
pub fn walk_levels<Targets: Iterator<Item = usize>>(
    width: usize,
    seeds: impl Iterator<Item = usize>,
    targets: impl Fn(usize) -> Targets,
    mut mark: impl FnMut(usize, usize) -> bool,
) {
    let mut pending = Vec::new();
    for seed in seeds {
        if mark(seed, 0) {
            pending.push((seed, 0));
        }
        while let Some((state, level)) = pending.pop() {
            let next = if level + 1 == width { 0 } else { level + 1 };
            for target in targets(state) {
                if mark(target, next) {
                    pending.push((target, next));
                }
            }
        }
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
            let starts = nfa.initial().iter().map(|state| state.index());
            let targets =
                |state| nfa.moves(StateId::new(state)).iter().map(|step| step.target.index());
            walk_levels(checkpoint.limits.width.get(), starts, targets, |state, level| {
                let state = StateId::new(state);
                if seen.contains(state) {
                    return false;
                }
                seen.insert(state);
                if level == 0 {
                    own.insert(state);
                }
                true
            });
            Self(own)
        })
    }

    /// Whether this is an own state that some word leads to.
    pub fn contains(&self, state: StateId) -> bool {
        self.0.contains(state)
    }

    /// Whether a reachable metastate is an own state of the DFA. All its members are at one place in a letter.
    /// Only the start can be empty.
    fn contains_set(&self, set: Metastate<'_>) -> bool {
        set.iter().next().is_none_or(|state| self.contains(state))
    }

    /// The number of those that some word leads to.
    pub fn count(&self) -> usize {
        self.0.iter().count()
    }
}

/// Counts the own ones among the states or metastates of an NFA that a search holds.
///
/// Where all states are own ones it does no work, and takes the search's word for their number.
#[doc(hidden)]
#[derive(Debug)]
pub struct OwnCount {
    states: Option<OwnStates>,
    count: usize,
}

impl OwnCount {
    /// For a search that has not begun.
    pub fn new(nfa: &Nfa, checkpoint: &Checkpoint) -> Self {
        Self { states: OwnStates::of(nfa, checkpoint), count: 0 }
    }

    /// Takes note of a state.
    #[inline]
    pub fn add_state(&mut self, state: StateId) {
        if let Some(own) = &self.states {
            self.count += usize::from(own.contains(state));
        }
    }

    /// Takes note of a metastate, and says whether that has raised the count.
    #[inline]
    pub fn add_set(&mut self, set: Metastate<'_>) -> bool {
        let counts = self.states.as_ref().is_some_and(|own| own.contains_set(set));
        self.count += usize::from(counts);
        counts
    }

    /// Takes note of metastates.
    #[inline]
    pub fn add_sets<'s>(&mut self, sets: impl Iterator<Item = Metastate<'s>>) {
        if let Some(own) = &self.states {
            self.count += sets.filter(|&set| own.contains_set(set)).count();
        }
    }

    /// Forgets so many of those that have raised the count.
    pub fn remove(&mut self, count: usize) {
        self.count -= count;
    }

    /// The own ones, if the search holds so many in all.
    #[inline]
    pub fn among(&self, all: usize) -> usize {
        if self.states.is_some() { self.count } else { all }
    }
}

/// Counts the own states that a breadth-first search has found. It goes by their depth, so it needs no NFA.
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
