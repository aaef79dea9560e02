//! The lattices of a registry, and the indexes over them.
//!
//! A lookup asks which class contains a metastate, the *query*. It goes through up to three stages:
//!
//! 1. A hash table holds the sets that were put or found before. Those that a lattice covers need not
//!    be there, and are removed when they make up most of a large table.
//! 2. The [`Locator`] finds the lattices whose greatest element may contain the query.
//! 3. The index of each such lattice's minimal elements is searched for a subset of the query.
//!
//! CCLS compares the pruned query with the greatest element, and the saturated query with the minimal
//! elements.
//!
//! The states that one minimization merges are unified a whole class at a time. The largest antichain of
//! minimal elements stays as it is, and the other sets are offered to it, smallest first.

use otf_antichain::{Antichain, SetIndex};
use otf_core::{
    Checkpoint, Metastate, MetastateList, Resolution, StateId, StateSet, Stop, Universe,
    size_threshold,
};
use otf_powerset::{MetastateStore, SetHash, SetId};

use crate::closure::Closure;
use crate::locator::{EntryId, Locator};

/// Up to this many bytes of sets, the hash table keeps even those that a lattice covers anyway.
const CACHE_BYTES: usize = size_threshold(64 << 20, 0);

#[derive(Clone, Debug)]
enum Class {
    /// Never unified. Its members all have the same least set, which the hash table finds.
    Single(SetId),
    Lattice(Box<Lattice>),
    /// Merged into another state.
    Gone,
}

#[derive(Clone, Debug)]
struct Lattice {
    entry: EntryId,
    /// Two sets: the greatest element, and its optional states.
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
    /// The number of classes that were never unified.
    singles: usize,
    minimal_elements: usize,
    lattice_bytes: usize,
    /// While unifying: the union of the greatest sets, their intersection, and one more of them.
    scratch: [StateSet; 3],
    /// While unifying: the sets that may become minimal elements.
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
        if let Some(state) = self.get(set, hash, work) {
            resolution.found(state);
            return state;
        }
        let state = resolution.create(set);
        let id = self.exact.insert_new(set, hash);
        self.add_single(id, state);
        state
    }

    fn search_cost(&self) -> usize {
        64 + self.minimal_elements / 64
    }

    /// The lattice that covers a set. Its greatest element contains the set, and one of its minimal
    /// elements lies within the set's saturation.
    fn search(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let Self { closure, classes, locator, .. } = self;
        if locator.is_empty() {
            return None;
        }
        closure.with_greatest(set, |saturated| {
            locator.find(set, saturated, |state| match &classes[state.index()] {
                Class::Lattice(lattice) => {
                    set.is_subset(lattice.greatest())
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
        let mut minimal = self.dissolve(std::iter::once(kept).chain(merged));
        self.offer_incoming(&mut minimal, checkpoint)?;
        self.add_lattice(kept, minimal);
        Ok(())
    }

    /// Removes the classes of these states, and returns the largest antichain among them. All their
    /// other sets go to `incoming`, and the lattices' bounds into the union and the intersection.
    fn dissolve(&mut self, states: impl Iterator<Item = StateId>) -> Antichain<()> {
        let mut largest: Option<Box<Lattice>> = None;
        let [union, common, other] = &mut self.scratch;
        union.clear();
        common.bitmap_mut().fill(u64::MAX);
        self.incoming.clear();
        for state in states {
            match std::mem::replace(&mut self.classes[state.index()], Class::Gone) {
                Class::Single(id) => {
                    self.singles -= 1;
                    self.incoming.push(self.exact.get(id));
                }
                Class::Lattice(mut lattice) => {
                    other.clear();
                    other.insert_all(lattice.greatest());
                    combine(union, other, |a, b| a | b);
                    other.remove_all(lattice.optional());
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
        largest.map_or_else(|| Antichain::new(self.incoming.universe()), |lattice| lattice.minimal)
    }

    /// Adds the incoming sets that are minimal to the antichain, and takes all of them into the
    /// union and the intersection.
    fn offer_incoming(
        &mut self,
        minimal: &mut Antichain<()>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let [union, common, _] = &mut self.scratch;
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
        minimal.insert_all_uncovered(&new, checkpoint)
    }

    /// Gives a state the lattice between these minimal elements and the union.
    fn add_lattice(&mut self, state: StateId, minimal: Antichain<()>) {
        let [union, common, _] = &mut self.scratch;
        let mut bounds = MetastateList::new(self.incoming.universe());
        bounds.push_bitmap(union.bitmap());
        combine(union, common, |a, b| a & !b);
        bounds.push_bitmap(union.bitmap());
        let lattice = Lattice {
            entry: self.locator.insert(state, bounds.get(0), bounds.get(1)),
            bounds,
            minimal,
        };
        self.minimal_elements += lattice.minimal.len();
        self.lattice_bytes += lattice.memory();
        self.classes[state.index()] = Class::Lattice(Box::new(lattice));
    }

    /// Frees what unification has made redundant, if that is much.
    pub(crate) fn tidy(&mut self) {
        if self.locator.is_mostly_removed() {
            self.rebuild_locator();
        }
        self.locator.compact();
        if self.exact.len() > 4 * self.singles && self.exact.set_memory() > CACHE_BYTES {
            self.forget_covered_sets();
        }
    }

    fn rebuild_locator(&mut self) {
        self.locator = Locator::new(self.incoming.universe());
        for (state, class) in StateId::first(self.classes.len()).zip(&mut self.classes) {
            if let Class::Lattice(lattice) = class {
                lattice.entry = self.locator.insert(state, lattice.greatest(), lattice.optional());
            }
        }
    }

    /// Empties the hash table of all sets that a lattice covers, and renumbers the others.
    fn forget_covered_sets(&mut self) {
        let Self { exact, state_of, classes, .. } = self;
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
    #[inline]
    fn greatest(&self) -> Metastate<'_> {
        self.bounds.get(0)
    }

    /// The states of the greatest element that some minimal element lacks, even when saturated.
    fn optional(&self) -> Metastate<'_> {
        self.bounds.get(1)
    }

    fn memory(&self) -> usize {
        // The allocator rounds up each of a small antichain's vectors.
        size_of::<Self>() + 192 + self.minimal.memory() + self.bounds.memory() * 3 / 2
    }
}
