//! How much of the processor an entrant deserves.
//!
//! Nothing can predict a blow-up, so shares are nearly equal, and evidence only scales them by a
//! constant. The race is thus never more than a constant factor slower than its best entrant.

use otf_core::{Counts, Phase};

use super::Entrant;
use crate::Algorithm;

/// A queue that never grew beyond this says nothing about the end of the search.
const TELLING_QUEUE: usize = 4096;
/// A result beyond this size is built faster by subset construction, if that can build it at all.
const LARGE_RESULT: usize = 20_000;

/// What an entrant's counters have shown so far.
#[derive(Clone, Copy)]
pub(super) struct Promise {
    entrant: Entrant,
    phase: Phase,
    counts: Counts,
    longest_queue: usize,
}

impl Promise {
    pub(super) fn new(entrant: Entrant) -> Self {
        Self { entrant, phase: Phase::Waiting, counts: Counts::default(), longest_queue: 0 }
    }

    pub(super) fn observe(&mut self, phase: Phase, counts: Counts) {
        (self.phase, self.counts) = (phase, counts);
        self.longest_queue = self.longest_queue.max(counts.queued);
    }

    /// The final minimization cannot blow up, so the others may as well lend it their threads.
    pub(super) fn is_finishing(&self) -> bool {
        self.phase == Phase::Minimize
    }

    pub(super) fn weight(&self) -> f64 {
        use Algorithm::*;
        let Counts { explored, queued, states, minimizations, .. } = self.counts;
        // A search whose queue has shrunk has probably seen most of what there is.
        let is_past_peak = self.longest_queue > TELLING_QUEUE && queued < self.longest_queue / 4 * 3;
        let Entrant::Contender(algorithm) = self.entrant else { return 2.0 };
        match algorithm {
            Split => 3.0,
            // Unless its minimizations merge much, `otf` is a slower `sc`.
            Otf | OtfS if minimizations == 0 || 2 * states > explored + queued => 0.3,
            Otf | OtfS => 0.8,
            Learn | LearnS if states > LARGE_RESULT => 0.7,
            Learn | LearnS => 1.4,
            _ if is_past_peak => 2.5,
            _ => 1.0,
        }
    }
}
