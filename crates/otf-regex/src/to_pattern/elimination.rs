//! State elimination: each state in turn is replaced by edges for the paths through it.

use otf_core::{Checkpoint, Lease, Nfa, StateId};

use super::count::Count;
use super::error::ToPatternError;
use super::graph::Graph;
use super::literal::guard_blanks;
use super::order::{Order, Queue};
use super::simplify::Simplifier;
use super::terms::{Term, Terms};

/// The `regex` crate reads 250 levels, and Python some more. The rest is for the caller's anchors and groups.
const MAX_NESTING: usize = 240;
/// Each level of factoring nests at least three levels, so more would be of no use.
const FACTORING_LEVELS: usize = MAX_NESTING / 3;
/// Every edge ends up in the pattern, but simplifying may shrink it. So elimination gives up only
/// when the edges are this many times as large as the limit and the automaton together.
const SLACK: u64 = 4;
/// For short patterns that ratio can be far greater, and going on costs nothing.
const FREE_SIZE: u64 = 1 << 10;

/// A pattern for a trimmed automaton that has states, over an alphabet of characters.
pub(super) fn eliminate(
    nfa: &Nfa,
    order: Order,
    max_bytes: usize,
    checkpoint: &mut Checkpoint,
) -> Result<String, ToPatternError> {
    // Factoring would nest what the balanced order has kept apart.
    let levels = if order == Order::Balanced { 0 } else { FACTORING_LEVELS };
    let mut simplifier = Simplifier::new(levels);
    let graph = Graph::new(nfa, &mut simplifier.terms, checkpoint)?;
    let max_size = SLACK * (max_bytes as u64 + graph.size + FREE_SIZE);
    let (mut queue, lease) = (Queue::new(order, &graph), checkpoint.reserve(graph.memory())?);
    let mut elimination = Elimination { graph, simplifier, max_bytes, max_size, lease };
    while let Some(state) = queue.pop() {
        let neighbours = elimination.graph.neighbours(state);
        elimination.bypass(state, &neighbours, checkpoint)?;
        neighbours.iter().flatten().for_each(|&own| queue.update(&elimination.graph, own));
    }
    elimination.finish(checkpoint)
}

struct Elimination {
    graph: Graph,
    simplifier: Simplifier,
    max_bytes: usize,
    /// That of all edges together.
    max_size: u64,
    lease: Lease,
}

impl Elimination {
    fn bypass(
        &mut self,
        state: StateId,
        [sources, targets]: &[Vec<StateId>; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<(), ToPatternError> {
        let body = self.take(state, state, checkpoint)?;
        let star = self.simplifier.repeat(body, Count::STAR);
        let exits = targets.iter().map(|&target| self.take(state, target, checkpoint));
        let exits = exits.collect::<Result<Vec<_>, _>>()?;
        for &source in sources {
            let entry = self.take(source, state, checkpoint)?;
            for (&target, &exit) in targets.iter().zip(&exits) {
                self.simplifier.refuel(&[entry, star, exit]);
                let path = self.simplifier.sequence(&[entry, star, exit]);
                self.check(path, checkpoint)?;
                self.graph.add(source, path, target, &self.simplifier.terms);
            }
        }
        Ok(())
    }

    /// Removes an edge, and returns its term. A missing loop reads the empty word.
    fn take(
        &mut self,
        source: StateId,
        target: StateId,
        checkpoint: &mut Checkpoint,
    ) -> Result<Term, ToPatternError> {
        let Some(branches) = self.graph.remove(source, target) else {
            return Ok(Terms::EMPTY_WORD);
        };
        self.simplifier.refuel(&branches);
        let term = self.simplifier.choice(&branches);
        self.check(term, checkpoint)?;
        Ok(term)
    }

    /// Applies all limits, once a term has been made.
    fn check(&mut self, term: Term, checkpoint: &mut Checkpoint) -> Result<(), ToPatternError> {
        checkpoint.tick(64 + self.simplifier.take_work())?;
        checkpoint.hold(&mut self.lease, self.graph.memory() + self.simplifier.terms.memory())?;
        let facts = self.simplifier.terms.facts(term);
        if self.graph.size.saturating_add(facts.length as u64) > self.max_size {
            return Err(ToPatternError::TooLong(self.max_bytes));
        }
        if facts.nesting > MAX_NESTING {
            return Err(ToPatternError::TooDeep(MAX_NESTING));
        }
        Ok(())
    }

    fn finish(mut self, checkpoint: &mut Checkpoint) -> Result<String, ToPatternError> {
        let whole = self.take(self.graph.start, self.graph.end, checkpoint)?;
        let folded =
            self.simplifier.with_periods_folded(whole, &mut Default::default(), checkpoint)?;
        let terms = &self.simplifier.terms;
        let term = if terms.facts(folded).nesting <= MAX_NESTING { folded } else { whole };
        let length = terms.facts(term).length;
        if length > self.max_bytes {
            return Err(ToPatternError::TooLong(self.max_bytes));
        }
        let _lease = checkpoint.reserve(length)?;
        checkpoint.tick(length)?;
        let mut text = String::with_capacity(length);
        terms.write(term, &mut text);
        debug_assert_eq!(text.len(), length);
        let text = if text.is_empty() { "()".into() } else { guard_blanks(text) };
        if text.len() > self.max_bytes {
            Err(ToPatternError::TooLong(self.max_bytes))
        } else {
            Ok(text)
        }
    }
}
