//! The race between algorithms.
//!
//! Each entrant has a thread, which is how it can pause anywhere without being written as a state
//! machine. The [`Rules`] decide who takes part and who runs, and the [`Scheduler`] holds the
//! threads to that.

mod lead;
#[cfg(test)]
mod model;
mod promise;
mod rules;
mod scheduler;
mod turns;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::OnceLock;
use std::thread;

use otf_core::{Checkpoint, Fate, Nfa, Progress, Stop};
use otf_simulation::Simulated;

use self::rules::{Ending, Entrant, Outcome, Rules, Start};
use self::scheduler::{AbandonOnDrop, Scheduler};
use crate::contender::{Answer, Input};
use crate::parts::Parts;
use crate::probe::Listener;
use crate::split::split_or_run;
use crate::{Algorithm, Config, pipeline};

/// What the entrants work on.
struct Job<'a> {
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
    let job = &Job { nfa, parts, config, simulation: OnceLock::new() };
    let scheduler = &Scheduler::new(Rules::new(nfa, parts.is_some()), checkpoint.borrow_threads(0));
    thread::scope(|scope| {
        let _abandon = AbandonOnDrop(scheduler);
        let mut threads = Vec::new();
        let outcome = loop {
            for start in scheduler.await_starts() {
                let task = scheduler.task(start, checkpoint);
                let body = move || {
                    let run = AssertUnwindSafe(|| job.run_entry(start, task, scheduler));
                    catch_unwind(run).inspect_err(|_| drop(AbandonOnDrop(scheduler)))
                };
                let thread = thread::Builder::new().spawn_scoped(scope, body).ok()?;
                threads.push((start.worker.entry, thread));
            }
            if let Some(outcome) = scheduler.outcome() {
                break outcome;
            }
        };
        let mut winning = None;
        for (entry, thread) in threads {
            let answer = thread.join().flatten().unwrap_or_else(|panic| resume_unwind(panic));
            winning = winning.or(answer.filter(|_| outcome == Outcome::Won(entry)));
        }
        match outcome {
            Outcome::Won(_) => winning.map(Ok),
            Outcome::Lost(stop) => Some(Err(stop)),
        }
    })
}

impl Job<'_> {
    /// Does an entry's work, and tells the scheduler how it ended.
    fn run_entry(
        &self,
        start: Start,
        mut task: Checkpoint,
        scheduler: &Scheduler,
    ) -> Option<Answer> {
        let listener = |finding| scheduler.probe_reports(start.worker.entry, finding);
        let result = self.work(start.entrant, &listener, &mut task);
        let ending = match (&result, task.check_lower_bound()) {
            (Ok(_), _) => Ending::Done,
            (Err(_), Err(stop)) => Ending::Hopeless(stop),
            (&Err(stop), Ok(())) => Ending::Stopped(stop),
        };
        // The proof ends the race for all, but its finder may have passed the limit itself.
        if matches!(ending, Ending::Hopeless(Stop::States(limit)) if task.counts().states > limit) {
            task.record_fate(Fate::StateLimit);
        }
        scheduler.entry_ends(start.worker.entry, ending);
        result.ok().flatten()
    }

    fn work(
        &self,
        entrant: Entrant,
        listener: Listener<'_>,
        task: &mut Checkpoint,
    ) -> Result<Option<Answer>, Stop> {
        use Algorithm::{LearnS, OtfS, ScS};
        task.check()?;
        let Entrant::Contender(algorithm) = entrant else {
            let simulated = pipeline::simulate(self.nfa, task)?;
            self.simulation.get_or_init(|| (simulated, task.progress()));
            return Ok(None);
        };
        let shared = self.simulation.get().filter(|_| matches!(algorithm, ScS | OtfS | LearnS));
        let simulated = shared.map(|(simulated, _)| simulated);
        let input = Input { nfa: self.nfa, simulated, listener: Some(listener) };
        let dfa = split_or_run(algorithm, self.parts, input, self.config, task)?;
        let mut progress = task.progress();
        progress
            .phases
            .splice(..0, shared.into_iter().flat_map(|(_, progress)| progress.phases.clone()));
        Ok(Some(Answer { dfa, algorithm, task: Some(progress) }))
    }
}
