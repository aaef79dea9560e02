//! Checkpoints for the parts of a task, and the supervisors that can pause or end them.
//!
//! A *fork* is a new task, which observers see. A *helper* does a side job within its task, unseen.

use std::sync::Arc;

use super::call::CallState;
use super::{Checkpoint, Counts, Stop, Supervisor, Task, lock};

/// # Side jobs
impl Checkpoint {
    /// Starts another task of this run, which observers see under `name`. If it is started within a
    /// [call](Self::call), its lower bounds are its own.
    #[doc(hidden)]
    pub fn fork(&self, name: &'static str) -> Checkpoint {
        let mut fork = self.helper();
        fork.task = Task::new(name, Some(self.task.clone()));
        if self.call_state == CallState::Outside {
            fork.bound = self.bound.clone();
        }
        (fork.reports, fork.is_observed) = (true, self.is_observed);
        fork.publish_anew();
        if self.is_observed {
            let mut tasks = lock(&self.run.tasks);
            tasks.retain(|task| lock(&task.record).name != name);
            tasks.push(fork.task.clone());
        }
        fork
    }

    /// A checkpoint for a side job of this task. It has the task's limits and supervisors, and
    /// counters and lower bounds of its own that nobody else sees. A registry can keep one, to obey
    /// the limits in methods that are given no checkpoint. It keeps those that hold now, so a helper
    /// does not see a [step](Self::limited) begin or end.
    pub fn helper(&self) -> Checkpoint {
        Checkpoint {
            work: 0,
            counts: Counts::default(),
            bound: Arc::default(),
            call_state: self.call_state.of_side_job(),
            limits: self.limits,
            run: self.run.clone(),
            task: self.task.clone(),
            supervisors: self.supervisors.clone(),
            reports: false,
            is_observed: false,
            context: self.context.clone(),
        }
    }

    /// Adds a supervisor, which later forks and helpers inherit.
    #[doc(hidden)]
    #[must_use]
    pub fn supervised(mut self, supervisor: Arc<dyn Supervisor>) -> Checkpoint {
        self.supervisors.push(supervisor);
        self
    }

    /// Reports the ticks since the last poll to each supervisor, which may block or fail.
    pub(super) fn poll_supervisors(&mut self) -> Result<(), Stop> {
        let work = std::mem::take(&mut self.work);
        self.supervisors.iter().try_for_each(|supervisor| supervisor.poll(work, self))
    }
}
