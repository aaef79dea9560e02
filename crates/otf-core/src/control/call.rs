//! What belongs to one call of an algorithm, and must not reach the next: counts and lower bounds.
//!
//! One [`Checkpoint`] can serve many calls. Its clock and its cancel flag span them all, but each call
//! starts with no counts, no lower bound and no contenders. A call within a call, such as one for a part
//! of a union, may work on another language, so its bounds are not passed on to the outer call.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{Checkpoint, Stop, Task, lock};

/// Proven lower bounds on the size of one language's minimal DFA. Zero means that none is known.
#[derive(Debug, Default)]
pub(super) struct LowerBound {
    /// Counting a dead state, as the paper does. Observers see this one.
    pub(super) complete: AtomicUsize,
    /// Without a dead state, as the algorithms hold it. The state limit applies to this one.
    partial: AtomicUsize,
}

/// Whether a checkpoint is within a [call](Checkpoint::call).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CallState {
    /// No call is in progress, here or on the checkpoint that this one was made from.
    Outside,
    /// It is a helper or fork that was made within a call. It may work on another language.
    SideJob,
    /// A call is in progress.
    Inside,
    /// The next call is a step of the one in progress.
    BeforeStep,
}

impl CallState {
    /// The state in which a helper or a fork starts.
    pub(super) fn of_side_job(self) -> Self {
        if self == Self::Outside { Self::Outside } else { Self::SideJob }
    }
}

/// Ends a call, also one that panics.
struct CallInProgress<'c> {
    checkpoint: &'c mut Checkpoint,
    before: CallState,
}

impl Drop for CallInProgress<'_> {
    fn drop(&mut self) {
        self.checkpoint.call_state = self.before;
    }
}

impl Checkpoint {
    /// Runs an algorithm that counts states or proves bounds. It starts with no counts and no lower
    /// bound, and leaves its own for the caller to read. Within another call, it works on a
    /// [helper](Self::helper), so the outer call's counts and bounds do not change.
    ///
    /// The algorithms of the `otf` crates do this themselves.
    ///
    /// ```
    /// use otf_core::{Budget, Checkpoint};
    ///
    /// let mut checkpoint = Checkpoint::new(Budget::new().states(10));
    /// let add = |states| move |call: &mut Checkpoint| call.count(|counts| counts.states += states);
    /// assert!(checkpoint.call(add(11)).is_err());
    /// assert!(checkpoint.call(add(10)).is_ok());
    /// ```
    #[doc(hidden)]
    pub fn call<T>(&mut self, work: impl FnOnce(&mut Checkpoint) -> T) -> T {
        let before = self.call_state;
        match before {
            CallState::Inside => return self.helper().call(work),
            CallState::BeforeStep => {
                self.call_state = CallState::Inside;
                return work(self);
            }
            CallState::Outside | CallState::SideJob => {}
        }
        (self.counts, self.bound) = Default::default();
        self.publish_anew();
        if self.is_observed {
            let is_over = |task: &Task| task.is_part_of(&self.task) && task.progress().has_ended;
            lock(&self.run.tasks).retain(|task| !is_over(task));
            if before == CallState::Outside {
                *lock(&self.run.latest_bound) = self.bound.clone();
            }
        }
        self.call_state = CallState::Inside;
        work(CallInProgress { checkpoint: self, before }.checkpoint)
    }

    /// Makes the very next [call](Self::call) a step of the one in progress, so that it goes on
    /// with that one's counts and bounds.
    #[doc(hidden)]
    pub fn for_step(&mut self) -> &mut Checkpoint {
        if self.call_state == CallState::Inside {
            self.call_state = CallState::BeforeStep;
        }
        self
    }

    /// A [fork](Self::fork) that works on the result of the call in progress, and shares its bounds.
    #[doc(hidden)]
    pub fn fork_contender(&self, name: &'static str) -> Checkpoint {
        let mut fork = self.fork(name);
        (fork.call_state, fork.bound) = (self.call_state, self.bound.clone());
        fork
    }

    /// Records that the minimal complete DFA of the call's input has at least this many states.
    /// A helper's bound stays with the helper, since it may work on another language.
    /// In a [spelled](Self::spelled) step it is dropped, since it counts states within a letter too.
    #[doc(hidden)]
    pub fn prove_lower_bound(&self, states: usize) {
        if self.is_spelled() {
            return;
        }
        self.bound.complete.fetch_max(states, Relaxed);
        self.bound.partial.fetch_max(states.saturating_sub(1), Relaxed);
    }

    /// Like [`Self::prove_lower_bound`], for the minimal DFA without its dead state. In a spelled
    /// step, the caller counts only own states.
    #[doc(hidden)]
    pub fn prove_partial_lower_bound(&self, states: usize) {
        self.bound.complete.fetch_max(states, Relaxed);
        self.bound.partial.fetch_max(states, Relaxed);
    }

    /// Fails if the call's result is proven to exceed the state limit, so that no algorithm can
    /// finish.
    #[doc(hidden)]
    pub fn check_lower_bound(&self) -> Result<(), Stop> {
        if self.call_state == CallState::Inside
            && self.bound.partial.load(Relaxed) > self.limits.states
        {
            return Err(Stop::States(self.limits.states));
        }
        Ok(())
    }
}
