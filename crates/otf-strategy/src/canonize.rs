//! The entry point: preprocessing, the chosen algorithm, and the measurements.

use std::time::Duration;

use otf_core::{Budget, Checkpoint, Counts, Dfa, LetterClasses, Nfa, Phase, Stop, size_threshold};
use otf_simulation::bisimulation_quotient;

use crate::auto::{self, canonize_tiny};
use crate::contenders::{self, Answer, Input};
use crate::deterministic::only_minimize;
use crate::prefixes::merge_prefixes;
use crate::split::{Parts, split};
use crate::{Algorithm, Config};

/// With more letters than this, even a DFA gains from merging those that it does not tell apart.
const FEW_LETTERS: usize = size_threshold(64, 2);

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
    /// The wall-clock time of each phase. In a race it includes the waits for a time slice.
    pub phases: Vec<(Phase, Duration)>,
}

/// The minimal DFA for the language of `nfa`.
///
/// It is numbered breadth-first from 0 with letters in order, and has no dead state unless the
/// configuration asks for one. The empty language is one rejecting state.
///
/// ```
/// use otf_core::{Budget, Checkpoint, Stop};
/// use otf_strategy::{Config, canonize};
///
/// let nfa = otf_generate::nth_from_end(10);
/// let result = canonize(&nfa, &Config::new(), &mut Checkpoint::unlimited())?;
/// assert_eq!(result.dfa.state_count(), 1024);
///
/// let mut limited = Checkpoint::new(Budget::new().states(100));
/// assert_eq!(canonize(&nfa, &Config::new(), &mut limited).unwrap_err(), Stop::States(100));
/// # Ok::<(), Stop>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled.
///
/// An algorithm or registry that needs the simulation preorder gives [`Stop::SimulationSize`] if
/// the automaton is too large for that. [`Algorithm::Auto`] goes on without it instead.
pub fn canonize(
    nfa: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Canonized, Stop> {
    checkpoint.call(|checkpoint| {
        checkpoint.check()?;
        let earlier = checkpoint.pause();
        let answer = find_canonical_dfa(nfa, config, checkpoint)?;
        let stats = Stats::new(&answer, checkpoint.counts(), checkpoint.pause(), &earlier);
        Ok(Canonized { dfa: answer.dfa, stats })
    })
}

/// [`canonize`] with the default algorithm, without limits, on all cores.
///
/// ```
/// let nfa = otf_generate::nth_from_end(3);
/// assert_eq!(otf_strategy::minimal_dfa(&nfa).state_count(), 8);
/// ```
///
/// # Panics
/// If the result needs about 2³² states or more.
pub fn minimal_dfa(nfa: &Nfa) -> Dfa {
    let result = canonize(nfa, &Config::new(), &mut Checkpoint::new(Budget::new()));
    result.unwrap_or_else(|stop| panic!("{stop}")).dfa
}

impl Stats {
    /// `counts` and `phases` are those of the caller's task, which had spent `earlier` before this
    /// call.
    fn new(
        answer: &Answer,
        counts: Counts,
        mut phases: Vec<(Phase, Duration)>,
        earlier: &[(Phase, Duration)],
    ) -> Self {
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
    let tiny = (config.algorithm == Algorithm::Auto).then(|| canonize_tiny(nfa, checkpoint));
    let mut answer = match tiny.flatten() {
        Some(dfa) => Answer { dfa, algorithm: Algorithm::Sc, task: None },
        None => run_after_merging_prefixes(nfa, config, checkpoint)?,
    };
    if config.complete {
        answer.dfa = answer.dfa.complete_within(checkpoint)?;
    }
    Ok(answer)
}

fn run_after_merging_prefixes(
    nfa: &Nfa,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Preprocess);
    let merged = match config.algorithm {
        Algorithm::Auto => merge_prefixes(nfa, checkpoint)?,
        _ => None,
    };
    // Merging prefixes may keep bisimulation from merging suffixes, so a small gain is refused.
    let merged = merged.filter(|merged| {
        merged.is_deterministic() || merged.state_count() < nfa.state_count() / 8 * 7
    });
    let lease = checkpoint.reserve(merged.as_ref().map_or(0, Nfa::memory))?;
    let first = merged.as_ref().unwrap_or(nfa);
    let is_ready = first.alphabet().len() <= FEW_LETTERS && is_only_minimized(first, config);
    let is_shortcut = is_ready || merged.as_ref().is_some_and(Nfa::is_deterministic);
    let result = if is_ready {
        only_minimize(first, checkpoint)
    } else {
        run_on_classes(first, config, checkpoint)
    };
    drop((merged, lease));
    match result {
        // The shortcut skipped trimming or bisimulation, with which the input may fit the limit.
        Err(stop) if is_shortcut && stop.own_failure().is_some() => {
            run_on_classes(nfa, config, checkpoint)
        }
        answer => answer,
    }
}

/// A DFA needs only minimizing. The paper's configurations still run as the paper has them.
fn is_only_minimized(nfa: &Nfa, config: &Config) -> bool {
    !config.algorithm.is_from_paper() && nfa.is_deterministic()
}

/// Trims the automaton, and merges the letters that no state tells apart for the time of the run.
fn run_on_classes(nfa: &Nfa, config: &Config, checkpoint: &mut Checkpoint) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Preprocess);
    checkpoint.count(|counts| *counts = Counts::default())?;
    let mut lease = checkpoint.reserve(3 * nfa.memory())?;
    let (trimmed, classes) = LetterClasses::merge(&nfa.trim());
    checkpoint.hold(&mut lease, 2 * trimmed.memory())?;

    let answer = run(&trimmed, config, checkpoint)?;

    checkpoint.hold(&mut lease, answer.dfa.memory())?;
    checkpoint.enter(Phase::Minimize);
    Ok(Answer { dfa: classes.expand(answer.dfa, checkpoint)?, ..answer })
}

fn run(trimmed: &Nfa, config: &Config, checkpoint: &mut Checkpoint) -> Result<Answer, Stop> {
    use Algorithm::*;
    if is_only_minimized(trimmed, config) {
        return only_minimize(trimmed, checkpoint);
    }
    if config.algorithm == Split {
        return Ok(Answer {
            dfa: split(&Parts::of(trimmed), checkpoint)?,
            algorithm: Split,
            task: None,
        });
    }
    if config.algorithm == Auto
        && let Some(answer) = auto::before_quotient(trimmed, config, checkpoint)?
    {
        return Ok(answer);
    }
    checkpoint.enter(Phase::Preprocess);
    let reduced = bisimulation_quotient(trimmed, checkpoint)?;
    match config.algorithm {
        _ if is_only_minimized(&reduced, config) => only_minimize(&reduced, checkpoint),
        Auto => auto::after_quotient(trimmed, &reduced, config, checkpoint),
        algorithm => {
            let input = Input::plain(&reduced);
            Ok(Answer {
                dfa: contenders::run(algorithm, input, config, checkpoint)?,
                algorithm,
                task: None,
            })
        }
    }
}
