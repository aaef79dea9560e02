//! Applying the limits, often enough to stop soon and seldom enough to cost nothing.
//!
//! Every long loop calls [`Checkpoint::tick`]. Linear passes over the input, such as trimming and
//! reversing, take no checkpoint.

use std::num::NonZeroUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Budget, Checkpoint, Counts, Stop};
use crate::size_threshold;

/// Ids have 32 bits; the margin leaves room for the batch in progress.
const MAX_STATES: usize = u32::MAX as usize - (1 << 27);

/// The tightest limits of a run and of the steps that are in progress.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    time: Option<TimeLimit>,
    pub(super) memory: Option<MemoryLimit>,
    pub(super) states: usize,
    /// The moves that [spell](super::spelling) one letter of the user's.
    pub(super) width: NonZeroUsize,
}

#[derive(Clone, Copy, Debug)]
struct TimeLimit {
    allowed: Duration,
    deadline: Instant,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct MemoryLimit {
    pub(super) allowed: usize,
    /// That, and what the run held when the limit was set.
    pub(super) ceiling: usize,
}

impl Limits {
    pub(super) const NONE: Self =
        Self { time: None, memory: None, states: MAX_STATES, width: NonZeroUsize::MIN };

    /// Adds the limits of work that begins `now`, in a run that holds `held` bytes.
    pub(super) fn and(self, budget: &Budget, now: Instant, held: usize) -> Self {
        let time = |allowed| Some(TimeLimit { allowed, deadline: now.checked_add(allowed)? });
        let memory = |allowed| MemoryLimit { allowed, ceiling: held.saturating_add(allowed) };
        let times = self.time.into_iter().chain(budget.time.and_then(time));
        let memories = self.memory.into_iter().chain(budget.memory.map(memory));
        Self {
            time: times.min_by_key(|limit| limit.deadline),
            memory: memories.min_by_key(|limit| limit.ceiling),
            states: budget.states.map_or(self.states, |limit| limit.min(self.states)),
            width: self.width,
        }
    }
}

/// Ends a step, also one that panics.
pub(super) struct StepInProgress<'c> {
    pub(super) checkpoint: &'c mut Checkpoint,
    pub(super) before: Limits,
}

impl Drop for StepInProgress<'_> {
    fn drop(&mut self) {
        self.checkpoint.limits = self.before;
    }
}

/// # Obeying the limits
impl Checkpoint {
    /// Does one step of the run under limits of its own, besides those of the run. Its time counts
    /// from now, and its memory is what it adds to the run's. The run can go on after the step fails.
    ///
    /// ```
    /// use std::time::Duration;
    ///
    /// use otf_core::{Budget, Checkpoint, Stop};
    ///
    /// let mut checkpoint = Checkpoint::new(Budget::new());
    /// let brief = Budget::new().time(Duration::ZERO);
    /// assert_eq!(checkpoint.limited(&brief, |step| step.check()), Err(Stop::Time(Duration::ZERO)));
    /// assert_eq!(checkpoint.check(), Ok(()));
    /// ```
    pub fn limited<T>(&mut self, budget: &Budget, step: impl FnOnce(&mut Checkpoint) -> T) -> T {
        let surplus = |threads| (1 + self.idle_threads()).saturating_sub(usize::from(threads));
        let _withheld = budget.threads.map(|threads| self.borrow_threads(surplus(threads)));
        let before = self.limits;
        self.limits = before.and(budget, Instant::now(), self.run.memory());
        step(StepInProgress { checkpoint: self, before }.checkpoint)
    }

    /// The ticks between two checks of the limits.
    #[doc(hidden)]
    pub const INTERVAL: usize = size_threshold(1 << 16, 1 << 8);

    /// Counts some work, so that a long loop stops at a limit.
    ///
    /// The unit of `work` is the *tick*, about one memory access; a rough estimate will do. A call
    /// costs an addition and a branch. The clock, the memory and the cancel flag are read only once
    /// in 65,536 ticks.
    ///
    /// # Errors
    /// If such a reading finds that the run has reached a limit, or that the work is to end: see
    /// [`Stop`].
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stop> {
        self.work = self.work.saturating_add(work);
        if self.work < Self::INTERVAL { Ok(()) } else { self.check() }
    }

    /// Checks the limits now, for example after a wait whose length ticks cannot express.
    ///
    /// # Errors
    /// Like [`Self::tick`].
    #[cold]
    pub fn check(&mut self) -> Result<(), Stop> {
        self.publish();
        self.poll_supervisors()?;
        self.run.poll_interrupt();
        if self.run.cancelled.load(Relaxed) {
            return Err(Stop::Cancelled);
        }
        self.check_lower_bound()?;
        match self.limits.time {
            Some(limit) if Instant::now() >= limit.deadline => Err(Stop::Time(limit.allowed)),
            _ => self.check_memory(),
        }
    }

    /// Updates the task's counters, and applies the state limit to them.
    #[doc(hidden)]
    #[inline]
    pub fn count(&mut self, update: impl FnOnce(&mut Counts)) -> Result<(), Stop> {
        update(&mut self.counts);
        let counts = &mut self.counts;
        counts.peak_states = counts.peak_states.max(counts.states);
        counts.peak_kept = counts.peak_kept.max(counts.kept);
        if counts.states > self.limits.states {
            return Err(Stop::States(self.limits.states));
        }
        if counts.explored + counts.queued > MAX_STATES {
            return Err(Stop::States(MAX_STATES));
        }
        Ok(())
    }

    /// The most states that [`Self::count`] allows.
    #[doc(hidden)]
    pub fn state_limit(&self) -> usize {
        self.limits.states
    }
}
