//! Counts the crossings of links, given each node's row, which is its position in its column.

use super::layers::{Layers, NodeId};

/// All crossings, as the inversions among the links' right ends, by a Fenwick tree.
pub(super) fn total(layers: &Layers, rows: &[usize]) -> usize {
    let (mut crossings, mut tree) = (0, Vec::new());
    for [left, right] in layers.columns.array_windows() {
        tree.clear();
        tree.resize(right.len() + 1, 0);
        for &node in left {
            // Counted from the bottom, so that a prefix has the links that end lower.
            let heights = layers.node(node).right.iter().map(|end| right.len() - rows[end.index()]);
            for height in heights.clone() {
                let mut at = height - 1;
                while at > 0 {
                    crossings += tree[at];
                    at &= at - 1;
                }
            }
            for mut at in heights {
                while at < tree.len() {
                    tree[at] += 1;
                    at += 1 << at.trailing_zeros();
                }
            }
        }
    }
    crossings
}

/// How many crossings would go if two neighbours in a column changed places.
pub(super) fn saved_by_swap(
    layers: &Layers,
    rows: &[usize],
    upper: NodeId,
    lower: NodeId,
) -> isize {
    let (upper, lower) = (layers.node(upper), layers.node(lower));
    let mut saved = 0;
    for (upper_ends, lower_ends) in [(&upper.left, &lower.left), (&upper.right, &lower.right)] {
        for upper_end in upper_ends {
            for lower_end in lower_ends {
                saved += rows[upper_end.index()].cmp(&rows[lower_end.index()]) as isize;
            }
        }
    }
    saved
}
