//! The steps of the paper's eight configurations, and of `learn`.
//!
//! `sc`, `sc-s` and both phases of `brz` and `brz-s` need no registry, and run as the parallel
//! [`SubsetConstruction`]. With a threshold or a chosen registry, the driver runs instead.
//!
//! Brzozowski's algorithm minimizes the result of its first phase before it reverses that.

use std::sync::atomic::AtomicUsize;

use otf_core::{Checkpoint, Dfa, Nfa, Phase, Registry, Stop, Universe, size_threshold};
use otf_driver::determinize;
use otf_lattice::{Lattices, Pruning};
use otf_minimize::{minimize, renumber};
use otf_powerset::SubsetConstruction;
use otf_simulation::{Order, Simulated};

use super::estimator::Estimator;
use crate::ThresholdKind;

/// Saturating an automaton's moves beforehand pays up to this many of them.
const MAX_SATURATED_MOVES: usize = size_threshold(1 << 17, 16);

/// How Algorithm 1 runs.
#[derive(Clone, Copy)]
pub(crate) struct Search<'a> {
    pub(crate) threshold: ThresholdKind,
    /// Receives the estimator's estimates. Without it, no estimator runs.
    pub(crate) distinct: Option<&'a AtomicUsize>,
}

/// Algorithm 1, then the final minimization.
pub(crate) fn explore<'a>(
    nfa: &'a Nfa,
    mut registry: Box<dyn Registry + 'a>,
    threshold: ThresholdKind,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let dfa = determinize(nfa, &mut *registry, threshold.build(), checkpoint.for_step())?;
    drop(registry);
    minimize_last(&dfa, checkpoint)
}

/// Parallel subset construction, which is Algorithm 1 without a threshold. Then the final
/// minimization.
fn construct<'a>(
    nfa: &'a Nfa,
    pruning: Option<Pruning<'a>>,
    distinct: Option<&'a AtomicUsize>,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let mut construction = SubsetConstruction::new(nfa);
    if let Some(pruning) = pruning {
        construction = construction.pruned(pruning);
    }
    if let Some(distinct) = distinct {
        construction = construction.observed(Estimator::new(nfa, distinct));
    }
    minimize_last(&construction.run(checkpoint.for_step())?, checkpoint)
}

fn minimize_last(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Minimize);
    let _lease = checkpoint.reserve(dfa.memory())?;
    minimize(dfa, checkpoint)
}

/// `sc`, or `otf` if there is a threshold.
pub(crate) fn plain(
    nfa: &Nfa,
    search: Search<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    match search.threshold {
        ThresholdKind::Never => construct(nfa, None, search.distinct, checkpoint),
        threshold => {
            explore(nfa, Box::new(Lattices::ccl(Universe::of(nfa))), threshold, checkpoint)
        }
    }
}

/// `sc-s`, or `otf-s` if there is a threshold.
pub(crate) fn simulated(
    simulated: &Simulated,
    search: Search<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let (nfa, order) = (simulated.nfa(), simulated.order());
    // Two sets have the same pruned form exactly if they have the same saturated form, so either
    // form can stand for them. From saturated moves, the inline kernel gets the latter at no cost.
    let moves = || nfa.transitions().map(|t| 1 + order.below(t.target).len()).sum::<usize>();
    match search.threshold {
        ThresholdKind::Never if order.universe().is_inline() && moves() <= MAX_SATURATED_MOVES => {
            construct(&simulated.saturated(), None, search.distinct, checkpoint)
        }
        ThresholdKind::Never => {
            construct(nfa, Some(Pruning::new(order)), search.distinct, checkpoint)
        }
        threshold => explore(nfa, Box::new(Lattices::ccls(order)), threshold, checkpoint),
    }
}

/// `learn`, or `learn-s` if the order is one of simulation.
pub(crate) fn learn(nfa: &Nfa, order: &Order, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Learn);
    let dfa = otf_learn::learn(nfa, order, checkpoint.for_step())?;
    checkpoint.enter(Phase::Minimize);
    renumber(&dfa, checkpoint)
}

pub(crate) fn simulate(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Simulated, Stop> {
    checkpoint.enter(Phase::Simulation);
    Simulated::new(nfa, checkpoint)
}

/// Brzozowski's algorithm, given the canonization to use on the reversed automaton.
pub(crate) fn brzozowski(
    nfa: &Nfa,
    first_phase: impl FnOnce(&Nfa, &mut Checkpoint) -> Result<Dfa, Stop>,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let mut lease = checkpoint.reserve(nfa.memory())?;
    let backward = first_phase(&nfa.reverse(), checkpoint)?;
    let intermediate = checkpoint.counts().intermediate_states;

    // The reverse of a DFA without unreachable states has no two equivalent metastates. It starts
    // from all accepting states at once: an added start state would break that.
    checkpoint.enter(Phase::SecondPass);
    checkpoint.hold(&mut lease, 3 * backward.memory())?;
    let forward = backward.reverse();
    drop(backward);
    checkpoint.count(|counts| (counts.states, counts.kept) = (0, 0))?;
    let dfa = SubsetConstruction::new(&forward).run(checkpoint.for_step());
    checkpoint.prove_partial_lower_bound(checkpoint.counts().states);
    let dfa = dfa?;
    checkpoint.count(|counts| counts.intermediate_states = intermediate)?;
    checkpoint.enter(Phase::Minimize);
    checkpoint.hold(&mut lease, dfa.memory())?;
    renumber(&dfa, checkpoint)
}
