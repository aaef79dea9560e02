//! A cache in front of pruning.

use otf_core::{Metastate, MetastateList, Universe, size_threshold};
use otf_powerset::{MetastateStore, SetHash};

const MAX_BYTES: usize = size_threshold(4 << 20, 200);
const LARGE_SET_BYTES: usize = size_threshold(128, 24);
/// The batches that go without the cache after it has proved useless.
const REST: usize = size_threshold(1 << 14, 4);

/// What is known of recent unpruned sets. Over a wide alphabet the same few successors come up again
/// and again, and finding one here is several times cheaper than pruning it.
#[derive(Clone, Debug)]
pub(crate) struct Recent<T> {
    sets: MetastateStore,
    values: Vec<T>,
    hits: usize,
    rest: usize,
}

impl<T: Copy> Recent<T> {
    pub(crate) fn new(universe: Universe) -> Self {
        Self { sets: MetastateStore::new(universe), values: Vec::new(), hits: 0, rest: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether to use the cache for this batch. Large sets are better pruned in bulk.
    pub(crate) fn pays(&mut self, batch: &MetastateList) -> bool {
        if self.memory() > MAX_BYTES {
            let rest = if self.hits < self.len() { REST } else { 0 };
            *self = Self { rest, ..Self::new(batch.universe()) };
        }
        self.rest = self.rest.saturating_sub(1);
        self.rest == 0 && batch.memory() < LARGE_SET_BYTES * batch.len()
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
