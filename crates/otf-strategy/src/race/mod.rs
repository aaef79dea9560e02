//! The race: who takes part, and when.
//!
//! Each entrant has a thread, which is how it can pause anywhere without being written as a state
//! machine. The [`Track`] lets only as many of them run as the budget allows.

mod promise;
mod track;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, OnceLock, mpsc};
use std::thread;

use otf_core::{Checkpoint, Nfa, Phase, Stop};
use otf_simulation::Simulated;

use self::promise::Promise;
use self::track::Track;
use crate::contender::{self, Answer, Input, is_own_failure};
use crate::parts::Parts;
use crate::{Algorithm, Config, pipeline};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Entrant {
    /// Computes the simulation for the contenders that need it.
    Simulation,
    Contender(Algorithm),
}

impl Entrant {
    fn name(self) -> &'static str {
        match self {
            Self::Simulation => Phase::Simulation.name(),
            Self::Contender(algorithm) => algorithm.name(),
        }
    }
}

/// The first answer, or the last failure. It is `None` if the system cannot start threads.
///
/// `sc` and `learn` run while the simulation is computed, and then give way to their `-s` forms,
/// unless `sc` looks promising.
pub(crate) fn race(
    nfa: &Nfa,
    parts: Option<&Parts<'_>>,
    config: &Config,
    checkpoint: &Checkpoint,
) -> Option<Result<Answer, Stop>> {
    use Algorithm::*;
    use Entrant::{Contender, Simulation};
    let simulation: OnceLock<(Simulated, otf_core::Progress)> = OnceLock::new();
    let work = |entrant, task: &mut Checkpoint| {
        task.check()?;
        let Contender(algorithm) = entrant else {
            let simulated = pipeline::simulate(nfa, task)?;
            simulation.get_or_init(|| (simulated, task.progress()));
            return Ok(None);
        };
        let shared = simulation.get().filter(|_| matches!(algorithm, ScS | OtfS | LearnS));
        let dfa = match parts {
            Some(parts) if algorithm == Split => crate::split::split(parts, task)?,
            _ => contender::run(
                algorithm,
                Input { nfa, simulated: shared.map(|(shared, _)| shared) },
                config,
                task,
            )?,
        };
        let mut progress = task.progress();
        progress
            .phases
            .splice(..0, shared.into_iter().flat_map(|(_, progress)| progress.phases.clone()));
        Ok(Some(Answer { dfa, algorithm, task: Some(progress) }))
    };

    let track = Arc::new(Track::new(checkpoint.borrow_threads(0)));
    let (sender, events) = mpsc::channel();
    thread::scope(|scope| {
        let _closing = track.close_on_drop();
        let start = |entrant: Entrant, is_retry| {
            let (lane, sender, work) =
                (Arc::new(track.join(Promise::new(entrant, nfa), is_retry)), sender.clone(), &work);
            let mut task = checkpoint.fork(entrant.name()).supervised(lane.clone());
            let body = move || {
                let result = catch_unwind(AssertUnwindSafe(|| work(entrant, &mut task)));
                let was_live = lane.is_live();
                // Leaves the track, so that the next one can run.
                drop((task, lane));
                let _ = sender.send((entrant, result, was_live));
            };
            thread::Builder::new().spawn_scoped(scope, body).ok().map(drop)
        };
        let mut entering = vec![Contender(Brz), Simulation, Contender(Learn), Contender(Sc)];
        entering.splice(..0, parts.map(|_| Contender(Split)));
        let (mut running, mut failure) = (0, Stop::Dismissed);
        loop {
            let retry = track.next_retry().map(|entrant| (entrant, true));
            for (entrant, is_retry) in
                entering.drain(..).map(|entrant| (entrant, false)).chain(retry)
            {
                start(entrant, is_retry)?;
                running += 1;
            }
            if running == 0 {
                return Some(Err(failure));
            }
            let (entrant, result, was_live) = events.recv().ok()?;
            running -= 1;
            match result.unwrap_or_else(|panic| resume_unwind(panic)) {
                Ok(Some(answer)) => return Some(Ok(answer)),
                Ok(None) => {
                    track.retire(Contender(Learn), f64::INFINITY);
                    track.retire(Contender(Sc), 1.0);
                    entering.extend([LearnS, ScS, OtfS].map(Contender));
                }
                // An entrant that the track did not dismiss was dismissed with the whole race.
                Err(stop) if (stop != Stop::Dismissed || was_live) && !is_own_failure(stop) => {
                    return Some(Err(stop));
                }
                Err(stop) => {
                    if matches!(stop, Stop::Memory(_) | Stop::States(_)) {
                        failure = stop;
                    }
                    if entrant == Simulation {
                        entering.push(Contender(Otf));
                    }
                }
            }
        }
    })
}
