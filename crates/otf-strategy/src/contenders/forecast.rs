//! How much a contender will take in all, going by what it has done. The race gives its time to the
//! least forecast.
//!
//! Nothing can predict a blow-up, so all factors are bounded. The evidence is counted work and numbers
//! of states, never times.
//!
//! A search's present phase is expected to grow by its [`growth_factor`]. The simulation, `split` and
//! `otf` are expected to take what they have taken.
//!
//! A job claims the *lead*, and with it nearly all the time, if it is minimizing, or if it builds states
//! of the result at little work for each. Every algorithm must build those. They are the states of the
//! second phase of `brz`, and those that the estimator finds distinct.

use otf_core::{Counts, Phase};
use otf_race::{Evidence, Forecast};

use super::job::Job;
use crate::Algorithm;

/// No forecast is more than so many times what has been spent. Over a wide alphabet the growth alone
/// would allow a factor of thousands. No measured input needs this: it bounds what a wrong forecast costs.
const GREATEST_FACTOR: f64 = 64.0;
/// Up to so many ticks for each move of the result, a subset construction is near the best possible:
/// `learn` takes about as many. Without this, `sc` would lead on the large modular systems.
const CHEAP_MOVE: usize = 1024;

/// The metastates that a search has found for each that it has explored, to the power 1.5.
///
/// That ratio falls to 1 as the search nears its end, and stays high in a blow-up. Exploring what has
/// been found multiplies the work by it once. That finds more, but at a falling rate. With equal shares
/// instead, the modular systems take three times as long.
pub(crate) fn growth_factor(evidence: &Evidence) -> f64 {
    let ratio = 1.0 + evidence.counts.queued as f64 / explored_in_phase(evidence).max(1) as f64;
    (ratio * ratio.sqrt()).min(GREATEST_FACTOR)
}

fn explored_in_phase(evidence: &Evidence) -> usize {
    let Counts { explored, queued, kept, .. } = evidence.counts;
    if evidence.phase == Phase::SecondPass { kept.saturating_sub(queued) } else { explored }
}

/// `distinct` is the estimator's latest estimate.
pub(super) fn forecast(job: Job, evidence: &Evidence, letters: usize, distinct: usize) -> Forecast {
    use Algorithm::{Brz, Learn, LearnS, Sc, ScS};
    let by_growth = evidence.phase_times(growth_factor(evidence));
    let is_cheap_for =
        |needed: usize| evidence.phase_work / CHEAP_MOVE < needed.saturating_mul(letters);
    match (job, evidence.phase) {
        // Minimization cannot blow up. Otherwise the rivals would catch up on `nth-from-end`.
        (_, Phase::Minimize) => Forecast::times(1.0).claiming_lead(true),
        // Every state of Brzozowski's second phase is one of the result.
        (_, Phase::SecondPass) => {
            by_growth.claiming_lead(is_cheap_for(explored_in_phase(evidence)))
        }
        // A large result that blows up in both directions needs this, as from `tabakov-vardi`.
        (Job::Run(Sc | ScS), _) => by_growth.claiming_lead(is_cheap_for(distinct)),
        (Job::Run(Brz | Learn | LearnS), _) => by_growth,
        // These have no queue, or one that says nothing: `otf` goes depth-first.
        _ => Forecast::times(1.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn evidence(phase: Phase, work: usize, explored: usize, queued: usize) -> Evidence {
        let mut evidence = Evidence::default();
        (evidence.phase, evidence.phase_work) = (phase, work);
        (evidence.counts.explored, evidence.counts.queued) = (explored, queued);
        evidence.counts.kept = explored + queued;
        evidence
    }

    #[test]
    fn the_factor_follows_the_queue_up_to_a_bound() {
        let factor = |queued| growth_factor(&evidence(Phase::Determinize, 0, 100, queued));
        assert_eq!([0, 300, 800, 1_000_000].map(factor), [1.0, 8.0, 27.0, GREATEST_FACTOR]);

        let mut second_pass = evidence(Phase::SecondPass, 0, 100, 300);
        second_pass.counts.explored += 5000;
        assert_eq!(growth_factor(&second_pass), 8.0);
    }

    #[test]
    fn only_cheap_states_of_the_result_or_a_minimization_claim_the_lead() {
        use Algorithm::{Brz, LearnS, ScS};
        let (letters, needed) = (2, 100);
        let leads = |algorithm, phase, work, distinct| {
            let forecast =
                forecast(Job::Run(algorithm), &evidence(phase, work, needed, 0), letters, distinct);
            forecast == forecast.claiming_lead(true)
        };
        let dear = CHEAP_MOVE * letters * needed;
        for (algorithm, phase, distinct) in
            [(ScS, Phase::Determinize, needed), (Brz, Phase::SecondPass, 0)]
        {
            assert_eq!(
                [dear - 1, dear].map(|work| leads(algorithm, phase, work, distinct)),
                [true, false]
            );
        }
        assert!(!leads(ScS, Phase::Determinize, 0, 0));
        assert!(
            !leads(Brz, Phase::Determinize, 0, needed) && !leads(LearnS, Phase::Learn, 0, needed)
        );
        assert!(leads(ScS, Phase::Minimize, dear, 0));
    }
}
