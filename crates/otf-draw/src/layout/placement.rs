//! Gives the ordered nodes their coordinates.

use otf_core::{Checkpoint, Stop};

use super::layers::{Kind, Layers, NodeId};
use super::room::{Attachment, Room};
use super::springs::Springs;
use crate::geometry::{Point, Side};
use crate::graph::Graph;

/// The space between a column's widest node and the column's border.
const COLUMN_PADDING: f64 = 3.0;
/// The space between columns grows with the height that an edge climbs there.
const GAP_PER_CLIMB: f64 = 0.5;
const MIN_GAP: f64 = 19.0;
const MAX_GAP: f64 = 240.0;
/// A label farther than this from its edge would seem to belong to another, so the edge gives way.
const MAX_LIFT: f64 = 14.0;

pub(crate) struct Placement {
    /// For each column, the `x` of its middle.
    centres: Vec<f64>,
    /// For each column, half its width. Nothing but edges lies between columns.
    pub(crate) half_widths: Vec<f64>,
    /// For each node, the `y` of a state's centre or of a point on an edge.
    heights: Vec<f64>,
    pub(crate) attachments: Vec<Attachment>,
}

impl Placement {
    pub(super) fn new(
        graph: &Graph,
        layers: &Layers,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let rooms = Vec::from_iter(layers.nodes.iter().map(|node| Room::new(graph, node, None)));
        let half_widths = Vec::from_iter(layers.columns.iter().map(|nodes| {
            let widths = nodes.iter().map(|node| rooms[node.index()].width);
            widths.fold(0.0, f64::max) / 2.0 + COLUMN_PADDING
        }));
        let heights = vec![0.0; rooms.len()];
        let mut placement =
            Self { centres: Vec::new(), half_widths, heights, attachments: Vec::new() };

        // A draft shows how steep the edges are, and on which side labels and loops have room.
        placement.space_columns(layers);
        let mut springs = Springs::new(layers, &placement.centres);
        springs.relax(&distances(layers, &rooms), &mut placement.heights, checkpoint)?;
        placement.space_columns(layers);
        placement.attachments =
            layers.node_ids().map(|node| placement.attachment(graph, layers, node)).collect();

        let attached = layers.nodes.iter().zip(&placement.attachments);
        let rooms = attached.map(|(node, &attachment)| Room::new(graph, node, Some(attachment)));
        let distances = distances(layers, &Vec::from_iter(rooms));
        springs = Springs::new(layers, &placement.centres);
        springs.relax(&distances, &mut placement.heights, checkpoint)?;
        springs.level_short_edges(&placement.heights);
        springs.relax(&distances, &mut placement.heights, checkpoint)?;
        Ok(placement)
    }

    pub(crate) fn point(&self, layers: &Layers, node: NodeId) -> Point {
        Point::new(self.centres[layers.node(node).column], self.heights[node.index()])
    }

    fn space_columns(&mut self, layers: &Layers) {
        self.centres.clear();
        let mut border = 0.0;
        for (nodes, half_width) in layers.columns.iter().zip(&self.half_widths) {
            let climbs = nodes.iter().flat_map(|&node| {
                let (heights, ends) = (&self.heights, layers.node(node).right.iter());
                ends.map(move |end| (heights[end.index()] - heights[node.index()]).abs())
            });
            let gap = (climbs.fold(0.0, f64::max) * GAP_PER_CLIMB).clamp(MIN_GAP, MAX_GAP);
            self.centres.push(border + half_width);
            border += 2.0 * half_width + gap;
        }
    }

    fn attachment(&self, graph: &Graph, layers: &Layers, id: NodeId) -> Attachment {
        let (node, point) = (layers.node(id), self.point(layers, id));
        let neighbours =
            node.left.iter().chain(&node.right).map(|&other| self.point(layers, other));
        // How steeply each link leads down, away from the node.
        let descents = neighbours.map(|other| (other.y - point.y) / (other.x - point.x).abs());
        let (least, most) = descents.fold((f64::MAX, f64::MIN), |(least, most), descent| {
            (least.min(descent), most.max(descent))
        });
        let (is_below, lift) = match node.kind {
            // On the outside of a bend.
            Kind::Label(edge) => {
                let half_width = graph.edges[edge.index()].label.size().x / 2.0;
                let slope = if least * most < 0.0 { (most - least) / 2.0 } else { 0.0 };
                (least + most < -0.08, (slope * half_width).min(MAX_LIFT))
            }
            // Away from the steepest edges.
            Kind::State(_) => (least < -0.4 && least + most < -0.3, 0.0),
            Kind::Passage | Kind::Tail => (false, 0.0),
        };
        Attachment { side: if is_below { Side::Below } else { Side::Above }, lift }
    }
}

/// For each node, the least distance from the one above it.
fn distances(layers: &Layers, rooms: &[Room]) -> Vec<f64> {
    let mut distances = vec![0.0; rooms.len()];
    for [upper, lower] in layers.columns.iter().flat_map(|nodes| nodes.array_windows()) {
        distances[lower.index()] = rooms[upper.index()].distance_to(rooms[lower.index()]);
    }
    distances
}
