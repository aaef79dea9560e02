//! Running one algorithm on an NFA that has been preprocessed.
//!
//! A *contender* is an algorithm that `auto` tries beside others, which share the preprocessing.

mod estimator;
mod forecast;
mod job;
mod lineup;
mod pipeline;

use std::borrow::Cow;
use std::sync::atomic::AtomicUsize;

use otf_core::{Checkpoint, Dfa, Nfa, Progress, Stop, Universe};
use otf_simulation::{Order, Simulated};

pub(crate) use self::forecast::growth_factor;
pub(crate) use self::lineup::Contest;
use self::pipeline::{Search, brzozowski};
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
    /// If there is one, `sc` and `sc-s` run the estimator, which keeps its latest estimate here.
    pub(crate) distinct: Option<&'a AtomicUsize>,
}

impl<'a> Input<'a> {
    pub(crate) fn plain(nfa: &'a Nfa) -> Self {
        Self { nfa, simulated: None, distinct: None }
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
        Otf | OtfS => Search { threshold: config.threshold, distinct: None },
        _ => Search { threshold: ThresholdKind::Never, distinct: input.distinct },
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
