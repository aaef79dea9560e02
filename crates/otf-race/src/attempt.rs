//! One job on the calling thread, for as long as it looks promising.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, PoisonError};

use otf_core::{Checkpoint, Fate, Stop, Supervisor};

use crate::Evidence;

/// How an [`attempt`] ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Attempt<T> {
    /// With its result.
    Done(T),
    /// It was given up.
    Unfinished,
    /// At a limit that another job might keep to.
    Failed(Stop),
}

impl<T> Attempt<T> {
    /// The result, if there is one.
    pub fn done(self) -> Option<T> {
        if let Self::Done(result) = self { Some(result) } else { None }
    }
}

struct Judge<F> {
    goes_on: F,
    /// A view of the task's progress.
    task: Checkpoint,
    evidence: Mutex<Evidence>,
    has_given_up: AtomicBool,
}

impl<F: Fn(&Evidence) -> bool + Send + Sync> Supervisor for Judge<F> {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, work: usize) -> Result<(), Stop> {
        let mut evidence = self.evidence.lock().unwrap_or_else(PoisonError::into_inner);
        evidence.record(work as f64, work, self.task.published());
        self.has_given_up.fetch_or(!(self.goes_on)(&evidence), Relaxed);
        if self.has_given_up.load(Relaxed) { Err(Stop::Dismissed) } else { Ok(()) }
    }
}

/// Does a job on `task`, which should be a fork for this alone. It asks `goes_on` at each check of
/// the limits.
///
/// ```
/// use otf_race::{Attempt, Checkpoint, attempt};
///
/// let endless = |task: &mut Checkpoint| (0..).try_for_each(|_: u64| task.tick(1));
/// let result = attempt(Checkpoint::unlimited(), |evidence| evidence.work < 1_000_000, endless);
/// assert_eq!(result, Ok(Attempt::Unfinished));
/// ```
///
/// # Errors
/// If the job is stopped for a reason that holds for all jobs, such as the time limit.
pub fn attempt<T>(
    task: Checkpoint,
    goes_on: impl Fn(&Evidence) -> bool + Send + Sync + 'static,
    job: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
) -> Result<Attempt<T>, Stop> {
    let (evidence, has_given_up) = Default::default();
    let judge = Arc::new(Judge { goes_on, task: task.helper(), evidence, has_given_up });
    let mut task = task.supervised(judge.clone());
    let (attempt, fate) = match job(&mut task) {
        Ok(result) => (Attempt::Done(result), Fate::Finished),
        // Otherwise a supervisor further out has dismissed it.
        Err(Stop::Dismissed) if judge.has_given_up.load(Relaxed) => {
            (Attempt::Unfinished, Fate::Dismissed)
        }
        Err(stop) => (Attempt::Failed(stop), stop.own_failure().ok_or(stop)?),
    };
    task.record_fate(fate);
    task.check_lower_bound().map(|()| attempt)
}
