//! Sequences of the states in which most edges lead forwards.

use otf_core::StateId;

use crate::graph::Graph;

/// A depth-first and a breadth-first sequence.
///
/// The initial states lead both. Among the others only an edge on a cycle leads backwards, so a dead
/// state follows all that lead to it.
pub(super) fn sequences(graph: &Graph) -> [Vec<StateId>; 2] {
    let count = graph.states.len();
    let (mut successors, mut predecessors) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in &graph.edges {
        successors[edge.source.index()].push(edge.target);
        predecessors[edge.target.index()].push(edge.source);
    }
    let mut roots = Vec::from_iter(graph.state_ids());
    roots.sort_by_key(|&state| !graph.is_initial(state));

    let mut deep = postorder(&successors, &roots);
    deep.reverse();
    // Kosaraju's algorithm: these trees are the strongly connected components, in topological order.
    let mut component = vec![0; count];
    for (number, tree) in breadth_first_trees(&predecessors, &deep).iter().enumerate() {
        tree.iter().for_each(|state| component[state.index()] = number);
    }
    let mut broad = breadth_first_trees(&successors, &roots).concat();
    broad.sort_by_key(|state| component[state.index()]);

    [deep, broad].map(|mut sequence| {
        sequence.sort_by_key(|&state| !graph.is_initial(state));
        sequence
    })
}

fn postorder(successors: &[Vec<StateId>], roots: &[StateId]) -> Vec<StateId> {
    let (mut is_seen, mut finished) = (vec![false; successors.len()], Vec::new());
    let mut stack = vec![(None, roots.iter())];
    while let Some((state, rest)) = stack.last_mut() {
        if let Some(&next) = rest.find(|next| !is_seen[next.index()]) {
            is_seen[next.index()] = true;
            stack.push((Some(next), successors[next.index()].iter()));
        } else {
            finished.extend(*state);
            stack.pop();
        }
    }
    finished
}

/// For each root, the states that it reaches and no earlier root does, nearest first.
fn breadth_first_trees(neighbours: &[Vec<StateId>], roots: &[StateId]) -> Vec<Vec<StateId>> {
    let mut is_seen = vec![false; neighbours.len()];
    let mut is_new = |state: &StateId| !std::mem::replace(&mut is_seen[state.index()], true);
    let mut trees = Vec::new();
    for &root in roots {
        let (mut tree, mut done) = (Vec::from_iter(Some(root).filter(&mut is_new)), 0);
        while let Some(state) = tree.get(done) {
            tree.extend(neighbours[state.index()].iter().copied().filter(&mut is_new));
            done += 1;
        }
        trees.push(tree);
    }
    trees
}
