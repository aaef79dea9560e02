//! Short formulas for guards whose diagrams have too many paths to write out.
//!
//! A formula cannot share a part, as a diagram does. But parts that have no variable in common can stand
//! side by side. The formula depends on the guard and the names alone, and not on the order of the bits.

use std::rc::Rc;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::formulas::Text;
use super::{Assignment, BitOrder};
use crate::limits;

/// It serves one diagram. No method recurs deeper than twice the number of variables.
pub(super) struct Factors<'a> {
    order: &'a BitOrder,
    /// By the leaf that dominates, and the node.
    known: HashMap<[Node; 2], Rc<[Node]>, FastHash>,
    /// By branch, the variables that it depends on.
    supports: Vec<Assignment>,
}

impl<'a> Factors<'a> {
    pub(super) fn new(order: &'a BitOrder) -> Self {
        Self { order, known: HashMap::default(), supports: Vec::new() }
    }

    pub(super) fn support(&mut self, node: Node, diagram: &Diagram) -> &Assignment {
        for branch in &diagram.branches[self.supports.len()..] {
            let inner = branch.children.iter().filter(|child| !child.is_leaf());
            let own = self.order.zero().with(self.order.rank(branch.variable));
            self.supports
                .push(inner.fold(own, |all, child| all.union(&self.supports[child.index()])));
        }
        &self.supports[node.index()]
    }

    /// The most functions without a common variable whose conjunction it is, or if `dominant` is true their disjunction.
    pub(super) fn of(
        &mut self,
        node: Node,
        dominant: Node,
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<Rc<[Node]>, Overflow> {
        if node.is_leaf() {
            return Ok(Rc::default());
        }
        if let Some(known) = self.known.get(&[dominant, node]) {
            return Ok(known.clone());
        }
        let Branch { variable, children } = diagram.branches[node.index()];
        let low = self.of(children[0], dominant, diagram, checkpoint)?;
        let high = self.of(children[1], dominant, diagram, checkpoint)?;
        // A factor of both children does not depend on the variable. The dominant leaf has every factor.
        let mut factors = match children.map(|child| child == dominant) {
            [true, _] => high.to_vec(),
            [_, true] => low.to_vec(),
            _ => low.iter().copied().filter(|factor| high.binary_search(factor).is_ok()).collect(),
        };
        checkpoint.tick(4 * (low.len() + high.len()))?;
        let mut rests = children;
        for (rest, own) in rests
            .iter_mut()
            .zip([low, high])
            .filter(|(rest, _)| **rest != dominant && !factors.is_empty())
        {
            let mut others = own.iter().filter(|factor| factors.binary_search(factor).is_err());
            *rest = others.try_fold(Node::leaf(1 - dominant.index()), |all, &factor| {
                diagram.connect(dominant, [all, factor], checkpoint)
            })?;
        }
        factors.push(diagram.test(variable, rests));
        factors.sort_unstable();
        let factors = Rc::<[Node]>::from(factors);
        self.known.insert([dominant, node], factors.clone());
        Ok(factors)
    }

    /// Writes a guard that is no leaf, so that it can stand beside `&`.
    pub(super) fn print(
        &mut self,
        node: Node,
        diagram: &mut Diagram,
        text: &mut Text<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Overflow> {
        checkpoint.tick(64)?;
        if text.len() > limits::LINE_BYTES / 2 {
            return Err(Overflow::Size("bytes for one formula", limits::LINE_BYTES / 2));
        }
        let Branch { variable, children } = diagram.branches[node.index()];
        if children.iter().all(|child| child.is_leaf()) {
            text.literal(self.order.rank(variable), children[1] == Node::TRUE);
            return Ok(());
        }
        for (dominant, [open, operator, close]) in
            [(Node::FALSE, ["", " & ", ""]), (Node::TRUE, ["(", " | ", ")"])]
        {
            let mut factors = self.of(node, dominant, diagram, checkpoint)?.to_vec();
            if factors.len() > 1 {
                factors.sort_by_cached_key(|&factor| {
                    std::cmp::Reverse(self.support(factor, diagram).clone())
                });
                for (at, factor) in factors.into_iter().enumerate() {
                    text.push(if at == 0 { open } else { operator });
                    self.print(factor, diagram, text, checkpoint)?;
                }
                text.push(close);
                return Ok(());
            }
        }
        let [first, second] = self.cases(node, diagram, checkpoint)?;
        for (before, part) in
            ["(", " & ", " | ", " & "].into_iter().zip(first.into_iter().chain(second))
        {
            text.push(before);
            self.print(part, diagram, text, checkpoint)?;
        }
        text.push(")");
        Ok(())
    }

    /// Two conjunctions whose disjunction is a guard without factors. It is cut in the middle, which turns a
    /// chain of conditions, or a parity, into shorter ones.
    fn cases(
        &mut self,
        node: Node,
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<[[Node; 2]; 2], Overflow> {
        let order = self.order;
        let ranks = Vec::from_iter(self.support(node, diagram).ones());
        let middle = ranks[ranks.len() / 2];
        let mut with = |is_set: &dyn Fn(usize) -> bool, bit| {
            diagram.restrict(
                node,
                &|level| is_set(order.rank(level)).then_some(bit),
                &mut HashMap::default(),
                checkpoint,
            )
        };
        let [low, high] = [with(&|rank| rank == middle, 0)?, with(&|rank| rank == middle, 1)?];
        let [early, late] = [with(&|rank| rank >= middle, 0)?, with(&|rank| rank < middle, 0)?];
        let is_negated = with(&|_| true, 0)? == Node::TRUE;
        let differ = |[a, b]: [Node; 2]| {
            (a.is_leaf() && b.is_leaf()).then(|| Node::leaf(usize::from((a != b) != is_negated)))
        };
        if diagram.apply([early, late], differ, checkpoint)? == node {
            let [not_early, not_late] =
                [diagram.negate(early, checkpoint)?, diagram.negate(late, checkpoint)?];
            return Ok(if is_negated {
                [[not_early, not_late], [early, late]]
            } else {
                [[not_early, late], [early, not_late]]
            });
        }
        let level =
            order.ranks.iter().position(|&rank| rank == middle).expect("each rank has a level");
        let [unset, set] = [[Node::TRUE, Node::FALSE], [Node::FALSE, Node::TRUE]]
            .map(|own| diagram.test(level, own));
        Ok([[unset, low], [set, high]])
    }
}
