//! The race: several algorithms run on one input, and the first answer wins.
//!
//! - A *job* is one of those algorithms, which are the *contenders*, or the computation of the
//!   simulation preorder that some of them need.
//! - A *task* is one run of a job. A job that is dropped and started again gets a new task.
//! - A *worker* is a thread of a task: its own, or one that it has borrowed for a parallel step.
//!
//! Each task has a thread, so that it can pause at any checkpoint without being written as a state
//! machine. As in an operating system, only some threads run at a time, each for a time slice.
//!
//! | module | decides |
//! |---|---|
//! | [`evidence`] | a task's priority, from what it has done so far |
//! | [`leader`] | whether one task is so far ahead that the others should stop |
//! | [`run_queue`] | which workers run now |
//! | [`rules`] | which tasks start and end; it ties the three above together |
//! | [`scheduler`] | when a time slice ends; it applies the rules to real threads and a real clock
//! |

mod evidence;
mod leader;
#[cfg(test)]
mod model;
mod rules;
mod run_queue;
mod scheduler;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::OnceLock;
use std::thread;

use otf_core::{Checkpoint, Fate, Nfa, Progress, Stop};
use otf_simulation::Simulated;

use self::rules::{Ending, Job, Outcome, Rules, Start};
use self::scheduler::{AbandonOnDrop, Scheduler};
use crate::contender::{Answer, Input};
use crate::estimator::Listener;
use crate::parts::Parts;
use crate::split::split_or_run;
use crate::{Algorithm, Config, pipeline};

/// What all jobs work on.
struct SharedInput<'a> {
    nfa: &'a Nfa,
    parts: Option<&'a Parts<'a>>,
    config: &'a Config,
    simulation: OnceLock<(Simulated, Progress)>,
}

/// The first answer, or the last failure. It is `None` if the system cannot start threads.
pub(crate) fn race(
    nfa: &Nfa,
    parts: Option<&Parts<'_>>,
    config: &Config,
    checkpoint: &Checkpoint,
) -> Option<Result<Answer, Stop>> {
    let input = &SharedInput { nfa, parts, config, simulation: OnceLock::new() };
    let scheduler = &Scheduler::new(Rules::new(nfa, parts.is_some()), checkpoint.borrow_threads(0));
    thread::scope(|scope| {
        let _abandon = AbandonOnDrop(scheduler);
        let mut threads = Vec::new();
        let outcome = loop {
            for start in scheduler.await_starts() {
                let own = scheduler.checkpoint_for(start, checkpoint);
                let body = move || {
                    let run = AssertUnwindSafe(|| input.run_task(start, own, scheduler));
                    catch_unwind(run).inspect_err(|_| drop(AbandonOnDrop(scheduler)))
                };
                let thread = thread::Builder::new().spawn_scoped(scope, body).ok()?;
                threads.push((start.worker.task, thread));
            }
            if let Some(outcome) = scheduler.outcome() {
                break outcome;
            }
        };
        let mut winning = None;
        for (task, thread) in threads {
            let answer = thread.join().flatten().unwrap_or_else(|panic| resume_unwind(panic));
            winning = winning.or(answer.filter(|_| outcome == Outcome::Won(task)));
        }
        match outcome {
            Outcome::Won(_) => winning.map(Ok),
            Outcome::Lost(stop) => Some(Err(stop)),
        }
    })
}

impl SharedInput<'_> {
    /// Does a task's work, and tells the scheduler how it ended.
    fn run_task(
        &self,
        start: Start,
        mut checkpoint: Checkpoint,
        scheduler: &Scheduler,
    ) -> Option<Answer> {
        let listener = |finding| scheduler.estimator_reports(start.worker.task, finding);
        let result = self.work(start.job, &listener, &mut checkpoint);
        let ending = match (&result, checkpoint.check_lower_bound()) {
            (Ok(_), _) => Ending::Done,
            (Err(_), Err(stop)) => Ending::Hopeless(stop),
            (&Err(stop), Ok(())) => Ending::Stopped(stop),
        };
        // Proof that the result exceeds the state limit ends the race for all. The task that found
        // it may also have passed the limit itself, and then that is its fate.
        if let Ending::Hopeless(Stop::States(limit)) = ending
            && checkpoint.counts().states > limit
        {
            checkpoint.record_fate(Fate::StateLimit);
        }
        scheduler.task_ends(start.worker.task, ending);
        result.ok().flatten()
    }

    /// The answer of a contender. The simulation has none: it leaves its result in `self`.
    fn work(
        &self,
        job: Job,
        listener: Listener<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Answer>, Stop> {
        use Algorithm::{LearnS, OtfS, ScS};
        checkpoint.check()?;
        let Job::Contender(algorithm) = job else {
            let simulated = pipeline::simulate(self.nfa, checkpoint)?;
            self.simulation.get_or_init(|| (simulated, checkpoint.progress()));
            return Ok(None);
        };
        let shared = self.simulation.get().filter(|_| matches!(algorithm, ScS | OtfS | LearnS));
        let simulated = shared.map(|(simulated, _)| simulated);
        let input = Input { nfa: self.nfa, simulated, listener: Some(listener) };
        let dfa = split_or_run(algorithm, self.parts, input, self.config, checkpoint)?;
        let mut progress = checkpoint.progress();
        progress
            .phases
            .splice(..0, shared.into_iter().flat_map(|(_, progress)| progress.phases.clone()));
        Ok(Some(Answer { dfa, algorithm, task: Some(progress) }))
    }
}
