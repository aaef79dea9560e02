//! The minimal sets of a family.

use otf_core::{Metastate, StateSet, Universe};

use crate::SetIndex;

/// Sets of which none contains another, each with a value.
#[derive(Clone, Debug)]
pub struct Antichain<T>(SetIndex<T>);

impl<T> Antichain<T> {
    /// An antichain without sets.
    pub fn new(universe: Universe) -> Self {
        Self(SetIndex::new(universe))
    }

    /// The number of sets.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The sets with their values.
    pub fn iter(&self) -> impl Iterator<Item = (Metastate<'_>, &T)> {
        self.0.iter()
    }

    /// The value of some subset of `query`.
    #[inline]
    pub fn find_subset(&self, query: &StateSet) -> Option<&T> {
        self.0.find_subset(query, |_| true).map(|slot| self.0.value(slot))
    }

    /// Adds a set and removes its supersets. The caller has made sure, by [`Self::find_subset`],
    /// that it has no subset here.
    pub fn insert(&mut self, set: Metastate<'_>, value: T) {
        self.0.remove_supersets(set);
        self.0.compact(|_, _| ());
        self.0.insert(set, value);
    }

    /// The bytes in use.
    pub fn memory(&self) -> usize {
        self.0.memory()
    }
}
