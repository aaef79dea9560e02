//! Pruning for a subset construction that unifies nothing.

use otf_core::{Checkpoint, MetastateList, Stop};
use otf_powerset::{Pruner, SetHash};
use otf_simulation::Order;

use crate::closure::Closure;
use crate::recent::Recent;

/// Removes from each set the states that lie below another member. Until something is unified, the
/// CCLS registry does no more than this and a lookup.
#[derive(Clone, Debug)]
pub struct Pruning<'o> {
    closure: Closure<'o>,
    /// For each recent set, the position of its pruned form in `cached`.
    recent: Recent<usize>,
    cached: MetastateList,
    scratch: MetastateList,
    pruned: MetastateList,
}

impl<'o> Pruning<'o> {
    /// Prunes sets of the automaton that `order` belongs to.
    pub fn new(order: &'o Order) -> Self {
        let list = || MetastateList::new(order.universe());
        let (closure, recent) = (Closure::of(order), Recent::new(order.universe()));
        Self { closure, recent, cached: list(), scratch: list(), pruned: list() }
    }
}

impl<'o> Pruner<'o> for Pruning<'o> {
    fn prune<'s>(
        &'s mut self,
        sets: &'s MetastateList,
        checkpoint: &mut Checkpoint,
    ) -> Result<&'s MetastateList, Stop> {
        let Self { closure, recent, cached, scratch, pruned } = self;
        if !closure.prunes() || !recent.is_worth_using(sets) {
            return closure.least_of_all(sets, pruned, checkpoint);
        }
        cached.truncate(recent.len());
        pruned.clear();
        for set in sets.iter() {
            let (hash, mut work) = (SetHash::of(set), 4);
            let position = recent.get(set, hash).unwrap_or_else(|| {
                work += set.universe().words() + 8 * set.key().len();
                let position = cached.len();
                cached.push(closure.least(set, scratch));
                recent.put(set, hash, position);
                position
            });
            pruned.push(cached.get(position));
            checkpoint.tick(work)?;
        }
        Ok(pruned)
    }

    fn fork(&self) -> Box<dyn Pruner<'o> + 'o> {
        Box::new(self.clone())
    }

    fn memory(&self) -> usize {
        self.closure.memory() + self.recent.memory() + self.cached.memory() + self.pruned.memory()
    }
}
