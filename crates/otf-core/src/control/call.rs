//! What belongs to one call of an algorithm, and must not reach the next: counts and lower bounds.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{Checkpoint, Counts, Stop, lock};

/// Proven lower bounds on the size of one language's minimal DFA. Zero means that none is known.
#[derive(Debug, Default)]
pub(super) struct LowerBound {
    /// Counting a dead state, as the paper does. Observers see this one.
    pub(super) complete: AtomicUsize,
    /// Without a dead state, as the algorithms hold it. The state limit applies to this one.
    partial: AtomicUsize,
}

/// Ends a call, also one that panics.
struct CallInProgress<'c>(&'c mut Checkpoint);

impl Drop for CallInProgress<'_> {
    fn drop(&mut self) {
        self.0.is_in_call = false;
    }
}

impl Checkpoint {
    /// Does the work of a public function that counts or proves. It starts with no counts, no lower
    /// bound and no subtasks, and leaves its own for the caller to read. Within another call, it is
    /// part of that one.
    #[doc(hidden)]
    pub fn call<T>(&mut self, work: impl FnOnce(&mut Checkpoint) -> T) -> T {
        if self.is_in_call {
            return work(self);
        }
        self.counts = Counts::default();
        self.bound = Arc::default();
        self.publish();
        if self.is_observed {
            *lock(&self.run.latest_bound) = self.bound.clone();
            lock(&self.run.tasks).retain(|task| !task.is_part_of(&self.task));
        }
        self.is_in_call = true;
        work(CallInProgress(self).0)
    }

    /// Turns a subtask to a language other than that of its call. What it proves from now on is
    /// its own.
    #[doc(hidden)]
    pub fn change_language(&mut self) {
        self.bound = Arc::default();
    }

    /// Records that the minimal complete DFA of the call's input has at least this many states.
    /// A helper's bound stays with the helper, since it may work on another language.
    pub fn prove_lower_bound(&self, states: usize) {
        self.bound.complete.fetch_max(states, Relaxed);
        self.bound.partial.fetch_max(states.saturating_sub(1), Relaxed);
    }

    /// Like [`Self::prove_lower_bound`], for the minimal DFA without its dead state.
    #[doc(hidden)]
    pub fn prove_partial_lower_bound(&self, states: usize) {
        self.bound.complete.fetch_max(states, Relaxed);
        self.bound.partial.fetch_max(states, Relaxed);
    }

    /// Fails if the call's result is proven to exceed the state limit, so that no algorithm can
    /// finish.
    #[doc(hidden)]
    pub fn check_lower_bound(&self) -> Result<(), Stop> {
        if self.is_in_call && self.bound.partial.load(Relaxed) > self.max_states {
            return Err(Stop::States(self.max_states));
        }
        Ok(())
    }
}
