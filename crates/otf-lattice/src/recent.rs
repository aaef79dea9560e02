//! A cache in front of pruning.

use otf_core::{Metastate, MetastateList, Universe, size_threshold};
use otf_powerset::{MetastateStore, SetHash};

const MAX_BYTES: usize = size_threshold(4 << 20, 200);
const LARGE_SET_BYTES: usize = size_threshold(128, 24);
/// The batches that go without the cache after it has proved useless.
const PAUSE: usize = size_threshold(1 << 14, 4);

/// What is known of recent unpruned sets. Over a wide alphabet the same few successors come up again
/// and again, and finding one here is several times cheaper than pruning it.
#[derive(Clone, Debug)]
pub(crate) struct Recent<T> {
    sets: MetastateStore,
    values: Vec<T>,
    hits: usize,
    /// The batches that are left until the cache is used again.
    pause: usize,
}

impl<T: Copy> Recent<T> {
    pub(crate) fn new(universe: Universe) -> Self {
        Self { sets: MetastateStore::new(universe), values: Vec::new(), hits: 0, pause: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether to use the cache for this batch. Large sets are better pruned in bulk.
    ///
    /// Call it once for each batch: it also empties a full cache, and counts down the pause.
    pub(crate) fn is_worth_using(&mut self, batch: &MetastateList) -> bool {
        if self.memory() > MAX_BYTES {
            let pause = if self.hits < self.len() { PAUSE } else { 0 };
            *self = Self { pause, ..Self::new(batch.universe()) };
        }
        self.pause = self.pause.saturating_sub(1);
        self.pause == 0 && batch.memory() < LARGE_SET_BYTES * batch.len()
    }

    #[inline]
    pub(crate) fn get(&mut self, set: Metastate<'_>, hash: SetHash) -> Option<T> {
        let id = self.sets.find(set, hash)?;
        self.hits += 1;
        Some(self.values[id.index()])
    }

    pub(crate) fn put(&mut self, set: Metastate<'_>, hash: SetHash, value: T) {
        self.sets.insert_new(set, hash);
        self.values.push(value);
    }

    pub(crate) fn memory(&self) -> usize {
        self.sets.memory() + size_of_val(&*self.values)
    }
}
