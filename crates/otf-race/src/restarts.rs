//! Jobs that take turns on the calling thread, each starting anew with a growing allowance.

use std::sync::Arc;

use otf_core::{Checkpoint, Stop, size_threshold};

use crate::policy::{Failure, task_for};
use crate::{Attempt, Evidence, Past, Policy, Turn, attempt};

/// The ticks of a first turn on a small problem: a few milliseconds.
const FIRST_ALLOWANCE: usize = size_threshold(1 << 22, 1 << 8);
/// The allowance grows by this factor once every job has had a turn. All earlier rounds together then
/// cost a third of the last.
const GROWTH: usize = 4;

/// Gives the jobs of a [`Policy`] turns. A turn ends when the job's [forecast](Policy::forecast)
/// passes the allowance, which grows fourfold in each round.
///
/// For a series of similar problems, keep this value. The job that solved one then goes first on the
/// next, with the allowance that it needed.
#[derive(Clone, Debug)]
pub struct Restarts<J> {
    allowance: usize,
    latest_winner: Option<J>,
}

impl<J: Copy + Eq + Send + Sync + 'static> Restarts<J> {
    /// `linear_work` is the ticks that a job needs on this problem if nothing blows up.
    pub fn new(linear_work: usize) -> Self {
        Self { allowance: FIRST_ALLOWANCE.saturating_add(linear_work), latest_winner: None }
    }

    /// The first answer. A job that is the only one left has no allowance to keep to.
    ///
    /// # Errors
    /// If all jobs drop out, or the run is stopped.
    pub fn run<P: Policy<Job = J>, T>(
        &mut self,
        policy: &Arc<P>,
        checkpoint: &Checkpoint,
        mut work: impl FnMut(J, &mut Checkpoint) -> Result<Turn<T>, Stop>,
    ) -> Result<T, Stop> {
        let (mut past, mut had_turn, mut failure) = (Past::default(), Vec::new(), Failure::NONE);
        loop {
            let mut open = policy.jobs(&past);
            open.retain(|&job| !past.has_ended(job));
            open.sort_by_key(|&job| Some(job) != self.latest_winner);
            let Some(&job) = open.iter().find(|job| !had_turn.contains(*job)) else {
                if open.is_empty() {
                    return Err(failure.0);
                }
                self.allowance = self.allowance.saturating_mul(GROWTH);
                had_turn.clear();
                continue;
            };
            had_turn.push(job);
            let allowance = if open.len() == 1 { f64::INFINITY } else { self.allowance as f64 };
            let (task, policy) = (task_for(&**policy, job, checkpoint), policy.clone());
            let goes_on = move |evidence: &Evidence| {
                let forecast = policy.forecast(job, evidence);
                forecast.total(evidence, forecast.claims_lead) <= allowance
            };
            match attempt(task, goes_on, |task| work(job, task))? {
                Attempt::Done(Turn::Answer(answer)) => {
                    self.latest_winner = Some(job);
                    return Ok(answer);
                }
                Attempt::Done(Turn::Prepared) => past.prepared.push(job),
                Attempt::Unfinished => {}
                Attempt::Failed(stop) => {
                    past.failed.push(job);
                    failure.record(stop);
                }
            }
        }
    }
}
