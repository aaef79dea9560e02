//! Asking the caller, on its own thread, whether to cancel the run.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use super::{Checkpoint, Run, lock};

/// The time between two questions. An interpreter must take its global lock for each.
const PERIOD: Duration = Duration::from_millis(20);

pub(super) struct Interrupt {
    /// A `Watch` and a `Lease` are unwind-safe, and neither calls this.
    has_come: AssertUnwindSafe<Box<dyn Fn() -> bool + Send + Sync>>,
    thread: ThreadId,
    next_poll: Mutex<Instant>,
}

impl fmt::Debug for Interrupt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Interrupt").finish_non_exhaustive()
    }
}

/// # Interrupts
impl Checkpoint {
    /// Has long calls ask `has_come` about every 20 ms, and cancel the run if it says yes.
    ///
    /// It is asked only on the present thread, also while that waits for others. Python needs
    /// that, since it handles signals on its main thread alone. Where another thread can tell,
    /// [`Watch::cancel`](crate::Watch::cancel) is simpler.
    ///
    /// ```
    /// use otf_core::{Budget, Checkpoint, Stop};
    ///
    /// let mut checkpoint = Checkpoint::new(Budget::new()).interrupted_by(|| true);
    /// assert_eq!((0..).try_for_each(|_: u64| checkpoint.tick(1)), Err(Stop::Cancelled));
    /// ```
    ///
    /// # Panics
    /// If the run has such a function already.
    #[must_use]
    pub fn interrupted_by(self, has_come: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        let (thread, next_poll) = (thread::current().id(), Mutex::new(Instant::now()));
        let interrupt =
            Interrupt { has_come: AssertUnwindSafe(Box::new(has_come)), thread, next_poll };
        self.run.interrupt.set(interrupt).expect("a run polls for only one interrupt");
        self
    }

    /// Like [`thread::park`], but a thread that polls for an interrupt wakes up to do so.
    #[doc(hidden)]
    pub fn park(&self) {
        self.run.park();
    }
}

impl Run {
    /// The interrupt, if this is the thread that polls for it.
    pub(super) fn own_interrupt(&self) -> Option<&Interrupt> {
        self.interrupt.get().filter(|interrupt| interrupt.thread == thread::current().id())
    }

    pub(super) fn poll_interrupt(&self) {
        let Some(Interrupt { has_come, next_poll, .. }) = self.own_interrupt() else { return };
        if Instant::now() >= *lock(next_poll) && !self.cancelled.load(Relaxed) {
            self.cancelled.fetch_or(has_come.0(), Relaxed);
            *lock(next_poll) = Instant::now() + PERIOD;
        }
    }

    pub(super) fn park(&self) {
        if self.own_interrupt().is_none() {
            return thread::park();
        }
        thread::park_timeout(PERIOD);
        self.poll_interrupt();
    }
}
