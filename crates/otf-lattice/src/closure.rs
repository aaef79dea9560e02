//! What a metastate is known to be equivalent to before any unification.

use std::sync::{Arc, OnceLock};

use otf_core::{
    Checkpoint, Groups, Metastate, MetastateList, StateId, StateSet, Stop, Universe, size_threshold,
};
use otf_powerset::{Isa, Lanes, Slices};
use otf_simulation::{Normalizer, Order};

/// Fewer sets than this are pruned one by one.
const FEWEST_TO_SLICE: usize = size_threshold(32, 2);

/// Maps a set to the least and the greatest set that a simulation order proves equivalent to it:
/// the pruned and the saturated set. Without an order, both are the set itself.
#[derive(Clone, Debug)]
pub(crate) enum Closure<'o> {
    Identity(StateSet),
    Simulation(Box<Simulation<'o>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Simulation<'o> {
    order: &'o Order,
    normalizer: Normalizer<'o>,
    /// The order's Hasse diagram, which clones share.
    covers: Arc<OnceLock<Groups<StateId>>>,
    sliced: Option<Sliced>,
}

/// Prunes 512 dense sets at once, with one operation for each edge of the order's Hasse diagram.
/// The sets are bit-sliced: each state has one bit for each of the [`Lanes::COUNT`] sets.
#[derive(Clone, Debug)]
struct Sliced {
    sets: Slices,
    closure: Slices,
}

impl<'o> Closure<'o> {
    pub(crate) fn identity(universe: Universe) -> Self {
        Self::Identity(StateSet::new(universe))
    }

    pub(crate) fn of(order: &'o Order) -> Self {
        if order.is_discrete() {
            return Self::identity(order.universe());
        }
        Self::Simulation(Box::new(Simulation {
            order,
            normalizer: Normalizer::new(order),
            covers: Arc::default(),
            sliced: None,
        }))
    }

    pub(crate) fn prunes(&self) -> bool {
        matches!(self, Self::Simulation(_))
    }

    /// Calls `visit` with the greatest set.
    #[inline]
    pub(crate) fn with_greatest<R>(
        &mut self,
        set: Metastate<'_>,
        visit: impl FnOnce(&StateSet) -> R,
    ) -> R {
        match self {
            Self::Identity(scratch) => {
                scratch.insert_all(set);
                let result = visit(scratch);
                scratch.remove_all(set);
                result
            }
            Self::Simulation(simulation) => {
                simulation.normalizer.load(set);
                visit(simulation.normalizer.saturated())
            }
        }
    }

    /// The least set, in `buffer` if it has to be computed.
    pub(crate) fn least<'a>(
        &mut self,
        set: Metastate<'a>,
        buffer: &'a mut MetastateList,
    ) -> Metastate<'a> {
        let Self::Simulation(simulation) = self else { return set };
        buffer.clear();
        simulation.normalizer.load(set);
        buffer.push(simulation.normalizer.pruned());
        buffer.get(0)
    }

    /// The least set for each of a batch, in `buffer` if they have to be computed.
    pub(crate) fn least_of_all<'a>(
        &mut self,
        sets: &'a MetastateList,
        buffer: &'a mut MetastateList,
        checkpoint: &mut Checkpoint,
    ) -> Result<&'a MetastateList, Stop> {
        let Self::Simulation(simulation) = self else { return Ok(sets) };
        let Simulation { order, normalizer, covers, sliced } = &mut **simulation;
        let universe = sets.universe();
        buffer.clear();
        if !is_worth_slicing(sets) {
            for set in sets.iter() {
                normalizer.load(set);
                buffer.push(normalizer.pruned());
                checkpoint.tick(universe.words() + 8 * set.key().len())?;
            }
            return Ok(buffer);
        }
        let covers = match covers.get() {
            Some(covers) => covers,
            None => {
                let computed = order.covers(checkpoint)?;
                covers.get_or_init(|| computed)
            }
        };
        let sliced = sliced.get_or_insert_with(|| {
            let sets = Slices::new(universe, Isa::best());
            Sliced { closure: sets.clone(), sets }
        });
        for first in (0..sets.len()).step_by(Lanes::COUNT) {
            sliced.sets.load((first..sets.len()).take(Lanes::COUNT).map(|at| sets.get(at)));
            sliced.sets.prune(covers, &mut sliced.closure);
            sliced.sets.drain_into(None, buffer);
            checkpoint.tick(8 * universe.states() + covers.items().len())?;
        }
        Ok(buffer)
    }

    pub(crate) fn memory(&self) -> usize {
        match self {
            Self::Simulation(simulation) => simulation.covers.get().map_or(0, |covers| {
                covers.memory() + 2 * Slices::memory(simulation.order.universe())
            }),
            Self::Identity(_) => 0,
        }
    }
}

/// Whether a batch is so dense that it is faster to prune all its sets at once.
pub(crate) fn is_worth_slicing(sets: &MetastateList) -> bool {
    let members = 32 * sets.iter().step_by(32).map(Metastate::len).sum::<usize>();
    !sets.universe().is_inline()
        && sets.len() >= FEWEST_TO_SLICE
        && members >= 4 * sets.universe().states() * sets.len().div_ceil(Lanes::COUNT)
}
