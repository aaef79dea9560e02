//! Grouping states by their hashes, in parallel.
//!
//! The threads insert the states into one lock-free hash table with linear probing. The first state
//! to claim a slot represents its group, and is called its *leader*. The table is sized from a sample
//! of the hashes, since there may be far fewer groups than states.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Mutex, PoisonError};

use hashbrown::HashSet;
use otf_core::{Checkpoint, Dfa, FastHash, StateId, Stop, size_threshold};

use crate::chunks::warm_cache;

/// The states that a thread takes at a time. Fewer would not be worth waking it for.
const CHUNK: usize = size_threshold(1 << 15, 4);
/// The states whose slots are prefetched together.
const BATCH: usize = size_threshold(128, 3);
/// One hash in so many is counted, to estimate the size of the table.
const SAMPLING: u64 = size_threshold(256, 4) as u64;
/// A lookup that probes more slots than this shows that the estimate was too low.
const MAX_PROBES: usize = size_threshold(1 << 10, 2);

/// The leader of each state. States with equal hash and acceptance get the same one, and the start
/// is its own. Rarely, states with different hashes share a leader too, because the table holds
/// only part of each hash.
pub(crate) fn leaders(
    dfa: &Dfa,
    hashes: &[u64],
    checkpoint: &mut Checkpoint,
) -> Result<Vec<StateId>, Stop> {
    let mut leaders = vec![Dfa::START; hashes.len()];
    let safe_size = 2 * hashes.len();
    let guess =
        if hashes.len() > CHUNK { 2 * estimate_distinct(hashes, checkpoint)? } else { safe_size };
    if guess >= safe_size || !fill(dfa, hashes, &mut leaders, guess, MAX_PROBES, checkpoint)? {
        fill(dfa, hashes, &mut leaders, safe_size, usize::MAX, checkpoint)?;
    }
    Ok(leaders)
}

/// About how many different hashes there are. It errs on the high side.
fn estimate_distinct(hashes: &[u64], checkpoint: &mut Checkpoint) -> Result<usize, Stop> {
    let sample = Mutex::new(HashSet::<u64, FastHash>::default());
    checkpoint.share(hashes.chunks(CHUNK), |hashes, checkpoint| {
        let chosen = hashes.iter().copied().filter(|hash| (hash >> 32).is_multiple_of(SAMPLING));
        let chosen = HashSet::<u64, FastHash>::from_iter(chosen);
        sample.lock().unwrap_or_else(PoisonError::into_inner).extend(chosen);
        checkpoint.tick(hashes.len() / 8)
    })?;
    let count = sample.into_inner().unwrap_or_else(PoisonError::into_inner).len();
    Ok((count + size_threshold(16, 1)) * SAMPLING as usize)
}

/// Finds the leaders with a table of `size` slots. Returns `false` if the table is too small, which
/// is when a lookup would probe more than `max_probes` slots.
fn fill(
    dfa: &Dfa,
    hashes: &[u64],
    leaders: &mut [StateId],
    size: usize,
    max_probes: usize,
    checkpoint: &mut Checkpoint,
) -> Result<bool, Stop> {
    let _lease = checkpoint.reserve(8 * size)?;
    // An empty slot is zero. A full one never changes, and has a tag in its high half and a leader in
    // its low half. A tag is 30 bits of the hash, a bit that is always set, and the acceptance.
    let slots = Vec::from_iter((0..size).map(|_| AtomicU64::new(0)));
    let home = |hash: u64| ((u128::from(hash) * size as u128) >> 64) as usize;
    let leader_of = |state: StateId| {
        let hash = hashes[state.index()];
        let tag = (hash as u32 ^ (hash >> 32) as u32) & !3 | 2 | u32::from(dfa.is_accepting(state));
        let own = u64::from(tag) << 32 | state.index() as u64;
        let mut at = home(hash);
        for _ in 0..max_probes {
            let slot = match slots[at].load(Relaxed) {
                0 => slots[at].compare_exchange(0, own, Relaxed, Relaxed).err().unwrap_or(own),
                slot => slot,
            };
            if slot >> 32 == own >> 32 {
                return Some(StateId::new(slot as u32 as usize));
            }
            at = if at + 1 == size { 0 } else { at + 1 };
        }
        None
    };
    // The start goes in first, so that it leads its group.
    leader_of(Dfa::START);
    let is_too_small = AtomicBool::new(false);
    checkpoint.share(leaders.chunks_mut(CHUNK).enumerate(), |(index, leaders), checkpoint| {
        for (first, leaders) in (index * CHUNK..).step_by(BATCH).zip(leaders.chunks_mut(BATCH)) {
            let states = first..first + leaders.len();
            warm_cache(hashes[states.clone()].iter().map(|&hash| slots[home(hash)].load(Relaxed)));
            for (leader, state) in leaders.iter_mut().zip(states) {
                match leader_of(StateId::new(state)) {
                    Some(found) => *leader = found,
                    None => is_too_small.store(true, Relaxed),
                }
            }
            checkpoint.tick(4 * leaders.len())?;
            if is_too_small.load(Relaxed) {
                break;
            }
        }
        Ok(())
    })?;
    Ok(!is_too_small.into_inner())
}

#[cfg(test)]
mod tests {
    use otf_core::Alphabet;
    use otf_testkit::with_threads;

    use super::*;
    use crate::Partition;
    use crate::refiner::mix;

    #[test]
    fn states_are_grouped_even_if_the_sample_misses_them_all() {
        let count = 3 * CHUNK + 40;
        let mut dfa = Dfa::new(Alphabet::numbered(1), false);
        (1..count).for_each(|index| _ = dfa.add_state(index % 5 == 0));
        for unsampled in [0, 1 << 32] {
            let hash = |index| mix(1, (index % (count / 2)) as u64) | unsampled;
            let hashes = Vec::from_iter((0..count).map(hash));
            let keys = dfa.states().map(|state| (hashes[state.index()], dfa.is_accepting(state)));
            let leaders = leaders(&dfa, &hashes, &mut with_threads(4)).unwrap();
            assert!(Partition::by_key(&leaders) == Partition::by_key(keys));
            assert!(leaders.iter().all(|&leader| leaders[leader.index()] == leader));
            assert_eq!(leaders[0], Dfa::START);
        }
    }
}
