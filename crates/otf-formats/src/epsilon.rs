//! Removing epsilon moves.
//!
//! Cycles are contracted, and each remaining state takes over the moves of those that it reaches.
//! Two things keep that linear on chains. A state that is reached by way of one other state only
//! gets no row of its own. And of two moves on one letter, the one whose target the other's target
//! reaches is dropped, since it adds no word.

use std::ops::Range;

use otf_core::{Alphabet, Checkpoint, Groups, Letter, Nfa, StateId, Stop, Transition};

use crate::draft::reserve_nfa;

/// The automaton in which the letters with these names are the empty word.
pub(crate) fn remove(nfa: Nfa, names: &[String], checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    let mut is_epsilon = vec![false; nfa.alphabet().len()];
    names
        .iter()
        .filter_map(|name| nfa.alphabet().find(name))
        .for_each(|l| is_epsilon[l.index()] = true);
    if !is_epsilon.contains(&true) {
        return Ok(nfa);
    }
    let _lease = checkpoint.reserve(128 * nfa.state_count() + 24 * nfa.transition_count())?;
    let kept = nfa.alphabet().names().zip(&is_epsilon).filter(|(_, epsilon)| !**epsilon);
    let alphabet = Alphabet::new(kept.map(|(name, _)| name));
    let letters: Vec<_> = nfa.alphabet().names().map(|name| alphabet.find(name)).collect();
    let edges = nfa.transitions().filter(|t| is_epsilon[t.letter.index()]);
    let edges = edges.map(|t| (t.source.index(), t.target.index()));
    let (component, count) = components(nfa.state_count(), edges.clone(), checkpoint)?;
    let edges = edges.map(|(from, to)| (component[from], component[to]));
    let edges = Groups::new(count, edges.filter(|(from, to)| from != to));
    let of = |state: StateId| component[state.index()];
    let moves = nfa
        .transitions()
        .filter_map(|t| Some((of(t.source), letters[t.letter.index()]?, of(t.target))));

    let mut is_entry = vec![false; count];
    nfa.initial().iter().for_each(|&state| is_entry[of(state)] = true);
    moves.clone().for_each(|(.., target)| is_entry[target] = true);
    let owner = owners(&edges, &is_entry, checkpoint)?;
    let own_moves = moves.map(|(from, letter, to)| (owner[from], (letter, StateId::new(to))));
    let own_moves = Groups::new(count, own_moves);
    let links = (0..count).flat_map(|from| edges.get(from).iter().map(move |&to| (from, to)));
    let links = links.filter(|&(_, to)| owner[to] == to).map(|(from, to)| (owner[from], to));
    let links = Groups::new(count, links);
    let mut accepts = vec![false; count];
    nfa.accepting().for_each(|state| accepts[owner[of(state)]] = true);

    let spans = spans(&edges, checkpoint)?;
    // The rows lie in the order in which they are computed, last component first.
    let (mut rows, mut row, mut lease) = (Groups::default(), Vec::new(), checkpoint.reserve(0)?);
    let (mut linked, row_of) = (Vec::new(), |component: usize| count - 1 - component);
    for from in (0..count).rev() {
        row.extend_from_slice(own_moves.get(from));
        linked.extend(links.get(from).iter().map(|&to| (Letter::default(), StateId::new(to))));
        prune(&mut linked, &spans);
        for (_, to) in linked.drain(..) {
            let inherited: &[_] = rows.get(row_of(to.index()));
            checkpoint.tick(4 * inherited.len())?;
            checkpoint.hold(&mut lease, rows.memory() + 16 * (row.len() + inherited.len()))?;
            row.extend_from_slice(inherited);
            accepts[from] |= accepts[to.index()];
        }
        checkpoint.tick(1 + row.len())?;
        prune(&mut row, &spans);
        rows.push(row.drain(..));
    }

    // States keep the order of the file.
    let (mut image, mut entries) = (vec![None; count], Vec::new());
    for &component in component.iter().filter(|&&component| is_entry[component]) {
        image[component].get_or_insert_with(|| {
            entries.push(component);
            StateId::new(entries.len() - 1)
        });
    }
    let _lease = reserve_nfa(entries.len(), rows.items().len(), checkpoint)?;
    let (image, states) = (&image, StateId::first(entries.len()).zip(&entries));
    let transitions = states.clone().flat_map(|(source, &from)| {
        rows.get(row_of(from)).iter().filter_map(move |&(letter, to)| {
            Some(Transition { source, letter, target: image[to.index()]? })
        })
    });
    let initial = nfa.initial().iter().filter_map(|&state| image[of(state)]);
    let accepting = states.filter(|&(_, &from)| accepts[from]).map(|(state, _)| state);
    Ok(Nfa::new(alphabet, entries.len(), transitions, initial, accepting))
}

/// Drops the moves whose target lies below that of another move on the same letter.
fn prune(row: &mut Vec<(Letter, StateId)>, spans: &[Range<usize>]) {
    row.sort_unstable_by_key(|&(letter, to)| (letter, spans[to.index()].start));
    row.dedup_by(|later, kept| {
        later.0 == kept.0 && spans[kept.1.index()].contains(&spans[later.1.index()].start)
    });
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
    is_entry: &[bool],
    checkpoint: &mut Checkpoint,
) -> Result<Vec<usize>, Stop> {
    let mut owner = vec![usize::MAX; edges.keys()];
    for from in 0..edges.keys() {
        checkpoint.tick(1 + edges.get(from).len())?;
        if is_entry[from] || owner[from] == usize::MAX {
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
