//! Pausing and ending tasks from outside.

use std::sync::Arc;

use super::{Checkpoint, IdleThreads, Stop};

/// Takes part in the checkpoints of a task, to pause it or to end it.
#[doc(hidden)]
pub trait Supervisor: Send + Sync {
    /// Called after each [`Checkpoint::INTERVAL`] or more of ticks. It may block.
    fn poll(&self, work: usize, checkpoint: &Checkpoint) -> Result<(), Stop>;

    /// Called instead of `poll` on a thread that the task has borrowed, unless that thread was
    /// [adopted](Self::adopt). It must not block.
    fn poll_borrowed(&self, work: usize) -> Result<(), Stop>;

    /// Called when the run exceeds its memory limit. Returns whether memory was freed elsewhere,
    /// so that the task should try again.
    fn relieve_memory(&self, _checkpoint: &Checkpoint) -> bool {
        false
    }

    /// Called when the task is about to start a borrowed thread. A supervisor that wants to
    /// pause that thread too *adopts* it: it takes the right to run it out of `thread`, and returns
    /// the supervisor that the thread is to poll.
    fn adopt(&self, _thread: &mut IdleThreads) -> Option<Arc<dyn Supervisor>> {
        None
    }

    /// Called when a thread has nothing to do until the threads that it borrowed have ended. It
    /// polls again before it goes on working.
    fn wait_for_borrowed(&self) {}
}
