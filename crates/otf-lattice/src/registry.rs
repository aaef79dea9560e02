//! The two registries, which differ only in their [`Closure`].

use otf_core::{
    Checkpoint, Merge, Metastate, MetastateList, Nfa, Registry, Resolution, StateId, Stop, Universe,
};
use otf_powerset::SetHash;
use otf_simulation::Order;

use crate::classes::Classes;
use crate::closure::{Closure, is_worth_slicing};
use crate::recent::Recent;

/// The paper's convexity closure lattice registry: CCL, or CCLS if it has a simulation order.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use otf_core::{Checkpoint, Universe};
/// use otf_driver::{Interval, determinize};
/// use otf_lattice::Lattices;
///
/// let nfa = otf_generate::counted_repeat(12);
/// let mut registry = Lattices::ccl(Universe::of(&nfa));
/// let threshold = Interval::new(NonZeroUsize::new(10).unwrap());
/// let mut checkpoint = Checkpoint::unlimited();
/// determinize(&nfa, &mut registry, threshold, &mut checkpoint)?;
/// // Subset construction explores all 8,192 metastates.
/// assert!(checkpoint.counts().explored < 8192);
/// # Ok::<(), otf_core::Stop>(())
/// ```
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
    ///
    /// ```
    /// use otf_core::Checkpoint;
    /// use otf_driver::{Adaptive, determinize};
    /// use otf_lattice::Lattices;
    /// use otf_simulation::Simulated;
    ///
    /// let mut checkpoint = Checkpoint::unlimited();
    /// let reduced = Simulated::new(&otf_generate::counted_repeat(40), &mut checkpoint)?;
    /// let mut registry = Lattices::ccls(reduced.order());
    /// let dfa = determinize(reduced.nfa(), &mut registry, Adaptive::paper(), &mut checkpoint)?;
    /// // Subset construction would build 2^41 states.
    /// assert!(dfa.state_count() < 100);
    /// # Ok::<(), otf_core::Stop>(())
    /// ```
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

    /// Prunes each set just before its lookup. Pruning also leaves the saturated set behind, which a
    /// search among the lattices then need not compute again.
    #[inline]
    fn resolve_one_by_one(
        &mut self,
        sets: &MetastateList,
        is_cached: bool,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        for set in sets.iter() {
            let (hash, mut work) = (is_cached.then(|| SetHash::of(set)), 8);
            if let Some(state) = hash.and_then(|hash| self.recent.get(set, hash)) {
                resolution.found(state);
            } else {
                work += set.universe().words() + 8 * set.key().len();
                let least = self.classes.closure.least(set, &mut self.pruned);
                let state = self.classes.resolve(least, SetHash::of(least), resolution, &mut work);
                if let Some(hash) = hash {
                    self.recent.put(set, hash, state);
                }
            }
            checkpoint.tick(work)?;
        }
        Ok(())
    }

    /// Prunes and hashes the whole batch before the first lookup.
    #[inline]
    fn resolve_together(
        &mut self,
        sets: &MetastateList,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let sets = self.classes.closure.least_of_all(sets, &mut self.pruned, checkpoint)?;
        self.classes.exact.prepare(sets, &mut self.hashes);
        for (set, &hash) in sets.iter().zip(&self.hashes) {
            let mut work = 8 + set.key().len();
            self.classes.resolve(set, hash, resolution, &mut work);
            checkpoint.tick(work)?;
        }
        Ok(())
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
        let prunes = self.classes.closure.prunes();
        let is_cached = prunes && self.recent.is_worth_using(sets);
        if is_cached || prunes && !sets.universe().is_inline() && !is_worth_slicing(sets) {
            self.resolve_one_by_one(sets, is_cached, resolution, checkpoint)
        } else {
            self.resolve_together(sets, resolution, checkpoint)
        }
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
