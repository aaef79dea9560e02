//! An automaton with epsilon moves, in the form that all ways of removing them start from.

use std::ops::Range;

use crate::{Alphabet, Checkpoint, Groups, Move, Nfa, StateId, Stop};

/// The nodes are the strongly connected components of the epsilon moves, numbered so that each such
/// move leads to a greater node. If no letter enters a node, and it is reached only through one
/// other node, that other is its *owner* and has taken over its moves.
pub(super) struct Network {
    pub(super) alphabet: Alphabet,
    /// The node of each original state.
    pub(super) node_of: Vec<usize>,
    /// The targets are nodes.
    pub(super) moves: Groups<Move>,
    /// The epsilon moves.
    pub(super) links: Groups<usize>,
    pub(super) initial: Vec<usize>,
    pub(super) accepts: Vec<bool>,
    /// How many moves enter each node, counting the start as one.
    pub(super) entries: Vec<usize>,
    /// A node's *span* is the interval of its subtree, in the preorder of a spanning forest of the
    /// epsilon moves. So it reaches by epsilon moves all nodes whose span begins within its own.
    pub(super) spans: Vec<Range<usize>>,
}

impl Network {
    /// Moves of `nfa` on letters that `alphabet` lacks are left out.
    pub(super) fn new(
        nfa: &Nfa,
        alphabet: Alphabet,
        edges: &[(StateId, StateId)],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let slots = nfa.letter_slots();
        let image = |letter| alphabet.find(&nfa.alphabet().spell(letter));
        let letters = Vec::from_iter(slots.letters().map(image));
        let edges = edges.iter().map(|(from, to)| (from.index(), to.index()));
        let (node_of, count) = components(nfa.state_count(), edges.clone(), checkpoint)?;
        let edges = edges.map(|(from, to)| (node_of[from], node_of[to]));
        let edges = Groups::new(count, edges.filter(|(from, to)| from != to));
        let of = |state: StateId| node_of[state.index()];
        let moves = nfa
            .transitions()
            .filter_map(|t| Some((of(t.source), letters[slots.of(t.letter)]?, of(t.target))));

        let initial = Vec::from_iter(nfa.initial().iter().map(|&state| of(state)));
        let mut entries = vec![0; count];
        initial.iter().for_each(|&node| entries[node] += 1);
        moves.clone().for_each(|(.., target)| entries[target] += 1);
        let owner = owners(&edges, &entries, checkpoint)?;
        let moves = moves
            .map(|(from, letter, to)| (owner[from], Move { letter, target: StateId::new(to) }));
        let moves = Groups::new(count, moves);
        let links = (0..count).flat_map(|from| edges.get(from).iter().map(move |&to| (from, to)));
        let links = links.filter(|&(_, to)| owner[to] == to).map(|(from, to)| (owner[from], to));
        let links = Groups::new(count, links);
        let mut accepts = vec![false; count];
        nfa.accepting().for_each(|state| accepts[owner[of(state)]] = true);
        let spans = spans(&edges, checkpoint)?;
        Ok(Self { alphabet, node_of, moves, links, initial, accepts, entries, spans })
    }

    pub(super) fn node_count(&self) -> usize {
        self.accepts.len()
    }
}

/// The strongly connected component of each state, and their number, by Kosaraju's algorithm.
/// Every edge between two components leads to the greater one.
fn components(
    states: usize,
    edges: impl Iterator<Item = (usize, usize)> + Clone,
    checkpoint: &mut Checkpoint,
) -> Result<(Vec<usize>, usize), Stop> {
    let forward = Groups::new(states, edges.clone());
    let (mut seen, mut finished, mut path) = (vec![false; states], Vec::new(), Vec::new());
    for root in 0..states {
        if !std::mem::replace(&mut seen[root], true) {
            path.push((root, forward.get(root).iter()));
        }
        while let Some((state, successors)) = path.last_mut() {
            checkpoint.tick(1)?;
            match successors.next() {
                Some(&next) if std::mem::replace(&mut seen[next], true) => {}
                Some(&next) => path.push((next, forward.get(next).iter())),
                None => {
                    finished.push(*state);
                    path.pop();
                }
            }
        }
    }
    let backward = Groups::new(states, edges.map(|(from, to)| (to, from)));
    let (mut component, mut count, mut stack) = (vec![usize::MAX; states], 0, Vec::new());
    for &root in finished.iter().rev() {
        let is_new = component[root] == usize::MAX;
        stack.push(root);
        while let Some(state) = stack.pop() {
            checkpoint.tick(1)?;
            if component[state] == usize::MAX {
                component[state] = count;
                stack.extend_from_slice(backward.get(state));
            }
        }
        count += usize::from(is_new);
    }
    Ok((component, count))
}

/// For each component, the one whose row takes its moves. That is itself if a word can enter it,
/// or if its predecessors have different owners.
fn owners(
    edges: &Groups<usize>,
    entries: &[usize],
    checkpoint: &mut Checkpoint,
) -> Result<Vec<usize>, Stop> {
    let mut owner = vec![usize::MAX; edges.keys()];
    for from in 0..edges.keys() {
        checkpoint.tick(1 + edges.get(from).len())?;
        if entries[from] > 0 || owner[from] == usize::MAX {
            owner[from] = from;
        }
        for &to in edges.get(from) {
            let agrees = owner[to] == usize::MAX || owner[to] == owner[from];
            owner[to] = if agrees { owner[from] } else { to };
        }
    }
    Ok(owner)
}

/// The preorder positions of each component's subtree in a forest of longest paths. A component
/// reaches all those in its span.
fn spans(edges: &Groups<usize>, checkpoint: &mut Checkpoint) -> Result<Vec<Range<usize>>, Stop> {
    let count = edges.keys();
    // The extra node is the parent of the roots.
    let (mut parent, mut depth) = (vec![count; count], vec![0_u32; count]);
    for from in 0..count {
        checkpoint.tick(3 + edges.get(from).len())?;
        for &to in edges.get(from) {
            if depth[to] <= depth[from] {
                (parent[to], depth[to]) = (from, depth[from] + 1);
            }
        }
    }
    let mut size = vec![1; count + 1];
    (0..count).rev().for_each(|node| size[parent[node]] += size[node]);
    let mut next_free = vec![0; count + 1];
    let place = |node: usize| {
        let start = next_free[parent[node]];
        next_free[parent[node]] += size[node];
        next_free[node] = start + 1;
        start..start + size[node]
    };
    Ok((0..count).map(place).collect())
}
