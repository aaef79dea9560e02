//! The two registries, which differ only in their [`Closure`].

use otf_core::{
    Checkpoint, Merge, Metastate, MetastateList, Nfa, Registry, Resolution, StateId, Stop, Universe,
};
use otf_powerset::SetHash;
use otf_simulation::Order;

use crate::classes::Classes;
use crate::closure::{Closure, is_bulk};
use crate::recent::Recent;

/// The convexity closure lattice registry, without or with similarity.
#[derive(Clone, Debug)]
pub struct Lattices<'o> {
    /// `None` for CCL.
    order: Option<&'o Order>,
    classes: Classes<'o>,
    pruned: MetastateList,
    hashes: Vec<SetHash>,
    recent: Recent<StateId>,
}

impl<'o> Lattices<'o> {
    /// An empty CCL registry.
    pub fn ccl(universe: Universe) -> Self {
        Self::new(universe, None)
    }

    /// An empty CCLS registry for the automaton that `order` belongs to. It prunes and saturates
    /// each metastate, so even a state that was never unified covers an interval of them.
    ///
    /// That automaton is [`Simulated::nfa`](otf_simulation::Simulated::nfa), not the original. The
    /// driver refuses the registry beside any other, unless a wrapper hides [`Registry::is_for`].
    pub fn ccls(order: &'o Order) -> Self {
        Self::new(order.universe(), Some(order))
    }

    fn new(universe: Universe, order: Option<&'o Order>) -> Self {
        let closure = order.map_or_else(|| Closure::identity(universe), Closure::of);
        let pruned = MetastateList::new(universe);
        Self {
            order,
            classes: Classes::new(universe, closure),
            pruned,
            hashes: Vec::new(),
            recent: Recent::new(universe),
        }
    }
}

impl Registry for Lattices<'_> {
    fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
        let set = self.classes.closure.least(set, &mut self.pruned);
        self.classes.get(set, SetHash::of(set), &mut 0)
    }

    fn put(&mut self, set: Metastate<'_>, state: StateId) {
        let set = self.classes.closure.least(set, &mut self.pruned);
        self.classes.put(set, SetHash::of(set), state);
    }

    fn unify(&mut self, kept: StateId, merged: StateId) {
        self.unify_all(&[Merge { kept, merged }], &mut Checkpoint::unlimited())
            .expect("an unlimited run does not stop");
    }

    fn resolve_all(
        &mut self,
        sets: &MetastateList,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let is_cached = self.classes.closure.prunes() && self.recent.pays(sets);
        // Taken one at a time, a set that needs a search is still saturated from its pruning.
        if is_cached
            || self.classes.closure.prunes() && !sets.universe().is_inline() && !is_bulk(sets)
        {
            for set in sets.iter() {
                let (hash, mut work) = (is_cached.then(|| SetHash::of(set)), 8);
                if let Some(state) = hash.and_then(|hash| self.recent.get(set, hash)) {
                    resolution.found(state);
                } else {
                    work += set.universe().words() + 8 * set.key().len();
                    let least = self.classes.closure.least(set, &mut self.pruned);
                    let state =
                        self.classes.resolve(least, SetHash::of(least), resolution, &mut work);
                    hash.into_iter().for_each(|hash| self.recent.put(set, hash, state));
                }
                checkpoint.tick(work)?;
            }
            return Ok(());
        }
        let sets = self.classes.closure.least_of_all(sets, &mut self.pruned, checkpoint)?;
        self.classes.exact.prepare(sets, &mut self.hashes);
        for (set, &hash) in sets.iter().zip(&self.hashes) {
            let mut work = 8 + set.key().len();
            self.classes.resolve(set, hash, resolution, &mut work);
            checkpoint.tick(work)?;
        }
        Ok(())
    }

    fn unify_all(&mut self, merges: &[Merge], checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        // The driver accounts for the registry between batches; this covers the growth within one.
        let (before, mut lease) = (self.memory(), checkpoint.reserve(0)?);
        for class in merges.chunk_by(|a, b| a.kept == b.kept) {
            self.classes.unify(
                class[0].kept,
                class.iter().map(|merge| merge.merged),
                checkpoint,
            )?;
            checkpoint.hold(&mut lease, self.memory().saturating_sub(before))?;
        }
        self.classes.tidy();
        Ok(())
    }

    fn is_for(&self, nfa: &Nfa) -> bool {
        self.pruned.universe() == Universe::of(nfa)
            && self.order.is_none_or(|order| order.is_for(nfa))
    }

    fn held(&self) -> usize {
        self.classes.held()
    }

    fn memory(&self) -> usize {
        self.classes.memory() + self.pruned.memory() + self.recent.memory()
    }
}
