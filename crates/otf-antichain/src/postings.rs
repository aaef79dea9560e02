//! The filter for sparse sets: an inverted index.

use otf_core::{Metastate, StateId, StateSet, Universe, size_threshold};
use roaring::RoaringBitmap;

use crate::Slot;

/// The holders that are collected in a plain list before they move to the bitmap.
const RECENT: usize = size_threshold(64, 2);

/// Each state has two lists of sets, one for each direction of search.
///
/// - Its *holders* are all sets that contain it. A superset of a query contains the query's rarest
///   state, so it is among that state's holders.
/// - Its *watchers* are the sets that chose it as their rarest state, like watched literals in a
///   SAT solver. A subset has only states of the query, so it is among the watchers of those.
///
/// Removed slots stay listed until the next rebuild.
#[derive(Clone, Debug)]
pub(crate) struct Postings {
    /// The number of holders of each state. It is stored apart from them, so that the search for
    /// the rarest state stays in the cache.
    counts: Vec<u32>,
    holders: Vec<Holders>,
    watchers: Vec<Vec<Watcher>>,
    /// The states with watchers.
    watched: StateSet,
    empty_sets: Vec<Slot>,
    bytes: usize,
}

/// A set, with three more of its rare states as `guards`. If the set is no subset, the query mostly
/// lacks one of them, and the set itself need not be read.
#[derive(Clone, Copy, Debug)]
struct Watcher {
    slot: Slot,
    guards: [StateId; 3],
}

/// Ascending slots. Appending to a bitmap takes three cache misses, so the latest slots wait in
/// `recent` and are appended in bulk.
#[derive(Clone, Debug, Default)]
struct Holders {
    bitmap: RoaringBitmap,
    recent: Vec<u32>,
}

impl Holders {
    fn contains(&self, slot: u32) -> bool {
        match self.recent.first() {
            Some(&first) if slot >= first => self.recent.binary_search(&slot).is_ok(),
            _ => self.bitmap.contains(slot),
        }
    }
}

impl Postings {
    pub(crate) fn new(universe: Universe) -> Self {
        let states = universe.states();
        Self {
            counts: vec![0; states],
            holders: vec![Holders::default(); states],
            watchers: vec![Vec::new(); states],
            watched: StateSet::new(universe),
            empty_sets: Vec::new(),
            bytes: Self::fixed_bytes(universe),
        }
    }

    pub(crate) fn fixed_bytes(universe: Universe) -> usize {
        universe.states() * (4 + size_of::<Holders>() + size_of::<Vec<Watcher>>())
    }

    /// Four rare members of a set that is not empty, the rarest first. States that are equally rare
    /// tend to be neighbours that occur together, so each comes from its own stretch of the set.
    fn rare_members(&self, set: Metastate<'_>) -> Option<[StateId; 4]> {
        let (mut members, stretch) = (set.iter(), set.len().div_ceil(4));
        let mut rarest = || {
            members.by_ref().take(stretch).map(|state| (self.counts[state.index()], state)).min()
        };
        let first = rarest()?;
        let mut picks =
            [Some(first), rarest(), rarest(), rarest()].map(|pick| pick.unwrap_or(first));
        picks.sort_unstable();
        Some(picks.map(|(_, state)| state))
    }

    pub(crate) fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        let Some([rarest, guards @ ..]) = self.rare_members(set) else {
            return self.empty_sets.push(slot);
        };
        self.watchers[rarest.index()].push(Watcher { slot, guards });
        self.watched.insert(rarest);
        self.bytes += 2 * size_of::<Watcher>();
        set.iter().for_each(|state| {
            let (Holders { bitmap, recent }, count) =
                (&mut self.holders[state.index()], &mut self.counts[state.index()]);
            recent.push(slot.index() as u32);
            self.bytes += if *count as usize <= RECENT { 8 } else { 3 };
            *count += 1;
            if recent.len() == RECENT {
                bitmap.append(recent.drain(..)).expect("slots are added in order");
            }
        });
    }

    pub(crate) fn subsets(
        &self,
        query: &StateSet,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        if let Some(&slot) = self.empty_sets.iter().find(|&&slot| test(slot)) {
            return Some(slot);
        }
        let passes = |watcher: &&Watcher| {
            watcher.guards.iter().fold(true, |all, &state| all & query.contains(state))
        };
        for (at, (word, watched)) in query.bitmap().iter().zip(self.watched.bitmap()).enumerate() {
            for bit in crate::ones(word & watched) {
                let watchers = self.watchers[64 * at + bit].iter().rev();
                if let Some(watcher) = watchers.filter(passes).find(|watcher| test(watcher.slot)) {
                    return Some(watcher.slot);
                }
            }
        }
        None
    }

    /// `query` is not empty.
    pub(crate) fn supersets(
        &self,
        query: Metastate<'_>,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let [rarest, others @ ..] =
            self.rare_members(query)?.map(|state| &self.holders[state.index()]);

        // From this slot on, some of the four lists are not in their bitmaps yet.
        let first_recent =
            others.iter().chain([&rarest]).filter_map(|holders| holders.recent.first()).min();
        let bound = first_recent.copied().unwrap_or(u32::MAX);
        let late = rarest.recent.iter().rev().copied().chain(rarest.bitmap.range(bound..));
        let late = late.filter(|&slot| others.iter().all(|holders| holders.contains(slot)));
        let early = std::iter::once_with(|| {
            let mut common = &rarest.bitmap & &others[0].bitmap;
            others[1..].iter().for_each(|holders| common &= &holders.bitmap);
            common.into_range(..bound).rev()
        });
        late.chain(early.flatten()).map(|slot| Slot::new(slot as usize)).find(|&slot| test(slot))
    }

    pub(crate) fn memory(&self) -> usize {
        self.bytes
    }
}
