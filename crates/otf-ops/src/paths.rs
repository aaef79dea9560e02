//! The lengths of an automaton's paths, whatever they read.

use std::collections::VecDeque;

use otf_core::{Groups, Nfa, StateId};

/// Whether `nfa` accepts only finitely many words. This takes linear time.
///
/// ```
/// use otf_ops::{Dfa, is_finite, star};
///
/// let a = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();
/// assert!(is_finite(&a) && !is_finite(&star(&a)));
/// # Ok::<(), otf_ops::TableError>(())
/// ```
pub fn is_finite(nfa: &Nfa) -> bool {
    let trimmed = nfa.trim();
    topological_order(&trimmed).len() == trimmed.state_count()
}

/// The states that no cycle leads to, each after all its predecessors.
pub(crate) fn topological_order(nfa: &Nfa) -> Vec<StateId> {
    let mut in_degrees = vec![0_usize; nfa.state_count()];
    nfa.transitions().for_each(|t| in_degrees[t.target.index()] += 1);
    let mut order = Vec::from_iter(nfa.states().filter(|state| in_degrees[state.index()] == 0));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        for step in nfa.moves(state) {
            in_degrees[step.target.index()] -= 1;
            order.extend((in_degrees[step.target.index()] == 0).then_some(step.target));
        }
        done += 1;
    }
    order
}

/// The length of the longest path to each state, or `usize::MAX` if a cycle leads to it.
pub(crate) fn longest_paths(nfa: &Nfa) -> Vec<usize> {
    let (order, mut longest) = (topological_order(nfa), vec![usize::MAX; nfa.state_count()]);
    order.iter().for_each(|state| longest[state.index()] = 0);
    for state in order {
        for target in nfa.moves(state).iter().map(|step| step.target.index()) {
            longest[target] = longest[target].max(longest[state.index()] + 1);
        }
    }
    longest
}

/// The length of each state's shortest word.
pub(crate) fn distances_to_acceptance(nfa: &Nfa) -> Vec<Option<u32>> {
    let sources =
        Groups::new(nfa.state_count(), nfa.transitions().map(|t| (t.target.index(), t.source)));
    let mut distances = vec![None; nfa.state_count()];
    let mut queue = VecDeque::from_iter(nfa.accepting().map(|state| (state, 0)));
    while let Some((state, distance)) = queue.pop_front() {
        if distances[state.index()].is_none() {
            distances[state.index()] = Some(distance);
            queue.extend(sources.get(state.index()).iter().map(|&source| (source, distance + 1)));
        }
    }
    distances
}
