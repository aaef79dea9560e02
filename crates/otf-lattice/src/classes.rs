//! The lattices of a registry, and the indexes over them.

use otf_antichain::{Antichain, SetIndex};
use otf_core::{
    Checkpoint, Metastate, MetastateList, Resolution, StateId, StateSet, Stop, Universe,
    size_threshold,
};
use otf_powerset::{MetastateStore, SetHash, SetId};

use crate::closure::Closure;
use crate::locator::{EntryId, Locator};

/// The hash table may hold this many bytes of sets that lattices cover anyway, however few others
/// there are.
const CACHE_BYTES: usize = size_threshold(64 << 20, 0);

#[derive(Clone, Debug)]
enum Class {
    /// Never unified: the interval above one least set, which the hash table finds.
    Single(SetId),
    Lattice(Box<Lattice>),
    /// Merged into another state.
    Gone,
}

#[derive(Clone, Debug)]
struct Lattice {
    entry: EntryId,
    /// The greatest element, and the gap: its states that the greatest set of some minimal element lacks.
    bounds: MetastateList,
    minimal: Antichain<()>,
}

/// The classes of all states. Sets given to it are least sets of their [`Closure`].
#[derive(Clone, Debug)]
pub(crate) struct Classes<'o> {
    pub(crate) closure: Closure<'o>,
    /// The sets that were put, and a cache of those that a lattice was found for.
    pub(crate) exact: MetastateStore,
    /// For each set in `exact`, its state, which may have been merged since.
    state_of: Vec<StateId>,
    classes: Vec<Class>,
    locator: Locator,
    singles: usize,
    minimal_elements: usize,
    lattice_bytes: usize,
    /// While unifying: the union of the greatest sets, their intersection, and one more of them.
    scratch: [StateSet; 3],
    incoming: MetastateList,
}

impl<'o> Classes<'o> {
    pub(crate) fn new(universe: Universe, closure: Closure<'o>) -> Self {
        Self {
            closure,
            exact: MetastateStore::new(universe),
            state_of: Vec::new(),
            classes: Vec::new(),
            locator: Locator::new(universe),
            singles: 0,
            minimal_elements: 0,
            lattice_bytes: 0,
            scratch: std::array::from_fn(|_| StateSet::new(universe)),
            incoming: MetastateList::new(universe),
        }
    }

    #[inline]
    pub(crate) fn get(
        &mut self,
        set: Metastate<'_>,
        hash: SetHash,
        work: &mut usize,
    ) -> Option<StateId> {
        if let Some(id) = self.exact.find(set, hash) {
            return Some(self.state_of[id.index()]);
        }
        *work += self.search_cost();
        let state = self.search(set)?;
        self.exact.insert_new(set, hash);
        self.state_of.push(state);
        Some(state)
    }

    /// Answers with the state of a set, which is put if it has none.
    #[inline]
    pub(crate) fn resolve(
        &mut self,
        set: Metastate<'_>,
        hash: SetHash,
        resolution: &mut Resolution,
        work: &mut usize,
    ) -> StateId {
        self.get(set, hash, work).inspect(|&state| resolution.found(state)).unwrap_or_else(|| {
            let state = resolution.create(set);
            let id = self.exact.insert_new(set, hash);
            self.add_single(id, state);
            state
        })
    }

    fn search_cost(&self) -> usize {
        64 + self.minimal_elements / 64
    }

    /// The lattice that covers a set: the least set from above, the greatest from below.
    fn search(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let Self { closure, classes, locator, .. } = self;
        if locator.is_empty() {
            return None;
        }
        closure.with_greatest(set, |saturated| {
            locator.find(set, saturated, |state| match &classes[state.index()] {
                Class::Lattice(lattice) => {
                    set.is_subset(lattice.bounds.get(0))
                        && lattice.minimal.find_subset(saturated).is_some()
                }
                _ => unreachable!("only lattices are located"),
            })
        })
    }

    #[inline]
    pub(crate) fn put(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        let id = self.exact.insert(set, hash);
        self.add_single(id, state);
    }

    #[inline]
    fn add_single(&mut self, id: SetId, state: StateId) {
        assert_eq!(state.index(), self.classes.len(), "states must be put in order");
        self.classes.push(Class::Single(id));
        self.state_of.push(state);
        self.singles += 1;
    }

    /// Joins the classes of `merged` to that of `kept`.
    pub(crate) fn unify(
        &mut self,
        kept: StateId,
        merged: impl Iterator<Item = StateId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        // The largest antichain stays as it is, and the other minimal elements are offered to it.
        let mut largest: Option<Box<Lattice>> = None;
        let [union, common, other] = &mut self.scratch;
        union.clear();
        common.bitmap_mut().fill(u64::MAX);
        self.incoming.clear();
        for state in std::iter::once(kept).chain(merged) {
            match std::mem::replace(&mut self.classes[state.index()], Class::Gone) {
                Class::Single(id) => {
                    self.singles -= 1;
                    self.incoming.push(self.exact.get(id));
                }
                Class::Lattice(mut lattice) => {
                    other.clear();
                    other.insert_all(lattice.bounds.get(0));
                    combine(union, other, |a, b| a | b);
                    other.remove_all(lattice.bounds.get(1));
                    combine(common, other, |a, b| a & b);
                    self.locator.remove(lattice.entry);
                    self.minimal_elements -= lattice.minimal.len();
                    self.lattice_bytes -= lattice.memory();
                    let Some(largest) = &mut largest else {
                        largest = Some(lattice);
                        continue;
                    };
                    if lattice.minimal.len() > largest.minimal.len() {
                        std::mem::swap(largest, &mut lattice);
                    }
                    lattice.minimal.iter().for_each(|(set, ())| self.incoming.push(set));
                }
                Class::Gone => panic!("a merged state must not be unified again"),
            }
        }
        let mut minimal =
            largest.map_or_else(|| Antichain::new(self.incoming.universe()), |l| l.minimal);
        // Small sets go first, so that none of the new ones is a subset of an earlier one.
        let mut new = SetIndex::new(self.incoming.universe());
        let mut sets: Vec<_> = self.incoming.iter().collect();
        sets.sort_by_cached_key(|set| set.len());
        for set in sets {
            let is_covered = self.closure.with_greatest(set, |saturated| {
                combine(union, saturated, |a, b| a | b);
                combine(common, saturated, |a, b| a & b);
                new.find_subset(saturated, |()| true).is_some()
                    || minimal.find_subset(saturated).is_some()
            });
            if !is_covered {
                new.insert(set, ());
            }
            checkpoint.tick(64 + set.universe().words() + (minimal.len() + new.len()) / 32)?;
        }
        minimal.insert_all_uncovered(&new, checkpoint)?;
        let mut bounds = MetastateList::new(self.incoming.universe());
        bounds.push_bitmap(union.bitmap());
        combine(union, common, |a, b| a & !b);
        bounds.push_bitmap(union.bitmap());
        let lattice = Lattice {
            entry: self.locator.insert(kept, bounds.get(0), bounds.get(1)),
            bounds,
            minimal,
        };
        self.minimal_elements += lattice.minimal.len();
        self.lattice_bytes += lattice.memory();
        self.classes[kept.index()] = Class::Lattice(Box::new(lattice));
        Ok(())
    }

    /// Frees what unification has made redundant, if that is much.
    pub(crate) fn tidy(&mut self) {
        let Self { exact, state_of, classes, locator, .. } = self;
        if locator.is_mostly_removed() {
            *locator = Locator::new(self.incoming.universe());
            for (state, class) in StateId::first(classes.len()).zip(classes.iter_mut()) {
                if let Class::Lattice(lattice) = class {
                    lattice.entry =
                        locator.insert(state, lattice.bounds.get(0), lattice.bounds.get(1));
                }
            }
        }
        locator.compact();
        if exact.len() > 4 * self.singles && exact.set_memory() > CACHE_BYTES {
            let mut kept = 0;
            exact.retain(|id| {
                let state = state_of[id.index()];
                let Class::Single(own) = &mut classes[state.index()] else { return false };
                (*own, state_of[kept]) = (SetId::new(kept), state);
                kept += 1;
                true
            });
            state_of.truncate(kept);
        }
    }

    pub(crate) fn held(&self) -> usize {
        self.singles + self.minimal_elements
    }

    pub(crate) fn memory(&self) -> usize {
        let tables = size_of_val(&*self.state_of) + size_of_val(&*self.classes);
        tables
            + self.exact.memory()
            + self.locator.memory()
            + self.lattice_bytes
            + self.closure.memory()
    }
}

#[inline]
fn combine(set: &mut StateSet, other: &StateSet, operation: impl Fn(u64, u64) -> u64) {
    set.bitmap_mut()
        .iter_mut()
        .zip(other.bitmap())
        .for_each(|(own, &other)| *own = operation(*own, other));
}

impl Lattice {
    fn memory(&self) -> usize {
        // The allocator rounds up each of a small antichain's vectors.
        size_of::<Self>() + 192 + self.minimal.memory() + self.bounds.memory() * 3 / 2
    }
}
