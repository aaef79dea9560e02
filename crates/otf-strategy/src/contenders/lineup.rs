//! Which contenders run, and what they share.
//!
//! | stage | jobs |
//! |---|---|
//! | while the simulation is computed, and if it is too large | `sc`, `brz`, `learn`, and the simulation itself |
//! | afterwards | `sc-s`, `brz`, `learn-s` |
//! | in both | `split`, unless one part is nearly the whole; `otf` or `otf-s`, once `sc` or `sc-s` has reached a limit |

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use otf_core::{Checkpoint, Dfa, Nfa, Progress, Stop};
use otf_race::{Evidence, Forecast, Past, Policy, Restarts, Turn};
use otf_simulation::Simulated;

use super::forecast::forecast;
use super::job::Job;
use super::{Answer, Input, pipeline, run};
use crate::{Algorithm, Config};

struct Lineup {
    has_split: bool,
    letters: usize,
    /// The estimator's latest estimate.
    distinct: AtomicUsize,
}

impl Policy for Lineup {
    type Job = Job;

    const SHARES_BOUNDS: bool = true;

    /// The forms with simulation replace the plain ones. `otf` holds fewer states than `sc`, but is
    /// hardly ever the fastest, so it runs only when that has reached a limit.
    fn jobs(&self, past: &Past<Job>) -> Vec<Job> {
        use Algorithm::*;
        let has_simulation = past.prepared.contains(&Job::Simulate);
        let [sc, otf, learn] =
            if has_simulation { [ScS, OtfS, LearnS] } else { [Sc, Otf, Learn] }.map(Job::Run);
        let forward = if past.has_ended(sc) { otf } else { sc };
        let others = [forward, Job::Run(Brz), Job::Simulate, learn];
        self.has_split.then_some(Job::Split).into_iter().chain(others).collect()
    }

    fn name(&self, job: Job) -> &'static str {
        job.name()
    }

    fn forecast(&self, job: Job, evidence: &Evidence) -> Forecast {
        forecast(job, evidence, self.letters, self.distinct.load(Relaxed))
    }
}

/// Runs `split` on the parts of the automaton.
type Splitter<'a> = &'a (dyn Fn(&mut Checkpoint) -> Result<Dfa, Stop> + Sync);

/// The contenders for one automaton, which has been preprocessed.
pub(crate) struct Contest<'a> {
    nfa: &'a Nfa,
    config: &'a Config,
    split: Option<Splitter<'a>>,
    lineup: Arc<Lineup>,
    simulation: OnceLock<(Simulated, Progress)>,
}

impl<'a> Contest<'a> {
    pub(crate) fn new(nfa: &'a Nfa, config: &'a Config, split: Option<Splitter<'a>>) -> Self {
        let lineup = Lineup {
            has_split: split.is_some(),
            letters: nfa.alphabet().len(),
            distinct: 0.into(),
        };
        Self { nfa, config, split, lineup: Arc::new(lineup), simulation: OnceLock::new() }
    }

    /// The first answer, with a thread for each contender.
    pub(crate) fn race(&self, checkpoint: &Checkpoint) -> Result<Answer, Stop> {
        otf_race::race(&self.lineup, checkpoint, |job, task| self.work(job, task))
    }

    /// The first answer, on this thread.
    pub(crate) fn take_turns(&self, checkpoint: &Checkpoint) -> Result<Answer, Stop> {
        Restarts::new(0).run(&self.lineup, checkpoint, |job, task| self.work(job, task))
    }

    fn work(&self, job: Job, task: &mut Checkpoint) -> Result<Turn<Answer>, Stop> {
        use Algorithm::{LearnS, OtfS, ScS};
        let shared = self.simulation.get().filter(|_| matches!(job, Job::Run(ScS | OtfS | LearnS)));
        let (algorithm, dfa) = match job {
            Job::Simulate => {
                let simulated = pipeline::simulate(self.nfa, task)?;
                self.simulation.get_or_init(|| (simulated, task.progress()));
                return Ok(Turn::Prepared);
            }
            Job::Split => (Algorithm::Split, self.split.expect("it is in the lineup")(task)?),
            Job::Run(algorithm) => {
                let simulated = shared.map(|(simulated, _)| simulated);
                let input =
                    Input { nfa: self.nfa, simulated, distinct: Some(&self.lineup.distinct) };
                (algorithm, run(algorithm, input, self.config, task)?)
            }
        };
        let mut progress = task.progress();
        progress.phases.splice(..0, shared.iter().flat_map(|(_, earlier)| earlier.phases.clone()));
        Ok(Turn::Answer(Answer { dfa, algorithm, task: Some(progress) }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_with_simulation_replace_the_plain_ones_and_otf_follows_a_limit() {
        let lineup = Lineup { has_split: false, letters: 2, distinct: 0.into() };
        let open = |prepared: &[Job], failed: &[Job]| {
            let mut past = Past::default();
            (past.prepared, past.failed) = (prepared.into(), failed.into());
            let open = lineup.jobs(&past).into_iter().filter(|&job| !past.has_ended(job));
            Vec::from_iter(open.map(Job::name)).join(" ")
        };
        let [sc, sc_s] = [Algorithm::Sc, Algorithm::ScS].map(Job::Run);
        assert_eq!(open(&[], &[]), "sc brz simulation learn");
        assert_eq!(open(&[], &[Job::Simulate, sc]), "otf brz learn");
        assert_eq!(open(&[Job::Simulate], &[sc]), "sc-s brz learn-s");
        assert_eq!(open(&[Job::Simulate], &[sc_s]), "otf-s brz learn-s");
    }
}
