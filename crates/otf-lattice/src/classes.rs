//! The lattices of a registry, and the indexes over them.

use otf_antichain::{Antichain, SetIndex, Slot};
use otf_core::{
    Checkpoint, Metastate, MetastateList, Resolution, StateId, StateSet, Stop, Universe,
};
use otf_powerset::{MetastateStore, SetHash, SetId};

use crate::closure::Closure;

/// The hash table may hold this many bytes of sets that lattices cover anyway, however few others
/// there are.
const CACHE_BYTES: usize = 64 << 20;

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
    greatest: Slot,
    minimal: Antichain<()>,
}

/// What the index of greatest elements knows of a lattice.
#[derive(Clone, Copy, Debug)]
struct Owner {
    state: StateId,
    /// The bits that the signatures of all minimal elements have. A member has them too.
    common: Signature,
}

/// A set folded to 128 bits. Folding keeps inclusion.
type Signature = u128;

fn signature(bitmap: &[u64]) -> Signature {
    let halves =
        |pair: &[u64]| u128::from(pair[0]) | u128::from(pair.get(1).copied().unwrap_or(0)) << 64;
    bitmap.chunks(2).fold(0, |sum, pair| sum | halves(pair))
}

fn signature_of(set: Metastate<'_>) -> Signature {
    set.bitmap().map_or_else(
        || set.iter().fold(0, |sum, state| sum | 1 << (state.index() % 128)),
        signature,
    )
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
    greatest: SetIndex<Owner>,
    singles: usize,
    minimal_elements: usize,
    lattice_bytes: usize,
    union: StateSet,
    incoming: MetastateList,
}

impl<'o> Classes<'o> {
    pub(crate) fn new(universe: Universe, closure: Closure<'o>) -> Self {
        Self {
            closure,
            exact: MetastateStore::new(universe),
            state_of: Vec::new(),
            classes: Vec::new(),
            greatest: SetIndex::new(universe),
            singles: 0,
            minimal_elements: 0,
            lattice_bytes: 0,
            union: StateSet::new(universe),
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
        self.exact.insert(set, hash);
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
            self.put(set, hash, state);
            state
        })
    }

    fn search_cost(&self) -> usize {
        64 + self.minimal_elements / 64
    }

    /// The lattice that covers a set: the least set from above, the greatest from below.
    fn search(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let Self { closure, classes, greatest, .. } = self;
        if greatest.is_empty() {
            return None;
        }
        let slot = closure.with_greatest(set, |saturated| {
            let lacking = !signature(saturated.bitmap());
            let covers_from_below = |owner: &Owner| match &classes[owner.state.index()] {
                Class::Lattice(lattice) => lattice.minimal.find_subset(saturated).is_some(),
                _ => unreachable!("only lattices have a greatest element"),
            };
            greatest.find_superset(set, |owner| owner.common & lacking == 0, covers_from_below)
        })?;
        Some(greatest.value(slot).state)
    }

    #[inline]
    pub(crate) fn put(&mut self, set: Metastate<'_>, hash: SetHash, state: StateId) {
        assert_eq!(state.index(), self.classes.len(), "states must be put in order");
        self.classes.push(Class::Single(self.exact.insert(set, hash)));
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
        let mut common = Signature::MAX;
        self.union.clear();
        self.incoming.clear();
        for state in std::iter::once(kept).chain(merged) {
            match std::mem::replace(&mut self.classes[state.index()], Class::Gone) {
                Class::Single(id) => {
                    self.singles -= 1;
                    self.incoming.push(self.exact.get(id));
                }
                Class::Lattice(mut lattice) => {
                    self.union.insert_all(self.greatest.set(lattice.greatest));
                    common &=
                        self.greatest.remove(lattice.greatest).map_or(0, |owner| owner.common);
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
                let union = self.union.bitmap_mut().iter_mut();
                union.zip(saturated.bitmap()).for_each(|(union, word)| *union |= word);
                new.find_subset(saturated, |()| true).is_some()
                    || minimal.find_subset(saturated).is_some()
            });
            if !is_covered {
                common &= signature_of(set);
                new.insert(set, ());
            }
            checkpoint.tick(64 + set.universe().words() + (minimal.len() + new.len()) / 32)?;
        }
        minimal.insert_all(&new, checkpoint)?;
        self.incoming.clear();
        self.incoming.push_bitmap(self.union.bitmap());
        let greatest = self.greatest.insert(self.incoming.get(0), Owner { state: kept, common });
        let lattice = Lattice { greatest, minimal };
        self.minimal_elements += lattice.minimal.len();
        self.lattice_bytes += lattice.memory();
        self.classes[kept.index()] = Class::Lattice(Box::new(lattice));
        Ok(())
    }

    /// Frees what unification has made redundant, if that is much.
    pub(crate) fn tidy(&mut self) {
        let Self { exact, state_of, classes, greatest, .. } = self;
        greatest.compact(|owner, slot| {
            if let Class::Lattice(lattice) = &mut classes[owner.state.index()] {
                lattice.greatest = slot;
            }
        });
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
            + self.greatest.memory()
            + self.lattice_bytes
            + self.closure.memory()
    }
}

impl Lattice {
    fn memory(&self) -> usize {
        // The allocator rounds up each of a small antichain's vectors.
        size_of::<Self>() + 128 + self.minimal.memory()
    }
}
