//! How much of the processor an entrant deserves.
//!
//! Nothing can predict a blow-up, so every entrant keeps a share, and priors and evidence only scale
//! it by a constant. The race is thus never more than a constant factor slower than its best entrant.

use std::time::Duration;

use otf_core::{Counts, Nfa, Phase, size_threshold};

use super::rules::Entrant;
use super::turns::Share;
use crate::Algorithm;

/// A queue that never held this many moves to explore says nothing about the end of the search.
const TELLING_QUEUE: usize = size_threshold(1 << 15, 16);
/// A result with more moves than this is built faster by subset construction, if at all.
const LARGE_RESULT: usize = size_threshold(100_000, 64);
/// From this many letters on, it matters that only `sc` pays nothing for a missing move.
const WIDE_ALPHABET: usize = size_threshold(64, 3);
/// The simulation's time for each transition, if the relation is sparse. Else it may be quadratic.
const SPARSE_SIMULATION: Duration = Duration::from_nanos(1000);

/// What an entrant has shown so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Promise {
    letters: usize,
    transitions: usize,
    spent: Duration,
    phase: Phase,
    counts: Counts,
    longest_queue: usize,
}

impl Promise {
    pub(super) fn new(nfa: &Nfa) -> Self {
        Self {
            letters: nfa.alphabet().len(),
            transitions: nfa.transition_count(),
            spent: Duration::ZERO,
            phase: Phase::Waiting,
            counts: Counts::default(),
            longest_queue: 0,
        }
    }

    pub(super) fn observe(&mut self, turn: Duration, phase: Phase, counts: Counts) {
        (self.spent, self.phase, self.counts) = (self.spent + turn, phase, counts);
        self.longest_queue = self.longest_queue.max(counts.queued);
    }

    pub(super) fn share(&self, entrant: Entrant) -> Share {
        // A minimization cannot blow up, so the others may as well lend it their threads.
        Share { weight: self.weight(entrant), is_finishing: self.phase == Phase::Minimize }
    }

    /// A search whose queue has shrunk has probably seen most of what there is.
    fn is_past_peak(&self) -> bool {
        self.longest_queue * self.letters > TELLING_QUEUE
            && self.counts.queued < self.longest_queue / 4 * 3
    }

    fn weight(&self, entrant: Entrant) -> f64 {
        use Algorithm::*;
        let Counts { explored, queued, states, minimizations, .. } = self.counts;
        let Entrant::Contender(algorithm) = entrant else {
            return if self.spent < SPARSE_SIMULATION.mul_f64(self.transitions as f64) {
                5.0
            } else {
                1.2
            };
        };
        let is_early = self.spent < SPARSE_SIMULATION.mul_f64(2.0 * self.transitions as f64);
        match algorithm {
            Split => 3.0,
            // From here on, every state that it builds is one of the result.
            Brz if self.phase == Phase::SecondPass => 3.0,
            // Unless its minimizations merge much, `otf` is a slower `sc`.
            Otf | OtfS if minimizations == 0 || 2 * states > explored + queued => 0.3,
            Otf | OtfS => 0.8,
            Learn | LearnS if states * self.letters > LARGE_RESULT => 0.7,
            // Where it wins, it mostly does so in time linear in the input.
            LearnS if is_early && self.letters < WIDE_ALPHABET => 5.0,
            Learn | LearnS => 1.4,
            Sc | ScS if self.letters >= WIDE_ALPHABET && is_early => 6.0,
            Sc if !self.is_past_peak() => 0.8,
            _ if self.is_past_peak() && !is_early && algorithm != Sc => 2.5,
            _ => 1.0,
        }
    }
}
