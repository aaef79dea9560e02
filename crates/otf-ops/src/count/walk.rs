//! Counting the paths of one length from some states, for longer and longer lengths.
//!
//! The numbers of 1,000 states soon outgrow the cache, and a step at a time would wait for memory.
//! But carries only go upwards. So many steps are planned, and then taken for the lowest *block* of
//! digits of all numbers, then for the next block, and so on.

use num_bigint::BigUint;
use otf_core::{Checkpoint, Groups, Lease, StateId, Stop, size_threshold};

use super::digits::{BLOCK_DIGITS, Base, Block, Term, ZERO};
use crate::weights::Edge;

/// A plan ends with so many steps or terms, so that it also stays in a cache.
const PLAN_STEPS: usize = size_threshold(16, 3);
const PLAN_TERMS: usize = size_threshold(1 << 15, 12);

/// For each state that a step reaches, by position, its terms and the carry into the next block.
struct Step {
    terms: Groups<Term>,
    carries: Vec<f64>,
}

pub(super) struct Walk<'a> {
    edges: &'a Groups<Edge>,
    base: Base,
    /// The states that the paths lead to, and for each state its position among them.
    reached: Vec<StateId>,
    positions: Vec<Option<usize>>,
    /// The numbers of paths, by block and then by position.
    blocks: Vec<Vec<Block>>,
    /// The ticks of the latest step.
    pub(super) work: usize,
    lease: Lease,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        edges: &'a Groups<Edge>,
        reached: Vec<StateId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let lease = checkpoint.reserve(3 * edges.memory() + reached.len() * size_of::<Block>())?;
        let mut positions = vec![None; edges.keys()];
        reached.iter().enumerate().for_each(|(at, state)| positions[state.index()] = Some(at));
        let blocks =
            vec![vec![std::array::from_fn(|digit| u8::from(digit == 0).into()); reached.len()]];
        let mut weights = vec![0; edges.keys()];
        edges.items().iter().for_each(|edge| weights[edge.state.index()] += edge.weight);
        let base = Base::for_sums_of(weights.into_iter().max().unwrap_or(0));
        Ok(Self { edges, base, reached, positions, blocks, work: 0, lease })
    }

    /// The number of paths to a state, unless there is none.
    pub(super) fn paths_to(&self, state: StateId) -> Option<BigUint> {
        let position = self.positions[state.index()]?;
        Some(self.base.number(self.blocks.iter().flat_map(|blocks| blocks[position])))
    }

    /// Makes the paths longer by at least one edge and at most so many, and returns by how many.
    pub(super) fn advance(
        &mut self,
        most: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<usize, Stop> {
        let (mut plan, mut terms, mut widest) = (Vec::new(), 0, self.reached.len());
        while plan.len() < most.min(PLAN_STEPS) && terms < PLAN_TERMS {
            let step = self.plan_step();
            self.work = step.terms.items().len().saturating_mul(self.blocks.len() * BLOCK_DIGITS);
            (terms, widest) = (terms + step.terms.items().len(), widest.max(self.reached.len()));
            plan.push(step);
        }
        let (mut spare, mut done) = (Vec::new(), 0);
        let has_carry = |step: &Step| step.carries.iter().any(|&carry| carry != 0.0);
        let first_width = self.blocks[0].len();
        while done < self.blocks.len() || plan.iter().any(has_carry) {
            let bytes = (self.blocks.len() + 2).saturating_mul(widest * size_of::<Block>());
            checkpoint.hold(&mut self.lease, bytes.saturating_add(3 * self.edges.memory()))?;
            checkpoint.tick((1 + terms) * BLOCK_DIGITS)?;
            if done == self.blocks.len() {
                self.blocks.push(vec![ZERO; first_width]);
            }
            for step in &mut plan {
                step.take(self.base, &self.blocks[done], &mut spare);
                std::mem::swap(&mut self.blocks[done], &mut spare);
            }
            done += 1;
        }
        Ok(plan.len())
    }

    /// Moves on to the states that the next step reaches.
    fn plan_step(&mut self) -> Step {
        let sources = std::mem::take(&mut self.reached);
        sources.iter().for_each(|state| self.positions[state.index()] = None);
        let mut terms = Vec::new();
        for (position, source) in sources.into_iter().enumerate() {
            for &Edge { state, weight } in self.edges.get(source.index()) {
                let target = *self.positions[state.index()].get_or_insert_with(|| {
                    self.reached.push(state);
                    self.reached.len() - 1
                });
                let mut left = weight;
                while left > 0 {
                    let weight = left.min(self.base.most_weight.into());
                    terms.push((target, Term { position: position as u32, weight: weight as u32 }));
                    left -= weight;
                }
            }
        }
        let terms = Groups::new(self.reached.len(), terms.iter().copied());
        Step { terms, carries: vec![0.0; self.reached.len()] }
    }
}

impl Step {
    /// Takes the step for the next block.
    fn take(&mut self, base: Base, before: &[Block], after: &mut Vec<Block>) {
        after.clear();
        let sums = self.carries.iter_mut().enumerate();
        after.extend(
            sums.map(|(position, carry)| base.sum(self.terms.get(position), before, carry)),
        );
    }
}
