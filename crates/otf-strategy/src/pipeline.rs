//! The paper's eight configurations.

use otf_core::{Checkpoint, Dfa, Nfa, Phase, Stop, Universe};
use otf_driver::{Never, determinize};
use otf_lattice::{Ccl, Ccls};
use otf_minimize::{minimize, renumber};
use otf_powerset::OneToOne;
use otf_simulation::{Order, Simulated};

use crate::ThresholdKind;

/// Saturating an automaton's moves beforehand pays up to this many of them.
const MAX_SATURATED_MOVES: usize = 1 << 17;

/// `sc`, or `otf` if there is a threshold.
pub(crate) fn plain(
    nfa: &Nfa,
    threshold: ThresholdKind,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Determinize);
    let universe = Universe::of(nfa);
    let dfa = match threshold {
        ThresholdKind::Never => determinize(nfa, &mut OneToOne::new(universe), Never, checkpoint)?,
        _ => determinize(nfa, &mut Ccl::new(universe), threshold.build(), checkpoint)?,
    };
    finish(&dfa, checkpoint)
}

/// `sc-s`, or `otf-s` if there is a threshold.
pub(crate) fn simulated(
    simulated: &Simulated,
    threshold: ThresholdKind,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let (nfa, order) = (simulated.nfa(), simulated.order());
    checkpoint.enter(Phase::Determinize);
    // A saturated set names its interval as well as a pruned one does, and the inline kernel
    // computes it at no cost from saturated moves.
    let moves = || nfa.transitions().map(|t| 1 + order.below(t.target).len()).sum::<usize>();
    if threshold == ThresholdKind::Never
        && order.universe().is_inline()
        && moves() <= MAX_SATURATED_MOVES
    {
        return plain(&simulated.saturated(), threshold, checkpoint);
    }
    let dfa = determinize(nfa, &mut Ccls::with_order(order), threshold.build(), checkpoint)?;
    finish(&dfa, checkpoint)
}

/// `learn`, or `learn-s` if the order is one of simulation.
pub(crate) fn learn(nfa: &Nfa, order: &Order, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Learn);
    let dfa = otf_learn::learn(nfa, order, checkpoint)?;
    checkpoint.enter(Phase::Minimize);
    renumber(&dfa, checkpoint)
}

pub(crate) fn simulate(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Simulated, Stop> {
    checkpoint.enter(Phase::Simulation);
    Simulated::new(nfa, checkpoint)
}

fn finish(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.enter(Phase::Minimize);
    let _lease = checkpoint.reserve(dfa.memory())?;
    minimize(dfa, checkpoint)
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
    checkpoint.count(|counts| counts.states = 0)?;
    let dfa = determinize(&forward, &mut OneToOne::new(Universe::of(&forward)), Never, checkpoint);
    checkpoint.prove_lower_bound(checkpoint.counts().states);
    let dfa = dfa?;
    checkpoint.count(|counts| counts.intermediate_states = intermediate)?;
    checkpoint.enter(Phase::Minimize);
    checkpoint.hold(&mut lease, dfa.memory())?;
    renumber(&dfa, checkpoint)
}
