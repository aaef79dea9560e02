//! Where the code of each node goes, in a language without `goto`.
//!
//! A node to which only one branch leads is written inside that branch. The others head *sections*,
//! which follow each other so that most branches lead to a later one, which a `break` can reach.

use super::graph::{Graph, NodeId};

/// Each section is one more block around the first, and the compiler recurses into blocks.
const MOST_SECTIONS: usize = 256;

/// A node that would lie deeper in its section than this heads a new one, for the same reason.
const DEEPEST_NODE: usize = 12;

/// A chain of so many nodes is copied into each branch that leads to it. This is the rest of a
/// character of UTF-8, so that the loop of a string or a comment stays within one section.
const LONGEST_COPIED_CHAIN: usize = 3;

pub(super) struct Layout {
    /// The head of each section, in order. The first is the entry.
    heads: Vec<NodeId>,
    /// For each node, the section that it heads.
    sections: Vec<Option<usize>>,
}

impl Layout {
    /// There is none if it would have too many sections.
    pub(super) fn new(graph: &Graph) -> Option<Self> {
        let count = graph.nodes().len();
        let mut incoming = vec![0; count];
        for branch in graph.nodes().iter().flat_map(|node| &node.branches) {
            incoming[branch.target.index()] += 1;
        }
        let mut layout = Self { heads: Vec::new(), sections: vec![None; count] };
        let mut depths = vec![0; count];
        for id in reverse_postorder(graph) {
            let (node, at) = (graph.node(id), id.index());
            let needs_section = node.loops() || incoming[at] > 1 || depths[at] > DEEPEST_NODE;
            if id == Graph::ENTRY || needs_section && !is_short_chain(graph, id) {
                layout.sections[at] = Some(layout.heads.len());
                layout.heads.push(id);
                depths[at] = 0;
            }
            for branch in &node.branches {
                depths[branch.target.index()] = depths[at] + 1;
            }
        }
        (layout.heads.len() <= MOST_SECTIONS).then_some(layout)
    }

    pub(super) fn heads(&self) -> &[NodeId] {
        &self.heads
    }

    /// The position of the section that a node heads. Without one, it is written in place.
    pub(super) fn section(&self, id: NodeId) -> Option<usize> {
        self.sections[id.index()]
    }
}

/// Whether a node has no loop, and leads without a choice to a loop or to the end of the match.
fn is_short_chain(graph: &Graph, id: NodeId) -> bool {
    let mut node = graph.node(id);
    if node.loops() {
        return false;
    }
    for _ in 0..LONGEST_COPIED_CHAIN {
        match &node.branches[..] {
            [] => return true,
            [only] if graph.node(only.target).loops() => return true,
            [only] => node = graph.node(only.target),
            _ => break,
        }
    }
    false
}

/// An order in which only a branch that closes a cycle leads backwards.
fn reverse_postorder(graph: &Graph) -> impl Iterator<Item = NodeId> {
    let visit = |id| (id, graph.node(id).branches.iter());
    let (mut path, mut finished) = (vec![visit(Graph::ENTRY)], Vec::new());
    let mut is_seen = vec![false; graph.nodes().len()];
    while let Some((id, branches)) = path.last_mut() {
        if let Some(branch) = branches.find(|branch| !is_seen[branch.target.index()]) {
            is_seen[branch.target.index()] = true;
            path.push(visit(branch.target));
        } else {
            finished.push(*id);
            path.pop();
        }
    }
    finished.into_iter().rev()
}
