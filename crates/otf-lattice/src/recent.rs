//! A cache in front of pruning.

use otf_core::{Metastate, MetastateList, StateId, Universe, size_threshold};
use otf_powerset::{MetastateStore, SetHash};

const MAX_BYTES: usize = size_threshold(4 << 20, 200);
const LARGE_SET_BYTES: usize = size_threshold(128, 24);
/// The batches that go without the cache after it has proved useless.
const REST: usize = size_threshold(1 << 14, 4);

/// The states of recent unpruned sets. Over a wide alphabet the same few successors come up again
/// and again, and finding one here is several times cheaper than pruning it.
#[derive(Clone, Debug)]
pub(crate) struct Recent {
    sets: MetastateStore,
    states: Vec<StateId>,
    hits: usize,
    rest: usize,
}

impl Recent {
    pub(crate) fn new(universe: Universe) -> Self {
        Self { sets: MetastateStore::new(universe), states: Vec::new(), hits: 0, rest: 0 }
    }

    /// Whether to use the cache for this batch. Large sets are better pruned in bulk.
    pub(crate) fn pays(&mut self, batch: &MetastateList) -> bool {
        if self.memory() > MAX_BYTES {
            let rest = if self.hits < self.states.len() { REST } else { 0 };
            *self = Self { rest, ..Self::new(batch.universe()) };
        }
        self.rest = self.rest.saturating_sub(1);
        self.rest == 0 && batch.memory() < LARGE_SET_BYTES * batch.len()
    }

    #[inline]
    pub(crate) fn get(&mut self, set: Metastate<'_>, hash: SetHash) -> Option<StateId> {
        let id = self.sets.find(set, hash)?;
        self.hits += 1;
        Some(self.states[id.index()])
    }

    pub(crate) fn put(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        self.sets.insert(set, hash);
        self.states.push(state);
    }

    pub(crate) fn memory(&self) -> usize {
        self.sets.memory() + size_of_val(&*self.states)
    }
}
