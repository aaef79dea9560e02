//! Each way of removing epsilon moves, against following them while reading a word.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Transition;

const STATES: usize = 9;

fn closed(mut states: BTreeSet<StateId>, edges: &[(StateId, StateId)]) -> BTreeSet<StateId> {
    while let Some(&(_, to)) =
        edges.iter().find(|(from, to)| states.contains(from) && !states.contains(to))
    {
        states.insert(to);
    }
    states
}

/// Explores all pairs of sets that one word leads to.
fn agree(original: &Nfa, edges: &[(StateId, StateId)], result: &Nfa) -> bool {
    let step = |nfa: &Nfa, set: &BTreeSet<StateId>, letter| {
        set.iter().flat_map(|&state| nfa.moves_on(state, letter)).map(|m| m.target).collect()
    };
    let start = |nfa: &Nfa| BTreeSet::from_iter(nfa.initial().iter().copied());
    let accepts =
        |nfa: &Nfa, set: &BTreeSet<StateId>| set.iter().any(|&state| nfa.is_accepting(state));
    let (mut seen, mut open) =
        (BTreeSet::new(), vec![(closed(start(original), edges), start(result))]);
    while let Some((left, right)) = open.pop() {
        if accepts(original, &left) != accepts(result, &right) {
            return false;
        }
        if seen.insert((left.clone(), right.clone())) {
            let next = |a| (closed(step(original, &left, a), edges), step(result, &right, a));
            open.extend(original.alphabet().letters().map(next));
        }
    }
    true
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), ..ProptestConfig::with_cases(1000) })]

    #[test]
    fn every_way_keeps_the_language(
        moves in proptest::collection::vec((0..STATES, 0..3_usize, 0..STATES), 0..16),
        edges in proptest::collection::vec((0..STATES, 0..STATES), 0..12),
        [initial, accepting] in [proptest::collection::vec(0..STATES, 0..3), proptest::collection::vec(0..STATES, 1..3)],
        is_acyclic: bool,
        gaps in 1..4_usize,
    ) {
        // Thinning the targets leaves states that only epsilon moves enter.
        let transitions = moves.iter().map(|&(from, letter, to)| Transition {
            source: StateId::new(from),
            letter: Letter::new(letter),
            target: StateId::new(to / gaps * gaps),
        });
        let ids = |states: Vec<usize>| states.into_iter().map(StateId::new);
        let nfa = Nfa::new(Alphabet::numbered(3), STATES, transitions, ids(initial), ids(accepting));
        let edges = edges.into_iter().map(|(a, b)| if is_acyclic { (a.min(b), a.max(b)) } else { (a, b) });
        let edges = Vec::from_iter(edges.map(|(from, to)| (StateId::new(from), StateId::new(to))));

        let checkpoint = &mut Checkpoint::unlimited();
        let network = Network::new(&nfa, nfa.alphabet().clone(), &edges, checkpoint).unwrap();
        let mut subsets = Subsets::new(&network, checkpoint).unwrap();
        let results = [
            rows::remove(&network, Policy::AlwaysCopy, usize::MAX, checkpoint).unwrap(),
            rows::remove(&network, Policy::CopyOrRedirect, usize::MAX, checkpoint).unwrap(),
            (0..).find_map(|round| subsets.resume(100 * round, checkpoint).unwrap()),
            remove(&nfa, nfa.alphabet().clone(), &edges, checkpoint).ok(),
        ];
        for (way, result) in results.into_iter().enumerate() {
            prop_assert!(agree(&nfa, &edges, &result.unwrap()), "way {}", way);
        }
    }
}

/// A chain of optional words, each read by a path of its own.
fn optional_words(words: &[Vec<usize>]) -> (Nfa, Vec<(StateId, StateId)>) {
    let (mut transitions, mut edges, mut count) = (Vec::new(), Vec::new(), 0);
    for word in words {
        edges.push((StateId::new(count), StateId::new(count + word.len())));
        for &letter in word {
            let (source, target) = (StateId::new(count), StateId::new(count + 1));
            transitions.push(Transition { source, letter: Letter::new(letter), target });
            count += 1;
        }
    }
    let ([start, end], moves) = ([0, count].map(StateId::new), transitions.iter().copied());
    (Nfa::new(Alphabet::numbered(3), count + 1, moves, [start], [end]), edges)
}

fn by_subsets(nfa: &Nfa, edges: &[(StateId, StateId)], allowance: usize) -> Option<Nfa> {
    let checkpoint = &mut Checkpoint::unlimited();
    let network = Network::new(nfa, nfa.alphabet().clone(), edges, checkpoint).unwrap();
    Subsets::new(&network, checkpoint).unwrap().resume(allowance, checkpoint).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), ..ProptestConfig::with_cases(300) })]

    #[test]
    fn subsets_keep_the_language_of_a_chain(
        words in proptest::collection::vec(proptest::collection::vec(0..3_usize, 1..4), 1..10),
        is_required in proptest::collection::vec(proptest::bool::weighted(0.2), 10),
    ) {
        let (nfa, mut edges) = optional_words(&words);
        let mut is_required = is_required.into_iter();
        edges.retain(|_| is_required.next() == Some(false));
        prop_assert!(agree(&nfa, &edges, &by_subsets(&nfa, &edges, usize::MAX).unwrap()));
    }
}

#[test]
fn subsets_take_linear_work_on_a_chain() {
    let parts = 5000;
    for kinds in [1, 9] {
        let words = Vec::from_iter((0..parts).map(|at| vec![at % kinds / 3, at % kinds % 3]));
        let (nfa, edges) = optional_words(&words);
        assert_eq!(by_subsets(&nfa, &edges, 1000 * parts).unwrap().state_count(), 2 * parts + 1);
    }
}
