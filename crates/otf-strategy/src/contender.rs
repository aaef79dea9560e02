//! The algorithms as `auto` runs them, on shared preprocessing.

use otf_core::{Checkpoint, Dfa, Nfa, Progress, Stop, Universe};
use otf_simulation::{Order, Simulated};

use crate::pipeline::{self, brzozowski};
use crate::{Algorithm, ThresholdKind};

/// A canonical DFA, with the algorithm that found it.
pub(crate) struct Answer {
    pub(crate) dfa: Dfa,
    pub(crate) algorithm: Algorithm,
    /// The task that did the work, unless that was the caller's own.
    pub(crate) task: Option<Progress>,
}

/// A reduced NFA, with its further reduction by simulation once that has been computed.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) nfa: &'a Nfa,
    pub(crate) simulated: Option<&'a Simulated>,
}

/// Runs an algorithm other than `split` and `auto`.
pub(crate) fn run(
    algorithm: Algorithm,
    input: Input<'_>,
    threshold: ThresholdKind,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    use Algorithm::*;
    let threshold = if matches!(algorithm, Otf | OtfS | BrzOtf | BrzOtfS) {
        threshold
    } else {
        ThresholdKind::Never
    };
    let computed;
    let simulated = match input.simulated {
        None if matches!(algorithm, ScS | OtfS | LearnS) => {
            computed = pipeline::simulate(input.nfa, checkpoint)?;
            Some(&computed)
        }
        shared => shared,
    };
    match (algorithm, simulated) {
        (ScS | OtfS, Some(simulated)) => pipeline::simulated(simulated, threshold, checkpoint),
        (LearnS, Some(simulated)) => {
            pipeline::learn(simulated.nfa(), simulated.order(), checkpoint)
        }
        (Sc | Otf, _) => pipeline::plain(input.nfa, threshold, checkpoint),
        (Learn, _) => {
            pipeline::learn(input.nfa, &Order::discrete(Universe::of(input.nfa)), checkpoint)
        }
        (Brz | BrzOtf, _) => brzozowski(
            input.nfa,
            |nfa, checkpoint| pipeline::plain(nfa, threshold, checkpoint),
            checkpoint,
        ),
        (BrzS | BrzOtfS, _) => {
            let first_phase = |nfa: &Nfa, checkpoint: &mut Checkpoint| {
                pipeline::simulated(&pipeline::simulate(nfa, checkpoint)?, threshold, checkpoint)
            };
            brzozowski(input.nfa, first_phase, checkpoint)
        }
        _ => unreachable!("{algorithm} is made of other algorithms"),
    }
}

/// Whether a contender's failure leaves the others a chance.
pub(crate) fn is_own_failure(stop: Stop) -> bool {
    matches!(stop, Stop::Memory(_) | Stop::States(_) | Stop::SimulationSize { .. })
}
