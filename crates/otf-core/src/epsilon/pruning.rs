//! Which nodes add no word to a set.
//!
//! A node accepts all words of those in its span. In a chain of optional parts, that covers the nodes
//! between the parts, the *spine*. The other nodes fall into connected *pieces*. Take two pieces that
//! are built alike, each of which leads to the spine at one node, its *exit*. If one exit is in the
//! other's span, each node of its piece accepts no more than its twin in the other piece.

use std::ops::Range;

use indexmap::IndexMap;

use super::network::Network;
use crate::{
    Checkpoint, FastHash, Groups, Letter, StateId, Stop, UnionFind, define_id, size_threshold,
};

/// A node is on the spine if epsilon moves lead to so many others in its span.
const LEAST_SPINE: usize = size_threshold(6, 1);
/// Likewise if its span is so long. Such a node may own a whole copy of a chain, as the start does after
/// `\b`, and would join all pieces into one.
const LONG_SPAN: usize = size_threshold(1 << 10, 4);

define_id! {
    /// What twins have in common: how their pieces are built, and their place there.
    Role
}

/// A move or an epsilon move to a place in the same piece, or else to the exit.
type Edge = (Option<Letter>, Option<u32>);

/// A node's role, if it has one, and the node whose span stands for it: the exit, or else itself.
type Key = (Option<Role>, usize);

pub(super) struct Pruning<'n> {
    network: &'n Network,
    /// By node.
    keys: Vec<Key>,
}

impl<'n> Pruning<'n> {
    pub(super) fn new(network: &'n Network, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let (count, is_spine) = (network.node_count(), spine(network));
        let size = count + network.moves.items().len() + network.links.items().len();
        checkpoint.tick(16 * size)?;
        let _lease = checkpoint.reserve(48 * size)?;
        let mut keys = Vec::from_iter((0..count).map(|node| (None, node)));
        let (mut places, mut roles) = (vec![None; count], 0);
        // For each build: whether each node accepts and its edges, and the role of the first node.
        let mut builds = IndexMap::<Vec<(bool, Vec<Edge>)>, usize, FastHash>::default();
        let pieces = pieces(network, &is_spine);
        for piece in (0..count).map(|root| pieces.get(root)) {
            let targets = piece.iter().flat_map(|&node| edges(network, node)).map(|(_, to)| to);
            let mut exits = targets.filter(|&to| is_spine[to]);
            let Some(exit) = exits.next().filter(|&exit| exits.all(|other| other == exit)) else {
                continue;
            };
            (0..).zip(piece).for_each(|(place, &node)| places[node] = Some(place));
            let row = |&node: &usize| {
                let mut row = Vec::from_iter(edges(network, node).map(|(on, to)| (on, places[to])));
                row.sort_unstable();
                (network.accepts[node], row)
            };
            let first = *builds.entry(piece.iter().map(row).collect()).or_insert_with(|| {
                roles += piece.len();
                roles - piece.len()
            });
            (first..)
                .zip(piece)
                .for_each(|(role, &node)| keys[node] = (Some(Role::new(role)), exit));
        }
        Ok(Self { network, keys })
    }

    /// Sorts a set of nodes, and drops those that add no word.
    pub(super) fn prune(&self, set: &mut Vec<StateId>) {
        self.prune_by(set, |node| (None, node.index()));
        if set.iter().filter(|node| self.keys[node.index()].0.is_some()).nth(1).is_some() {
            self.prune_by(set, |node| self.keys[node.index()]);
            set.sort_unstable_by_key(|node| self.network.spans[node.index()].start);
        }
    }

    fn prune_by(&self, set: &mut Vec<StateId>, key: impl Fn(StateId) -> Key) {
        let spanned = |node| (key(node).0, &self.network.spans[key(node).1]);
        set.sort_unstable_by_key(|&node| (spanned(node).0, spanned(node).1.start, node));
        set.dedup_by(|later, kept| {
            let [(own_role, own), (role, span)] = [*later, *kept].map(spanned);
            own_role == role && span.contains(&own.start)
        });
    }
}

fn edges(network: &Network, node: usize) -> impl Iterator<Item = (Option<Letter>, usize)> {
    let moves = network.moves.get(node).iter().map(|step| (Some(step.letter), step.target.index()));
    moves.chain(network.links.get(node).iter().map(|&to| (None, to)))
}

/// For each node, whether it is on the spine.
fn spine(network: &Network) -> Vec<bool> {
    // For each position, the targets of epsilon moves whose spans start before it.
    let mut before = vec![0; network.node_count() + 1];
    network.links.items().iter().for_each(|&node| before[network.spans[node].start + 1] = 1);
    (1..before.len()).for_each(|at| before[at] += before[at - 1]);
    let targets_in = |span: &Range<usize>| before[span.end] - before[span.start + 1];
    network
        .spans
        .iter()
        .map(|span| targets_in(span) >= LEAST_SPINE || span.len() >= LONG_SPAN)
        .collect()
}

/// The nodes of each piece, under one of them. They are in the order of the input's states, in which
/// copies of one part agree.
fn pieces(network: &Network, is_spine: &[bool]) -> Groups<usize> {
    let count = network.node_count();
    let mut connected = UnionFind::new(count);
    for node in (0..count).filter(|&node| !is_spine[node]) {
        for (_, to) in edges(network, node).filter(|&(_, to)| !is_spine[to]) {
            connected.join(node, to);
        }
    }
    let mut is_listed = is_spine.to_vec();
    let nodes =
        network.node_of.iter().filter(|&&node| !std::mem::replace(&mut is_listed[node], true));
    let members = Vec::from_iter(nodes.map(|&node| (connected.root(node), node)));
    Groups::new(count, members.iter().copied())
}
