//! Turns the chains of a layout into smooth curves that avoid all states and labels.

mod arrow;
mod figures;
mod knot;
mod slopes;

use otf_core::{Checkpoint, Stop};

use crate::geometry::{Cubic, Rectangle};
use crate::graph::Graph;
use crate::layout::{Chain, Kind, Layout, NodeId, Purpose};
pub(crate) use arrow::Arrow;
pub(crate) use figures::{PlacedState, PlacedText, place_states};
use knot::Knot;
use slopes::Slopes;

/// The distance that a curve keeps from the states and labels of others.
const CLEARANCE: f64 = 4.0;
const OWN_LABEL_CLEARANCE: f64 = 0.5;

/// A state, a loop or a label.
struct Obstacle {
    node: NodeId,
    rectangle: Rectangle,
    /// The part that the node's own edges avoid. They end on a state, so it has none.
    own_part: Option<Rectangle>,
}

pub(crate) struct Router<'r, 'g> {
    graph: &'g Graph,
    layout: &'r Layout,
    states: &'r [PlacedState<'g>],
    slopes: Slopes<'r>,
    /// For each column.
    obstacles: Vec<Vec<Obstacle>>,
}

impl<'r, 'g> Router<'r, 'g> {
    pub(crate) fn new(graph: &'g Graph, layout: &'r Layout, states: &'r [PlacedState<'g>]) -> Self {
        let obstacles = Vec::from_iter(layout.layers.columns.iter().map(|_| Vec::new()));
        let slopes = Slopes::new(graph, layout, states);
        let mut router = Self { graph, layout, states, slopes, obstacles };
        for (id, state) in graph.state_ids().map(NodeId::of_state).zip(states) {
            router.add_obstacle(id, state.rectangle(), None);
            if let Some((side, label)) = state.own_loop {
                let rectangle = state.outline.loop_rectangle(state.centre(), side);
                router.add_obstacle(id, rectangle, Some(CLEARANCE / 2.0));
                router.add_obstacle(id, label.rectangle(), Some(CLEARANCE));
            }
        }
        for id in layout.layers.node_ids() {
            if let Some(label) = router.label(id) {
                router.add_obstacle(id, label.rectangle(), Some(OWN_LABEL_CLEARANCE));
            }
        }
        router
    }

    fn add_obstacle(&mut self, node: NodeId, rectangle: Rectangle, own_clearance: Option<f64>) {
        let own_part = own_clearance.map(|clearance| rectangle.grown(clearance));
        let obstacle = Obstacle { node, rectangle: rectangle.grown(CLEARANCE), own_part };
        self.obstacles[self.layout.layers.node(node).column].push(obstacle);
    }

    /// The label at a node, if there is one.
    pub(crate) fn label(&self, id: NodeId) -> Option<PlacedText<'g>> {
        let Kind::Label(edge) = self.layout.layers.node(id).kind else { return None };
        let label = &self.graph.edges[edge.index()].label;
        let attachment = self.layout.placement.attachments[id.index()];
        let lift = attachment.lift.min(self.slopes.at(id).abs() * label.size().x / 2.0);
        Some(PlacedText::beside(label, self.layout.point(id), attachment.side, lift))
    }

    pub(crate) fn arrow(&self, chain: &Chain, checkpoint: &mut Checkpoint) -> Result<Arrow, Stop> {
        let nodes = &chain.nodes;
        let mut knots = Vec::from_iter(
            nodes
                .iter()
                .enumerate()
                .map(|(at, &node)| self.knot(node, nodes[if at == 0 { 1 } else { at - 1 }])),
        );
        let mut link = 0;
        while link + 1 < knots.len() {
            checkpoint.tick(256)?;
            let curve = knots[link].curve_to(knots[link + 1]);
            let blocked = [link, link + 1].into_iter().find(|&at| {
                !knots[at].is_stiffest()
                    && curve.clone().any(|piece| self.collides(piece, nodes[at]))
            });
            if let Some(at) = blocked {
                knots[at].stiffen();
                // The link before the knot has changed too.
                link = at.saturating_sub(1);
            } else {
                link += 1;
            }
        }
        let curve = knots.array_windows().flat_map(|&[left, right]| left.curve_to(right));
        let curve = Vec::from_iter(curve);
        Ok(match chain.purpose {
            Purpose::InitialArrow => Arrow::initial(curve),
            Purpose::RightwardEdge => Arrow::along(curve),
            Purpose::LeftwardEdge => {
                Arrow::along(curve.into_iter().rev().map(Cubic::reversed).collect())
            }
        })
    }

    /// The knot at a node, for the chain that links it with `neighbour`.
    fn knot(&self, id: NodeId, neighbour: NodeId) -> Knot {
        let middle = self.layout.point(id).x;
        let half_width = self.layout.placement.half_widths[self.layout.layers.node(id).column];
        let (point, slope) = self.slopes.tangent(id, neighbour);
        Knot::new(point, slope, [middle - half_width, middle + half_width])
    }

    /// Whether a piece of the curve through a node hits anything in that node's column.
    fn collides(&self, piece: Cubic, id: NodeId) -> bool {
        let (node, hull) = (self.layout.layers.node(id), piece.hull());
        let mut rectangles = self.obstacles[node.column].iter().filter_map(|obstacle| {
            if obstacle.node == id { obstacle.own_part } else { Some(obstacle.rectangle) }
        });
        if rectangles.any(|rectangle| hull.overlaps(rectangle) && piece.enters(rectangle)) {
            return true;
        }
        // From a port that others have pushed aside, the way may lead back through the state.
        let Kind::State(state) = node.kind else { return false };
        let state = &self.states[state.index()];
        let steps = hull.size().x as u32 + 1;
        let mut points = (0..steps).map(|step| piece.at(f64::from(step) / f64::from(steps)));
        points.any(|point| state.outline.contains(point - state.centre()))
    }
}
