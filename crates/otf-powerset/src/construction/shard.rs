//! A *shard*: one of the hash tables into which the table of metastates is divided, so that threads
//! can write to different ones at once.

use otf_core::{Metastate, MetastateList, StateId, Universe};

use crate::hints::prefetch;
use crate::{MetastateStore, SetHash, SetId};

/// Maps the metastates whose hashes select it to their states. Its sets have *positions*, in the
/// order of their arrival.
pub(super) trait Shard: Sized + Send + Sync {
    /// `stagger`, from 0 to 1, lets shards of equal fill grow at different times.
    fn new(universe: Universe, stagger: f64) -> Self;

    fn hash(set: Metastate<'_>) -> SetHash;

    /// The number of sets.
    fn len(&self) -> usize;

    /// Starts to load what a lookup reads first.
    fn prefetch_slot(&self, hash: SetHash);

    /// Starts to load what a lookup reads next.
    fn prefetch_more(&self, hash: SetHash);

    /// Takes a quick look for each set in its shard. Fills in its hash, and its state if that look
    /// finds it. Appends the positions of the other sets to `others`.
    fn quick_find_all(
        shards: &[Self],
        sets: &MetastateList,
        hashes: &mut [SetHash],
        states: &mut [StateId],
        others: &mut Vec<usize>,
    );

    fn find(&self, set: Metastate<'_>, hash: SetHash) -> Option<StateId>;

    /// Adds a set that is not there.
    fn insert(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId);

    /// The set at a position that has not been [released](Self::release).
    fn set(&self, position: usize) -> Metastate<'_>;

    /// Says that the sets before a position will only be looked up from now on.
    fn release(&mut self, position: usize);

    /// The bytes in use, with those of a larger table if so many more sets would need it.
    fn memory_before(&self, incoming: usize) -> usize;
}

/// A shard for sets of any size. Its slots hold only the ids of the sets.
pub(super) struct Indexed {
    store: MetastateStore,
    states: Vec<StateId>,
}

impl Shard for Indexed {
    fn new(universe: Universe, _: f64) -> Self {
        Self { store: MetastateStore::new(universe), states: Vec::new() }
    }

    #[inline]
    fn hash(set: Metastate<'_>) -> SetHash {
        SetHash::of(set)
    }

    fn len(&self) -> usize {
        self.states.len()
    }

    #[inline]
    fn prefetch_slot(&self, hash: SetHash) {
        self.store.prefetch_slot(hash);
    }

    #[inline]
    fn prefetch_more(&self, hash: SetHash) {
        if let Some(id) = self.store.candidate(hash) {
            let key = self.store.get(id).key();
            key.first().into_iter().chain(key.last()).for_each(prefetch);
            prefetch(&self.states[id.index()]);
        }
    }

    /// It has no quick look, and only starts to load the slots.
    fn quick_find_all(
        shards: &[Self],
        sets: &MetastateList,
        hashes: &mut [SetHash],
        _: &mut [StateId],
        others: &mut Vec<usize>,
    ) {
        for (set, hash) in sets.iter().zip(hashes) {
            *hash = SetHash::of(set);
            shards[hash.shard(shards.len())].prefetch_slot(*hash);
        }
        others.extend(0..sets.len());
    }

    #[inline]
    fn find(&self, set: Metastate<'_>, hash: SetHash) -> Option<StateId> {
        self.store.find(set, hash).map(|id| self.states[id.index()])
    }

    #[inline]
    fn insert(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        self.store.insert_new(set, hash);
        self.states.push(state);
    }

    #[inline]
    fn set(&self, position: usize) -> Metastate<'_> {
        self.store.get(SetId::new(position))
    }

    fn release(&mut self, _: usize) {}

    fn memory_before(&self, incoming: usize) -> usize {
        self.store.memory_before(incoming) + size_of_val(&*self.states)
    }
}
