//! A layered layout, from left to right.
//!
//! Each state gets a *rank*, and each rank a column. A column for labels lies between any two. An
//! edge has a *node* in every column that it crosses, so ordering and spacing the nodes of each column
//! keeps states, labels and edges apart.

mod crossings;
mod layers;
mod order;
mod placement;
mod rank;
mod room;
mod springs;
mod traversal;

use otf_core::{Checkpoint, Stop};

use crate::geometry::Point;
use crate::graph::Graph;
pub(crate) use layers::{Chain, Kind, Layers, NodeId, Purpose};
pub(crate) use placement::Placement;
pub(crate) use room::{LABEL_GAP, outline};

/// A crossing is as bad as this many more nodes, of which an edge needs two to pass a rank.
const NODES_PER_CROSSING: usize = 5;

pub(crate) struct Layout {
    pub(crate) layers: Layers,
    pub(crate) placement: Placement,
}

impl Layout {
    pub(crate) fn new(graph: &Graph, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        // Depth first shows long cycles as such, and breadth first keeps dense automata compact.
        let [deep, broad] =
            traversal::sequences(graph).map(|sequence| rank::ranks(graph, &sequence));
        let mut arrange = |ranks: &[usize]| {
            let mut layers = Layers::new(graph, ranks, checkpoint)?;
            let crossings = order::reduce_crossings(&mut layers, checkpoint)?;
            Ok((crossings * NODES_PER_CROSSING + layers.nodes.len(), layers))
        };
        let (cost, mut layers) = arrange(&broad)?;
        // With twice the length it has no real chance, and would take most of the time.
        if deep != broad && rank::length(graph, &deep) < 2 * rank::length(graph, &broad) {
            let (other_cost, other) = arrange(&deep)?;
            if other_cost < cost {
                layers = other;
            }
        }
        let placement = Placement::new(graph, &layers, checkpoint)?;
        Ok(Self { layers, placement })
    }

    /// The centre of a state, or a point on an edge.
    pub(crate) fn point(&self, node: NodeId) -> Point {
        self.placement.point(&self.layers, node)
    }
}
