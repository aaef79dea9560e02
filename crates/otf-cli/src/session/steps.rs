//! A session of many steps, each with limits and a progress display of its own.

use std::sync::Arc;

use otf::{Checkpoint, Stop};

use super::display::Progress;
use super::limits::Limits;
use super::{Session, Shared, explain};
use crate::failure::Failure;

impl Session {
    /// Suspends the limits and the display until the next step.
    pub(crate) fn rest(&self) {
        let mut state = self.shared.lock();
        (state.is_resting, state.activity, state.last_words) = (true, None, None);
        state.progress.hide();
    }

    /// Starts the limits and the display of a step. `memory` is the budget's limit.
    pub(crate) fn begin_step(
        &mut self,
        checkpoint: Checkpoint,
        memory: Option<usize>,
    ) -> Result<(), Stop> {
        self.checkpoint = checkpoint;
        let mut state = self.shared.lock();
        if state.is_cancelled {
            return Err(Stop::Cancelled);
        }
        (state.watch, state.memory_limit) = (self.checkpoint.watch(), memory);
        state.progress = Progress::new(self.verbosity);
        state.is_resting = false;
        Ok(())
    }

    /// Does one step, and says how far it got if it reaches a limit.
    pub(crate) fn step<T>(
        &mut self,
        limits: &Limits,
        memory: Option<usize>,
        work: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        self.begin_step(Checkpoint::new(limits.budget(memory)), memory)?;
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

    /// For a run that goes on after a step has failed.
    pub(crate) fn be_patient(&self) {
        self.shared.lock().is_patient = true;
    }

    pub(crate) fn console(&self) -> Console {
        Console(self.shared.clone())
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

/// What a step can say while it works.
pub(crate) struct Console(Arc<Shared>);

impl Console {
    /// Keeps the progress display off the terminal while `print` runs.
    pub(crate) fn above_progress<T>(&self, print: impl FnOnce() -> T) -> T {
        let progress = self.0.lock().progress.hide();
        let result = print();
        self.0.lock().progress = progress;
        result
    }

    /// Names what the step is working on.
    pub(crate) fn announce(&self, activity: String) {
        self.0.lock().activity = Some(activity);
    }

    /// Has `report` called if the run is ended by force during this step.
    pub(crate) fn if_cut_short(&self, report: impl FnOnce(&Failure) + Send + 'static) {
        self.0.lock().last_words = Some(Box::new(report));
    }
}
