//! The paper's equivalence registry.

use crate::{Checkpoint, Metastate, MetastateList, Nfa, StateId, Stop};

/// Maps metastates of an NFA to states of the DFA under construction, up to language equivalence.
///
/// A [*metastate*](Metastate) is a set of NFA states. The *driver* is the loop in `otf-driver` that
/// determinizes: it asks the registry about each successor, and explores those that are not found.
/// The more metastates a registry recognizes, the fewer are explored.
///
/// This one is plain subset construction:
///
/// ```
/// use std::collections::HashMap;
///
/// use otf_core::{Metastate, MetastateList, Registry, StateId, Universe};
///
/// #[derive(Default)]
/// struct Exact(HashMap<Vec<StateId>, StateId>);
///
/// impl Registry for Exact {
///     fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
///         self.0.get(&Vec::from_iter(set.iter())).copied()
///     }
///
///     fn put(&mut self, set: Metastate<'_>, state: StateId) {
///         self.0.insert(set.iter().collect(), state);
///     }
///
///     fn unify(&mut self, _kept: StateId, _merged: StateId) {}
/// }
///
/// let mut sets = MetastateList::new(Universe::new(3));
/// sets.push_sorted(&[0, 2].map(StateId::new));
/// let mut registry = Exact::default();
/// assert_eq!(registry.get(sets.get(0)), None);
/// registry.put(sets.get(0), StateId::new(0));
/// assert_eq!(registry.get(sets.get(0)), Some(StateId::new(0)));
/// ```
///
/// # Contract
///
/// The driver promises that it puts each state once, numbered 0, 1, 2 and so on, with a metastate
/// of that state's language which the registry has just failed to find. It unifies only states of
/// the same language, and never mentions a merged state again.
///
/// The registry promises two things:
///
/// - **Soundness.** A state that it returns was put, and has the language of the metastate. It may
///   be one that has since been merged; the driver follows merges itself.
/// - **Memory.** It finds every metastate that was put. Without this the driver might not end.
///
/// Only `get`, `put` and `unify` are required. The other methods are for speed, measurement and
/// safety.
pub trait Registry {
    /// A state with the language of `set`, if one is known.
    fn get(&mut self, set: Metastate<'_>) -> Option<StateId>;

    /// Records that the new `state` has the language of `set`.
    fn put(&mut self, set: Metastate<'_>, state: StateId);

    /// Records that two states have the same language. `kept` stands for both from now on.
    fn unify(&mut self, kept: StateId, merged: StateId);

    /// Gets each set of a batch in turn, and puts those that are not found.
    ///
    /// # Errors
    /// Passes on a [`Stop`] of the `checkpoint`.
    fn resolve_all(
        &mut self,
        sets: &MetastateList,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        for set in sets.iter() {
            match self.get(set) {
                Some(state) => resolution.found(state),
                None => self.put(set, resolution.create(set)),
            }
            checkpoint.tick(1024)?;
        }
        Ok(())
    }

    /// Unifies all that one minimization found. Merges into the same state are adjacent.
    ///
    /// # Errors
    /// Passes on a [`Stop`] of the `checkpoint`.
    fn unify_all(&mut self, merges: &[Merge], checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        merges.iter().try_for_each(|merge| {
            self.unify(merge.kept, merge.merged);
            checkpoint.tick(1024)
        })
    }

    /// Whether the registry's answers hold for this automaton. The driver refuses it otherwise.
    ///
    /// A registry that rests on a simulation order, or on another registry, should ask that one.
    fn is_for(&self, _nfa: &Nfa) -> bool {
        true
    }

    /// The number of metastates that define the registry's classes; a cache does not count.
    fn held(&self) -> usize {
        0
    }

    /// The bytes in use, which count against the memory limit.
    fn memory(&self) -> usize {
        0
    }
}

/// Two states of the same language.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Merge {
    /// The state that stands for both.
    pub kept: StateId,
    /// The state that is gone.
    pub merged: StateId,
}

/// A registry's answers to a batch: one call of [`found`](Self::found) or
/// [`create`](Self::create) for each set, in order.
#[derive(Clone, Debug)]
pub struct Resolution {
    states: Vec<StateId>,
    created: MetastateList,
    created_before: usize,
}

impl Resolution {
    /// No answers yet, and no state created.
    #[doc(hidden)]
    pub fn new(universe: crate::Universe) -> Self {
        Self { states: Vec::new(), created: MetastateList::new(universe), created_before: 0 }
    }

    /// Answers with a known state.
    #[inline]
    pub fn found(&mut self, state: StateId) {
        self.states.push(state);
    }

    /// Answers with a new state, and returns it. The driver will explore `set` for that state; it
    /// may be any metastate with the language of the one that was asked for.
    #[inline]
    pub fn create(&mut self, set: Metastate<'_>) -> StateId {
        let state = StateId::new(self.created_before + self.created.len());
        self.created.push(set);
        self.states.push(state);
        state
    }

    /// The answers to the current batch.
    #[doc(hidden)]
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// The states that the current batch created, with their metastates.
    #[doc(hidden)]
    pub fn created(&self) -> impl Iterator<Item = (StateId, Metastate<'_>)> {
        (self.created_before..).map(StateId::new).zip(self.created.iter())
    }

    /// Whether every answer to the current batch is a state that this or an earlier batch created.
    #[doc(hidden)]
    pub fn has_only_created_states(&self) -> bool {
        let greatest = self.states.iter().copied().max();
        greatest.is_none_or(|state| state.index() < self.created_before + self.created.len())
    }

    /// Forgets the current batch. The numbering of new states goes on.
    #[doc(hidden)]
    pub fn next_batch(&mut self) {
        self.created_before += self.created.len();
        self.created.clear();
        self.states.clear();
    }
}
