//! Refining a partition of an NFA's states to a bisimulation.
//!
//! A few rounds of hashing separate most states cheaply. Paige and Tarjan's algorithm, in
//! [`crate::splitters`], then makes the result exact.

use std::hint::select_unpredictable;

use otf_core::{Checkpoint, Nfa, StateId, Stop, Transition, size_threshold};

use crate::Partition;
use crate::refiner::mix;
use crate::splitters::{Counters, Splitters};

/// The rounds of hashing. Each looks one letter further ahead.
const ROUNDS: usize = size_threshold(6, 1);

/// Refines a partition to the coarsest bisimulation within it: states of one block have, on each
/// letter, moves into the same blocks. Acceptance counts only as far as `partition` reflects it.
///
/// # Errors
/// At a limit of the checkpoint's budget, and with [`Stop::Invalid`] if the partition has another
/// number of states.
pub fn refine_nfa(
    nfa: &Nfa,
    partition: &mut Partition,
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    partition.check_size(nfa.state_count())?;
    let _lease =
        checkpoint.reserve(Splitters::memory(2 * nfa.state_count(), 3 * nfa.transition_count()))?;
    let colours = colours(nfa, partition, checkpoint)?;
    *partition = Partition::by_key(
        nfa.states().map(|state| (partition.block(state), colours[state.index()])),
    );

    // A state that is alone cannot be split off, so its moves do not matter.
    let mut sizes = vec![0_u32; partition.block_count()];
    nfa.states().for_each(|state| sizes[partition.block(state).index()] += 1);
    let active: Vec<StateId> =
        nfa.states().filter(|&state| sizes[partition.block(state).index()] > 1).collect();
    let transitions = active.iter().flat_map(|&source| {
        nfa.moves(source).iter().map(move |m| Transition {
            source,
            letter: m.letter,
            target: m.target,
        })
    });
    let mut splitters = Splitters::default();
    splitters.load(partition, nfa.alphabet(), transitions);
    let counters = (!nfa.is_deterministic()).then(|| Counters::new(nfa, &active));
    splitters.run(counters, partition, checkpoint)
}

/// For each state, its *colour*: a hash of what it can do within [`ROUNDS`] moves. Bisimilar states
/// have equal colours, and most others do not, which spares the splitters most of their work.
fn colours(
    nfa: &Nfa,
    partition: &Partition,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<u32>, Stop> {
    let mut colours: Vec<u32> =
        nfa.states().map(|state| partition.block(state).index() as u32).collect();
    let mut next = colours.clone();
    for _ in 0..ROUNDS {
        for (state, colour) in nfa.states().zip(&mut next) {
            // Bisimilar states reach the same set of colours on a letter, but may reach a colour a
            // different number of times. So the hash takes the least and the greatest, not a sum.
            let mut hash = mix(1, colours[state.index()]);
            let (mut letter, mut least, mut most) = (None, 0, 0);
            for m in nfa.moves(state) {
                let colour = colours[m.target.index()];
                let is_new = letter.replace(m.letter) != Some(m.letter);
                hash = select_unpredictable(
                    is_new,
                    mix(mix(hash, least ^ m.letter.index() as u32), most),
                    hash,
                );
                least = select_unpredictable(is_new, colour, least.min(colour));
                most = select_unpredictable(is_new, colour, most.max(colour));
            }
            let hash = mix(mix(hash, least), most);
            *colour = (hash >> 32) as u32;
            checkpoint.tick(4 + nfa.moves(state).len())?;
        }
        std::mem::swap(&mut colours, &mut next);
    }
    Ok(colours)
}
