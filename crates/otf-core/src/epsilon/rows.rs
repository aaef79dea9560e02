//! Removing epsilon moves while keeping the states.
//!
//! An epsilon move `p → q` can be replaced in two ways: `p` gets a *copy* of the moves of `q`, or
//! each move into `p` is *redirected* so that it enters `q` as well. Where a thousand word ends lead
//! to a state with a thousand moves, copying makes a million moves and redirecting a thousand.

use std::ops::Range;

use super::network::Network;
use crate::{Checkpoint, Groups, Letter, Move, Nfa, StateId, Stop, Transition};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Policy {
    AlwaysCopy,
    /// Copies only the rows that have no more moves than would have to be redirected.
    CopyOrRedirect,
}

/// What takes the place of each node's epsilon moves. The lists lie in the order in which they are
/// computed, last node first.
struct Rows {
    moves: Groups<Move>,
    /// The other nodes that a move into this one enters.
    companions: Groups<StateId>,
    accepts: Vec<bool>,
}

/// The automaton, or `None` if it takes more than `allowance` moves.
pub(super) fn remove(
    network: &Network,
    policy: Policy,
    allowance: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Nfa>, Stop> {
    let Some(rows) = Rows::new(network, policy, allowance, checkpoint)? else { return Ok(None) };
    let count = network.node_count();
    let row = |node: usize| rows.moves.get(count - 1 - node);
    let entered = |node: usize| {
        let is_idle =
            policy == Policy::CopyOrRedirect && row(node).is_empty() && !rows.accepts[node];
        let companions = rows.companions.get(count - 1 - node).iter().map(|other| other.index());
        (!is_idle).then_some(node).into_iter().chain(companions)
    };
    let mut is_state = vec![false; count];
    let entries = (0..count).filter(|&node| network.entries[node] > 0);
    entries.flat_map(entered).for_each(|node| is_state[node] = true);

    // States keep the order of the input.
    let (mut image, mut nodes) = (vec![StateId::default(); count], Vec::new());
    for &node in &network.node_of {
        if std::mem::take(&mut is_state[node]) {
            image[node] = StateId::new(nodes.len());
            nodes.push(node);
        }
    }
    let targets = |step: &Move| 1 + rows.companions.get(count - 1 - step.target.index()).len();
    let size: usize = nodes.iter().flat_map(|&node| row(node)).map(targets).sum();
    if size > allowance {
        return Ok(None);
    }
    checkpoint.tick(size)?;
    let _lease = checkpoint.reserve(rows.memory() + 8 * (nodes.len() + size))?;
    let image = &image;
    let transitions = nodes.iter().flat_map(|&node| {
        row(node).iter().flat_map(move |&Move { letter, target }| {
            entered(target.index()).map(move |to| Transition {
                source: image[node],
                letter,
                target: image[to],
            })
        })
    });
    let initial = network.initial.iter().flat_map(|&node| entered(node)).map(|node| image[node]);
    let accepting = nodes.iter().filter(|&&node| rows.accepts[node]).map(|&node| image[node]);
    Ok(Some(Nfa::new(network.alphabet.clone(), nodes.len(), transitions, initial, accepting)))
}

impl Rows {
    fn new(
        network: &Network,
        policy: Policy,
        mut allowance: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Stop> {
        let (count, spans) = (network.node_count(), &network.spans[..]);
        let mut entries = network.entries.clone();
        network.links.items().iter().for_each(|&node| entries[node] += 1);
        let (moves, companions) = Default::default();
        let mut rows = Self { moves, companions, accepts: network.accepts.clone() };
        let (mut row, mut companions, mut links) = (Vec::new(), Vec::new(), Vec::new());
        let mut lease = checkpoint.reserve(0)?;
        for from in (0..count).rev() {
            row.extend_from_slice(network.moves.get(from));
            let link = |&to: &usize| Move { letter: Letter::default(), target: StateId::new(to) };
            links.extend(network.links.get(from).iter().map(link));
            prune(&mut links, spans);
            for Move { target: to, .. } in links.drain(..) {
                let place = count - 1 - to.index();
                let (inherited, before) = (rows.moves.get(place), row.len() + companions.len());
                companions.extend_from_slice(rows.companions.get(place));
                if policy == Policy::AlwaysCopy || inherited.len() <= entries[from] {
                    row.extend_from_slice(inherited);
                    rows.accepts[from] |= rows.accepts[to.index()];
                } else {
                    companions.push(to);
                }
                let added = row.len() + companions.len() - before;
                let Some(left) = allowance.checked_sub(added) else { return Ok(None) };
                allowance = left;
                checkpoint.tick(4 * added)?;
                checkpoint.hold(&mut lease, rows.memory() + 16 * (before + added))?;
            }
            checkpoint.tick(1 + row.len())?;
            prune(&mut row, spans);
            rows.moves.push(row.drain(..));
            companions.sort_unstable();
            companions.dedup();
            rows.companions.push(companions.drain(..));
        }
        Ok(Some(rows))
    }

    fn memory(&self) -> usize {
        self.moves.memory() + self.companions.memory()
    }
}

/// Of two moves on one letter, drops the one whose target the other's target reaches, since it adds
/// no word. That keeps the rows along a chain of epsilon moves short.
fn prune(row: &mut Vec<Move>, spans: &[Range<usize>]) {
    let span = |step: &Move| &spans[step.target.index()];
    row.sort_unstable_by_key(|step| (step.letter, span(step).start));
    row.dedup_by(|later, kept| {
        later.letter == kept.letter && span(kept).contains(&span(later).start)
    });
}
