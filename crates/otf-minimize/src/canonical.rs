//! The canonical DFA of a language, and the choice of the method that finds it.
//!
//! 1. A DFA without cycles takes one depth-first search ([`crate::acyclic`]).
//! 2. Any other first loses its dead states ([`crate::liveness`]). Moore's algorithm then runs on
//!    hashes ([`crate::rounds`]), states of equal hash form classes ([`crate::grouping`]), and an
//!    exact check confirms those ([`crate::quotient`]).
//! 3. A DFA is *deep* if only long words tell its states apart, so that it would need many rounds.
//!    It goes on to the [`Refiner`].
//!
//! Each way ends in [`crate::numbering`].
//!
//! In step 2, the classes are formed after a round in which a sample of them did not split. If the
//! check fails, the rounds go on. So a collision of hashes costs time, but never correctness.

use otf_core::{Budget, Checkpoint, Dfa, StateId, Stop, size_threshold};

use crate::acyclic::Classes;
use crate::liveness::live_states;
use crate::numbering::breadth_first;
use crate::quotient::checked_quotient;
use crate::rounds::Rounds;
use crate::{Partition, Refiner, grouping};

/// A DFA of `n` states counts as deep after `log n` rounds and this many more.
const SPARE_ROUNDS: u32 = size_threshold(8, 1) as u32;

/// The canonical DFA of the same language: minimal, without a dead state, and numbered
/// breadth-first with letters in order. The empty language is one rejecting state.
///
/// The input may be partial and may have dead and unreachable states. One without cycles takes
/// linear time.
///
/// ```
/// use otf_minimize::{Budget, Checkpoint, Dfa, minimize};
///
/// // States 1 and 2 are equivalent, and state 3 is dead.
/// let dfa = Dfa::from_table(["a", "b"], [[1, 2], [1, 3], [2, 3], [3, 3]], [1, 2])?;
/// let budget = Budget::new().memory(1 << 30);
/// let minimal = minimize(&dfa, &mut Checkpoint::new(budget))?;
/// assert_eq!(minimal.to_table(["a", "b"])?, [[Some(1), Some(1)], [Some(1), None]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, and with [`Stop::Invalid`] if a move leads to a state
/// that does not exist.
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
/// ```
/// use otf_minimize::{Dfa, minimal};
///
/// // Both accept the words of even length.
/// let two = Dfa::from_table(["a"], [[1], [0]], [0])?;
/// let four = Dfa::from_table(["a"], [[3], [0], [1], [2]], [0, 2])?;
/// assert_eq!(minimal(&four), minimal(&two));
/// # Ok::<(), otf_minimize::TableError>(())
/// ```
///
/// # Panics
/// If a move leads to a state that does not exist.
pub fn minimal(dfa: &Dfa) -> Dfa {
    minimize(dfa, &mut Checkpoint::new(Budget::new())).unwrap_or_else(|stop| panic!("{stop}"))
}

/// Numbers the reachable states breadth-first with letters in order, and drops the others. For a
/// DFA that is known to be minimal and free of dead states, this gives the canonical DFA.
///
/// # Errors
/// Like [`minimize`].
pub fn renumber(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    Ok(breadth_first(dfa, Some, checkpoint)?.dfa)
}

/// Minimizes a DFA that has no dead states.
///
/// Equivalent states always have equal hashes, so the classes are never too fine. If merging them
/// keeps the language, they are not too coarse either, and the result is minimal.
fn minimize_live(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let mut rounds = Rounds::new(dfa, checkpoint)?;
    let _lease = checkpoint.reserve(4 * dfa.state_count())?;
    // A round is quiet if it was not seen to split a class. The exact check is costly, so it waits
    // for some quiet rounds in a row, and for three times as many after each failure.
    let (mut quiet_rounds, mut check_after) = (0, 1);
    for _ in 0..dfa.state_count().ilog2() + SPARE_ROUNDS {
        quiet_rounds = if rounds.advance(checkpoint)? { 0 } else { quiet_rounds + 1 };
        if quiet_rounds == check_after {
            let leaders = grouping::leaders(dfa, rounds.hashes(), checkpoint)?;
            if let Some(quotient) = checked_quotient(dfa, leaders, checkpoint)? {
                return Ok(quotient);
            }
            (quiet_rounds, check_after) = (0, 3 * check_after);
        }
    }
    let leaders = grouping::leaders(dfa, rounds.hashes(), checkpoint)?;
    drop(rounds);
    finish_deep(dfa, &leaders, checkpoint)
}

/// Refines the classes of `leaders` to the end. Unlike the rounds, the [`Refiner`] skips states that
/// are alone in their class, and takes `O(m log n)` time however deep the automaton is.
fn finish_deep(dfa: &Dfa, leaders: &[StateId], checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let _lease = checkpoint.reserve(16 * dfa.state_count())?;
    // A leader may be any state of its class, but `Partition::assign` needs the first.
    let mut firsts = vec![None; dfa.state_count()];
    let mut partition = Partition::default();
    partition.assign(dfa.states().map(|s| *firsts[leaders[s.index()].index()].get_or_insert(s)));
    drop(firsts);
    Refiner::new().refine_checked(dfa, &mut partition, checkpoint)?;
    let leader = |state| Some(partition.leader(partition.block(state)));
    Ok(breadth_first(dfa, leader, checkpoint)?.dfa)
}
