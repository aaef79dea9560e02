//! The directions in which edges pass their nodes, and meet their states.

use super::figures::PlacedState;
use crate::geometry::{Point, Side};
use crate::graph::Graph;
use crate::isotonic::{self, Wish};
use crate::layout::{Kind, Layout, NodeId};

/// The distance between neighbouring ports, where there is room: a little more than an arrowhead.
const PORT_DISTANCE: f64 = 8.0;
/// The sine of the steepest angle at which a port lies from its state's centre.
const MAX_SINE: f64 = 0.88;
const MAX_SINE_AT_LOOP: f64 = 0.62;
/// The tangent of the largest angle between an edge and the normal at its port. With more, a barb
/// would cut into the state.
const MAX_SKEW: f64 = 0.5;
const MAX_PORT_SLOPE: f64 = 3.0;

/// The place where an edge meets a state.
struct Port {
    /// The node that the edge has next to the state.
    neighbour: NodeId,
    point: Point,
    normal: Point,
}

pub(super) struct Slopes<'s> {
    graph: &'s Graph,
    layout: &'s Layout,
    /// For each state.
    ports: Vec<Vec<Port>>,
}

impl<'s> Slopes<'s> {
    pub(super) fn new(graph: &'s Graph, layout: &'s Layout, states: &[PlacedState]) -> Self {
        // Without ports, edges aim at the states' centres, which is close enough to choose them.
        let draft = Self { graph, layout, ports: Vec::new() };
        let ports = states.iter().zip(&layout.layers.nodes).map(|(state, node)| {
            let mut ports = draft.choose_ports(state, &node.left);
            ports.extend(draft.choose_ports(state, &node.right));
            ports
        });
        Self { graph, layout, ports: ports.collect() }
    }

    /// The point and the slope at a node, of the edge that links it with `neighbour`.
    pub(super) fn tangent(&self, id: NodeId, neighbour: NodeId) -> (Point, f64) {
        let Some(port) = self.port(id, neighbour) else {
            return (self.layout.point(id), self.at(id));
        };
        // A natural spline, which does not bend at its end, has this slope there.
        let secant = port.point.slope_to(self.layout.point(neighbour));
        let natural = 1.5 * secant - 0.5 * self.at(neighbour);
        let (run, rise) = (port.normal.x.abs(), port.normal.y * port.normal.x.signum());
        let [least, most] = [-MAX_SKEW, MAX_SKEW].map(|skew| {
            let slope = (rise + skew * run) / (run - skew * rise).max(0.01);
            slope.clamp(-MAX_PORT_SLOPE, MAX_PORT_SLOPE)
        });
        (port.point, natural.max(least).min(most))
    }

    /// The slope at a node that is not a state.
    pub(super) fn at(&self, id: NodeId) -> f64 {
        let (node, point) = (self.layout.layers.node(id), self.layout.point(id));
        let [before, after] = [&node.left, &node.right].map(|ends| {
            let &end = ends.first()?;
            Some(
                point
                    .slope_to(self.port(end, id).map_or(self.layout.point(end), |port| port.point)),
            )
        });
        let slope = match (before, after) {
            (Some(before), Some(after)) => {
                // Bounded, so that the curve hardly overshoots its nodes (after Fritsch and Carlson).
                let limit = 2.0 * before.abs().min(after.abs()) + 0.15;
                ((before + after) / 2.0).clamp(-limit, limit)
            }
            _ => after.unwrap_or(0.0),
        };
        let Kind::Label(edge) = node.kind else { return slope };
        // No steeper than the room at the label allows.
        let half_width = self.graph.edges[edge.index()].label.size().x / 2.0;
        let limit =
            (self.layout.placement.attachments[id.index()].lift + 1.0) / half_width.max(1.0);
        slope.clamp(-limit, limit)
    }

    fn port(&self, id: NodeId, neighbour: NodeId) -> Option<&Port> {
        let Kind::State(state) = self.layout.layers.node(id).kind else { return None };
        self.ports.get(state.index())?.iter().find(|port| port.neighbour == neighbour)
    }

    /// The ports of a state for its neighbours on the left, or for those on the right.
    fn choose_ports(&self, state: &PlacedState, neighbours: &[NodeId]) -> Vec<Port> {
        let (layout, outline) = (self.layout, state.outline);
        let mut neighbours = neighbours.to_vec();
        neighbours.sort_by(|&one, &other| layout.point(one).y.total_cmp(&layout.point(other).y));
        let Some(&first) = neighbours.first() else { return Vec::new() };
        let outwards = (layout.point(first).x - state.centre().x).signum();
        let focus = state.centre() + Point::new(outwards * outline.stretch, 0.0);

        let [top, bottom] = [Side::Above, Side::Below].map(|side| {
            let has_loop = state.own_loop.is_some_and(|(loop_side, _)| loop_side == side);
            side.sign() * if has_loop { MAX_SINE_AT_LOOP } else { MAX_SINE }
        });
        let distance =
            (PORT_DISTANCE / outline.radius).min((bottom - top) / neighbours.len() as f64);
        let wishes = Vec::from_iter(neighbours.iter().map(|&neighbour| {
            // Where a curve from the centre would leave the state.
            let slope = 1.3 * focus.slope_to(layout.point(neighbour)) - 0.3 * self.at(neighbour);
            let sine = outwards * slope / Point::new(1.0, slope).length();
            // An edge that is level keeps its port, and the others make way.
            Wish { position: sine, weight: 1.0 / (sine.abs() + 0.01), distance }
        }));

        let sines = isotonic::spread(&wishes).zip(&neighbours).enumerate();
        let ports = sines.map(|(above, (sine, &neighbour))| {
            let below = neighbours.len() - 1 - above;
            let sine =
                sine.max(top + above as f64 * distance).min(bottom - below as f64 * distance);
            let normal = Point::new(outwards * (1.0 - sine * sine).sqrt(), sine);
            Port { neighbour, point: focus + normal * outline.radius, normal }
        });
        ports.collect()
    }
}
