//! A session of many steps, each with limits and a progress display of its own.

use otf::{Checkpoint, Stop};

use super::display::Progress;
use super::{Session, explain};
use crate::failure::Failure;
use crate::limits::Limits;

impl Session {
    /// Suspends the limits and the display until the next step.
    pub(crate) fn rest(&self) {
        let mut state = self.shared.lock();
        state.is_resting = true;
        state.progress.hide();
    }

    /// Does one step, and says how far it got if it reaches a limit.
    pub(crate) fn step<T>(
        &mut self,
        limits: &Limits,
        memory: Option<usize>,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.checkpoint = Checkpoint::new(limits.budget(memory));
        {
            let mut state = self.shared.lock();
            if state.is_cancelled {
                return Err(Stop::Cancelled);
            }
            (state.watch, state.memory_limit) = (self.checkpoint.watch(), memory);
            state.progress = Progress::new(self.verbosity);
            state.is_resting = false;
        }
        let result = work(&mut self.checkpoint);
        self.rest();
        if let Some(&stop) = result.as_ref().err().filter(|&&stop| stop != Stop::Cancelled) {
            self.checkpoint.publish();
            let (failure, state) = (Failure::from(stop), self.shared.lock());
            failure.report();
            explain::explain(&failure, state.algorithm, &state.snapshot());
        }
        result
    }

    /// A function that cancels this step and all later ones, from any thread.
    pub(crate) fn canceller(&self) -> impl FnOnce() + Send + use<> {
        let shared = self.shared.clone();
        move || {
            let mut state = shared.lock();
            state.is_cancelled = true;
            state.watch.cancel();
        }
    }
}
