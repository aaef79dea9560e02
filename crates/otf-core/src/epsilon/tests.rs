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

/// The moves of a part, on the letters 0 to 2 or on epsilon. It leads from its state 0 to its state 3.
type Part = Vec<(usize, Option<usize>, usize)>;

/// The parts one after the other, each with an epsilon move past it.
fn optional_parts<'p>(parts: impl Iterator<Item = &'p Part>) -> (Nfa, Vec<(StateId, StateId)>) {
    let (mut transitions, mut edges, mut first) = (Vec::new(), Vec::new(), 0);
    for part in parts {
        for &(from, letter, to) in part.iter().chain(&[(0, None, 3)]) {
            let [source, target] = [from, to].map(|state| StateId::new(first + state));
            match letter.map(Letter::new) {
                Some(letter) => transitions.push(Transition { source, letter, target }),
                None => edges.push((source, target)),
            }
        }
        first += 3;
    }
    let ([start, end], moves) = ([0, first].map(StateId::new), transitions.iter().copied());
    (Nfa::new(Alphabet::numbered(3), first + 1, moves, [start], [end]), edges)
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
        kinds in proptest::collection::vec(
            proptest::collection::vec((0..3_usize, proptest::option::weighted(0.8, 0..3_usize), 1..4_usize), 2..6),
            2,
        ),
        order in proptest::collection::vec(0..2_usize, 1..14),
        // An epsilon move that is left out, and a state that accepts too.
        (missing, accepting) in (0..40_usize, 0..120_usize),
    ) {
        let (mut nfa, mut edges) = optional_parts(order.iter().map(|&kind| &kinds[kind]));
        edges.drain(missing.min(edges.len())..edges.len().min(missing + 1));
        if accepting < nfa.state_count() {
            nfa.set_accepting(StateId::new(accepting), true);
        }
        prop_assert!(agree(&nfa, &edges, &by_subsets(&nfa, &edges, usize::MAX).unwrap()));
    }
}

#[test]
fn subsets_take_linear_work_on_a_chain() {
    let pair = |at: usize| vec![(0, Some(at / 3), 1), (1, Some(at % 3), 3)];
    let (a, b, c) = (Some(0), Some(1), Some(2));
    for kinds in [
        Vec::from_iter((0..9).map(pair)),
        // `ab`, `abc?`, `ab*`, `ab?c` and `a(bc)*`
        vec![pair(1)],
        vec![vec![(0, a, 1), (1, b, 2), (2, c, 3), (2, None, 3)]],
        vec![vec![(0, a, 1), (1, b, 1), (1, None, 3)]],
        vec![vec![(0, a, 1), (1, b, 2), (1, None, 2), (2, c, 3)]],
        vec![vec![(0, a, 1), (1, b, 2), (2, c, 1), (1, None, 3)]],
    ] {
        // Tiny thresholds put the insides of parts on the spine.
        let parts = size_threshold(10_000, 20);
        let (nfa, edges) = optional_parts(kinds.iter().cycle().take(parts));
        assert!(by_subsets(&nfa, &edges, 1500 * parts).is_some(), "{kinds:?}");
    }
}

#[test]
fn known_rows_cost_no_more_than_quadratic_work_where_pruning_fails() {
    // Each part also leads into the next, so all are one piece with many exits.
    let parts = 600;
    let part = vec![(0, Some(0), 1), (1, Some(1), 3), (1, Some(2), 4), (1, None, 3)];
    let (nfa, edges) = optional_parts([&part; 600].into_iter().chain([&Part::new()]));
    assert!(by_subsets(&nfa, &edges, 50 * parts * parts).is_some());
}
