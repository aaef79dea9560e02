//! Jobs with an allowance of work, and the algorithms that take turns by [`Restarts`]: on the parts
//! of `split`, and for `auto` in a build without threads.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{Checkpoint, Dfa, Fate, Nfa, Stop, Supervisor, size_threshold};

use crate::Algorithm;
use crate::contender::{Answer, own_failure};
use crate::restarts::Restarts;

/// An NFA with at most so many states has few enough metastates for `sc` alone.
const FEW_STATES: usize = size_threshold(20, 2);

/// The work that a task has left.
struct Allowance(AtomicUsize);

impl Supervisor for Allowance {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, work: usize) -> Result<(), Stop> {
        let before = self.0.update(Relaxed, Relaxed, |left| left.saturating_sub(work));
        if before <= work { Err(Stop::Dismissed) } else { Ok(()) }
    }
}

/// Does a job on a task of its own. Returns `None` if it needs more than `work` ticks.
///
/// # Errors
/// If the job fails for any other reason.
pub fn within<T>(
    work: usize,
    task: Checkpoint,
    job: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    let allowance = Arc::new(Allowance(work.into()));
    let is_spent = || allowance.0.load(Relaxed) == 0;
    run_supervised(task.supervised(allowance.clone()), is_spent, job)
}

/// Does a job on a supervised task, and records its fate. Returns `None` if it was dismissed, and
/// `is_own_dismissal` says that this came from its own supervisor and not from one further out.
pub(crate) fn run_supervised<T>(
    mut task: Checkpoint,
    is_own_dismissal: impl FnOnce() -> bool,
    job: impl FnOnce(&mut Checkpoint) -> Result<T, Stop>,
) -> Result<Option<T>, Stop> {
    let (result, fate) = match job(&mut task) {
        Ok(value) => (Ok(Some(value)), Some(Fate::Finished)),
        Err(Stop::Dismissed) if is_own_dismissal() => (Ok(None), Some(Fate::Dismissed)),
        Err(stop) => (Err(stop), own_failure(stop)),
    };
    if let Some(fate) = fate {
        task.record_fate(fate);
    }
    result
}

/// The algorithms worth trying on an automaton.
pub(crate) fn candidates(nfa: &Nfa) -> Vec<Algorithm> {
    use Algorithm::*;
    if nfa.state_count() <= FEW_STATES { vec![Sc] } else { vec![Sc, Brz, LearnS, Learn, ScS, OtfS] }
}

/// The answer of the first algorithm to finish.
pub(crate) fn first_to_finish(
    algorithms: Vec<Algorithm>,
    checkpoint: &Checkpoint,
    run: impl Fn(Algorithm, &mut Checkpoint) -> Result<Dfa, Stop>,
) -> Result<Answer, Stop> {
    Restarts::new(algorithms).first_to_finish(
        |algorithm| checkpoint.fork_contender(algorithm.name()),
        |algorithm, task| {
            Ok(Answer { dfa: run(algorithm, task)?, algorithm, task: Some(task.progress()) })
        },
    )
}
