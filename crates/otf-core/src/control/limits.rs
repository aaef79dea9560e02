//! Applying the limits, often enough to stop soon and seldom enough to cost nothing.

use std::sync::atomic::Ordering::Relaxed;

use super::{Checkpoint, Counts, Stop};
use crate::size_threshold;

/// Ids have 32 bits; the margin leaves room for the batch in progress.
pub(super) const MAX_STATES: usize = u32::MAX as usize - (1 << 27);

/// # Obeying the limits
impl Checkpoint {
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

    /// Checks the limits now.
    #[doc(hidden)]
    #[cold]
    pub fn check(&mut self) -> Result<(), Stop> {
        self.publish();
        self.poll_supervisors()?;
        if self.run.cancelled.load(Relaxed) {
            return Err(Stop::Cancelled);
        }
        self.check_lower_bound()?;
        match self.run.budget.time {
            Some(limit) if self.run.started.elapsed() >= limit => Err(Stop::Time(limit)),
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
        if counts.states > self.max_states {
            return Err(Stop::States(self.max_states));
        }
        if counts.explored + counts.queued > MAX_STATES {
            return Err(Stop::States(MAX_STATES));
        }
        Ok(())
    }

    /// The most states that [`Self::count`] allows.
    #[doc(hidden)]
    pub fn state_limit(&self) -> usize {
        self.max_states
    }
}
