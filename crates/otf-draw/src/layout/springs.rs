//! Finds the nodes' heights, as if the edges were elastic rods that resist stretching and bending.
//!
//! The energy is a sum of squares, none with two nodes of one column. So a column's best heights,
//! given the others, are an isotonic regression, and sweeps over the columns converge.

use otf_core::{Checkpoint, Stop};

use super::layers::{Layers, NodeId, Purpose};
use crate::isotonic::{self, Wish};

/// The nodes that all sweeps may visit together. It lets a dozen states have every sweep.
const EFFORT: usize = 1_000_000;
const MAX_SWEEPS: usize = 1_000;
/// Overshooting moves long rows of states in fewer sweeps. It converges below 2.
const OVERSHOOT: f64 = 1.6;
/// Edges between neighbouring ranks pull much harder, so longer ones go round a straight row.
const SHORT_PULL: f64 = 12.0;
const LONG_PULL: f64 = 0.3;
const SHORT_RIGIDITY: f64 = 30.0;
const LONG_RIGIDITY: f64 = 12.0;
/// A rod is softer where two links span more than this. Otherwise the steep edges of a dense diagram
/// would swing out far beyond it.
const RIGID_SPAN: f64 = 150.0;
/// A short edge whose ends differ by less than this in height is made level.
const NEARLY_LEVEL: f64 = 14.0;
const LEVELLING_PULL: f64 = 600.0;
/// A pull towards height 0, which keeps unconnected parts together.
const GRAVITY: f64 = 0.002;

/// Costs `weight` times the square of a sum of heights, each with a factor.
struct Spring {
    weight: f64,
    terms: [(NodeId, f64); 3],
}

impl Spring {
    fn level(weight: f64, left: NodeId, right: NodeId) -> Self {
        Self { weight, terms: [(left, 1.0), (right, -1.0), (right, 0.0)] }
    }
}

pub(super) struct Springs<'l> {
    layers: &'l Layers,
    /// For each column, the springs at its nodes, each with the position of that node's term.
    by_column: Vec<Vec<(u32, u8)>>,
    springs: Vec<Spring>,
}

impl<'l> Springs<'l> {
    /// `centres` has the `x` of each column.
    pub(super) fn new(layers: &'l Layers, centres: &[f64]) -> Self {
        let by_column = vec![Vec::new(); centres.len()];
        let mut springs = Self { layers, by_column, springs: Vec::new() };
        let x = |node: NodeId| centres[layers.node(node).column];
        for chain in &layers.chains {
            let (pull, rigidity) = match (chain.purpose, chain.nodes.len()) {
                (Purpose::InitialArrow, _) | (_, 3) => (SHORT_PULL, SHORT_RIGIDITY),
                _ => (LONG_PULL, LONG_RIGIDITY),
            };
            for &[left, right] in chain.nodes.array_windows() {
                springs.add(Spring::level(pull, left, right));
            }
            for &[left, middle, right] in chain.nodes.array_windows() {
                let share = (x(middle) - x(left)) / (x(right) - x(left));
                let terms = [(left, 1.0 - share), (middle, -1.0), (right, share)];
                let softening = (RIGID_SPAN / (x(right) - x(left))).min(1.0);
                springs.add(Spring { weight: rigidity * softening * softening * softening, terms });
            }
        }
        springs
    }

    fn add(&mut self, spring: Spring) {
        for (term, &(node, factor)) in (0..).zip(&spring.terms) {
            if factor != 0.0 {
                self.by_column[self.layers.node(node).column]
                    .push((self.springs.len() as u32, term));
            }
        }
        self.springs.push(spring);
    }

    /// Pulls level the short edges that nearly are, since a slight slant looks like a mistake.
    pub(super) fn level_short_edges(&mut self, heights: &[f64]) {
        for chain in &self.layers.chains {
            if let [left, right] | [left, _, right] = chain.nodes[..]
                && (heights[left.index()] - heights[right.index()]).abs() < NEARLY_LEVEL
            {
                self.add(Spring::level(LEVELLING_PULL, left, right));
            }
        }
    }

    /// Lowers the energy. Each node ends at least its entry in `distances` below the one above it.
    pub(super) fn relax(
        &self,
        distances: &[f64],
        heights: &mut [f64],
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let columns = &self.layers.columns;
        let mut rows = vec![0; heights.len()];
        for (row, node) in columns.iter().flat_map(|nodes| nodes.iter().enumerate()) {
            rows[node.index()] = row;
        }
        let mut wishes = Vec::new();
        for _ in 0..(EFFORT / heights.len().max(1)).clamp(4, MAX_SWEEPS) {
            for (nodes, springs) in columns.iter().zip(&self.by_column) {
                checkpoint.tick(8 * springs.len())?;
                // At first `position` gathers the force on the node.
                wishes.clear();
                wishes.extend(nodes.iter().map(|node| Wish {
                    position: -GRAVITY * heights[node.index()],
                    weight: GRAVITY,
                    distance: distances[node.index()],
                }));
                for &(spring, term) in springs {
                    let Spring { weight, terms } = &self.springs[spring as usize];
                    let strain: f64 =
                        terms.iter().map(|(node, factor)| factor * heights[node.index()]).sum();
                    let (node, factor) = terms[usize::from(term)];
                    let wish = &mut wishes[rows[node.index()]];
                    wish.position -= weight * factor * strain;
                    wish.weight += weight * factor * factor;
                }
                for (wish, node) in wishes.iter_mut().zip(nodes) {
                    wish.position = heights[node.index()] + OVERSHOOT * wish.position / wish.weight;
                }
                for (height, node) in isotonic::spread(&wishes).zip(nodes) {
                    heights[node.index()] = height;
                }
            }
        }
        Ok(())
    }
}
