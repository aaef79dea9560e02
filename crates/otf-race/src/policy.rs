//! What the caller of a race decides, and what it decides from.

use otf_core::{Checkpoint, Counts, Phase, Stop};

/// The factor of a job that leads. On one thread, a rival then gets at most a 64th as much time. With
/// equal shares, large results such as that of `nth-from-end` take half as long again.
const LEAD: f64 = 1.0 / 64.0;

/// Which jobs run, and how promising each is.
pub trait Policy: Send + Sync + 'static {
    /// A way to the answer, or a preparation.
    type Job: Copy + Eq + Send + Sync + 'static;

    /// Whether the jobs compute the result of the call in progress. Then the lower bounds that they
    /// prove are that call's, and one beyond the state limit ends them all.
    const SHARES_BOUNDS: bool = false;

    /// The jobs that are wanted now, the most promising first. Those that have ended may be listed,
    /// and do not run again. One that is no longer listed is ended, unless it leads.
    ///
    /// A [`race`](crate::race) has a thread for each job of the first list. Further jobs wait for one.
    fn jobs(&self, past: &Past<Self::Job>) -> Vec<Self::Job>;

    /// The name under which observers see the job.
    fn name(&self, job: Self::Job) -> &'static str;

    /// What the job will take, going by what it has done. By default all jobs get equal shares.
    fn forecast(&self, _job: Self::Job, _evidence: &Evidence) -> Forecast {
        Forecast::times(1.0)
    }
}

/// The checkpoint for one run of a job.
pub(crate) fn task_for<P: Policy>(policy: &P, job: P::Job, parent: &Checkpoint) -> Checkpoint {
    let name = policy.name(job);
    if P::SHARES_BOUNDS { parent.fork_contender(name) } else { parent.fork(name) }
}

/// What a job has achieved when it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn<T> {
    /// The answer, which ends all jobs.
    Answer(T),
    /// Something that other jobs need, such as a part of the answer.
    Prepared,
}

/// The jobs that have ended.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Past<J> {
    /// Those that gave [`Turn::Prepared`].
    pub prepared: Vec<J>,
    /// Those that have dropped out at a limit.
    pub failed: Vec<J>,
}

impl<J> Default for Past<J> {
    fn default() -> Self {
        Self { prepared: Vec::new(), failed: Vec::new() }
    }
}

impl<J: Eq> Past<J> {
    /// Whether the job is on either list.
    pub fn has_ended(&self, job: J) -> bool {
        self.prepared.contains(&job) || self.failed.contains(&job)
    }
}

/// What to report if all jobs drop out: the latest limit of the caller's that one has reached.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failure(pub(crate) Stop);

impl Failure {
    pub(crate) const NONE: Self = Self(Stop::Dismissed);

    pub(crate) fn record(&mut self, stop: Stop) {
        if self.0 == Stop::Dismissed || matches!(stop, Stop::Memory(_) | Stop::States(_)) {
            self.0 = stop;
        }
    }
}

/// What a task has done, as of its latest check of the limits.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Evidence {
    /// Its ticks.
    pub work: usize,
    /// Its phase.
    pub phase: Phase,
    /// Its ticks since its first check in this phase, which leaves out the setting up.
    pub phase_work: usize,
    /// Its counts.
    pub counts: Counts,
    /// What it is charged for: seconds in a race, and ticks in an attempt.
    pub(crate) cost: f64,
    phase_cost: f64,
}

impl Default for Evidence {
    fn default() -> Self {
        let (phase, counts) = (Phase::Waiting, Counts::default());
        Self { work: 0, phase, phase_work: 0, counts, cost: 0.0, phase_cost: 0.0 }
    }
}

impl Evidence {
    /// The forecast that the present phase will take `factor` times what it has taken.
    pub fn phase_times(&self, factor: f64) -> Forecast {
        let share = if self.cost > 0.0 { self.phase_cost / self.cost } else { 0.0 };
        Forecast::times(1.0 + (factor - 1.0) * share)
    }

    pub(crate) fn record(&mut self, cost: f64, work: usize, (phase, counts): (Phase, Counts)) {
        (self.phase_cost, self.phase_work) = if phase == self.phase {
            (self.phase_cost + cost, self.phase_work.saturating_add(work))
        } else {
            (0.0, 0)
        };
        (self.cost, self.work) = (self.cost + cost, self.work.saturating_add(work));
        (self.phase, self.counts) = (phase, counts);
    }
}

/// What a job will take in all, as a multiple of what it has taken.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Forecast {
    factor: f64,
    pub(crate) claims_lead: bool,
}

impl Forecast {
    /// So many times what it has taken, and at least that. A job gets no work while another one's
    /// forecast is less, so the factor must stay within some bound.
    pub fn times(factor: f64) -> Self {
        Self { factor: factor.max(1.0), claims_lead: false }
    }

    /// Says whether no other job can be much faster. Of the jobs that claim this, the one that has
    /// had most time *leads*, and gets nearly all the rest.
    pub fn claiming_lead(self, claims_lead: bool) -> Self {
        Self { claims_lead, ..self }
    }

    /// In the unit of the evidence's cost.
    pub(crate) fn total(self, evidence: &Evidence, leads: bool) -> f64 {
        evidence.cost * if leads { LEAD } else { self.factor }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_forecast_multiplies_only_the_present_phase() {
        let mut evidence = Evidence::default();
        assert_eq!(evidence.phase_times(5.0), Forecast::times(1.0));
        // The first report in a phase covers its setting up.
        let reports = [(1, Phase::Determinize), (3, Phase::Determinize), (2, Phase::SecondPass)];
        for (cost, phase) in reports.into_iter().chain([(1, Phase::SecondPass); 2]) {
            evidence.record(cost as f64, 10 * cost, (phase, Counts::default()));
        }
        assert_eq!((evidence.work, evidence.phase_work), (80, 20));
        assert_eq!(evidence.phase_times(5.0).total(&evidence, false), 6.0 + 5.0 * 2.0);
    }
}
