//! The states that get direct code, and the branches between them.

use indexmap::IndexMap;
use otf_core::{FastHash, StateId};

use crate::{ByteTable, PatternId};

/// So many branches take some five seconds to compile with optimization. They are enough for 400
/// keywords in either case beside Unicode names.
const MOST_BRANCHES: usize = 4000;

/// A state with more targets than this on the bytes beyond ASCII leaves those bytes to the table.
/// "Any character" has 7 targets. A Unicode class such as `\w` has dozens, and hundreds of states
/// behind them, which most texts seldom reach.
const MOST_TARGETS_BEYOND_ASCII: usize = 12;

otf_core::define_id! {
    /// A node of a [`Graph`].
    pub(super) NodeId
}

/// A state that gets direct code.
pub(super) struct Node {
    pub(super) state: StateId,
    /// The pattern that wins if the match ends here.
    pub(super) winner: Option<PatternId>,
    /// The bytes that lead back here, in order.
    pub(super) looping: Vec<u8>,
    /// The moves to other nodes.
    pub(super) branches: Vec<Branch>,
    /// Whether the bytes beyond ASCII are in no branch, since the table takes over at them.
    pub(super) defers_to_table: bool,
}

pub(super) struct Branch {
    /// In order.
    pub(super) bytes: Vec<u8>,
    pub(super) target: NodeId,
}

pub(super) struct Graph {
    nodes: Vec<Node>,
}

impl Graph {
    /// The start state before the first byte, where it has no winner, since no token is empty. If a
    /// move leads back to the start state, that has a second node.
    pub(super) const ENTRY: NodeId = NodeId::new(0);

    /// There is none if it would have too many branches.
    pub(super) fn new(table: &ByteTable) -> Option<Self> {
        let mut ids = IndexMap::<StateId, NodeId, FastHash>::default();
        let (mut nodes, mut branch_count) = (Vec::new(), 0);
        while nodes.len() <= ids.len() {
            let is_entry = nodes.is_empty();
            let state =
                if is_entry { ByteTable::START } else { *ids.get_index(nodes.len() - 1)?.0 };
            let defers_to_table =
                bytes_by_target(table, state, 0x80..=0xFF).len() > MOST_TARGETS_BEYOND_ASCII;
            let mut moves =
                bytes_by_target(table, state, 0..=if defers_to_table { 0x7F } else { 0xFF });
            let looping = if is_entry { None } else { moves.shift_remove(&state) };
            let branches = Vec::from_iter(moves.into_iter().map(|(target, bytes)| {
                let unused = NodeId::new(ids.len() + 1);
                Branch { bytes, target: *ids.entry(target).or_insert(unused) }
            }));
            branch_count += branches.len();
            if branch_count > MOST_BRANCHES {
                return None;
            }
            let winner = table.patterns_at(state).first().copied().filter(|_| !is_entry);
            let looping = looping.unwrap_or_default();
            nodes.push(Node { state, winner, looping, branches, defers_to_table });
        }
        Some(Self { nodes })
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    pub(super) fn nodes(&self) -> &[Node] {
        &self.nodes
    }
}

impl Node {
    pub(super) fn loops(&self) -> bool {
        !self.looping.is_empty()
    }

    /// Whether no byte leads on to another state.
    pub(super) fn is_final(&self) -> bool {
        self.branches.is_empty() && !self.defers_to_table
    }
}

/// The moves of a state on some bytes, without those to the dead state.
fn bytes_by_target(
    table: &ByteTable,
    state: StateId,
    bytes: impl Iterator<Item = u8>,
) -> IndexMap<StateId, Vec<u8>, FastHash> {
    let mut moves = IndexMap::<_, Vec<u8>, _>::default();
    bytes.for_each(|byte| moves.entry(table.next(state, byte)).or_default().push(byte));
    moves.shift_remove(&ByteTable::DEAD);
    moves
}
