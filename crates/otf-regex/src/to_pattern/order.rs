//! Which state to eliminate next. The length of the pattern can depend on that exponentially.

use std::collections::BTreeSet;

use otf_core::StateId;

use super::graph::Graph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    /// The state that adds least to the size of all edges, as Delgado and Morais propose.
    LeastGrowth,
    /// Like that, with each state's growth scaled by a number that this seed gives it.
    Shaken(u64),
    /// The state whose new edges are smallest. It halves a long path again and again, so the
    /// pattern is longer but nests far less.
    Balanced,
}

/// The least comes first.
type Rank = (u64, u64);

impl Order {
    fn rank(self, graph: &Graph, state: StateId) -> Rank {
        let (incoming, outgoing, loop_size) = graph.bundles(state);
        let before = incoming.size + outgoing.size + loop_size;
        let paths = incoming.edges.saturating_mul(outgoing.edges);
        let after = (incoming.size.saturating_mul(outgoing.edges))
            .saturating_add(outgoing.size.saturating_mul(incoming.edges))
            .saturating_add(loop_size.saturating_mul(paths));
        let growth = after.saturating_sub(before);
        match self {
            // Along a chain nothing grows. Short pieces first keeps the copying from being quadratic.
            Self::LeastGrowth => (growth, before),
            Self::Shaken(seed) => {
                let scale = 4 + (scrambled(seed << 32 | state.index() as u64) >> 60);
                (growth.saturating_mul(scale), before)
            }
            Self::Balanced => (after, 0),
        }
    }
}

/// A hash that is the same on every platform, by the golden ratio's multiplier.
fn scrambled(number: u64) -> u64 {
    (0..3).fold(number, |mixed, _| (mixed ^ mixed >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
}

/// The states that are still to be eliminated.
pub(super) struct Queue {
    order: Order,
    ranks: Vec<Rank>,
    waiting: BTreeSet<(Rank, StateId)>,
}

impl Queue {
    /// All states but the start and the end.
    pub(super) fn new(order: Order, graph: &Graph) -> Self {
        let states = StateId::first(graph.start.index());
        let ranks = Vec::from_iter(states.clone().map(|state| order.rank(graph, state)));
        Self { order, waiting: ranks.iter().copied().zip(states).collect(), ranks }
    }

    pub(super) fn pop(&mut self) -> Option<StateId> {
        self.waiting.pop_first().map(|(_, state)| state)
    }

    /// Takes note that the edges of a state have changed.
    pub(super) fn update(&mut self, graph: &Graph, state: StateId) {
        if let Some(rank) = self.ranks.get_mut(state.index()) {
            self.waiting.remove(&(*rank, state));
            *rank = self.order.rank(graph, state);
            self.waiting.insert((*rank, state));
        }
    }
}
