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
    watchers: HashMap<StateId, Vec<Watcher>, FastHash>,
    /// The keys of `watchers`.
    watched: Vec<StateId>,
    empty_sets: Vec<Slot>,
    entries: usize,
}

/// A set, with its next rarest states: most sets that are no subset fail on these, unread.
#[derive(Clone, Copy, Debug)]
struct Watcher {
    slot: Slot,
    guards: [StateId; 3],
}

#[derive(Clone, Debug, Default)]
struct Holders {
    count: u32,
    slots: RoaringBitmap,
}

impl Postings {
    pub(crate) fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        let Some(first) = set.iter().next() else { return self.empty_sets.push(slot) };
        // States that are equally rare tend to be neighbours that occur together, so the set is
        // cut into four stretches, and each gives its rarest.
        let (mut picks, len) = ([(u32::MAX, first); 4], set.len());
        for (position, state) in set.iter().enumerate() {
            let holders = self.holders.entry(state).or_default();
            holders.slots.try_push(slot.index() as u32).expect("slots are added in order");
            holders.count += 1;
            let pick = &mut picks[4 * position / len];
            *pick = (holders.count, state).min(*pick);
        }
        self.entries += len;
        picks.sort_unstable();
        let [rarest, guards @ ..] = picks.map(|(_, state)| state);
        let watchers = self.watchers.entry(rarest).or_default();
        if watchers.is_empty() {
            self.watched.push(rarest);
        }
        watchers.push(Watcher { slot, guards });
    }

    pub(crate) fn subsets(
        &self,
        query: &StateSet,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        self.empty_sets.iter().copied().find(|&slot| test(slot)).or_else(|| {
            let passes = |watcher: &&Watcher| {
                watcher.guards.iter().fold(true, |all, &s| all & query.contains(s))
            };
            let under = |state| {
                let watchers = self.watchers.get(&state)?.iter().rev();
                watchers.filter(passes).map(|watcher| watcher.slot).find(|&slot| test(slot))
            };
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
        tables + 200 * self.holders.len() + 64 * self.watchers.len() + 4 * self.entries
    }
}
