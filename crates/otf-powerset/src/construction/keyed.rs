//! The layout of a shard for bitmaps of a few words.

use otf_core::{Metastate, MetastateList, StateId, Universe, size_threshold};

use super::shard::Shard;
use crate::SetHash;
use crate::hints::{prefetch, zeroed_table};

/// How many sets ahead a bucket starts to load.
const LOOKAHEAD: usize = size_threshold(24, 2);

/// The sets lie in the table itself, so most lookups read a single cache line.
pub(super) struct Keyed<const WORDS: usize, const SLOTS: usize> {
    /// At most three quarters full. A set lies in the first bucket from its home on that had room.
    buckets: Vec<Bucket<WORDS, SLOTS>>,
    /// Copies of the sets from position `dropped` on.
    latest: MetastateList,
    dropped: usize,
}

/// One cache line. Its slots are filled in order. An empty one has the key of the empty set, which is
/// never a successor, and has no place in a bucket even if it is the start.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Bucket<const WORDS: usize, const SLOTS: usize> {
    keys: [[u64; WORDS]; SLOTS],
    states: [StateId; SLOTS],
    len: u32,
}

impl<const WORDS: usize, const SLOTS: usize> Default for Bucket<WORDS, SLOTS> {
    fn default() -> Self {
        Self { keys: [[0; WORDS]; SLOTS], states: [StateId::default(); SLOTS], len: 0 }
    }
}

impl<const WORDS: usize, const SLOTS: usize> Bucket<WORDS, SLOTS> {
    /// A bit for each slot that has the key. Which that is cannot be predicted, so nothing branches on it.
    #[inline(always)]
    fn matches(&self, key: &[u64; WORDS]) -> u32 {
        (0..).zip(&self.keys).fold(0, |bits, (slot, own)| {
            let difference = own.iter().zip(key).fold(0, |any, (a, b)| any | (a ^ b));
            bits | u32::from(difference == 0) << slot
        })
    }

    /// The state in the first slot among some, or else in the last slot.
    #[inline(always)]
    fn state(&self, matches: u32) -> StateId {
        self.states[(matches | 1 << (SLOTS - 1)).trailing_zeros() as usize]
    }

    #[inline(always)]
    fn is_full(&self) -> bool {
        self.len as usize == SLOTS
    }
}

impl<const WORDS: usize, const SLOTS: usize> Keyed<WORDS, SLOTS> {
    #[inline(always)]
    fn key(set: Metastate<'_>) -> [u64; WORDS] {
        set.key().try_into().expect("all bitmaps of a universe have one width")
    }

    #[inline(always)]
    fn after(&self, at: usize) -> usize {
        if at + 1 == self.buckets.len() { 0 } else { at + 1 }
    }

    #[inline(always)]
    fn place(&mut self, key: [u64; WORDS], hash: SetHash, state: StateId) {
        let mut at = hash.home(self.buckets.len());
        while self.buckets[at].is_full() {
            at = self.after(at);
        }
        let bucket = &mut self.buckets[at];
        let slot = bucket.len as usize;
        (bucket.keys[slot], bucket.states[slot]) = (key, state);
        bucket.len += u32::from(key != [0; WORDS]);
    }

    fn is_crowded(&self, incoming: usize) -> bool {
        4 * (self.len() + incoming) > 3 * SLOTS * self.buckets.len()
    }

    fn larger_size(&self) -> usize {
        self.buckets.len() / 2 * 3
    }

    #[cold]
    fn grow(&mut self) {
        let larger = zeroed_table(self.larger_size());
        for bucket in &std::mem::replace(&mut self.buckets, larger) {
            for (&key, state) in bucket.keys.iter().zip(bucket.states).take(bucket.len as usize) {
                self.place(key, SetHash::of_key(&key), state);
            }
        }
    }
}

impl<const WORDS: usize, const SLOTS: usize> Shard for Keyed<WORDS, SLOTS> {
    fn new(universe: Universe, stagger: f64) -> Self {
        let buckets = zeroed_table((24.0 * 1.5_f64.powf(stagger)) as usize);
        Self { buckets, latest: MetastateList::new(universe), dropped: 0 }
    }

    #[inline(always)]
    fn hash(set: Metastate<'_>) -> SetHash {
        SetHash::of_key(&Self::key(set))
    }

    #[inline]
    fn len(&self) -> usize {
        self.dropped + self.latest.len()
    }

    #[inline(always)]
    fn prefetch_slot(&self, hash: SetHash) {
        prefetch(&self.buckets[hash.home(self.buckets.len())]);
    }

    #[inline(always)]
    fn prefetch_more(&self, hash: SetHash) {
        let home = hash.home(self.buckets.len());
        for step in 1..=3 {
            let at = home + step * usize::from(self.buckets[home].is_full());
            prefetch(&self.buckets[at.min(self.buckets.len() - 1)]);
        }
    }

    /// It looks in each set's home bucket.
    fn glance_at_all(
        shards: &[Self],
        sets: &MetastateList,
        hashes: &mut [SetHash],
        states: &mut [StateId],
        others: &mut Vec<usize>,
    ) {
        let keys = sets.bitmaps().expect("the universe is inline").as_chunks::<WORDS>().0;
        let home = |hash: SetHash| {
            let buckets = &shards[hash.shard(shards.len())].buckets;
            &buckets[hash.home(buckets.len())]
        };
        keys.iter().zip(&mut *hashes).for_each(|(key, hash)| *hash = SetHash::of_key(key));
        hashes.iter().take(LOOKAHEAD).for_each(|&hash| prefetch(home(hash)));
        others.resize(keys.len(), 0);
        let (positions, mut count) = (&mut others[..], 0);
        for (at, ((key, &hash), state)) in keys.iter().zip(&*hashes).zip(states).enumerate() {
            if let Some(&ahead) = hashes.get(at + LOOKAHEAD) {
                prefetch(home(ahead));
            }
            let (bucket, matches) = (home(hash), home(hash).matches(key));
            (*state, positions[count]) = (bucket.state(matches), at);
            count += usize::from(matches == 0);
        }
        others.truncate(count);
    }

    #[inline(always)]
    fn find(&self, set: Metastate<'_>, hash: SetHash) -> Option<StateId> {
        let (key, mut at) = (Self::key(set), hash.home(self.buckets.len()));
        loop {
            let bucket = &self.buckets[at];
            let matches = bucket.matches(&key) & ((1 << bucket.len) - 1);
            if (matches != 0) | !bucket.is_full() {
                return (matches != 0).then(|| bucket.state(matches));
            }
            at = self.after(at);
        }
    }

    #[inline]
    fn insert(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        if self.is_crowded(1) {
            self.grow();
        }
        self.place(Self::key(set), hash, state);
        self.latest.push(set);
    }

    #[inline]
    fn set(&self, position: usize) -> Metastate<'_> {
        self.latest.get(position - self.dropped)
    }

    #[inline]
    fn release(&mut self, position: usize) {
        // Waiting until they are a quarter of all makes the copying linear.
        let unneeded = position.saturating_sub(self.dropped);
        if 4 * unneeded > self.latest.len() {
            self.latest.remove_first(unneeded);
            self.dropped = position;
        }
    }

    fn memory_before(&self, incoming: usize) -> usize {
        let larger = if self.is_crowded(incoming) { self.larger_size() } else { 0 };
        (self.buckets.len() + larger) * size_of::<Bucket<WORDS, SLOTS>>() + self.latest.memory()
    }
}
