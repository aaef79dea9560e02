//! The minimal sets of a family.

use otf_core::{Checkpoint, Metastate, StateSet, Stop, Universe, size_threshold};

use crate::SetIndex;

/// From this many new sets on, it can pay to search them for each old one.
const MANY_NEW: usize = size_threshold(256, 2);

/// Sets of which none contains another, each with a value. Methods panic if they are given a set of
/// another universe.
///
/// ```
/// use otf_antichain::Antichain;
/// use otf_core::{MetastateList, StateId, Universe};
///
/// let mut sets = MetastateList::new(Universe::new(8));
/// for members in [[1, 2].as_slice(), &[1, 2, 3], &[2, 3]] {
///     sets.push_sorted(&members.iter().map(|&s| StateId::new(s)).collect::<Vec<_>>());
/// }
/// let mut minimal = Antichain::new(sets.universe());
/// for (position, set) in sets.iter().enumerate() {
///     minimal.insert(set, position);
/// }
/// // {1, 2, 3} was refused, because it contains {1, 2}.
/// assert!(minimal.iter().map(|(_, &position)| position).eq([0, 2]));
/// ```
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
    ///
    /// # Errors
    /// If the checkpoint reaches a limit or is cancelled. The antichain may then lack both new
    /// sets and old ones that those were to replace.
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

    /// Likewise for [`Self::insert_all`]: no new set has a subset among the old or the new ones.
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
        if new.len() >= MANY_NEW && is_dense(new) {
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

/// Whether a sample of the sets holds more than half of all states, on average.
fn is_dense<T>(sets: &SetIndex<T>) -> bool {
    let sample = || sets.iter().step_by(64).map(|(set, _)| set.len());
    2 * sample().sum::<usize>() > sample().count() * sets.universe().states()
}
