//! The room that a node needs around its point.

use super::layers::{Kind, Node};
use crate::geometry::{Point, Side};
use crate::graph::Graph;
use crate::outline::{LOOP_SIZE, Outline};

/// The distance between a label and its edge or loop.
pub(crate) const LABEL_GAP: f64 = 2.0;
const TAIL_LENGTH: f64 = 10.0;

/// How a label lies at its edge, or a loop at its state.
#[derive(Clone, Copy)]
pub(crate) struct Attachment {
    pub(crate) side: Side,
    /// How much farther off a label is because its edge slants.
    pub(crate) lift: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Room {
    pub(super) width: f64,
    above: f64,
    below: f64,
    /// The distance that others keep, of which two neighbours keep the larger.
    margin: f64,
}

impl Room {
    /// Until its `attachment` is chosen, a label or a loop has half its room on either side.
    pub(super) fn new(graph: &Graph, node: &Node, attachment: Option<Attachment>) -> Self {
        let lift = attachment.map_or(0.0, |attachment| attachment.lift);
        let (core, attached, margin) = match node.kind {
            Kind::Passage => (Point::default(), Point::default(), 11.0),
            Kind::Tail => (Point::new(TAIL_LENGTH, 0.0), Point::default(), 11.0),
            Kind::Label(edge) => {
                let size = graph.edges[edge.index()].label.size();
                (Point::new(0.0, 2.0 * lift), size + Point::new(0.0, LABEL_GAP), 15.0)
            }
            Kind::State(state) => {
                let label = graph.states[state.index()].loop_label.as_ref();
                let attached = label.map_or(Point::default(), |label| {
                    label.size() + Point::new(0.0, LOOP_SIZE.y + LABEL_GAP)
                });
                (outline(graph, node).map_or(Point::default(), Outline::size), attached, 18.0)
            }
        };
        let share_above = match attachment.map(|attachment| attachment.side) {
            Some(Side::Above) => 1.0,
            Some(Side::Below) => 0.0,
            None => 0.5,
        };
        Self {
            width: core.x.max(attached.x),
            above: core.y / 2.0 + attached.y * share_above,
            below: core.y / 2.0 + attached.y * (1.0 - share_above),
            margin,
        }
    }

    /// The least distance from this node's point to that of the next one below.
    pub(super) fn distance_to(self, lower: Self) -> f64 {
        self.below + self.margin.max(lower.margin) + lower.above
    }
}

/// The outline of a node, if it is a state.
pub(crate) fn outline(graph: &Graph, node: &Node) -> Option<Outline> {
    let Kind::State(state) = node.kind else { return None };
    Some(Outline::new(&graph.states[state.index()], node.left.len().max(node.right.len())))
}
