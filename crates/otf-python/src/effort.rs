//! When reading words has cost enough to try for a DFA.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// The time that has gone into reading words with the NFA. Whenever that has doubled, the DFA gets as
/// much. So many words are read by a DFA, and a few never wait for one that is huge.
#[derive(Default)]
pub(crate) struct Effort {
    nanoseconds: AtomicU64,
}

impl Effort {
    /// Less is not enough for any DFA.
    const LEAST: Duration = Duration::from_micros(30);

    /// Adds some time, and gives the total if it has passed a power of two.
    pub(crate) fn add(&self, time: Duration) -> Option<Duration> {
        let more = time.as_nanos() as u64;
        let before = self.nanoseconds.fetch_add(more, Relaxed);
        let total = Duration::from_nanos(before + more);
        (total >= Self::LEAST && (before + more).leading_zeros() < before.leading_zeros())
            .then_some(total)
    }
}
