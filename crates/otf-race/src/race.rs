//! The race: each job has a thread, so that it can pause at any check of the limits without being
//! written as a state machine. As in an operating system, only some threads run at a time.
//!
//! A *worker* is a thread of a task: its own, or one that it has borrowed for a parallel step.
//!
//! | module | decides |
//! |---|---|
//! | `run_queue.rs` | which workers run now |
//! | `rules.rs` | which tasks start, lead and end |
//! | `scheduler.rs` | nothing: it applies those two to real threads and a real clock |

use std::sync::{Arc, Mutex, PoisonError};

use otf_core::{Checkpoint, Fate, Stop};

use crate::rules::{Ending, Rules};
use crate::scheduler::{AbandonOnDrop, Scheduler};
use crate::{Policy, Restarts, Turn};

/// The first answer of the policy's jobs, each of which `work` does. No more threads work at one time
/// than the checkpoint's budget allows. A job must not start a race of its own.
///
/// At the memory limit, the job that holds most is dropped. If the others held much as well, it
/// gets a second run, in which they are dropped in its favour.
///
/// # Errors
/// If all jobs drop out, or the run is stopped.
pub fn race<P: Policy, T: Send>(
    policy: &Arc<P>,
    checkpoint: &Checkpoint,
    work: impl Fn(P::Job, &mut Checkpoint) -> Result<Turn<T>, Stop> + Sync,
) -> Result<T, Stop> {
    let rules = Rules::new(policy.clone(), checkpoint.thread_limit());
    let other_threads = rules.capacity().saturating_sub(1);
    let (scheduler, answer) = (Scheduler::new(rules, checkpoint), Mutex::new(None));
    let run_tasks = || {
        let _abandon = AbandonOnDrop(&scheduler);
        while let Some((start, mut task)) = scheduler.await_start(&**policy, checkpoint) {
            let result = task.check().and_then(|()| work(start.job, &mut task));
            let ending = ending_of(&result, &task);
            if let (true, Ok(Turn::Answer(own))) =
                (scheduler.task_ends(start.worker.task, ending), result)
            {
                *answer.lock().unwrap_or_else(PoisonError::into_inner) = Some(own);
            }
        }
    };
    if other_threads == 0 || !checkpoint.broadcast(other_threads, run_tasks) {
        drop(scheduler);
        return Restarts::new(0).run(policy, checkpoint, work);
    }
    answer.into_inner().unwrap_or_else(PoisonError::into_inner).ok_or_else(|| scheduler.failure())
}

fn ending_of<T>(result: &Result<Turn<T>, Stop>, task: &Checkpoint) -> Ending {
    match (result, task.check_lower_bound()) {
        (Ok(Turn::Answer(_)), _) => Ending::Answered,
        (Ok(Turn::Prepared), _) => Ending::Prepared,
        (&Err(stop), Ok(())) => Ending::Stopped(stop),
        (Err(_), Err(stop)) => {
            // The task that found the proof may also have passed the limit itself.
            if task.counts().states > task.state_limit() {
                task.record_fate(Fate::StateLimit);
            }
            Ending::Hopeless(stop)
        }
    }
}
