//! Bisimilarity in `O(m log n)` time.

use otf_core::{Checkpoint, Nfa, Stop};
use otf_minimize::{Partition, refine_nfa};

/// The classes of bisimilar states. States of one class accept the same words.
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn forward_bisimulation(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Partition, Stop> {
    let mut partition = Partition::by_key(nfa.states().map(|state| nfa.is_accepting(state)));
    refine_nfa(nfa, &mut partition, checkpoint)?;
    Ok(partition)
}

/// The classes of states that are bisimilar in the reversed automaton. The same words lead to all
/// states of one class, so merging them keeps the automaton's language, but not each state's.
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn backward_bisimulation(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Partition, Stop> {
    let _lease = checkpoint.reserve(nfa.memory())?;
    forward_bisimulation(&nfa.reverse(), checkpoint)
}

/// Merges forward bisimilar states, then backward bisimilar ones. The language stays the same.
///
/// ```
/// use otf_simulation::{Checkpoint, NfaBuilder, bisimulation_quotient};
///
/// let mut builder = NfaBuilder::new();
/// let [start, end, twin] = [(); 3].map(|()| builder.add_state());
/// let a = builder.letter("a");
/// builder.add_initial(start);
/// for target in [end, twin] {
///     builder.add_move(start, a, target);
///     builder.add_accepting(target);
/// }
/// let quotient = bisimulation_quotient(&builder.build(), &mut Checkpoint::unlimited())?;
/// assert_eq!(quotient.state_count(), 2);
/// # Ok::<(), otf_simulation::Stop>(())
/// ```
///
/// # Errors
/// If the checkpoint reaches a limit or is cancelled.
pub fn bisimulation_quotient(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    let _lease = checkpoint.reserve(nfa.memory())?;
    let forward = quotient(nfa, &forward_bisimulation(nfa, checkpoint)?);
    // No word leads to two states of a DFA, so there is nothing reachable left to merge.
    if forward.is_deterministic() {
        return Ok(forward);
    }
    Ok(quotient(&forward, &backward_bisimulation(&forward, checkpoint)?))
}

pub(crate) fn quotient(nfa: &Nfa, partition: &Partition) -> Nfa {
    if partition.block_count() == nfa.state_count() {
        return nfa.clone();
    }
    nfa.map_states(partition.block_count(), |state| Some(partition.image(state)))
}
