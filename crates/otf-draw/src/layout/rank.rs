//! Gives each state a rank, such that edges are short and join different ranks.

use otf_core::StateId;

use crate::graph::Graph;

/// The rank of each state. Of an edge's two states, the earlier in `sequence` has the lower one.
pub(super) fn ranks(graph: &Graph, sequence: &[StateId]) -> Vec<usize> {
    let count = sequence.len();
    let mut places = vec![0; count];
    sequence.iter().enumerate().for_each(|(place, state)| places[state.index()] = place);
    let (mut earlier, mut later) = (vec![Vec::new(); count], vec![Vec::new(); count]);
    for edge in &graph.edges {
        let mut ends = [edge.source.index(), edge.target.index()];
        ends.sort_by_key(|&state| places[state]);
        earlier[ends[1]].push(ends[0]);
        later[ends[0]].push(ends[1]);
    }

    let mut ranks = vec![0; count];
    for state in sequence.iter().map(|state| state.index()) {
        ranks[state] = earlier[state].iter().map(|&other| ranks[other] + 1).max().unwrap_or(0);
    }
    // All are now as far left as they can be. One with more edges on its right is better off there.
    for state in sequence.iter().rev().filter(|&&state| !graph.is_initial(state)) {
        let (earlier, later) = (&earlier[state.index()], &later[state.index()]);
        if later.len() > earlier.len() {
            ranks[state.index()] = later.iter().map(|&other| ranks[other] - 1).min().unwrap_or(0);
        }
    }
    ranks
}

/// The number of ranks that all edges span together.
pub(super) fn length(graph: &Graph, ranks: &[usize]) -> usize {
    graph
        .edges
        .iter()
        .map(|edge| ranks[edge.source.index()].abs_diff(ranks[edge.target.index()]))
        .sum()
}
