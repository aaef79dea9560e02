//! Dividing a pass over a DFA among threads.

use otf_core::{Dfa, size_threshold};

/// The states and moves that are worth waking a thread for.
const SHARE: usize = size_threshold(1 << 16, 8);

/// The states of one share of a pass over their moves.
pub(crate) fn states_per_share(dfa: &Dfa) -> usize {
    let words = dfa.memory() / 4;
    (SHARE * dfa.state_count()).div_ceil(words.max(1))
}

/// Reads values and forgets them. Reads that wait for no branch overlap their cache misses, so a
/// branchy loop that follows finds the values at hand.
#[inline]
pub(crate) fn warm_cache(values: impl Iterator<Item = u64>) {
    std::hint::black_box(values.fold(0, |any, value| any | value));
}
