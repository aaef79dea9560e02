//! How much of the processor an entrant deserves.
//!
//! Nothing can predict a blow-up, so shares are nearly equal, and evidence only scales them by a
//! constant. The race is thus never more than a constant factor slower than its best entrant.

use otf_core::{Counts, Phase};

use super::Entrant;
use crate::Algorithm;

/// What an entrant's counters have shown so far.
#[derive(Clone, Copy)]
pub(super) struct Promise {
    entrant: Entrant,
    phase: Phase,
    latest: Counts,
    /// The counters when the current window of the search began.
    window: Counts,
    /// New metastates for each explored one, over the previous window.
    growth: f64,
}

impl Promise {
    pub(super) fn new(entrant: Entrant) -> Self {
        let counts = Counts::default();
        Self { entrant, phase: Phase::Waiting, latest: counts, window: counts, growth: f64::INFINITY }
    }

    pub(super) fn observe(&mut self, phase: Phase, counts: Counts) {
        (self.phase, self.latest) = (phase, counts);
        let explored = counts.explored.saturating_sub(self.window.explored);
        if explored > counts.explored / 4 + 256 {
            self.growth = 1.0 + (counts.queued as f64 - self.window.queued as f64) / explored as f64;
            if std::env::var("DBG").is_ok() { eprintln!("{} ex {} q {} st {} g {:.2}", self.entrant.name(), counts.explored, counts.queued, counts.states, self.growth); }
            self.window = counts;
        }
    }

    /// The final minimization cannot blow up, so the others may as well lend it their threads.
    pub(super) fn is_finishing(&self) -> bool {
        self.phase == Phase::Minimize
    }

    pub(super) fn weight(&self) -> f64 {
        use Algorithm::*;
        let Counts { explored, queued, states, .. } = self.latest;
        match self.entrant {
            Entrant::Simulation | Entrant::Contender(Split) => 1.5,
            // Unless its minimizations merge much, `otf` is a slower `sc`.
            Entrant::Contender(Otf | OtfS) if 2 * states > explored + queued => 0.4,
            // A search that finds less than it explores is nearing its end.
            Entrant::Contender(Sc | ScS | Brz) if self.growth < 0.95 => 4.0,
            Entrant::Contender(_) => 1.0,
        }
    }
}
