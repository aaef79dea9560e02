//! The canonical DFA of a language.

use otf_core::{Budget, Checkpoint, Dfa, StateId, Stop, size_threshold};

use crate::acyclic::Classes;
use crate::liveness::live_states;
use crate::numbering::breadth_first;
use crate::quotient::checked_quotient;
use crate::rounds::Rounds;
use crate::{Partition, Refiner, grouping};

/// The rounds over all states, beside one for each doubling of their number.
const SPARE_ROUNDS: u32 = size_threshold(8, 1) as u32;

/// The canonical DFA of the same language: minimal, without a dead state, and numbered
/// breadth-first with letters in order. The empty language is one rejecting state.
///
/// The input may be partial and may have dead and unreachable states. One without cycles takes
/// linear time. Fails with [`Stop::Invalid`] if a move leads to a state that does not exist.
pub fn minimize(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    if let Some(classes) = Classes::of(dfa, checkpoint)? {
        let _lease = checkpoint.reserve(5 * dfa.state_count())?;
        return Ok(breadth_first(dfa, |state| classes.leader(state), checkpoint)?.dfa);
    }
    let live = live_states(dfa, checkpoint)?;
    if live.is_full() {
        return minimize_live(dfa, checkpoint);
    }
    // A move into a dead state must not be told apart from a missing move.
    let trimmed =
        breadth_first(dfa, |state| live.contains(state).then_some(state), checkpoint)?.dfa;
    let _lease = checkpoint.reserve(trimmed.memory())?;
    minimize_live(&trimmed, checkpoint)
}

/// [`minimize`] without limits, on all cores.
///
/// # Panics
/// If a move leads to a state that does not exist.
pub fn minimal(dfa: &Dfa) -> Dfa {
    minimize(dfa, &mut Checkpoint::new(Budget::new())).unwrap_or_else(|stop| panic!("{stop}"))
}

/// Numbers the reachable states breadth-first with letters in order, and drops the others. For a
/// DFA that is known to be minimal and free of dead states, this gives the canonical DFA. It fails as
/// [`minimize`] does.
pub fn renumber(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    Ok(breadth_first(dfa, Some, checkpoint)?.dfa)
}

/// Hashes never part states of one language, so a quotient by them that keeps the language is minimal.
fn minimize_live(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let mut rounds = Rounds::new(dfa, checkpoint)?;
    let _lease = checkpoint.reserve(4 * dfa.state_count())?;
    // Rounds in a row that were not seen to split a class, and how many of them call for a check.
    let (mut quiet, mut patience) = (0, 1);
    for _ in 0..dfa.state_count().ilog2() + SPARE_ROUNDS {
        quiet = if rounds.advance(checkpoint)? { 0 } else { quiet + 1 };
        if quiet == patience {
            let leaders = grouping::leaders(dfa, rounds.hashes(), checkpoint)?;
            if let Some(quotient) = checked_quotient(dfa, leaders, checkpoint)? {
                return Ok(quotient);
            }
            (quiet, patience) = (0, 3 * patience);
        }
    }
    let leaders = grouping::leaders(dfa, rounds.hashes(), checkpoint)?;
    drop(rounds);
    finish_deep(dfa, &leaders, checkpoint)
}

/// Goes on from these classes with a method that skips the states that are alone, and that ends in
/// `O(m log n)` however deep the automaton is.
fn finish_deep(dfa: &Dfa, leaders: &[StateId], checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let _lease = checkpoint.reserve(16 * dfa.state_count())?;
    let mut firsts = vec![None; dfa.state_count()];
    let mut partition = Partition::default();
    partition.assign(dfa.states().map(|s| *firsts[leaders[s.index()].index()].get_or_insert(s)));
    drop(firsts);
    Refiner::new().refine_checked(dfa, &mut partition, checkpoint)?;
    let leader = |state| Some(partition.leader(partition.block(state)));
    Ok(breadth_first(dfa, leader, checkpoint)?.dfa)
}
