//! Merging the common prefixes of a union of words.

use otf_core::{Checkpoint, Move, Nfa, StateId, Stop, Transition};

/// Merges states whose only incoming move has the same source and letter, then their successors in
/// the same way: the paths for `cat` and `car` become a trie. `None` if there are no such states.
///
/// The same words lead to those states, so this is a backward bisimulation, but one that needs a
/// single pass. The forward quotient would join the words' ends and so prevent it.
pub(crate) fn merge_prefixes(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Option<Nfa>, Stop> {
    // An initial state counts as entered twice, so that it is never merged.
    let mut in_degrees = vec![0_u8; nfa.state_count()];
    nfa.initial().iter().for_each(|state| in_degrees[state.index()] = 2);
    nfa.transitions().for_each(|t| {
        in_degrees[t.target.index()] = in_degrees[t.target.index()].saturating_add(1)
    });
    let is_only_way_in = |step: &Move| in_degrees[step.target.index()] == 1;
    let has_mergeable_targets = |state| {
        let mut by_letter = nfa.moves(state).chunk_by(|a, b| a.letter == b.letter);
        by_letter.any(|moves| moves.iter().filter(|step| is_only_way_in(step)).count() > 1)
    };
    checkpoint.tick(nfa.transition_count())?;
    if !nfa.states().any(has_mergeable_targets) {
        return Ok(None);
    }
    let _lease = checkpoint.reserve(3 * nfa.memory())?;

    // The new state `n` stands for `members[starts[n]..starts[n + 1]]`.
    let mut members = nfa.initial().to_vec();
    let mut starts = Vec::from_iter(0..=members.len());
    let mut image = vec![None; nfa.state_count()];
    let initial = StateId::first(members.len());
    initial.clone().zip(&members).for_each(|(new, old)| image[old.index()] = Some(new));
    let (mut transitions, mut accepting, mut moves) = (Vec::new(), Vec::new(), Vec::new());
    // A word's states mostly lie together in memory, so depth-first order is kind to the cache.
    let mut open = Vec::from_iter(initial.clone());
    while let Some(source) = open.pop() {
        let group = &members[starts[source.index()]..starts[source.index() + 1]];
        accepting.extend(group.iter().any(|&state| nfa.is_accepting(state)).then_some(source));
        moves.clear();
        moves.extend(group.iter().flat_map(|&state| nfa.moves(state)));
        moves.sort_unstable_by_key(|step: &Move| (step.letter, is_only_way_in(step)));
        checkpoint.tick(1 + 4 * moves.len())?;
        for run in
            moves.chunk_by(|a, b| a.letter == b.letter && is_only_way_in(a) && is_only_way_in(b))
        {
            let target = *image[run[0].target.index()].get_or_insert_with(|| {
                members.extend(run.iter().map(|step| step.target));
                starts.push(members.len());
                let new = StateId::new(starts.len() - 2);
                open.push(new);
                new
            });
            transitions.push(Transition { source, letter: run[0].letter, target });
        }
    }
    Ok(Some(Nfa::new(
        nfa.alphabet().clone(),
        starts.len() - 1,
        transitions.iter().copied(),
        initial,
        accepting,
    )))
}
