//! Reduced ordered decision diagrams with numbered leaves.
//!
//! No BDD crate serves here, because we need more leaves than true and false, and must check the
//! limits inside each operation.

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Lease, Stop};

use crate::error::invalid;
use crate::{ReadError, limits};

/// A leaf's number with the top bit set, or the position of a [`Branch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Node(u32);

impl Node {
    const LEAF: u32 = 1 << 31;
    pub(super) const FALSE: Self = Self::leaf(0);
    pub(super) const TRUE: Self = Self::leaf(1);

    pub(super) const fn leaf(number: usize) -> Self {
        Self(Self::LEAF | number as u32)
    }

    pub(super) fn branch(position: usize) -> Self {
        Self(position as u32)
    }

    pub(super) fn is_leaf(self) -> bool {
        self.0 & Self::LEAF != 0
    }

    /// The number of a leaf, or the position of a branch.
    pub(super) fn index(self) -> usize {
        (self.0 & !Self::LEAF) as usize
    }
}

/// A test. Its children lie before it, differ from each other, and test greater variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Branch {
    pub(super) variable: usize,
    pub(super) children: [Node; 2],
}

/// Why an operation on diagrams ended early.
pub(super) enum Overflow {
    Size(&'static str, usize),
    Stopped(Stop),
}

impl From<Stop> for Overflow {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

impl Overflow {
    pub(super) const TOO_MANY_CLASSES: Self = Self::Size("classes of assignments", limits::LETTERS);

    pub(super) fn into_error<E: From<Stop>>(self, too_large: impl FnOnce(String) -> E) -> E {
        match self {
            Self::Size(what, limit) => {
                too_large(format!("the guards need more than {limit} {what}"))
            }
            Self::Stopped(stop) => stop.into(),
        }
    }

    pub(super) fn at(self, line: usize) -> ReadError {
        self.into_error(|cause| invalid(line, cause))
    }
}

enum Step {
    Descend([Node; 2]),
    Combine([Node; 2], usize),
}

/// A store of nodes, in which equal functions are the same node.
pub(super) struct Diagram {
    pub(super) branches: Vec<Branch>,
    unique: HashMap<Branch, Node, FastHash>,
    lease: Lease,
}

impl Diagram {
    pub(super) fn new(checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(Self { branches: Vec::new(), unique: HashMap::default(), lease: checkpoint.reserve(0)? })
    }

    pub(super) fn test(&mut self, variable: usize, children: [Node; 2]) -> Node {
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
    pub(super) fn account(
        &mut self,
        scratch: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Overflow> {
        if self.branches.len().max(scratch) > limits::DIAGRAM_NODES {
            return Err(Overflow::Size("nodes in their decision diagram", limits::DIAGRAM_NODES));
        }
        checkpoint.tick(8)?;
        Ok(checkpoint.hold(&mut self.lease, 56 * self.branches.len() + 24 * scratch)?)
    }

    /// Combines two diagrams. `settle` gives the result for a pair of nodes where it is known
    /// without descending, which it must be for two leaves. It may be asked again for a pair.
    pub(super) fn apply(
        &mut self,
        operands: [Node; 2],
        mut settle: impl FnMut([Node; 2]) -> Option<Node>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let mut known = HashMap::<_, _, FastHash>::default();
        let (mut steps, mut results) = (vec![Step::Descend(operands)], Vec::new());
        while let Some(step) = steps.pop() {
            match step {
                Step::Descend(pair) => match settle(pair).or_else(|| known.get(&pair).copied()) {
                    Some(result) => results.push(result),
                    None => {
                        let [a, b] = pair.map(|node| match node.is_leaf() {
                            true => Branch { variable: usize::MAX, children: [node; 2] },
                            false => self.branches[node.index()],
                        });
                        let variable = a.variable.min(b.variable);
                        let [a, b] = [(a, pair[0]), (b, pair[1])].map(|(branch, node)| {
                            if branch.variable == variable { branch.children } else { [node; 2] }
                        });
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
    pub(super) fn connect(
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

    pub(super) fn negate(
        &mut self,
        node: Node,
        checkpoint: &mut Checkpoint,
    ) -> Result<Node, Overflow> {
        let settle = |[a, _]: [Node; 2]| a.is_leaf().then(|| Node::leaf(1 - a.index()));
        self.apply([node; 2], settle, checkpoint)
    }
}
