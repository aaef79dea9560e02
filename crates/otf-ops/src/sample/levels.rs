//! For each length, bounds on the number of words that lead to each state.

use otf_core::{Checkpoint, Lease, StateId, Stop};

use crate::weights::Weighted;

/// With 62 bits, a move of a walk is rejected about once in 2⁶⁰ times for each letter.
pub(super) type Bound = super::bound::Bound<62>;

/// The states that the words of one length lead to, in order, with their bounds.
#[derive(Clone, Debug)]
pub(super) struct Level(Vec<(StateId, Bound)>);

impl Level {
    /// That of the empty word.
    pub(super) fn first(graph: &Weighted) -> Self {
        Self(graph.trimmed.initial().iter().map(|&state| (state, Bound::ONE)).collect())
    }

    pub(super) fn entries(&self) -> &[(StateId, Bound)] {
        &self.0
    }

    pub(super) fn bound(&self, state: StateId) -> Bound {
        let found = self.0.binary_search_by_key(&state, |entry| entry.0);
        found.map_or(Bound::default(), |at| self.0[at].1)
    }

    pub(super) fn memory(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.0)
    }
}

/// Makes each level from the one before.
pub(super) struct Stepper<'a> {
    graph: &'a Weighted,
    /// By state. Between two steps, all are zero or false.
    bounds: Vec<Bound>,
    is_target: Vec<bool>,
    _lease: Lease,
}

impl<'a> Stepper<'a> {
    pub(super) fn new(graph: &'a Weighted, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let states = graph.trimmed.state_count();
        let lease = checkpoint.reserve(4 * states * size_of::<Bound>())?;
        let (bounds, is_target) = (vec![Bound::default(); states], vec![false; states]);
        Ok(Self { graph, bounds, is_target, _lease: lease })
    }

    pub(super) fn after(
        &mut self,
        level: &Level,
        checkpoint: &mut Checkpoint,
    ) -> Result<Level, Stop> {
        let (mut targets, mut work) = (Vec::new(), 16);
        for &(state, bound) in &level.0 {
            self.bounds[state.index()] = bound;
            for edge in self.graph.outgoing.get(state.index()) {
                if !std::mem::replace(&mut self.is_target[edge.state.index()], true) {
                    targets.push(edge.state);
                }
            }
        }
        targets.sort_unstable();
        let next = Vec::from_iter(targets.into_iter().map(|target| {
            self.is_target[target.index()] = false;
            let edges = self.graph.incoming.get(target.index());
            work += 4 * edges.len();
            let terms = edges.iter().map(|edge| (edge.weight, self.bounds[edge.state.index()]));
            (target, Bound::sum(terms))
        }));
        level.0.iter().for_each(|(state, _)| self.bounds[state.index()] = Bound::default());
        checkpoint.tick(work)?;
        Ok(Level(next))
    }
}
