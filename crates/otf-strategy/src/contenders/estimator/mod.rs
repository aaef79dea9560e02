//! Estimating, while subset construction runs, how many of its metastates minimization will keep.
//!
//! A suffix *distinguishes* two metastates if only one of them accepts it. A metastate's
//! *signature* says which of some [`Suffixes`] it accepts, so metastates with different signatures
//! are different states of the result. If many signatures differ, the result is about as large as
//! what has been built, and no other algorithm can save much. Few signatures prove nothing, since
//! other suffixes might distinguish more metastates.
//!
//! The estimator examines a random sample whenever the number of metastates has doubled. Its work
//! stays a small share of the construction's.
//!
//! The number of signatures in the sample is a proven lower bound on the result's size. Chao's estimator
//! extrapolates it to all metastates.

mod sample;
mod suffixes;
#[cfg(test)]
mod tests;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{Checkpoint, Nfa, Stop, Universe, size_threshold};
use otf_powerset::{NewSets, Observer};

use self::sample::{Sample, Signatures};
use self::suffixes::Suffixes;

/// The estimator may do one tick of work for so many ticks of the construction's lookups. With as
/// much as those, large results of `tabakov-vardi` take 1.4 times as long.
const WORK_RATIO: usize = size_threshold(16, 1);

pub(crate) struct Estimator<'a> {
    nfa: &'a Nfa,
    /// The latest estimate of the number of metastates with distinct languages.
    distinct: &'a AtomicUsize,
    sample: Sample,
    suffixes: Option<Suffixes>,
    /// The number of metastates at which the next estimate is due.
    next_estimate: usize,
    /// The work that the estimator may have done so far, and that it has done.
    allowed: usize,
    spent: usize,
}

impl<'a> Estimator<'a> {
    pub(crate) fn new(nfa: &'a Nfa, distinct: &'a AtomicUsize) -> Self {
        let sample = Sample::new(Universe::of(nfa));
        Self { nfa, distinct, sample, suffixes: None, next_estimate: 0, allowed: 0, spent: 0 }
    }

    /// Applies rounds of suffixes to the sample, until all signatures differ or no suffix is left
    /// within the allowed work.
    fn estimate(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let suffixes = self.suffixes.get_or_insert_with(|| Suffixes::new(self.nfa));
        let mut signatures = Signatures::new(&self.sample);
        let _lease = checkpoint.reserve(Signatures::memory(&self.sample))?;
        let mut used = 0;
        while signatures.count() < self.sample.len() && self.spent < self.allowed {
            if suffixes.len() < used + Signatures::ROUND {
                self.spent += suffixes.grow(self.allowed - self.spent, checkpoint)?;
            }
            let round = used..suffixes.len().min(used + Signatures::ROUND);
            if round.is_empty() {
                break;
            }
            used = round.end;
            self.spent += signatures.refine(round.map(|at| suffixes.acceptors(at)), checkpoint)?;
        }
        checkpoint.prove_lower_bound(signatures.count());
        self.distinct.store(signatures.distinct() as usize, Relaxed);
        Ok(())
    }
}

impl Observer for Estimator<'_> {
    fn observe(
        &mut self,
        sets: NewSets<'_, '_>,
        lookup_work: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.allowed += lookup_work / WORK_RATIO;
        sets.for_each(|set| self.sample.offer(set));
        // The first estimate must reverse the automaton. A later one needs more than those before it.
        let setup = 4 * self.nfa.linear_size();
        if self.sample.offered() >= self.next_estimate && self.allowed > 2 * self.spent + setup {
            self.next_estimate = 2 * self.sample.offered();
            self.spent += if self.suffixes.is_none() { setup } else { 0 };
            self.estimate(checkpoint)?;
        }
        Ok(())
    }

    fn memory(&self) -> usize {
        self.sample.memory() + self.suffixes.as_ref().map_or(0, Suffixes::memory)
    }
}
