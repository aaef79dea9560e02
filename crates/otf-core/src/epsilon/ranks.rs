//! An order of the nodes in which each is followed by some whose words it accepts too.
//!
//! A node accepts all words of those in its span. The same holds for two nodes that read the same words
//! on their way to such a pair, as the states in the middle of the two parts of `(ab)?(ab)?` do.

use std::ops::Range;

use indexmap::IndexSet;

use super::network::Network;
use crate::{Checkpoint, FastHash, Letter, StateId, Stop, define_id};

define_id! {
    /// A node's position in the order.
    pub(super) Rank
}

define_id! {
    /// Stands for a finite set of words. The default is the empty word alone.
    Words
}

/// A node accepts the `words`, each followed by whatever the `exit` accepts.
#[derive(Clone, Copy)]
struct Tail {
    words: Words,
    exit: usize,
}

pub(super) struct Ranks {
    of_node: Vec<Rank>,
    /// By rank: the node, the words of its tail, and the span of that tail's exit.
    entries: Vec<(usize, Words, Range<usize>)>,
}

impl Ranks {
    pub(super) fn new(network: &Network, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let entry =
            |(node, tail): (usize, Tail)| (node, tail.words, network.spans[tail.exit].clone());
        let mut entries =
            Vec::from_iter(tails(network, checkpoint)?.into_iter().enumerate().map(entry));
        entries.sort_unstable_by_key(|(node, words, span)| (*words, span.start, *node));
        let mut of_node = vec![Rank::default(); entries.len()];
        Rank::first(entries.len()).for_each(|rank| of_node[entries[rank.index()].0] = rank);
        Ok(Self { of_node, entries })
    }

    pub(super) fn of(&self, node: StateId) -> Rank {
        self.of_node[node.index()]
    }

    pub(super) fn node(&self, rank: Rank) -> usize {
        self.entries[rank.index()].0
    }

    /// Sorts a set, and drops the members that add no word to an earlier one.
    pub(super) fn prune(&self, set: &mut Vec<Rank>) {
        set.sort_unstable();
        set.dedup_by(|later, kept| {
            let [(_, own_words, own), (_, words, span)] =
                [later, kept].map(|rank| &self.entries[rank.index()]);
            own_words == words && span.contains(&own.start)
        });
    }
}

/// A node that does not accept has another as its exit if all that it has is one epsilon move, or if it
/// has nothing to do with epsilon moves, and all its moves lead to nodes with one exit.
fn tails(network: &Network, checkpoint: &mut Checkpoint) -> Result<Vec<Tail>, Stop> {
    let count = network.node_count();
    let mut tails = Vec::from_iter((0..count).map(|exit| Tail { words: Words::default(), exit }));
    for node in (0..count).rev().filter(|&node| !network.accepts[node]) {
        if let (&[only], []) = (network.links.get(node), network.moves.get(node)) {
            tails[node] = tails[only];
        }
    }
    let mut is_due = Vec::from_iter(
        (0..count).map(|node| !network.accepts[node] && network.links.get(node).is_empty()),
    );
    network.links.items().iter().for_each(|&node| is_due[node] = false);
    let mut rows = IndexSet::<Vec<(Letter, Words)>, FastHash>::from_iter([Vec::new()]);
    let mut path = Vec::new();
    for root in 0..count {
        path.extend(
            std::mem::take(&mut is_due[root]).then(|| (root, network.moves.get(root).iter())),
        );
        while let Some((node, rest)) = path.last_mut() {
            checkpoint.tick(4)?;
            if let Some(next) = rest.next().map(|step| step.target.index()) {
                path.extend(
                    std::mem::take(&mut is_due[next])
                        .then(|| (next, network.moves.get(next).iter())),
                );
                continue;
            }
            // A target on the path still has its first tail, which is as true as its later one.
            let (node, moves) = (*node, network.moves.get(*node));
            path.pop();
            let mut exits = moves.iter().map(|step| tails[step.target.index()].exit);
            if let Some(exit) = exits.next().filter(|&exit| exits.all(|other| other == exit)) {
                let row = moves.iter().map(|step| (step.letter, tails[step.target.index()].words));
                tails[node] = Tail { words: Words::new(rows.insert_full(row.collect()).0), exit };
            }
        }
    }
    Ok(tails)
}
