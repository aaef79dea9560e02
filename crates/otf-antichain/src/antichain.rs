//! The minimal sets of a family.

use otf_core::{Checkpoint, Metastate, StateSet, Stop, Universe};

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

    /// Like [`Self::insert`] for each set of an index, but faster for many dense sets. None of
    /// them has a subset here or there.
    pub fn insert_all(&mut self, new: &SetIndex<T>, checkpoint: &mut Checkpoint) -> Result<(), Stop>
    where
        T: Clone,
    {
        // Among dense sets, a search for subsets ends several times sooner than one for supersets.
        let sample = || new.iter().step_by(64).map(|(set, _)| (set.len(), set.universe().states()));
        if new.len() >= 256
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
