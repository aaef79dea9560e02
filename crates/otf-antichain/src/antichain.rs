//! The minimal sets of a family.

use otf_core::{Checkpoint, Metastate, StateSet, Stop, Universe, size_threshold};

use crate::SetIndex;

/// From this many new sets on, it can pay to search them for each old one.
const MANY_NEW: usize = size_threshold(256, 2);

/// Sets of which none contains another, each with a value. Methods panic if they are given a set of
/// another universe.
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

    /// Adds a set and removes its supersets, unless it has a subset here.
    pub fn insert(&mut self, set: Metastate<'_>, value: T) {
        if self.find_subset(&StateSet::of(set.universe(), set.iter())).is_none() {
            self.insert_uncovered(set, value);
        }
    }

    /// Like [`Self::insert`] for each set of an index, but faster for many dense sets.
    pub fn insert_all(&mut self, new: &SetIndex<T>, checkpoint: &mut Checkpoint) -> Result<(), Stop>
    where
        T: Clone,
    {
        let mut uncovered = Self::new(self.0.universe());
        for (set, value) in new.iter() {
            if self.find_subset(&StateSet::of(set.universe(), set.iter())).is_none() {
                uncovered.insert(set, value.clone());
            }
            checkpoint.tick(64 + (self.len() + new.len()) / 16)?;
        }
        self.insert_all_uncovered(&uncovered.0, checkpoint)
    }

    /// [`Self::insert`] for a caller who has just failed to find a subset. Otherwise searches
    /// stay right, but the sets are no antichain.
    #[doc(hidden)]
    pub fn insert_uncovered(&mut self, set: Metastate<'_>, value: T) {
        self.0.remove_supersets(set);
        self.0.compact(|_, _| ());
        self.0.insert(set, value);
    }

    /// Likewise for [`Self::insert_all`]: none of the sets has a subset here or there.
    #[doc(hidden)]
    pub fn insert_all_uncovered(
        &mut self,
        new: &SetIndex<T>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop>
    where
        T: Clone,
    {
        // Among dense sets, a search for subsets ends several times sooner than one for supersets.
        let sample = || new.iter().step_by(64).map(|(set, _)| (set.len(), set.universe().states()));
        if new.len() >= MANY_NEW
            && 2 * sample().map(|set| set.0).sum::<usize>() > sample().map(|set| set.1).sum()
        {
            self.0.remove_supersets_of_any(new, checkpoint)?;
        } else if !self.is_empty() {
            for (set, _) in new.iter() {
                self.0.remove_supersets(set);
                checkpoint.tick(64 + self.len() / 16)?;
            }
        }
        self.0.compact(|_, _| ());
        new.iter().try_for_each(|(set, value)| {
            self.0.insert(set, value.clone());
            checkpoint.tick(64 + 8 * set.key().len())
        })
    }

    /// The bytes in use.
    pub fn memory(&self) -> usize {
        self.0.memory()
    }
}
