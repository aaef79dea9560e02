//! Cutting a pass over a DFA into *chunks*: ranges of states, each of which one thread takes.

use otf_core::{Dfa, size_threshold};

/// The states and moves in a chunk. Fewer would not be worth waking a thread for.
const CHUNK: usize = size_threshold(1 << 16, 8);

/// How many states of this DFA make a chunk, on average.
pub(crate) fn states_per_chunk(dfa: &Dfa) -> usize {
    let words = dfa.memory() / 4;
    (CHUNK * dfa.state_count()).div_ceil(words.max(1))
}

/// Prefetches values by reading and discarding them. No branch depends on these reads, so the CPU
/// overlaps their cache misses. A loop with branches that follows then finds them in the cache.
#[inline]
pub(crate) fn warm_cache(values: impl Iterator<Item = u64>) {
    std::hint::black_box(values.fold(0, |any, value| any | value));
}
