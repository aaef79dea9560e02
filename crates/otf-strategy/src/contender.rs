//! Running one algorithm on an NFA that has been preprocessed.
//!
//! A *contender* is an algorithm that `auto` tries beside others, which share the preprocessing.

use std::borrow::Cow;

use otf_core::{Checkpoint, Dfa, Fate, Nfa, Progress, Stop, Universe};
use otf_simulation::{Order, Simulated};

use crate::estimator::Listener;
use crate::pipeline::{self, Search, brzozowski};
use crate::{Algorithm, Config, RegistryKind, ThresholdKind};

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
    /// If there is one, `sc` and `sc-s` run the estimator and report its findings here.
    pub(crate) listener: Option<Listener<'a>>,
}

impl<'a> Input<'a> {
    pub(crate) fn plain(nfa: &'a Nfa) -> Self {
        Self { nfa, simulated: None, listener: None }
    }
}

/// Runs an algorithm other than `split` and `auto`, with the threshold and registry of `config`.
pub(crate) fn run(
    algorithm: Algorithm,
    input: Input<'_>,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    use Algorithm::*;
    let first_phase = match algorithm {
        Brz => Sc,
        BrzS => ScS,
        BrzOtf => Otf,
        BrzOtfS => OtfS,
        _ => return forward(algorithm, input, config, checkpoint),
    };
    let first_phase = |nfa: &Nfa, checkpoint: &mut Checkpoint| {
        forward(first_phase, Input::plain(nfa), config, checkpoint)
    };
    brzozowski(input.nfa, first_phase, checkpoint)
}

/// Runs an algorithm that does not reverse the automaton.
fn forward(
    algorithm: Algorithm,
    input: Input<'_>,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    use Algorithm::*;
    let search = match algorithm {
        Otf | OtfS => Search { threshold: config.threshold, listener: None },
        _ => Search { threshold: ThresholdKind::Never, listener: input.listener },
    };
    let registry = config.registry.filter(|_| config.algorithm.is_from_paper());
    let needs_simulation = matches!(algorithm, ScS | OtfS | LearnS)
        || registry.is_some_and(RegistryKind::needs_simulation);
    let computed = match input.simulated {
        None if needs_simulation => Some(pipeline::simulate(input.nfa, checkpoint)?),
        _ => None,
    };
    let simulated = input.simulated.or(computed.as_ref());
    let nfa = simulated.map_or(input.nfa, Simulated::nfa);
    let order = || {
        simulated.map_or_else(
            || Cow::Owned(Order::discrete(Universe::of(nfa))),
            |s| Cow::Borrowed(s.order()),
        )
    };
    match (algorithm, registry, simulated) {
        (Learn | LearnS, ..) => pipeline::learn(nfa, &order(), checkpoint),
        (_, Some(kind), _) => {
            pipeline::explore(nfa, kind.build(nfa, &order()), search.threshold, checkpoint)
        }
        (_, None, Some(simulated)) => pipeline::simulated(simulated, search, checkpoint),
        (_, None, None) => pipeline::plain(nfa, search, checkpoint),
    }
}

/// Whether `stop` concerns only the algorithm that met it, so that another one may still succeed.
pub fn is_own_failure(stop: Stop) -> bool {
    own_failure(stop).is_some()
}

/// The fate to record for an algorithm that met `stop`, if [`is_own_failure`] holds for that.
pub fn own_failure(stop: Stop) -> Option<Fate> {
    match stop {
        Stop::Memory(_) => Some(Fate::MemoryLimit),
        Stop::States(_) => Some(Fate::StateLimit),
        Stop::SimulationSize { .. } => Some(Fate::SimulationSize),
        _ => None,
    }
}
