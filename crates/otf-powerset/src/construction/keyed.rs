//! The layout of a shard for bitmaps of a few words.

use otf_core::{Metastate, MetastateList, StateId, Universe, size_threshold};

use super::bucket::{Bucket, Key};
use super::shard::Shard;
use crate::SetHash;
use crate::hints::{prefetch, zeroed_table};

/// How many sets ahead a bucket starts to load.
const LOOKAHEAD: usize = size_threshold(24, 2);

/// A shard whose sets lie in the hash buckets themselves, so most lookups read a single cache line.
pub(super) struct Keyed<const WORDS: usize, const BYTES: usize, const SLOTS: usize> {
    /// At most three quarters full. A set lies in the first bucket from its home on that had room.
    buckets: Vec<Bucket<WORDS, BYTES, SLOTS>>,
    /// Copies of the sets from position `dropped` on.
    latest: MetastateList,
    dropped: usize,
}

impl<const WORDS: usize, const BYTES: usize, const SLOTS: usize> Keyed<WORDS, BYTES, SLOTS> {
    #[inline(always)]
    fn after(&self, at: usize) -> usize {
        if at + 1 == self.buckets.len() { 0 } else { at + 1 }
    }

    #[inline(always)]
    fn place(&mut self, key: Key<WORDS, BYTES>, hash: SetHash, state: StateId) {
        let mut at = hash.home(self.buckets.len());
        while self.buckets[at].is_full() {
            at = self.after(at);
        }
        self.buckets[at].push(key, state);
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
            for (key, state) in bucket.iter() {
                self.place(key, key.with_bitmap(SetHash::of_key), state);
            }
        }
    }
}

impl<const WORDS: usize, const BYTES: usize, const SLOTS: usize> Shard
    for Keyed<WORDS, BYTES, SLOTS>
{
    fn new(universe: Universe, stagger: f64) -> Self {
        let buckets = zeroed_table((24.0 * 1.5_f64.powf(stagger)) as usize);
        Self { buckets, latest: MetastateList::new(universe), dropped: 0 }
    }

    #[inline(always)]
    fn hash(set: Metastate<'_>) -> SetHash {
        SetHash::of_key(&set.key()[..Key::<WORDS, BYTES>::WIDTH])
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
    fn quick_find_all(
        shards: &[Self],
        sets: &MetastateList,
        hashes: &mut [SetHash],
        states: &mut [StateId],
        others: &mut Vec<usize>,
    ) {
        let keys = sets.bitmaps().expect("the universe is inline");
        let keys = keys.chunks_exact(Key::<WORDS, BYTES>::WIDTH);
        let home = |hash: SetHash| {
            let buckets = &shards[hash.shard(shards.len())].buckets;
            &buckets[hash.home(buckets.len())]
        };
        keys.clone().zip(&mut *hashes).for_each(|(key, hash)| *hash = SetHash::of_key(key));
        hashes.iter().take(LOOKAHEAD).for_each(|&hash| prefetch(home(hash)));
        others.resize(keys.len(), 0);
        let (positions, mut count) = (&mut others[..], 0);
        for (at, ((key, &hash), state)) in keys.zip(&*hashes).zip(states).enumerate() {
            if let Some(&ahead) = hashes.get(at + LOOKAHEAD) {
                prefetch(home(ahead));
            }
            let (is_found, found) = home(hash).find(Key::new(key));
            (*state, positions[count]) = (found, at);
            count += usize::from(!is_found);
        }
        others.truncate(count);
    }

    #[inline(always)]
    fn find(&self, set: Metastate<'_>, hash: SetHash) -> Option<StateId> {
        let (key, mut at) = (Key::new(set.key()), hash.home(self.buckets.len()));
        loop {
            let (is_found, state) = self.buckets[at].find(key);
            if is_found | !self.buckets[at].is_full() {
                return is_found.then_some(state);
            }
            at = self.after(at);
        }
    }

    #[inline]
    fn insert(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        if self.is_crowded(1) {
            self.grow();
        }
        self.place(Key::new(set.key()), hash, state);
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
        (self.buckets.len() + larger) * size_of::<Bucket<WORDS, BYTES, SLOTS>>()
            + self.latest.memory()
    }
}
