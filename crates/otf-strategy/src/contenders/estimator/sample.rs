//! A random sample of the metastates, and what its signatures say about all of them.

use std::hash::BuildHasher;

use otf_core::{Checkpoint, FastHash, Metastate, MetastateList, Stop, Universe, size_threshold};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// Of `n` metastates, the sample holds at most this times `√n`, and at least half of that. So if
/// each language has `k` metastates, the sample has on average at least `18 (k - 1)` equivalent
/// pairs.
const SAMPLE_FACTOR: usize = size_threshold(12, 3);

/// Holds each set that was offered with the same probability, `1 / stride`.
pub(super) struct Sample {
    sets: MetastateList,
    offered: usize,
    /// A power of two.
    stride: u64,
    random: Pcg64Mcg,
}

impl Sample {
    pub(super) fn new(universe: Universe) -> Self {
        let random = Pcg64Mcg::seed_from_u64(0);
        Self { sets: MetastateList::new(universe), offered: 0, stride: 1, random }
    }

    #[inline]
    pub(super) fn offer(&mut self, set: Metastate<'_>) {
        self.offered += 1;
        if self.random.next_u64() & (self.stride - 1) == 0 {
            self.sets.push(set);
            if self.sets.len() > SAMPLE_FACTOR * self.offered.isqrt() {
                self.stride *= 2;
                self.sets.retain(|_| self.random.next_u64() & 1 == 0);
            }
        }
    }

    pub(super) fn len(&self) -> usize {
        self.sets.len()
    }

    pub(super) fn offered(&self) -> usize {
        self.offered
    }

    pub(super) fn memory(&self) -> usize {
        self.sets.memory()
    }
}

/// One bit for each suffix of a round.
type Bits = [u64; Signatures::ROUND.div_ceil(64)];

/// The signatures of a sample, for the suffixes so far. They are hashed, so a collision can hide a
/// difference, but never make one up.
pub(super) struct Signatures<'s> {
    sample: &'s Sample,
    /// The number of sets whose signature is unique in the sample.
    unique: usize,
    /// The other sets' signatures and positions, sorted.
    shared: Vec<(u64, usize)>,
}

impl<'s> Signatures<'s> {
    /// The most suffixes that are applied at a time.
    pub(super) const ROUND: usize = size_threshold(512, 3);

    pub(super) fn new(sample: &'s Sample) -> Self {
        Self { sample, unique: 0, shared: (0..sample.sets.len()).map(|at| (0, at)).collect() }
    }

    /// The bytes that they take at most.
    pub(super) fn memory(sample: &Sample) -> usize {
        32 * sample.sets.len() + sample.sets.universe().states() * size_of::<Bits>()
    }

    /// Adds a round of suffixes, each given by the states that accept it. Returns the work done.
    pub(super) fn refine<'a>(
        &mut self,
        suffixes: impl Iterator<Item = Metastate<'a>>,
        checkpoint: &mut Checkpoint,
    ) -> Result<usize, Stop> {
        let sets = &self.sample.sets;
        let mut accepted = vec![Bits::default(); sets.universe().states()];
        let mut work = accepted.len();
        for (bit, acceptors) in suffixes.enumerate() {
            acceptors.iter().for_each(|state| accepted[state.index()][bit / 64] |= 1 << (bit % 64));
            work += acceptors.len();
        }
        checkpoint.tick(work)?;
        for (signature, at) in &mut self.shared {
            let bits = sets.get(*at).iter().fold(Bits::default(), |bits, state| {
                std::array::from_fn(|word| bits[word] | accepted[state.index()][word])
            });
            *signature = FastHash::default().hash_one((*signature, bits));
            let own_work = 16 + sets.get(*at).len();
            checkpoint.tick(own_work)?;
            work += own_work;
        }
        self.shared.sort_unstable();
        let shared =
            Vec::from_iter(self.groups().filter(|group| group.len() > 1).flatten().copied());
        self.unique += self.shared.len() - shared.len();
        self.shared = shared;
        Ok(work)
    }

    fn groups(&self) -> impl Iterator<Item = &[(u64, usize)]> {
        self.shared.chunk_by(|a, b| a.0 == b.0)
    }

    /// The number of different signatures in the sample.
    pub(super) fn count(&self) -> usize {
        self.unique + self.groups().count()
    }

    /// The estimated number of different signatures among all metastates.
    ///
    /// This is Chao's estimate for sampling without replacement: the more signatures occur once in
    /// the sample, and the fewer occur twice, the more it has missed. It errs on the low side.
    pub(super) fn distinct(&self) -> f64 {
        let (once, stride) = (self.unique as f64, self.sample.stride as f64);
        let twice = self.groups().filter(|group| group.len() == 2).count() as f64;
        let missed = once * once * (stride - 1.0) / (2.0 * twice * (stride - 1.0) + once).max(1.0);
        self.count() as f64 + missed
    }
}
