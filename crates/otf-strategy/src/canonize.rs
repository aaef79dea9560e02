//! The entry point: preprocessing, the chosen algorithm, and the measurements.

use std::time::Duration;

use otf_core::{Checkpoint, Counts, Dfa, LetterClasses, Nfa, Phase, Stop};
use otf_simulation::bisimulation_quotient;

use crate::pipeline::{self, brzozowski, simulate};
use crate::{Algorithm, Config, ThresholdKind};

/// A canonical DFA, and what it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Canonized {
    /// The minimal DFA, numbered breadth-first, over the input's alphabet.
    pub dfa: Dfa,
    /// The measurements.
    pub stats: Stats,
}

/// The measurements of a canonization.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stats {
    /// The algorithm that gave the answer.
    pub algorithm: Algorithm,
    /// Its counters.
    pub counts: Counts,
    /// The time of each phase.
    pub phases: Vec<(Phase, Duration)>,
}

/// The minimal DFA for the language of `nfa`.
///
/// It is numbered breadth-first from 0 with letters in order, and has no dead state unless the
/// configuration asks for one. The empty language is one rejecting state.
pub fn canonize(
    nfa: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Canonized, Stop> {
    checkpoint.check()?;
    checkpoint.enter(Phase::Preprocess);
    let mut lease = checkpoint.reserve(3 * nfa.memory())?;
    let (trimmed, classes) = LetterClasses::merge(&nfa.trim());
    let reduced = bisimulation_quotient(&trimmed, checkpoint)?;
    checkpoint.hold(&mut lease, trimmed.memory() + reduced.memory())?;

    let dfa = run(&reduced, config, checkpoint)?;

    checkpoint.enter(Phase::Minimize);
    let mut dfa = classes.expand(dfa, checkpoint)?;
    if config.complete {
        let table = dfa.state_count().saturating_mul(4 * dfa.alphabet().len());
        checkpoint.hold(&mut lease, table.saturating_add(2 * dfa.memory()))?;
        dfa = dfa.complete();
    }
    checkpoint.enter(Phase::Waiting);
    let progress = checkpoint.progress();
    Ok(Canonized {
        dfa,
        stats: Stats {
            algorithm: config.algorithm,
            counts: progress.counts,
            phases: progress.phases,
        },
    })
}

fn run(nfa: &Nfa, config: &Config, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    use Algorithm::*;
    let threshold = match config.algorithm {
        Otf | OtfS | BrzOtf | BrzOtfS => config.threshold,
        _ => ThresholdKind::Never,
    };
    let plain =
        |nfa: &Nfa, checkpoint: &mut Checkpoint| pipeline::plain(nfa, threshold, checkpoint);
    let simulated = |nfa: &Nfa, checkpoint: &mut Checkpoint| {
        pipeline::simulated(&simulate(nfa, checkpoint)?, threshold, checkpoint)
    };
    match config.algorithm {
        Sc | Otf => plain(nfa, checkpoint),
        ScS | OtfS => simulated(nfa, checkpoint),
        Brz | BrzOtf => brzozowski(nfa, plain, checkpoint),
        BrzS | BrzOtfS => brzozowski(nfa, simulated, checkpoint),
    }
}
