//! Each way to use the product, against running both sides on every short word.

use std::collections::BTreeSet;

use otf_core::{InvalidInput, Transition};
use otf_product::{
    Accept, Alphabet, Budget, Checkpoint, Dfa, Factor, Join, JoinedLetter, Letter, Nfa, Product,
    StateId, Stop,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

type Truth = fn(bool, bool) -> bool;

const RULES: [(Accept<'_>, Truth); 4] = [
    (Accept::Both, |a, b| a && b),
    (Accept::Either, |a, b| a || b),
    (Accept::OnlyFirst, |a, b| a && !b),
    (Accept::ExactlyOne, |a, b| a != b),
];

fn check(product: Product<'_>, expected: impl Fn(&[Letter]) -> bool) {
    let checkpoint = &mut Checkpoint::unlimited();
    let (dfa, nfa) = (product.to_dfa(checkpoint).unwrap(), product.to_nfa(checkpoint).unwrap());
    let words = oracle::words(product.alphabet().len(), 4);
    assert!(words.iter().all(|word| dfa.accepts(word) == expected(word)));
    assert_eq!(oracle::canonize(&nfa), oracle::canonize(&dfa.to_nfa()));
    let shortest = words.iter().filter(|word| expected(word)).map(Vec::len).min();
    match product.first_witness(checkpoint).unwrap() {
        Some(word) => assert!(expected(&word) && shortest.is_none_or(|least| word.len() == least)),
        None => assert_eq!(dfa.accepting().count(), 0),
    }
}

/// Each of two automata as it is, and as its minimal DFA.
fn for_each_form(sides: [&Nfa; 2], test: impl Fn(Factor<'_>, Factor<'_>)) {
    let minimal = sides.map(oracle::canonize);
    let [firsts, seconds] = [0, 1].map(|at| [Factor::from(sides[at]), Factor::from(&minimal[at])]);
    firsts.iter().for_each(|&first| seconds.iter().for_each(|&second| test(first, second)));
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn letters_are_matched_by_name(first in arbitrary::nfa(5), second in arbitrary::nfa(5)) {
        for_each_form([&first, &second], |a, b| {
            for (accept, truth) in RULES {
                let product = Product::new(a, b, accept);
                let [first, second] = [&first, &second].map(|nfa| nfa.with_alphabet(&product.alphabet()));
                check(product, |word| truth(first.accepts(word), second.accepts(word)));
            }
        });
    }

    #[test]
    fn a_join_gives_each_side_its_letters(
        first in arbitrary::nfa_over(4, 2),
        second in arbitrary::nfa_over(4, 2),
        read in proptest::collection::vec([0..3_usize, 0..3_usize], 3),
    ) {
        let joined = |(letter, sides): (Letter, &[usize; 2])| JoinedLetter { letter, sides: sides.map(Letter::new) };
        let join = Join::new(Alphabet::numbered(3), Letter::first(3).zip(&read).map(joined)).unwrap();
        let seen = |word: &[Letter], side: usize| Vec::from_iter(word.iter().map(|l| Letter::new(read[l.index()][side])));
        for_each_form([&first, &second], |a, b| {
            for (accept, truth) in RULES {
                let product = Product::new(a, b, accept).joined_by(&join);
                check(product, |word| truth(first.accepts(&seen(word, 0)), second.accepts(&seen(word, 1))));
            }
        });
    }

    #[test]
    fn a_function_of_the_states_can_be_the_rule(first in arbitrary::dfa(5), second in arbitrary::dfa(5)) {
        let end = |dfa: &Dfa, word: &[Letter]| word.iter().try_fold(Dfa::START, |state, &l| dfa.next(state, l));
        let product = Product::new(&first, &second, Accept::Where(&|p, q| p < q));
        check(product, |word| end(&first, word).zip(end(&second, word)).is_some_and(|(p, q)| p < q));
    }

    #[test]
    fn only_the_pairs_that_one_word_leads_to_are_built(first in arbitrary::nfa_over(4, 2), second in arbitrary::nfa_over(4, 2)) {
        let starts = first.initial().iter().flat_map(|&p| second.initial().iter().map(move |&q| [p, q]));
        let mut expected = BTreeSet::from_iter(starts);
        for _ in 0..first.state_count() * second.state_count() {
            for a in first.transitions() {
                let is_beside = |b: &Transition| b.letter == a.letter && expected.contains(&[a.source, b.source]);
                let found = Vec::from_iter(second.transitions().filter(is_beside));
                expected.extend(found.iter().map(|b| [a.target, b.target]));
            }
        }
        let (product, run) = (Product::new(&first, &second, Accept::Both), &mut Checkpoint::unlimited());
        let mut pairs = product.pairs(run)?;
        pairs.sort_unstable();
        prop_assert_eq!(product.to_nfa(run)?.state_count(), expected.len());
        prop_assert_eq!((run.counts().explored, run.counts().kept), (expected.len(), expected.len()));
        prop_assert_eq!(pairs, Vec::from_iter(expected));
    }

    /// With so many possible pairs, the search takes the NFA's states by sets.
    #[test]
    fn a_large_nfa_gives_the_same_witness(first in arbitrary::nfa_over(6, 2), second in arbitrary::nfa_over(4, 2)) {
        let second = oracle::canonize(&second).to_nfa();
        let [large, dfa] = [&first, &second].map(|nfa| arbitrary::spread(nfa, 1100));
        check(Product::new(&large, &dfa, Accept::OnlyFirst), |word| first.accepts(word) && !second.accepts(word));
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(30))]

    #[test]
    fn a_join_of_tracks_gives_each_side_its_digits(
        first in arbitrary::nfa_over(3, 4),
        second in arbitrary::nfa_over(3, 2),
        order in Just(vec![0, 1]).prop_shuffle(),
        other in 0..3_usize,
        is_swapped: bool,
    ) {
        let alphabet = Alphabet::from_radices(vec![2; 2 + other / 2]).unwrap();
        let (mut tracks, mut sides) = ([&order[..], &[other]], [&first, &second]);
        if is_swapped {
            tracks.reverse();
            sides.reverse();
        }
        let join = Join::of_tracks(alphabet, tracks).unwrap();
        let seen = |letter: &Letter, side: usize| {
            Letter::new(tracks[side].iter().rev().fold(0, |own, track| 2 * own + (letter.index() >> track & 1)))
        };
        let accepts = |word: &[Letter], side: usize| sides[side].accepts(&Vec::from_iter(word.iter().map(|l| seen(l, side))));
        for_each_form(sides, |a, b| {
            for (accept, truth) in RULES {
                check(Product::new(a, b, accept).joined_by(&join), |word| truth(accepts(word, 0), accepts(word, 1)));
            }
        });
    }
}

/// Counts one of two letters modulo `period`, and accepts at zero.
fn counter(counted: usize, period: usize) -> Dfa {
    let next = |state, letter| (state + usize::from(letter == counted)) % period;
    Dfa::from_table([0, 1], (0..period).map(|state| [next(state, 0), next(state, 1)]), [0]).unwrap()
}

#[test]
fn states_beyond_sixteen_bits_are_told_apart_on_either_side() {
    let (large, small) = (counter(0, 70_001), counter(1, 3));
    for [first, second] in [[&large, &small], [&small, &large]] {
        let product = Product::new(first, second, Accept::Either);
        let dfa = product.to_dfa(&mut Checkpoint::unlimited()).unwrap();
        assert_eq!((dfa.state_count(), dfa.accepting().count()), (210_003, 70_003));
    }
}

#[test]
fn a_union_stops_growing_where_one_side_accepts_every_word() {
    let has_a_zero = Dfa::from_table([0, 1], [[1, 0], [1, 1]], [1]).unwrap();
    let union = Product::new(&counter(0, 100), &has_a_zero, Accept::Either)
        .to_dfa(&mut Checkpoint::unlimited());
    assert_eq!(union.unwrap().state_count(), 2);
}

#[test]
fn a_join_costs_nothing_for_letters_that_it_does_not_list() {
    let (alphabet, last) = (Alphabet::numbered(4_000_000_000), Letter::new(3_999_999_999));
    let mut dfa = Dfa::new(alphabet.clone(), true);
    dfa.set_row(Dfa::START, &[last], [Dfa::START]);
    let join = Join::new(alphabet, [JoinedLetter { letter: last, sides: [last; 2] }]).unwrap();
    let product = Product::new(&dfa, &dfa, Accept::Both).joined_by(&join);
    assert_eq!(product.to_dfa(&mut Checkpoint::unlimited()), Ok(dfa.clone()));
}

#[test]
fn the_state_limit_holds_for_building_and_not_for_searching() {
    let (first, second) = (counter(0, 5), counter(1, 5));
    let checkpoint = &mut Checkpoint::new(Budget::new().states(24));
    let product = Product::new(&first, &second, Accept::Where(&|_, _| false));
    assert_eq!(product.to_dfa(checkpoint), Err(Stop::States(24)));
    assert_eq!(product.to_nfa(checkpoint), Err(Stop::States(24)));
    assert_eq!(product.first_witness(checkpoint), Ok(None));
}

#[test]
fn the_pairs_count_against_the_memory_limit() {
    let (first, second) = (counter(0, 300), counter(1, 300));
    let within = |bytes| {
        let checkpoint = &mut Checkpoint::new(Budget::new().memory(bytes));
        Product::new(&first, &second, Accept::Both).pairs(checkpoint).map(|pairs| pairs.len())
    };
    assert_eq!([1 << 20, 16 << 20].map(within), [Err(Stop::Memory(1 << 20)), Ok(90_000)]);
}

/// It has so many states, each of them initial and accepting, with a loop on each letter.
fn loops(states: usize) -> Nfa {
    let all = || StateId::first(states);
    let own =
        |source| Letter::first(2).map(move |letter| Transition { source, letter, target: source });
    Nfa::new(Alphabet::numbered(2), states, all().flat_map(own), all(), all())
}

#[test]
fn a_search_by_sets_visits_a_state_of_the_dfa_once_and_declares_its_memory() {
    let (nfa, mut dfa) = (loops(1100), counter(0, 1000));
    dfa.states().for_each(|state| dfa.set_accepting(state, true));
    let (product, run) =
        (Product::new(&nfa, &dfa, Accept::OnlyFirst), &mut Checkpoint::unlimited());
    assert_eq!(
        (product.first_witness(run), run.counts().explored, run.counts().queued),
        (Ok(None), 1000, 0)
    );
    // It answers only that question.
    assert_eq!(Product::new(&nfa, &dfa, Accept::Both).first_witness(run), Ok(Some(Vec::new())));
    let limited = &mut Checkpoint::new(Budget::new().memory(200_000));
    assert_eq!(product.first_witness(limited), Err(Stop::Memory(200_000)));

    // The dead state is met with the same sets as the start.
    let last = StateId::new(999);
    dfa.set_row(last, &[Letter::new(1)], [last]);
    let witness = Product::new(&nfa, &dfa, Accept::OnlyFirst).first_witness(run);
    assert_eq!(witness, Ok(Some(vec![Letter::new(0); 1000])));
}

#[test]
fn the_sets_of_a_side_count_against_the_memory_limit() {
    // Each state of a chain is initial, so there are few pairs, but their sets are large.
    const STATES: usize = 2000;
    let step = |at| Transition {
        source: StateId::new(at - 1),
        letter: Letter::new(0),
        target: StateId::new(at),
    };
    let all = || StateId::first(STATES);
    let chain = Nfa::new(Alphabet::numbered(1), STATES, (1..STATES).map(step), all(), all());
    let every_word = Dfa::from_table([0], [[0]], [0]).unwrap();
    let within = |bytes| {
        let checkpoint = &mut Checkpoint::new(Budget::new().memory(bytes));
        Product::new(&every_word, &chain, Accept::Both)
            .to_dfa(checkpoint)
            .map(|dfa| dfa.state_count())
    };
    assert_eq!([4 << 20, 16 << 20].map(within), [Err(Stop::Memory(4 << 20)), Ok(STATES)]);
}

#[test]
fn faulty_arguments_are_refused() {
    let (dfa, checkpoint) = (counter(0, 2), &mut Checkpoint::unlimited());
    let mut dangling = dfa.clone();
    dangling.set_row(Dfa::START, &[Letter::new(0)], [StateId::new(9)]);
    let result = Product::new(&dfa, &dangling, Accept::Both).first_witness(checkpoint);
    assert!(matches!(result, Err(Stop::Invalid(InvalidInput::DanglingTarget { .. }))));

    let two_starts =
        Nfa::new(dfa.alphabet().clone(), 2, [Transition::default()].into_iter(), dfa.states(), []);
    let result = Product::new(&dfa, &two_starts, Accept::Where(&|_, _| true)).to_dfa(checkpoint);
    assert_eq!(result, Err(Stop::Invalid(InvalidInput::NotDeterministic)));

    for (letters, listed) in [(1, 2), (0, 1)] {
        let join = Join::new(Alphabet::numbered(letters), vec![JoinedLetter::default(); listed]);
        assert_eq!(join.err(), Some(Stop::Invalid(InvalidInput::JoinedLetters)));
    }

    let pairs = || Alphabet::from_radices([2, 3]).unwrap();
    for tracks in [[&[0][..], &[0]], [&[0, 0], &[1]], [&[0, 1], &[2]]] {
        assert_eq!(
            Join::of_tracks(pairs(), tracks).err(),
            Some(Stop::Invalid(InvalidInput::JoinedTracks))
        );
    }
    let join = Join::of_tracks(pairs(), [&[0], &[1]]).unwrap();
    let result = Product::new(&dfa, &dfa, Accept::Both).joined_by(&join).to_dfa(checkpoint);
    assert_eq!(result, Err(Stop::Invalid(InvalidInput::JoinedTracks)));
}
