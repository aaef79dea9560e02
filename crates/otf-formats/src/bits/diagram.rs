//! Reduced ordered decision diagrams with numbered leaves.
//!
//! No BDD crate serves here, because we need more leaves than true and false, and must check the
//! limits inside each operation.

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Lease, Stop};

use crate::error::invalid;
use crate::remedy::{Excess, Message, message};
use crate::{AlignError, ReadError, WriteError, limits};

/// A leaf's number with the top bit set, or the position of a [`Branch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Node(u32);

impl Node {
    const LEAF: u32 = 1 << 31;
    pub(crate) const FALSE: Self = Self::leaf(0);
    pub(crate) const TRUE: Self = Self::leaf(1);

    pub(crate) const fn leaf(number: usize) -> Self {
        Self(Self::LEAF | number as u32)
    }

    pub(crate) fn branch(position: usize) -> Self {
        Self(position as u32)
    }

    pub(crate) fn is_leaf(self) -> bool {
        self.0 & Self::LEAF != 0
    }

    /// The number of a leaf, or the position of a branch.
    pub(crate) fn index(self) -> usize {
        (self.0 & !Self::LEAF) as usize
    }
}

/// A test. Its children lie before it, differ from each other, and test greater variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Branch {
    pub(crate) variable: usize,
    pub(crate) children: [Node; 2],
}

/// Why an operation on diagrams ended early.
pub(crate) enum Overflow {
    Size(Excess, usize),
    Stopped(Stop),
}

impl From<Stop> for Overflow {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Overflow {
    pub(crate) fn of_classes(most: usize) -> Self {
        Self::Size(Excess::Classes, most)
    }

    fn into_error<E: From<Stop>>(self, too_large: impl FnOnce(Message) -> E) -> E {
        match self {
            Self::Size(what, limit) => {
                too_large(message![format!("the guards need more than {limit} "), what])
            }
            Self::Stopped(stop) => stop.into(),
        }
    }

    pub(crate) fn at(self, line: usize) -> ReadError {
        self.into_error(|cause| invalid(line, cause))
    }
}

impl From<Overflow> for AlignError {
    fn from(overflow: Overflow) -> Self {
        overflow.into_error(|cause| Self::Incompatible(cause.to_string()))
    }
}

impl From<Overflow> for WriteError {
    fn from(overflow: Overflow) -> Self {
        overflow.into_error(|_| Self::GuardSize)
    }
}

enum Step {
    Descend([Node; 2]),
    Combine([Node; 2], usize),
}

/// A store of nodes, in which equal functions are the same node.
pub(crate) struct Diagram {
    pub(crate) branches: Vec<Branch>,
    unique: HashMap<Branch, Node, FastHash>,
    lease: Lease,
    /// The most branches, and the most pairs that one operation may meet.
    most_nodes: usize,
    most_pairs: usize,
}

impl Diagram {
    pub(crate) fn new(checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let (lease, most) = (checkpoint.reserve(0)?, limits::DIAGRAM_NODES);
        Ok(Self {
            branches: Vec::new(),
            unique: HashMap::default(),
            lease,
            most_nodes: most,
            most_pairs: most,
        })
    }

    /// Lets it grow by so many nodes from now on.
    pub(crate) fn allow(&mut self, more: usize) {
        self.most_nodes = self.branches.len().saturating_add(more).min(limits::DIAGRAM_NODES);
        self.allow_each_step(more);
    }

    pub(crate) fn allow_each_step(&mut self, pairs: usize) {
        self.most_pairs = pairs.min(limits::DIAGRAM_NODES);
    }

    /// A node as a test of this variable, which must not come after its own.
    pub(crate) fn at_level(&self, node: Node, variable: usize) -> Branch {
        let own = (!node.is_leaf()).then(|| self.branches[node.index()]);
        own.filter(|own| own.variable == variable)
            .unwrap_or(Branch { variable, children: [node; 2] })
    }

    fn variable(&self, node: Node) -> usize {
        if node.is_leaf() { usize::MAX } else { self.branches[node.index()].variable }
    }

    pub(crate) fn test(&mut self, variable: usize, children: [Node; 2]) -> Node {
        if children[0] == children[1] {
            return children[0];
        }
        let branch = Branch { variable, children };
        *self.unique.entry(branch).or_insert_with(|| {
            self.branches.push(branch);
            Node::branch(self.branches.len() - 1)
        })
    }

    /// Applies the limits to the nodes and to `scratch` further entries.
    pub(crate) fn account(
        &mut self,
        scratch: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Overflow> {
        if self.branches.len() > self.most_nodes || scratch > self.most_pairs {
            let most = if self.branches.len() > limits::DIAGRAM_NODES {
                limits::DIAGRAM_NODES
            } else {
                self.most_pairs
            };
            return Err(Overflow::Size(Excess::Nodes, most));
        }
        checkpoint.tick(8)?;
        Ok(checkpoint.hold(&mut self.lease, 56 * self.branches.len() + 24 * scratch)?)
    }

    /// Combines two diagrams. `settle` gives the result for a pair of nodes where it is known
    /// without descending, which it must be for two leaves. It may be asked again for a pair.
    pub(crate) fn apply(
        &mut self,
        operands: [Node; 2],
        mut settle: impl FnMut([Node; 2]) -> Option<Node>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        if let Some(result) = settle(operands) {
            return Ok(result);
        }
        let mut known = HashMap::<_, _, FastHash>::default();
        let (mut steps, mut results) = (vec![Step::Descend(operands)], Vec::new());
        while let Some(step) = steps.pop() {
            match step {
                Step::Descend(pair) => match settle(pair).or_else(|| known.get(&pair).copied()) {
                    Some(result) => results.push(result),
                    None => {
                        let variable = self.variable(pair[0]).min(self.variable(pair[1]));
                        let [a, b] = pair.map(|node| self.at_level(node, variable).children);
                        steps.push(Step::Combine(pair, variable));
                        steps.extend([1, 0].map(|bit| Step::Descend([a[bit], b[bit]])));
                    }
                },
                Step::Combine(pair, variable) => {
                    let low = results.len() - 2;
                    let node = self.test(variable, [results[low], results[low + 1]]);
                    results.truncate(low);
                    results.push(node);
                    known.insert(pair, node);
                    self.account(known.len(), checkpoint)?;
                }
            }
        }
        Ok(results[0])
    }

    /// The conjunction if `dominant` is false, and the disjunction if it is true.
    pub(crate) fn connect(
        &mut self,
        dominant: Node,
        operands: [Node; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let settle = |[a, b]: [Node; 2]| match () {
            () if a == dominant || b == dominant => Some(dominant),
            () if a.is_leaf() || a == b => Some(b),
            () => b.is_leaf().then_some(a),
        };
        self.apply(operands, settle, checkpoint)
    }

    pub(crate) fn negate(
        &mut self,
        node: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let settle = |[a, _]: [Node; 2]| a.is_leaf().then(|| Node::leaf(1 - a.index()));
        self.apply([node; 2], settle, checkpoint)
    }

    /// A node with some variables fixed. This and the two below recur no deeper than there are variables.
    pub(crate) fn restrict(
        &mut self,
        node: Node,
        bit_of: &dyn Fn(usize) -> Option<usize>,
        known: &mut HashMap<Node, Node, FastHash>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        if let Some(result) = node.is_leaf().then_some(node).or_else(|| known.get(&node).copied()) {
            return Ok(result);
        }
        let Branch { variable, children } = self.branches[node.index()];
        let mut child = |bit: usize| self.restrict(children[bit], bit_of, known, checkpoint);
        let children = match bit_of(variable) {
            Some(bit) => [child(bit)?; 2],
            None => [child(0)?, child(1)?],
        };
        let result = self.test(variable, children);
        known.insert(node, result);
        self.account(known.len(), checkpoint).map(|()| result)
    }

    /// A node of another diagram, each of whose variables becomes the one that `images` has for it.
    pub(crate) fn import(
        &mut self,
        other: &Self,
        node: Node,
        images: &[usize],
        copies: &mut HashMap<Node, Node, FastHash>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        if let Some(copy) = node.is_leaf().then_some(node).or_else(|| copies.get(&node).copied()) {
            return Ok(copy);
        }
        let Branch { variable, children: [low, high] } = other.branches[node.index()];
        let low = self.import(other, low, images, copies, checkpoint)?;
        let high = self.import(other, high, images, copies, checkpoint)?;
        let copy =
            self.choose(images[variable], [low, high], &mut HashMap::default(), checkpoint)?;
        copies.insert(node, copy);
        self.account(0, checkpoint).map(|()| copy)
    }

    /// Like [`Self::test`], for children that do not test the variable, but may test earlier ones.
    fn choose(
        &mut self,
        variable: usize,
        pair: [Node; 2],
        known: &mut HashMap<[Node; 2], Node, FastHash>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let top = self.variable(pair[0]).min(self.variable(pair[1]));
        if top > variable || pair[0] == pair[1] {
            return Ok(self.test(variable, pair));
        }
        if let Some(&result) = known.get(&pair) {
            return Ok(result);
        }
        let [a, b] = pair.map(|node| self.at_level(node, top).children);
        let low = self.choose(variable, [a[0], b[0]], known, checkpoint)?;
        let high = self.choose(variable, [a[1], b[1]], known, checkpoint)?;
        let result = self.test(top, [low, high]);
        known.insert(pair, result);
        self.account(known.len(), checkpoint).map(|()| result)
    }
}
