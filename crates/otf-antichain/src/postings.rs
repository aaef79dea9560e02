//! The filter for sparse sets: an inverted index.

use hashbrown::HashMap;
use otf_core::{FastHash, Metastate, StateId, StateSet};
use roaring::RoaringBitmap;

use crate::Slot;

/// A superset of a query has the query's rarest state, so it is among that state's holders. A
/// subset has only states of the query, so it is enough to list each set under one of its states,
/// the rarest, and to search under the query's. Removed slots stay listed until the next rebuild.
#[derive(Clone, Debug, Default)]
pub(crate) struct Postings {
    holders: HashMap<StateId, Holders, FastHash>,
    watchers: HashMap<StateId, Vec<Slot>, FastHash>,
    /// The keys of `watchers`.
    watched: Vec<StateId>,
    empty_sets: Vec<Slot>,
    entries: usize,
}

#[derive(Clone, Debug, Default)]
struct Holders {
    count: u32,
    slots: RoaringBitmap,
}

impl Postings {
    pub(crate) fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        let counts = set.iter().map(|state| {
            let holders = self.holders.entry(state).or_default();
            holders.slots.try_push(slot.index() as u32).expect("slots are added in order");
            holders.count += 1;
            self.entries += 1;
            (holders.count, state)
        });
        let Some((_, rarest)) = counts.min() else { return self.empty_sets.push(slot) };
        let watchers = self.watchers.entry(rarest).or_default();
        if watchers.is_empty() {
            self.watched.push(rarest);
        }
        watchers.push(slot);
    }

    pub(crate) fn subsets(
        &self,
        query: &StateSet,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let mut search = |slots: &Vec<Slot>| slots.iter().rev().copied().find(|&slot| test(slot));
        search(&self.empty_sets).or_else(|| {
            let under = |state| search(self.watchers.get(&state)?);
            if self.watched.len() <= 4 * query.bitmap().len() {
                self.watched
                    .iter()
                    .rev()
                    .copied()
                    .filter(|&state| query.contains(state))
                    .find_map(under)
            } else {
                query.iter().find_map(under)
            }
        })
    }

    /// `query` is not empty.
    pub(crate) fn supersets(
        &self,
        query: Metastate<'_>,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let mut members = query.iter();
        let first = self.holders.get(&members.next()?)?;
        let (mut rarest, mut second) = (first, first);
        for state in members {
            let holders = self.holders.get(&state)?;
            if holders.count < rarest.count {
                (rarest, second) = (holders, rarest);
            } else if holders.count < second.count || std::ptr::eq(rarest, second) {
                second = holders;
            }
        }
        let mut search = |slots: &RoaringBitmap| {
            slots.iter().rev().map(|slot| Slot::new(slot as usize)).find(|&slot| test(slot))
        };
        if rarest.count < 32 {
            search(&rarest.slots)
        } else {
            search(&(&rarest.slots & &second.slots))
        }
    }

    pub(crate) fn memory(&self) -> usize {
        let tables = self.holders.allocation_size() + self.watchers.allocation_size();
        tables + 200 * self.holders.len() + 32 * self.watchers.len() + 3 * self.entries
    }
}
