//! Refinement of an NFA's partition.

use std::hint::select_unpredictable;

use otf_core::{Checkpoint, Nfa, StateId, Stop, Transition, size_threshold};

use crate::Partition;
use crate::refiner::mix;
use crate::splitters::{Counters, Splitters};

/// The length of the futures that are hashed before the splitters begin.
const ROUNDS: usize = size_threshold(6, 1);

/// Refines a partition to the coarsest bisimulation within it: states of one block have, on each
/// letter, moves into the same blocks. Acceptance counts only as far as `partition` reflects it.
///
/// Fails with [`Stop::Invalid`] if the partition has another number of states.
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
    splitters.load(partition, nfa.alphabet().len(), transitions);
    let counters = (!nfa.is_deterministic()).then(|| Counters::new(nfa, &active));
    splitters.run(counters, partition, checkpoint)
}

/// Hashes of the states' near futures. Bisimilar states have equal ones, and most others do not,
/// which spares the splitters most of their work.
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
            // The extremes among a letter's targets stand for the set of their colours. Unlike a
            // sum, they do not depend on how often a colour occurs.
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
