//! When to minimize.

use std::num::NonZeroUsize;

/// Decides when the partly explored DFA is minimized.
///
/// A threshold of your own needs only [`Self::is_reached`]:
///
/// ```
/// use otf_core::{Checkpoint, Universe};
/// use otf_driver::{Threshold, determinize};
/// use otf_powerset::OneToOne;
///
/// /// Minimizes whenever the DFA has more states than this.
/// struct Above(usize);
///
/// impl Threshold for Above {
///     fn is_reached(&mut self, states: usize) -> bool {
///         states > self.0
///     }
/// }
///
/// let nfa = otf_generate::counted_repeat(6);
/// let mut registry = OneToOne::new(Universe::of(&nfa));
/// let mut checkpoint = Checkpoint::unlimited();
/// determinize(&nfa, &mut registry, Above(20), &mut checkpoint)?;
/// assert!(checkpoint.counts().minimizations > 0);
/// # Ok::<(), otf_core::Stop>(())
/// ```
pub trait Threshold {
    /// Asked once for each state that has been explored, with the DFA's current size.
    ///
    /// The driver explores states in batches, and minimizes at the end of one in which any answer
    /// was yes.
    fn is_reached(&mut self, states: usize) -> bool;

    /// Told the DFA's size after each minimization.
    fn minimized(&mut self, _states: usize) {}

    /// The most states that the next batch may have. A threshold that knows when it will say yes
    /// can use this to end the batch, and so to minimize, at exactly that point.
    fn batch_limit(&self) -> NonZeroUsize {
        NonZeroUsize::MAX
    }

    /// Whether the answer can be yes at all. If not, the order of exploration does not matter.
    fn is_ever_reached(&self) -> bool {
        true
    }
}

impl<T: Threshold + ?Sized> Threshold for Box<T> {
    fn is_reached(&mut self, states: usize) -> bool {
        (**self).is_reached(states)
    }

    fn minimized(&mut self, states: usize) {
        (**self).minimized(states);
    }

    fn batch_limit(&self) -> NonZeroUsize {
        (**self).batch_limit()
    }

    fn is_ever_reached(&self) -> bool {
        (**self).is_ever_reached()
    }
}

/// Never minimizes, as in subset construction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Never;

impl Threshold for Never {
    fn is_reached(&mut self, _: usize) -> bool {
        false
    }

    fn is_ever_reached(&self) -> bool {
        false
    }
}

/// Minimizes after a fixed number of states.
#[derive(Clone, Debug)]
pub struct Interval {
    length: NonZeroUsize,
    calls: usize,
}

impl Interval {
    /// Minimizes after every `length` states.
    pub fn new(length: NonZeroUsize) -> Self {
        Self { length, calls: 0 }
    }
}

impl Threshold for Interval {
    fn is_reached(&mut self, _: usize) -> bool {
        self.calls += 1;
        self.calls >= self.length.get()
    }

    fn minimized(&mut self, _: usize) {
        self.calls = 0;
    }

    fn batch_limit(&self) -> NonZeroUsize {
        NonZeroUsize::new(self.length.get().saturating_sub(self.calls)).unwrap_or(NonZeroUsize::MIN)
    }
}

/// The paper's threshold: an interval that grows and shrinks with the DFA.
///
/// After each minimization, the interval is multiplied by the DFA's size over its size after the
/// previous one. It never falls below its base, nor grows by more than its base at once.
///
/// ```
/// use otf_driver::{Adaptive, Threshold};
///
/// let mut threshold = Adaptive::paper();
/// assert_eq!(threshold.batch_limit().get(), 5000); // the states until the next minimization
/// threshold.minimized(7500);
/// assert_eq!(threshold.batch_limit().get(), 7500);
/// threshold.minimized(600);
/// assert_eq!(threshold.batch_limit().get(), 5000);
/// ```
#[derive(Clone, Debug)]
pub struct Adaptive {
    base: NonZeroUsize,
    interval: Interval,
    previous_size: usize,
}

impl Adaptive {
    /// The base that the paper uses.
    pub const PAPER_BASE: NonZeroUsize = NonZeroUsize::new(5000).unwrap();

    /// The threshold with the paper's base.
    pub fn paper() -> Self {
        Self::new(Self::PAPER_BASE)
    }

    /// The threshold whose first interval and first "previous size" are `base`.
    pub fn new(base: NonZeroUsize) -> Self {
        Self { base, interval: Interval::new(base), previous_size: base.get() }
    }
}

impl Threshold for Adaptive {
    fn is_reached(&mut self, states: usize) -> bool {
        self.interval.is_reached(states)
    }

    fn minimized(&mut self, states: usize) {
        let old = self.interval.length;
        let scaled = old.get() as u128 * states as u128 / self.previous_size as u128;
        let scaled =
            NonZeroUsize::new(scaled.try_into().unwrap_or(usize::MAX)).unwrap_or(self.base);
        self.interval = Interval::new(scaled.clamp(self.base, old.saturating_add(self.base.get())));
        self.previous_size = states.max(1);
    }

    fn batch_limit(&self) -> NonZeroUsize {
        self.interval.batch_limit()
    }
}

/// Minimizes when the DFA has grown by a share of its size after the last minimization. All
/// minimizations together then cost a constant factor more than the last one.
#[derive(Clone, Debug)]
pub struct Growth {
    percent: usize,
    least: NonZeroUsize,
    goal: usize,
}

impl Growth {
    /// Waits for a growth of `percent` per cent, and of at least `least` states.
    pub fn new(percent: usize, least: NonZeroUsize) -> Self {
        Self { percent, least, goal: least.get() }
    }
}

impl Threshold for Growth {
    fn is_reached(&mut self, states: usize) -> bool {
        states >= self.goal
    }

    fn minimized(&mut self, states: usize) {
        self.goal =
            states.saturating_add(self.least.get().max(states.saturating_mul(self.percent) / 100));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn calls_until_reached(threshold: &mut impl Threshold) -> usize {
        (1..).find(|_| threshold.is_reached(0)).unwrap()
    }

    #[test]
    fn adaptive_follows_the_papers_formula() {
        let mut threshold = Adaptive::paper();
        assert_eq!(calls_until_reached(&mut threshold), 5000);
        // Scaled up, capped at +5000, scaled down, and floored at 5000.
        for (size, interval) in [(7500, 7500), (75_000, 12_500), (60_000, 10_000), (600, 5000)] {
            threshold.minimized(size);
            assert_eq!(threshold.batch_limit().get(), interval);
            assert_eq!(calls_until_reached(&mut threshold), interval);
        }
    }

    #[test]
    fn growth_waits_for_the_larger_of_share_and_least() {
        let mut threshold = Growth::new(50, NonZeroUsize::new(10).unwrap());
        for (size, goal) in [(4, 14), (100, 150)] {
            threshold.minimized(size);
            assert!(!threshold.is_reached(goal - 1) && threshold.is_reached(goal));
        }
    }
}
