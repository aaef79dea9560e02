//! Short formulas for guards whose diagrams have too many paths to write out.
//!
//! A formula cannot share a part, as a diagram does. But parts that have no variable in common can stand
//! side by side. The formula depends on the guard and the names alone, and not on the order of the bits.

use std::rc::Rc;

use hashbrown::HashMap;
use num_bigint::BigUint;
use otf_core::{Checkpoint, FastHash};

use super::diagram::{Branch, Diagram, Node, Overflow};
use super::formulas::Text;
use super::{Assignment, BitOrder};
use crate::limits;
use crate::remedy::Excess;

/// It serves one diagram. No method recurs deeper than twice the number of variables.
pub(super) struct Factors<'a> {
    order: &'a BitOrder,
    /// By the leaf that dominates, and the node.
    known: HashMap<[Node; 2], Rc<[Node]>, FastHash>,
    cases: HashMap<Node, [[Node; 2]; 2], FastHash>,
    /// By branch, the variables that it depends on.
    supports: Vec<Assignment>,
}

impl<'a> Factors<'a> {
    pub(super) fn new(order: &'a BitOrder) -> Self {
        Self { order, known: HashMap::default(), cases: HashMap::default(), supports: Vec::new() }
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
            return Err(Overflow::Size(Excess::FormulaBytes, limits::LINE_BYTES / 2));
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
        let [first, second] = match self.cases.get(&node) {
            Some(&known) => known,
            None => self.split(node, diagram, checkpoint)?,
        };
        self.cases.insert(node, [first, second]);
        for (before, part) in
            ["(", " & ", " | ", " & "].into_iter().zip(first.into_iter().chain(second))
        {
            text.push(before);
            self.print(part, diagram, text, checkpoint)?;
        }
        text.push(")");
        Ok(())
    }

    /// Two conjunctions whose disjunction is a guard without factors.
    fn split(
        &mut self,
        node: Node,
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<[[Node; 2]; 2], Overflow> {
        let mut ranks = Vec::from_iter(self.support(node, diagram).ones());
        let middle = ranks[ranks.len() / 2];
        // A parity is that of its two halves.
        let early = self.fixed(node, |rank| rank >= middle, 0, diagram, checkpoint)?;
        let late = self.fixed(node, |rank| rank < middle, 0, diagram, checkpoint)?;
        let [not_early, not_late] =
            [diagram.negate(early, checkpoint)?, diagram.negate(late, checkpoint)?];
        for other in [[late, not_late], [not_late, late]] {
            if differing([early, other[0]], diagram, checkpoint)? == node {
                return Ok([[not_early, other[0]], [early, other[1]]]);
            }
        }
        ranks.sort_by_key(|&rank| rank.abs_diff(middle));
        let (rank, [low, high]) = self.best_cut(node, &ranks, diagram, checkpoint)?;
        let level =
            self.order.ranks.iter().position(|&own| own == rank).expect("each rank has a level");
        let [unset, set] = [[Node::TRUE, Node::FALSE], [Node::FALSE, Node::TRUE]]
            .map(|own| diagram.test(level, own));
        Ok([[unset, low], [set, high]])
    }

    /// The rank of the variable to cut a guard at, and the guard with that variable unset and set. `ranks` are all
    /// of its variables, and the earlier of two equally good ones is taken.
    fn best_cut(
        &mut self,
        node: Node,
        ranks: &[usize],
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<(usize, [Node; 2]), Overflow> {
        // The best variable leaves far smaller pieces, as the middle of a chain of conditions does.
        let mut cuts = Vec::new();
        for &rank in ranks {
            let mut half = |bit| self.fixed(node, |own| own == rank, bit, diagram, checkpoint);
            let halves = [half(0)?, half(1)?];
            let largest = self
                .largest_piece(halves[0], diagram, checkpoint)?
                .max(self.largest_piece(halves[1], diagram, checkpoint)?);
            if 3 * largest <= 2 * ranks.len() {
                return Ok((rank, halves));
            }
            cuts.push((rank, halves));
        }
        // Otherwise it is the one that matters on most assignments, and so lies in no large part that has factors.
        let (mut counts, mut most, mut best) = (HashMap::default(), BigUint::ZERO, None);
        for (rank, halves) in cuts {
            let matters = differing(halves, diagram, checkpoint)?;
            let count = self.assignments(matters, diagram, &mut counts);
            if count > most {
                (most, best) = (count, Some((rank, halves)));
            }
        }
        Ok(best.expect("each variable of the guard matters somewhere"))
    }

    /// A node with `bit` for each variable whose rank `is_fixed`.
    fn fixed(
        &self,
        node: Node,
        is_fixed: impl Fn(usize) -> bool,
        bit: usize,
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let bit_of = |level| is_fixed(self.order.rank(level)).then_some(bit);
        diagram.restrict(node, &bit_of, &mut HashMap::default(), checkpoint)
    }

    /// The most variables of a part that has no factors.
    fn largest_piece(
        &mut self,
        node: Node,
        diagram: &mut Diagram,
        checkpoint: &mut Checkpoint,
    ) -> Result<usize, Overflow> {
        let (mut pending, mut largest) = (vec![node], 0);
        while let Some(node) = pending.pop() {
            let mut factors = self.of(node, Node::FALSE, diagram, checkpoint)?;
            if factors.len() == 1 {
                factors = self.of(node, Node::TRUE, diagram, checkpoint)?;
            }
            match factors.len() {
                1 => largest = largest.max(self.support(node, diagram).count()),
                _ => pending.extend(factors.iter()),
            }
        }
        Ok(largest)
    }

    /// On how many assignments a node holds. The count is exact, so that the order of the bits cannot decide a tie.
    fn assignments(
        &self,
        node: Node,
        diagram: &Diagram,
        known: &mut HashMap<Node, BigUint, FastHash>,
    ) -> BigUint {
        if node.is_leaf() {
            return BigUint::from(node.index()) << self.order.width();
        }
        known.get(&node).cloned().unwrap_or_else(|| {
            let children = diagram.branches[node.index()].children;
            let count = children
                .map(|child| self.assignments(child, diagram, known))
                .into_iter()
                .sum::<BigUint>()
                >> 1;
            known.entry(node).or_insert(count).clone()
        })
    }
}

/// The exclusive or.
fn differing(
    pair: [Node; 2],
    diagram: &mut Diagram,
    checkpoint: &mut Checkpoint,
) -> Result<Node, Overflow> {
    let settle = |[a, b]: [Node; 2]| {
        (a == b || a.is_leaf() && b.is_leaf()).then(|| Node::leaf(usize::from(a != b)))
    };
    diagram.apply(pair, settle, checkpoint)
}
