//! Finding a shortest word that an automaton accepts, or rejects.

use otf_antichain::Antichain;
use otf_core::{
    Checkpoint, Letter, MetastateList, Move, Nfa, Phase, StateId, StateSet, Stop, Universe,
};

use crate::paths::distances_to_acceptance;
use crate::turns::as_given_or_canonized;

/// A shortest word that `nfa` accepts, if there is any. Of several, it is the first in the order of
/// the letters, so it depends on the language alone. This takes linear time.
pub fn shortest_accepted(nfa: &Nfa) -> Option<Vec<Letter>> {
    let distances = distances_to_acceptance(nfa);
    let distance = |state: StateId| distances[state.index()];
    let length = nfa.initial().iter().filter_map(|&state| distance(state)).min()?;
    let (mut word, mut current) = (Vec::new(), nfa.initial().to_vec());
    for left in (0..length).rev() {
        let moves = current.iter().flat_map(|&state| nfa.moves(state));
        let moves = moves.filter(|step| distance(step.target) == Some(left));
        let letter = moves.clone().map(|step| step.letter).min()?;
        current = targets(moves.filter(|step| step.letter == letter));
        word.push(letter);
    }
    Some(word)
}

/// The targets of these moves, sorted and without repetitions.
fn targets<'a>(moves: impl IntoIterator<Item = &'a Move>) -> Vec<StateId> {
    let mut targets = Vec::from_iter(moves.into_iter().map(|step| step.target));
    targets.sort_unstable();
    targets.dedup();
    targets
}

/// Like [`shortest_accepted`], for the words over its alphabet that `nfa` rejects. A short one is
/// found even if the minimal DFA is too large to build.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, shortest_rejected};
///
/// // The words without two `b` in a row.
/// let nfa = Dfa::from_table(['a', 'b'], [[Some(0), Some(1)], [Some(0), None]], [0, 1])?.to_nfa();
/// let word = shortest_rejected(&nfa, &mut Checkpoint::unlimited())?.ok_or("it accepts all")?;
/// assert_eq!(nfa.alphabet().values::<char>(&word), Some(vec!['b', 'b']));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn shortest_rejected(
    nfa: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let search = |[nfa]: [&Nfa; 1], task: &mut Checkpoint| {
        task.enter(Phase::Compare);
        if nfa.is_deterministic() { search_states(nfa, task) } else { search_suffixes(nfa, task) }
    };
    as_given_or_canonized([nfa], "search", search, checkpoint)
}

/// A breadth-first search of a deterministic automaton.
fn search_states(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Option<Vec<Letter>>, Stop> {
    let _lease = checkpoint.reserve(25 * nfa.state_count())?;
    let Some(&start) = nfa.initial().first().filter(|&&start| nfa.is_accepting(start)) else {
        return Ok(Some(Vec::new()));
    };
    // Each state, with the position of the state that it was found from and the letter between them.
    let (mut found, mut done) = (vec![(start, None)], 0);
    let mut is_found = vec![false; nfa.state_count()];
    is_found[start.index()] = true;
    while let Some(&(state, _)) = found.get(done) {
        let mut moves = nfa.moves(state).iter();
        for letter in nfa.alphabet().letters() {
            match moves.next().filter(|step| step.letter == letter && nfa.is_accepting(step.target))
            {
                Some(step) if is_found[step.target.index()] => {}
                Some(step) => {
                    is_found[step.target.index()] = true;
                    found.push((step.target, Some((done, letter))));
                }
                None => {
                    let path = std::iter::successors(Some((done, letter)), |&(at, _)| found[at].1);
                    let mut word = Vec::from_iter(path.map(|(_, letter)| letter));
                    word.reverse();
                    return Ok(Some(word));
                }
            }
        }
        done += 1;
        checkpoint.tick(1 + nfa.moves(state).len())?;
    }
    Ok(None)
}

/// A backward search with antichains, for a nondeterministic automaton.
///
/// For longer and longer words, it lists the set of states from which each word is accepted. A set
/// without an initial state belongs to a rejected word, and ends the search.
///
/// The set of a word `v` is skipped if a word `u` that is no longer has a subset of it. Whenever `xv`
/// is rejected, `xu` is too, so `v` cannot lead to a shorter answer.
fn search_suffixes(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Option<Vec<Letter>>, Stop> {
    let mut lease = checkpoint.reserve(2 * nfa.memory())?;
    let (reverse, universe) = (nfa.reverse(), Universe::of(nfa));
    let letters = nfa.letter_slots().and_one_unused(nfa.alphabet());
    let initial = StateSet::of(universe, nfa.initial().iter().copied());
    let (mut known, mut query) = (Antichain::new(universe), StateSet::new(universe));
    let (mut sets, mut candidate) = (MetastateList::new(universe), MetastateList::new(universe));
    sets.push_sorted(reverse.initial());
    known.insert(sets.get(0), ());
    // For each length of word, the range of `sets` that belongs to it.
    let (mut levels, mut last) = (Vec::new(), 0..1);
    while last.clone().all(|at| sets.get(at).meets(&initial)) {
        if last.is_empty() {
            return Ok(None);
        }
        let mut next = Antichain::new(universe);
        for at in last.clone() {
            for &letter in &letters {
                let members = sets.get(at).iter();
                let predecessors =
                    targets(members.flat_map(|state| reverse.moves_on(state, letter)));
                candidate.clear();
                candidate.push_sorted(&predecessors);
                query.insert_all(candidate.get(0));
                if known.find_subset(&query).is_none() {
                    known.insert_uncovered(candidate.get(0), ());
                    next.insert_uncovered(candidate.get(0), ());
                }
                query.remove_all(candidate.get(0));
                checkpoint
                    .tick(64 + sets.get(at).len() + 4 * predecessors.len() + known.len() / 16)?;
                checkpoint.hold(
                    &mut lease,
                    reverse.memory() + sets.memory() + known.memory() + next.memory(),
                )?;
            }
            checkpoint.count(|counts| {
                (counts.explored, counts.queued) = (at + 1, last.end - at - 1 + next.len());
                (counts.states, counts.kept) = (sets.len() + next.len(), known.len());
            })?;
        }
        next.iter().for_each(|(set, ())| sets.push(set));
        levels.push(last.clone());
        last = last.end..sets.len();
    }

    // The length is now known. Build the word from the front, and always take the first letter after
    // which some suffix of the remaining length is rejected.
    let (mut word, mut current) = (Vec::new(), nfa.initial().to_vec());
    for level in levels.into_iter().rev() {
        for &letter in &letters {
            let successor = targets(current.iter().flat_map(|&state| nfa.moves_on(state, letter)));
            successor.iter().for_each(|&state| query.insert(state));
            let can_be_rejected = level.clone().any(|at| !sets.get(at).meets(&query));
            successor.iter().for_each(|&state| query.remove(state));
            checkpoint.tick(current.len() + successor.len() + level.len())?;
            if can_be_rejected {
                current = successor;
                word.push(letter);
                break;
            }
        }
    }
    Ok(Some(word))
}
