//! Reproducible randomness.

use otf_core::Letter;
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

/// Selects one member of a random family.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Seed(pub u64);

/// Sampling is spelt out here, because `rand` may change its results between releases.
pub(crate) struct Rng(Pcg64);

impl Rng {
    pub(crate) fn new(seed: Seed) -> Self {
        Self(Pcg64::seed_from_u64(seed.0))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// A word over the first `letters` letters.
    pub(crate) fn word(&mut self, length: usize, letters: usize) -> Vec<Letter> {
        (0..length).map(|_| Letter::new(self.below(letters))).collect()
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).rev().for_each(|last| items.swap(last, self.below(last + 1)));
    }

    /// `count` distinct numbers below `bound`, or all if there are fewer (Floyd's method).
    pub(crate) fn distinct(
        &mut self,
        count: usize,
        bound: usize,
    ) -> std::collections::BTreeSet<usize> {
        let mut chosen = std::collections::BTreeSet::new();
        for top in bound.saturating_sub(count)..bound {
            if !chosen.insert(self.below(top + 1)) {
                chosen.insert(top);
            }
        }
        chosen
    }
}
