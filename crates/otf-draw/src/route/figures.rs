//! Where the states, loops and labels lie.

use otf_core::StateId;

use crate::geometry::{Point, Rectangle, Side};
use crate::graph::{Graph, Role};
use crate::layout::{LABEL_GAP, Layout, NodeId, outline};
use crate::outline::{LOOP_SIZE, Outline};
use crate::text::TextBlock;

#[derive(Clone, Copy)]
pub(crate) struct PlacedText<'g> {
    pub(crate) text: &'g TextBlock,
    pub(crate) centre: Point,
}

impl<'g> PlacedText<'g> {
    /// Text that keeps a distance from a point, on one side of it.
    pub(super) fn beside(text: &'g TextBlock, point: Point, side: Side, distance: f64) -> Self {
        let step = side.sign() * (distance + LABEL_GAP + text.size().y / 2.0);
        Self { text, centre: point + Point::new(0.0, step) }
    }

    pub(crate) fn rectangle(&self) -> Rectangle {
        Rectangle::around(self.centre, self.text.size())
    }
}

pub(crate) struct PlacedState<'g> {
    pub(crate) name: PlacedText<'g>,
    pub(crate) role: Role,
    pub(crate) outline: Outline,
    /// The side that the state's loop is on, and its label.
    pub(crate) own_loop: Option<(Side, PlacedText<'g>)>,
}

impl PlacedState<'_> {
    pub(crate) fn centre(&self) -> Point {
        self.name.centre
    }

    pub(crate) fn rectangle(&self) -> Rectangle {
        Rectangle::around(self.centre(), self.outline.size())
    }
}

/// The states, in their order.
pub(crate) fn place_states<'g>(graph: &'g Graph, layout: &Layout) -> Vec<PlacedState<'g>> {
    let place = |id: StateId| {
        let (state, node) = (&graph.states[id.index()], NodeId::of_state(id));
        let outline = outline(graph, layout.layers.node(node))?;
        let (centre, side) = (layout.point(node), layout.placement.attachments[node.index()].side);
        let own_loop = state.loop_label.as_ref().map(|label| {
            (side, PlacedText::beside(label, centre, side, outline.radius + LOOP_SIZE.y))
        });
        let name = PlacedText { text: &state.name, centre };
        Some(PlacedState { name, role: state.role, outline, own_loop })
    };
    graph.state_ids().filter_map(place).collect()
}
