//! Orders each column so that few edges cross, by barycentres and swaps of neighbours.

use otf_core::{Checkpoint, Stop};

use super::crossings;
use super::layers::{Layers, NodeId};

/// The nodes that all sweeps may visit together. It lets 30 states have every attempt.
const EFFORT: usize = 400_000;
const MAX_ATTEMPTS: usize = 24;
const SWEEPS_PER_ATTEMPT: usize = 12;
const SWAP_PASSES: usize = 4;

/// Reorders the columns, and returns how many crossings are left.
pub(super) fn reduce_crossings(
    layers: &mut Layers,
    checkpoint: &mut Checkpoint,
) -> Result<usize, Stop> {
    let count = layers.nodes.len();
    let sweeps = (EFFORT / count.max(1)).clamp(3, MAX_ATTEMPTS * SWEEPS_PER_ATTEMPT);
    let mut order = Order { layers, rows: vec![0; count], keys: vec![0.0; count] };
    let (mut fewest, mut best) = (usize::MAX, Vec::new());
    for sweep in 0..sweeps {
        if sweep % SWEEPS_PER_ATTEMPT == 0 {
            order.restart(sweep / SWEEPS_PER_ATTEMPT);
        }
        order.sweep(sweep % 2 == 0, checkpoint)?;
        // Swaps that save nothing lead out of some local minima.
        order.swap_neighbours(if sweep % 4 < 2 { 1 } else { 0 }, checkpoint)?;
        let crossings = crossings::total(order.layers, &order.rows);
        if crossings < fewest {
            fewest = crossings;
            best.clone_from(&order.layers.columns);
        }
        if fewest == 0 {
            break;
        }
    }
    layers.columns = best;
    Ok(fewest)
}

struct Order<'l> {
    layers: &'l mut Layers,
    /// Each node's position in its column.
    rows: Vec<usize>,
    /// What each node is sorted by.
    keys: Vec<f64>,
}

impl Order<'_> {
    /// The first attempt starts from the caller's order of states, and the others from shuffled ones.
    fn restart(&mut self, attempt: usize) {
        // Knuth's linear congruential generator.
        let mut random = attempt as u64;
        let mut next_key = || {
            random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            if attempt == 0 { 0.0 } else { (random >> 32) as f64 }
        };
        self.keys.fill_with(&mut next_key);
        // One key for all nodes of an edge, so that it starts without zigzags.
        for chain in &self.layers.chains {
            let key = next_key();
            chain.nodes[1..chain.nodes.len() - 1].iter().for_each(|id| self.keys[id.index()] = key);
        }
        (0..self.layers.columns.len()).for_each(|column| self.sort(column));
    }

    fn sort(&mut self, column: usize) {
        let nodes = &mut self.layers.columns[column];
        nodes.sort_by(|one, other| self.keys[one.index()].total_cmp(&self.keys[other.index()]));
        nodes.iter().enumerate().for_each(|(row, node)| self.rows[node.index()] = row);
    }

    /// Sorts each column by the mean row of its nodes' neighbours in the column sorted before it.
    fn sweep(&mut self, is_rightward: bool, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let count = self.layers.columns.len();
        for step in 1..count {
            let column = if is_rightward { step } else { count - 1 - step };
            checkpoint.tick(32 * self.layers.columns[column].len())?;
            let mut key = 0.0;
            for &id in &self.layers.columns[column] {
                let node = self.layers.node(id);
                let neighbours = if is_rightward { &node.left } else { &node.right };
                // A node without any stays below the one above it.
                key = self.mean_row(neighbours).unwrap_or(key);
                self.keys[id.index()] = key;
            }
            self.sort(column);
        }
        Ok(())
    }

    fn mean_row(&self, nodes: &[NodeId]) -> Option<f64> {
        let sum: usize = nodes.iter().map(|node| self.rows[node.index()]).sum();
        (!nodes.is_empty()).then(|| sum as f64 / nodes.len() as f64)
    }

    fn swap_neighbours(
        &mut self,
        least_saved: isize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        for pass in 0..SWAP_PASSES {
            let least_saved = if pass == 0 { least_saved } else { 1 };
            let mut has_changed = false;
            for column in 0..self.layers.columns.len() {
                let count = self.layers.columns[column].len();
                checkpoint.tick(8 * count)?;
                for step in 1..count {
                    // Both ways, since one pass carries a node far only in its own direction.
                    let row = if pass % 2 == 0 { step } else { count - step };
                    let [upper, lower] = [row - 1, row].map(|row| self.layers.columns[column][row]);
                    if crossings::saved_by_swap(self.layers, &self.rows, upper, lower)
                        >= least_saved
                    {
                        self.layers.columns[column].swap(row - 1, row);
                        self.rows.swap(upper.index(), lower.index());
                        has_changed = true;
                    }
                }
            }
            if !has_changed {
                break;
            }
        }
        Ok(())
    }
}
