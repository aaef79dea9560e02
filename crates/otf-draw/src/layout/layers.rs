//! The graph with its edges cut into links between neighbouring columns.

use otf_core::{Checkpoint, StateId, Stop, define_id};

use crate::graph::{EdgeId, Graph};

define_id! {
    /// A position in [`Layers::nodes`].
    pub(crate) NodeId
}

impl NodeId {
    /// The states come first among the nodes.
    pub(crate) fn of_state(state: StateId) -> Self {
        Self::new(state.index())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A state, with its loop.
    State(StateId),
    /// The place where an edge has its label.
    Label(EdgeId),
    /// Another place where an edge crosses a column.
    Passage,
    /// The tail of the arrow at an initial state.
    Tail,
}

pub(crate) struct Node {
    pub(crate) kind: Kind,
    pub(crate) column: usize,
    /// The linked nodes in the previous column.
    pub(crate) left: Vec<NodeId>,
    /// The linked nodes in the next column.
    pub(crate) right: Vec<NodeId>,
}

/// What a chain is drawn as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    InitialArrow,
    RightwardEdge,
    LeftwardEdge,
}

/// The nodes of one arrow, from left to right. There are at least two.
pub(crate) struct Chain {
    pub(crate) purpose: Purpose,
    pub(crate) nodes: Vec<NodeId>,
}

pub(crate) struct Layers {
    pub(crate) nodes: Vec<Node>,
    /// The nodes of each column, from top to bottom. The states of rank `r` are in column `2r + 1`.
    pub(crate) columns: Vec<Vec<NodeId>>,
    pub(crate) chains: Vec<Chain>,
}

impl Layers {
    pub(super) fn new(
        graph: &Graph,
        ranks: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let column_of = |state: StateId| 2 * ranks[state.index()] + 1;
        let columns = vec![Vec::new(); ranks.iter().max().map_or(0, |rank| 2 * rank + 2)];
        let mut layers = Self { nodes: Vec::new(), columns, chains: Vec::new() };
        for state in graph.state_ids() {
            layers.add_node(Kind::State(state), column_of(state));
        }
        for state in graph.state_ids().filter(|&state| graph.is_initial(state)) {
            let tail = layers.add_node(Kind::Tail, column_of(state) - 1);
            layers.add_chain(Purpose::InitialArrow, vec![tail, NodeId::of_state(state)]);
        }
        for (id, edge) in EdgeId::first(graph.edges.len()).zip(&graph.edges) {
            let (purpose, left, right) = if column_of(edge.source) < column_of(edge.target) {
                (Purpose::RightwardEdge, edge.source, edge.target)
            } else {
                (Purpose::LeftwardEdge, edge.target, edge.source)
            };
            let (first, last) = (column_of(left), column_of(right));
            checkpoint.tick(16 * (last - first))?;
            // The column for labels that is nearest to the middle.
            let label_column = (first + last) / 4 * 2;
            let mut nodes = vec![NodeId::of_state(left)];
            for column in first + 1..last {
                let kind = if column == label_column { Kind::Label(id) } else { Kind::Passage };
                nodes.push(layers.add_node(kind, column));
            }
            nodes.push(NodeId::of_state(right));
            layers.add_chain(purpose, nodes);
        }
        Ok(layers)
    }

    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub(crate) fn node_ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::first(self.nodes.len())
    }

    fn add_node(&mut self, kind: Kind, column: usize) -> NodeId {
        let id = NodeId::new(self.nodes.len());
        self.nodes.push(Node { kind, column, left: Vec::new(), right: Vec::new() });
        self.columns[column].push(id);
        id
    }

    fn add_chain(&mut self, purpose: Purpose, nodes: Vec<NodeId>) {
        for &[left, right] in nodes.array_windows() {
            self.nodes[left.index()].right.push(right);
            self.nodes[right.index()].left.push(left);
        }
        self.chains.push(Chain { purpose, nodes });
    }
}
