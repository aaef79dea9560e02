//! Interning metastates: storing each distinct one once, under a number.

use otf_core::{Metastate, MetastateList, Universe, define_id, size_threshold};

use crate::hints::{prefetch, zeroed_table};

/// Stored sets of more bytes than this have left the near caches, and are worth prefetching.
const CACHED_BYTES: usize = size_threshold(1 << 20, 64);

define_id! {
    /// A set in a [`MetastateStore`]. Sets are numbered in the order of their insertion.
    pub SetId
}

/// The hash of a metastate, for looking it up and then inserting it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SetHash(u32);

impl SetHash {
    /// Hashes a set.
    #[inline]
    pub fn of(set: Metastate<'_>) -> Self {
        Self::of_key(set.key())
    }

    /// The *home* of a set: where its lookup starts, in a table of `len` slots. It comes from the
    /// leading bits.
    #[inline(always)]
    pub(crate) fn home(self, len: usize) -> usize {
        ((u64::from(self.0) * len as u64) >> 32) as usize
    }

    /// Which of `count` tables (*shards*) holds the set. It comes from the trailing bits, and `count`
    /// is a power of two.
    #[inline(always)]
    pub(crate) fn shard(self, count: usize) -> usize {
        self.0 as usize & (count - 1)
    }

    #[inline(always)]
    pub(crate) fn of_key(key: &[u64]) -> Self {
        const KEYS: [u64; 4] = [
            0x9e37_79b9_7f4a_7c15,
            0xc2b2_ae3d_27d4_eb4f,
            0x1656_67b1_9e37_79f9,
            0xd6e8_feb8_6659_fd93,
        ];
        #[inline(always)]
        fn fold(a: u64, b: u64) -> u64 {
            let product = u128::from(a) * u128::from(b);
            product as u64 ^ (product >> 64) as u64
        }
        // A general-purpose hasher is one chain of multiplications. Dense sets run to kilobytes,
        // and four independent chains hash them as fast as the cache delivers them.
        let (blocks, tail) = key.as_chunks::<8>();
        let mut hash = KEYS[0];
        if !blocks.is_empty() {
            let mut chains = KEYS;
            for block in blocks {
                for (at, chain) in chains.iter_mut().enumerate() {
                    *chain = fold(*chain ^ block[2 * at], KEYS[at] ^ block[2 * at + 1]);
                }
            }
            hash = fold(chains[0], chains[1]) ^ fold(chains[2], chains[3]);
        }
        let hash = tail.iter().fold(hash, |hash, &word| fold(hash ^ word, KEYS[1]));
        Self((hash.wrapping_mul(KEYS[3]) >> 32) as u32)
    }
}

/// A hash set of metastates that stores each once, and numbers them. The crate's docs have an
/// example.
///
/// Methods panic if they are given a set of another universe.
// The table is open-addressed, so that a batch can prefetch its probes. An empty slot is zero. Any
// other has a set's hash in its high half, and its id plus one in its low half. The hash's leading
// bits give the position, so growing the table streams through it and never reads a set.
#[derive(Clone, Debug)]
pub struct MetastateStore {
    sets: MetastateList,
    slots: Vec<u64>,
}

impl MetastateStore {
    /// An empty store.
    pub fn new(universe: Universe) -> Self {
        Self { sets: MetastateList::new(universe), slots: vec![0; 16] }
    }

    /// The states that the sets may hold.
    #[inline]
    pub fn universe(&self) -> Universe {
        self.sets.universe()
    }

    /// The number of sets.
    #[inline]
    pub fn len(&self) -> usize {
        self.sets.len()
    }

    /// Whether there is no set.
    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// A stored set.
    #[inline]
    pub fn get(&self, id: SetId) -> Metastate<'_> {
        self.sets.get(id.index())
    }

    #[inline]
    fn home(&self, hash: SetHash) -> usize {
        hash.home(self.slots.len())
    }

    /// Starts to load the slot that a lookup reads first.
    #[inline(always)]
    pub(crate) fn prefetch_slot(&self, hash: SetHash) {
        prefetch(&self.slots[self.home(hash)]);
    }

    /// The first set with this hash, which is almost always the one that is looked for.
    #[inline(always)]
    pub(crate) fn candidate(&self, hash: SetHash) -> Option<SetId> {
        self.probe(hash, |_| true)
    }

    /// The first id with this hash that passes the test.
    #[inline(always)]
    fn probe(&self, hash: SetHash, test: impl Fn(usize) -> bool) -> Option<SetId> {
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            let index = (slot as u32).checked_sub(1)? as usize;
            if (slot >> 32) as u32 == hash.0 && test(index) {
                return Some(SetId::new(index));
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Replaces `hashes` by those of a batch, and starts to load what its lookups will read.
    #[doc(hidden)]
    pub fn prepare(&self, batch: &MetastateList, hashes: &mut Vec<SetHash>) {
        self.prepare_keys(batch.iter().map(Metastate::key), hashes, |index| {
            self.sets.get(index).key()
        });
    }

    #[inline(always)]
    fn prepare_keys<'a>(
        &'a self,
        keys: impl ExactSizeIterator<Item = &'a [u64]>,
        hashes: &mut Vec<SetHash>,
        stored: impl Fn(usize) -> &'a [u64],
    ) {
        hashes.resize(keys.len(), SetHash::default());
        for (key, hash) in keys.zip(hashes.iter_mut()) {
            *hash = SetHash::of_key(key);
            self.prefetch_slot(*hash);
        }
        if self.sets.memory() > CACHED_BYTES {
            for &hash in hashes.iter() {
                if let Some(id) = self.candidate(hash) {
                    let key = stored(id.index());
                    key.first().into_iter().chain(key.last()).for_each(prefetch);
                }
            }
        }
    }

    /// Interns each set of a batch in turn, and reports its position, its id and whether it is new.
    #[inline]
    pub(crate) fn intern_all(
        &mut self,
        batch: &MetastateList,
        hashes: &mut Vec<SetHash>,
        mut report: impl FnMut(usize, SetId, bool),
    ) {
        assert!(batch.universe() == self.universe(), "the sets are of another universe");
        match (batch.bitmaps(), batch.universe().words()) {
            (Some(words), 1) => self.intern_narrow::<1>(batch, words, hashes, report),
            (Some(words), 2) => self.intern_narrow::<2>(batch, words, hashes, report),
            (Some(words), 3) => self.intern_narrow::<3>(batch, words, hashes, report),
            (Some(words), 4) => self.intern_narrow::<4>(batch, words, hashes, report),
            _ => {
                self.prepare(batch, hashes);
                for (position, (set, &hash)) in batch.iter().zip(hashes.iter()).enumerate() {
                    let found = self.find(set, hash);
                    report(
                        position,
                        found.unwrap_or_else(|| self.insert_new(set, hash)),
                        found.is_none(),
                    );
                }
            }
        }
    }

    /// With the width known, hashing and comparing a set take a few instructions and no loop.
    fn intern_narrow<const WORDS: usize>(
        &mut self,
        batch: &MetastateList,
        words: &[u64],
        hashes: &mut Vec<SetHash>,
        mut report: impl FnMut(usize, SetId, bool),
    ) {
        fn stored<const WORDS: usize>(sets: &MetastateList) -> &[[u64; WORDS]] {
            sets.bitmaps().unwrap_or_default().as_chunks().0
        }
        let (keys, known) = (words.as_chunks::<WORDS>().0, stored::<WORDS>(&self.sets));
        self.prepare_keys(keys.iter().map(|key| &key[..]), hashes, |index| &known[index]);
        for (position, (key, &hash)) in keys.iter().zip(hashes.iter()).enumerate() {
            let known = stored::<WORDS>(&self.sets);
            let found = self.probe(hash, |index| known[index] == *key);
            report(
                position,
                found.unwrap_or_else(|| self.insert_new(batch.get(position), hash)),
                found.is_none(),
            );
        }
    }

    /// The id of a set, if it is stored.
    #[inline]
    pub fn id_of(&self, set: Metastate<'_>) -> Option<SetId> {
        self.find(set, SetHash::of(set))
    }

    /// Looks up a set, given its hash. With another set's hash it is not found.
    #[doc(hidden)]
    #[inline]
    pub fn find(&self, set: Metastate<'_>, hash: SetHash) -> Option<SetId> {
        assert!(set.universe() == self.universe(), "the set is of another universe");
        self.probe(hash, |index| match (self.sets.get(index).key(), set.key()) {
            ([a], [b]) => a == b,
            ([a, b], [c, d]) => a == c && b == d,
            // A call of `memcmp` would cost more than comparing a short list.
            (stored, asked) if stored.len() < 8 => stored.iter().eq(asked),
            (stored, asked) => stored == asked,
        })
    }

    /// Adds a set that is not there, given its hash.
    ///
    /// # Panics
    /// If the set is there already, or the hash is another set's.
    #[doc(hidden)]
    #[inline]
    pub fn insert(&mut self, set: Metastate<'_>, hash: SetHash) -> SetId {
        assert!(hash == SetHash::of(set), "the hash is that of another set");
        assert!(self.find(set, hash).is_none(), "the set is stored already");
        self.insert_new(set, hash)
    }

    /// [`Self::insert`] without its checks, for a caller who has just failed to find the set.
    #[doc(hidden)]
    #[inline]
    pub fn insert_new(&mut self, set: Metastate<'_>, hash: SetHash) -> SetId {
        if self.is_crowded(0) {
            self.grow();
        }
        let id = SetId::new(self.len());
        self.sets.push(set);
        self.place(u64::from(hash.0) << 32 | (id.index() as u64 + 1));
        id
    }

    /// Stores a set unless it is there already. Returns its id, and whether it is new.
    #[inline]
    pub fn intern(&mut self, set: Metastate<'_>) -> (SetId, bool) {
        let hash = SetHash::of(set);
        self.find(set, hash).map_or_else(|| (self.insert_new(set, hash), true), |id| (id, false))
    }

    #[inline]
    fn is_crowded(&self, margin: usize) -> bool {
        self.len() + margin >= self.slots.len() / 8 * 5
            && self.slots.len() as u64 <= u64::from(u32::MAX)
    }

    #[inline]
    fn place(&mut self, slot: u64) {
        let mut at = self.home(SetHash((slot >> 32) as u32));
        while self.slots[at] != 0 {
            at = (at + 1) & (self.slots.len() - 1);
        }
        self.slots[at] = slot;
    }

    #[cold]
    fn grow(&mut self) {
        let doubled = zeroed_table(2 * self.slots.len());
        let old = std::mem::replace(&mut self.slots, doubled);
        old.into_iter().filter(|&slot| slot != 0).for_each(|slot| self.place(slot));
    }

    /// Keeps the sets that pass the test, and numbers them anew in their old order.
    pub fn retain(&mut self, mut keep: impl FnMut(SetId) -> bool) {
        self.sets.retain(|index| keep(SetId::new(index)));
        self.slots.fill(0);
        for index in 0..self.len() {
            self.place(u64::from(SetHash::of(self.sets.get(index)).0) << 32 | (index as u64 + 1));
        }
    }

    /// The bytes of the sets alone.
    #[doc(hidden)]
    pub fn set_memory(&self) -> usize {
        self.sets.memory()
    }

    /// The bytes in use, with those of the next table if that is about to be allocated.
    #[inline]
    pub fn memory(&self) -> usize {
        self.memory_before(self.slots.len() / 64)
    }

    /// The bytes in use, with those of the next table if so many more sets would need it.
    #[inline]
    pub(crate) fn memory_before(&self, incoming: usize) -> usize {
        let tables = if self.is_crowded(incoming) { 3 } else { 1 };
        self.sets.memory() + tables * size_of_val(&*self.slots)
    }
}
