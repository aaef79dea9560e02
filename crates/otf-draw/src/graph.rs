//! A diagram that has been checked, and whose text has been measured.

use otf_core::{StateId, define_id};

use crate::text::TextBlock;

/// How a state is marked. The default is a plain state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Role {
    /// An arrow from nowhere points at the state.
    pub is_initial: bool,
    /// The state has a double outline.
    pub is_accepting: bool,
}

define_id! {
    /// A position in [`Graph::edges`].
    pub(crate) EdgeId
}

pub(crate) struct State {
    pub(crate) name: TextBlock,
    pub(crate) role: Role,
    pub(crate) loop_label: Option<TextBlock>,
}

/// An edge that is not a loop.
pub(crate) struct Edge {
    pub(crate) source: StateId,
    pub(crate) target: StateId,
    pub(crate) label: TextBlock,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) states: Vec<State>,
    pub(crate) edges: Vec<Edge>,
}

impl Graph {
    pub(crate) fn state_ids(&self) -> impl Iterator<Item = StateId> + Clone + use<> {
        StateId::first(self.states.len())
    }

    pub(crate) fn is_initial(&self, state: StateId) -> bool {
        self.states[state.index()].role.is_initial
    }
}
