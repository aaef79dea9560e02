//! The entry point: preprocessing, the chosen algorithm, and the measurements.

use std::time::Duration;

use otf_core::{Checkpoint, Counts, Dfa, LetterClasses, Nfa, Phase, Progress, Stop};
use otf_simulation::bisimulation_quotient;

use crate::auto::auto;
use crate::contender::{self, Answer, Input};
use crate::parts::Parts;
use crate::split::split;
use crate::{Algorithm, Config};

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
    /// The algorithm that gave the answer. It is never [`Algorithm::Auto`].
    pub winner: Algorithm,
    /// Its counters.
    pub counts: Counts,
    /// The wall-clock time of each phase. In a race it includes the waits for a turn.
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
    checkpoint.call(|checkpoint| {
        checkpoint.check()?;
        checkpoint.enter(Phase::Waiting);
        let earlier = checkpoint.progress().phases;
        let answer = find_canonical_dfa(nfa, config, checkpoint)?;
        checkpoint.enter(Phase::Waiting);
        let stats = Stats::new(&answer, checkpoint.progress(), &earlier);
        Ok(Canonized { dfa: answer.dfa, stats })
    })
}

impl Stats {
    /// `own` is the progress of the caller's task, which had spent `earlier` before this call.
    fn new(answer: &Answer, own: Progress, earlier: &[(Phase, Duration)]) -> Self {
        let Progress { counts, mut phases, .. } = own;
        phases.retain(|spent| !earlier.contains(spent));
        for (phase, time) in &mut phases {
            *time -= earlier.iter().filter(|spent| spent.0 == *phase).map(|spent| spent.1).sum();
        }
        for &(phase, time) in answer.task.iter().flat_map(|task| &task.phases) {
            match phases.iter_mut().find(|(known, _)| *known == phase) {
                Some((_, total)) => *total += time,
                None => phases.push((phase, time)),
            }
        }
        let counts = answer.task.as_ref().map_or(counts, |task| task.counts);
        Self { winner: answer.algorithm, counts, phases }
    }
}

fn find_canonical_dfa(
    nfa: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Preprocess);
    let mut lease = checkpoint.reserve(3 * nfa.memory())?;
    let (trimmed, classes) = LetterClasses::merge(&nfa.trim());
    checkpoint.hold(&mut lease, 2 * trimmed.memory())?;

    let Answer { dfa, algorithm, task } = run(&trimmed, config, checkpoint)?;

    checkpoint.hold(&mut lease, dfa.memory())?;
    checkpoint.enter(Phase::Minimize);
    let mut dfa = classes.expand(dfa, checkpoint)?;
    if config.complete {
        let table = dfa.state_count().saturating_mul(4 * dfa.alphabet().len());
        checkpoint.hold(&mut lease, table.saturating_add(2 * dfa.memory()))?;
        dfa = dfa.complete();
    }
    Ok(Answer { dfa, algorithm, task })
}

fn run(trimmed: &Nfa, config: &Config, checkpoint: &mut Checkpoint) -> Result<Answer, Stop> {
    use Algorithm::*;
    let single = |algorithm, nfa: &Nfa, checkpoint: &mut Checkpoint| {
        let dfa = contender::run(algorithm, Input { nfa, simulated: None }, config, checkpoint)?;
        Ok(Answer { dfa, algorithm, task: None })
    };
    // A DFA needs only minimizing. The paper's configurations still run as the paper has them.
    let is_only_minimized = |nfa: &Nfa| {
        matches!(config.algorithm, Learn | LearnS | Split | Auto) && nfa.is_deterministic()
    };
    if is_only_minimized(trimmed) {
        return single(Sc, trimmed, checkpoint);
    }
    if config.algorithm == Split {
        return Ok(Answer {
            dfa: split(&Parts::of(trimmed), checkpoint)?,
            algorithm: Split,
            task: None,
        });
    }
    let reduced = bisimulation_quotient(trimmed, checkpoint)?;
    match config.algorithm {
        _ if is_only_minimized(&reduced) => single(Sc, &reduced, checkpoint),
        Auto => auto(trimmed, &reduced, config, checkpoint),
        algorithm => single(algorithm, &reduced, checkpoint),
    }
}
