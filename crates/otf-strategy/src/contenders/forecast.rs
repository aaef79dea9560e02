//! How much a contender will take in all, going by what it has done. The race gives its time to the
//! least forecast.
//!
//! Nothing can predict a blow-up, so all factors are bounded. The evidence is counted work and numbers
//! of states, never times.

use otf_core::{Counts, Phase, size_threshold};
use otf_race::{Evidence, Forecast};

use super::Job;
use crate::Algorithm;

/// No forecast is more than so many times what has been spent. That is all that a wrong one can cost.
const GREATEST_FACTOR: f64 = 64.0;
/// Up to so many ticks for each move of the result, a subset construction is near the best possible.
const CHEAP_MOVE: usize = 256;
/// A queue of this many metastates keeps several threads busy.
const LONG_QUEUE: usize = size_threshold(1 << 11, 4);

/// The square of the metastates that a search has found for each that it has explored.
///
/// That ratio falls to 1 as the search nears its end, and stays high in a blow-up. Exploring what
/// has been found multiplies the work by it once, and what that finds, about once more.
pub(crate) fn growth_factor(evidence: &Evidence) -> f64 {
    let ratio = 1.0 + evidence.counts.queued as f64 / explored_in_phase(evidence).max(1) as f64;
    (ratio * ratio).min(GREATEST_FACTOR)
}

fn explored_in_phase(evidence: &Evidence) -> usize {
    let Counts { explored, queued, states, .. } = evidence.counts;
    if evidence.phase == Phase::SecondPass { states.saturating_sub(queued) } else { explored }
}

/// `distinct` is the estimator's latest estimate.
pub(super) fn forecast(job: Job, evidence: &Evidence, letters: usize, distinct: usize) -> Forecast {
    use Algorithm::{Brz, Learn, LearnS, Sc, ScS};
    let by_growth = evidence.phase_times(growth_factor(evidence));
    let is_cheap_for =
        |needed: usize| evidence.phase_work / CHEAP_MOVE < needed.saturating_mul(letters);
    let has_long_queue = evidence.counts.queued > LONG_QUEUE;
    match (job, evidence.phase) {
        // Minimization cannot blow up.
        (_, Phase::Minimize) => Forecast::times(1.0).claiming_lead(true).using_threads(true),
        // Every state of Brzozowski's second phase is one of the result.
        (_, Phase::SecondPass) => by_growth
            .claiming_lead(is_cheap_for(explored_in_phase(evidence)))
            .using_threads(has_long_queue),
        (Job::Run(Sc | ScS), _) => {
            by_growth.claiming_lead(is_cheap_for(distinct)).using_threads(has_long_queue)
        }
        (Job::Run(Brz), _) => by_growth.using_threads(has_long_queue),
        (Job::Run(Learn | LearnS), _) => by_growth,
        // `otf` goes depth-first, so its queue says nothing.
        (Job::Run(_), _) => Forecast::times(GREATEST_FACTOR),
        (Job::Simulate | Job::Split, _) => Forecast::times(1.0),
    }
}
