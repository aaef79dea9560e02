//! What belongs to one call of an algorithm, and must not reach the next: counts and lower bounds.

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

/// Where a checkpoint stands in relation to calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    /// No call is in progress here, or where this checkpoint stems from.
    Outside,
    /// It serves a side job of a call, whose language may be another.
    Beside,
    /// A call is in progress.
    Inside,
    /// The next call is a step of the one in progress.
    BeforeStep,
}

impl Standing {
    /// That of a helper or a fork.
    pub(super) fn of_side_job(self) -> Self {
        if self == Self::Outside { Self::Outside } else { Self::Beside }
    }
}

/// Ends a call, also one that panics.
struct CallInProgress<'c> {
    checkpoint: &'c mut Checkpoint,
    before: Standing,
}

impl Drop for CallInProgress<'_> {
    fn drop(&mut self) {
        self.checkpoint.standing = self.before;
    }
}

impl Checkpoint {
    /// Runs an algorithm that counts states or proves bounds. It starts with no counts and no lower
    /// bound, and leaves its own for the caller to read. Within another call, it works on a
    /// [helper](Self::helper), and so leaves that call's alone.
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
    pub fn call<T>(&mut self, work: impl FnOnce(&mut Checkpoint) -> T) -> T {
        let before = self.standing;
        match before {
            Standing::Inside => return self.helper().call(work),
            Standing::BeforeStep => {
                self.standing = Standing::Inside;
                return work(self);
            }
            Standing::Outside | Standing::Beside => {}
        }
        (self.counts, self.bound) = Default::default();
        self.publish();
        if self.is_observed {
            let is_over = |task: &Task| task.is_part_of(&self.task) && task.progress().has_ended;
            lock(&self.run.tasks).retain(|task| !is_over(task));
            if before == Standing::Outside {
                *lock(&self.run.latest_bound) = self.bound.clone();
            }
        }
        self.standing = Standing::Inside;
        work(CallInProgress { checkpoint: self, before }.checkpoint)
    }

    /// Makes the very next [call](Self::call) a step of the one in progress, so that it goes on
    /// with that one's counts and bounds.
    #[doc(hidden)]
    pub fn for_step(&mut self) -> &mut Checkpoint {
        if self.standing == Standing::Inside {
            self.standing = Standing::BeforeStep;
        }
        self
    }

    /// A [fork](Self::fork) that works on the result of the call in progress, and shares its bounds.
    #[doc(hidden)]
    pub fn fork_contender(&self, name: &'static str) -> Checkpoint {
        let mut fork = self.fork(name);
        (fork.standing, fork.bound) = (self.standing, self.bound.clone());
        fork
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
        if self.standing == Standing::Inside && self.bound.partial.load(Relaxed) > self.max_states {
            return Err(Stop::States(self.max_states));
        }
        Ok(())
    }
}
