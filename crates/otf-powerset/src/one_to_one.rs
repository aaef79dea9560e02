//! The registry of plain subset construction.

use otf_core::{
    Checkpoint, Metastate, MetastateList, Nfa, Registry, Resolution, StateId, Stop, Universe,
};

use crate::{MetastateStore, SetHash};

const OUT_OF_ORDER: &str = "new sets must be put for states 0, 1, 2 and so on";

/// The [`Registry`] of plain subset construction. It finds exactly the metastates that were put, and
/// ignores unification.
///
/// ```
/// use otf_core::{MetastateList, Registry, StateId, Universe};
/// use otf_powerset::OneToOne;
///
/// let mut sets = MetastateList::new(Universe::new(3));
/// sets.push_sorted(&[0, 2].map(StateId::new));
/// sets.push_sorted(&[0].map(StateId::new));
///
/// let mut registry = OneToOne::new(sets.universe());
/// registry.put(sets.get(0), StateId::new(0));
/// assert_eq!(registry.get(sets.get(0)), Some(StateId::new(0)));
/// assert_eq!(registry.get(sets.get(1)), None);
/// ```
#[derive(Clone, Debug)]
pub struct OneToOne {
    /// States are put in order, so a set's id is its state.
    store: MetastateStore,
    hashes: Vec<SetHash>,
}

impl OneToOne {
    /// An empty registry.
    pub fn new(universe: Universe) -> Self {
        Self { store: MetastateStore::new(universe), hashes: Vec::new() }
    }
}

impl Registry for OneToOne {
    fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
        self.store.id_of(set).map(|id| StateId::new(id.index()))
    }

    fn put(&mut self, set: Metastate<'_>, state: StateId) {
        let (id, _) = self.store.intern(set);
        assert!(id.index() == state.index(), "{OUT_OF_ORDER}");
    }

    fn unify(&mut self, _: StateId, _: StateId) {}

    fn resolve_all(
        &mut self,
        sets: &MetastateList,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.store.intern_all(sets, &mut self.hashes, |position, id, is_new| match is_new {
            true => {
                let state = resolution.create(sets.get(position));
                assert!(state.index() == id.index(), "{OUT_OF_ORDER}");
            }
            false => resolution.found(StateId::new(id.index())),
        });
        checkpoint.tick(8 * sets.len() + sets.memory() / 32)
    }

    fn is_for(&self, nfa: &Nfa) -> bool {
        self.store.universe() == Universe::of(nfa)
    }

    fn held(&self) -> usize {
        self.store.len()
    }

    fn memory(&self) -> usize {
        self.store.memory()
    }
}
