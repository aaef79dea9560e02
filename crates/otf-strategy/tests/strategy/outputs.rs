//! Automata with outputs, against the naive twin.

use otf_core::{
    Alphabet, Checkpoint, Dfa, InvalidInput, Keep, Letter, Nfa, NfaBuilder, OutputDfa, OutputNfa,
    StateId, Stop, Transition,
};
use otf_strategy::{
    Algorithm, Config, Verdict, canonize_outputs, equivalent_outputs, includes_outputs,
    reduce_outputs,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

#[test]
fn an_output_that_is_never_the_least_costs_nothing() {
    // Every word has the output 1. Those whose 30th letter from the end is `a` also have 2.
    let mut builder = NfaBuilder::new();
    let states = [(); 31].map(|()| builder.add_state());
    builder.add_initial(states[0]);
    builder.add_move_on(states[0], 'a', states[1]);
    for letter in ['a', 'b'] {
        builder.add_move_on(states[0], letter, states[0]);
        states[1..].windows(2).for_each(|pair| builder.add_move_on(pair[0], letter, pair[1]));
    }
    let nfa = builder.build_with_outputs([(states[0], 1), (states[30], 2)]);
    let checkpoint = &mut Checkpoint::new(otf_core::Budget::new().states(10_000));
    let result = canonize_outputs(&nfa, Keep::Least, &Config::new(), checkpoint).unwrap();
    assert_eq!(result.dfa.dfa().state_count(), 1);
}

#[test]
fn many_rules_that_stay_matched_keep_no_sets_apart() {
    // Rule `n` matches the words that contain the letter `n`. All outputs would take 2^rules states.
    for rules in [64, 65, 130] {
        let mut builder = NfaBuilder::new();
        let start = builder.add_state();
        let ends = Vec::from_iter((0..rules).map(|rule| (builder.add_state(), rule)));
        builder.add_initial(start);
        for &(end, letter) in &ends {
            builder.add_move_on(start, letter, start);
            builder.add_move_on(start, letter, end);
            ends.iter().for_each(|&(other, _)| builder.add_move_on(other, letter, other));
        }
        let nfa = builder.build_with_outputs(ends);
        let checkpoint = &mut Checkpoint::new(otf_core::Budget::new().states(2000));
        let dfa = canonize_outputs(&nfa, Keep::Least, &Config::new(), checkpoint).unwrap().dfa;
        assert_eq!(dfa.dfa().state_count(), rules + 1);
        (0..rules).for_each(|rule: usize| {
            assert_eq!(dfa.outputs_of_word([rules - 1, rule, rules - 1]), [rule])
        });
    }
}

#[test]
fn the_least_output_is_right_with_any_number_of_digits() {
    // Each letter leads to two states, each with an output of its own.
    for count in [1, 2, 3, 9, 64, 65, 4096, 4097_usize] {
        let mut builder = NfaBuilder::new();
        let start = builder.add_state();
        let ends = Vec::from_iter((0..count).map(|output| (builder.add_state(), output)));
        builder.add_initial(start);
        for letter in 0..count {
            builder.add_move_on(start, letter, ends[letter].0);
            builder.add_move_on(start, letter, ends[(7 * letter + 1) % count].0);
        }
        let (nfa, config) = (builder.build_with_outputs(ends), Config::new());
        let dfa =
            canonize_outputs(&nfa, Keep::Least, &config, &mut Checkpoint::unlimited()).unwrap().dfa;
        for letter in 0..count {
            assert_eq!(dfa.outputs_of_word([letter]), [letter.min((7 * letter + 1) % count)]);
        }
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn every_algorithm_gives_the_canonical_dfa(nfa in arbitrary::nfa_with_outputs(6)) {
        for keep in [Keep::All, Keep::Least] {
            let expected = oracle::canonize_outputs(&nfa, keep);
            for &algorithm in Algorithm::ALL {
                let config = Config::new().algorithm(algorithm);
                let result = canonize_outputs(&nfa, keep, &config, &mut Checkpoint::unlimited());
                prop_assert_eq!(&result.unwrap().dfa, &expected, "{}", algorithm);
            }
            let config = Config::new().complete(true);
            let complete = canonize_outputs(&nfa, keep, &config, &mut Checkpoint::unlimited()).unwrap().dfa;
            prop_assert_eq!(complete.dfa(), &expected.dfa().complete());
            for word in oracle::words(nfa.nfa().alphabet().len(), 3) {
                let all = nfa.outputs_of(&word);
                prop_assert_eq!(complete.outputs_of(&word), keep.of(&all));
            }
        }
    }

    #[test]
    fn reducing_keeps_the_outputs(nfa in arbitrary::nfa_with_outputs(7)) {
        let reduced = reduce_outputs(&nfa, &mut Checkpoint::unlimited()).unwrap();
        prop_assert!(reduced.nfa().state_count() <= nfa.nfa().state_count());
        prop_assert_eq!(oracle::canonize_outputs(&reduced, Keep::All), oracle::canonize_outputs(&nfa, Keep::All));
        prop_assert_eq!(equivalent_outputs(&nfa, &reduced, &mut Checkpoint::unlimited()), Ok(Verdict::Holds));
    }

    #[test]
    fn comparisons_are_right_and_give_a_word(a in arbitrary::nfa_with_outputs(3), b in arbitrary::nfa_with_outputs(3)) {
        let joint = Alphabet::joined([a.nfa().alphabet(), b.nfa().alphabet()]);
        let with_output = |nfa: &OutputNfa<u8>, output: u8| {
            let own = nfa.all_outputs().filter(|pair| *pair.1 == output).map(|pair| (pair.0, ()));
            OutputNfa::new(nfa.nfa().with_alphabet(&joint), own).nfa().clone()
        };
        let includes = |a, b| (0..3).all(|o| oracle::includes(&with_output(a, o), &with_output(b, o)));
        match includes_outputs(&a, &b, &mut Checkpoint::unlimited()).unwrap() {
            Verdict::Holds => prop_assert!(includes(&a, &b)),
            Verdict::Fails(word) => {
                prop_assert!(b.outputs_of_word(&word).iter().any(|o| !a.outputs_of_word(&word).contains(o)));
            }
        }
        match equivalent_outputs(&a, &b, &mut Checkpoint::unlimited()).unwrap() {
            Verdict::Holds => prop_assert!(includes(&a, &b) && includes(&b, &a)),
            Verdict::Fails(word) => prop_assert_ne!(a.outputs_of_word(&word), b.outputs_of_word(&word)),
        }
    }

    #[test]
    fn outputs_follow_epsilon_moves(
        nfa in arbitrary::nfa_with_outputs(6),
        links in proptest::collection::vec((0..6_usize, 0..6_usize), 0..6),
    ) {
        let plain = nfa.nfa();
        let links = links.into_iter().filter(|&(from, to)| from.max(to) < plain.state_count());
        let links = Vec::from_iter(links.map(|(from, to)| (StateId::new(from), StateId::new(to))));
        let mut builder = NfaBuilder::new();
        plain.states().for_each(|_| _ = builder.add_state());
        plain.transitions().for_each(|t| builder.add_move_on(t.source, t.letter.index(), t.target));
        plain.initial().iter().for_each(|&state| builder.add_initial(state));
        links.iter().for_each(|&(from, to)| builder.add_epsilon_move(from, to));
        let built = builder.build_with_outputs(nfa.all_outputs().map(|(state, &o)| (state, o)));

        let close = |mut set: oracle::Set| {
            while let Some(link) = links.iter().find(|link| set.contains(&link.0) && !set.contains(&link.1)) {
                set.insert(link.1);
            }
            set
        };
        for word in oracle::words(plain.alphabet().len(), 3) {
            let start = close(plain.initial().iter().copied().collect());
            let ends = word.iter().fold(start, |set, &letter| close(oracle::successor(plain, &set, letter)));
            let expected = (0..3).filter(|o| ends.iter().any(|&end| nfa.outputs(end).contains(o)));
            prop_assert_eq!(built.outputs_of_word(word.iter().map(|letter| letter.index())), Vec::from_iter(expected));
        }
    }
}

#[test]
fn outputs_that_do_not_fit_beside_the_letters_are_an_error() {
    let [start, one, two] = [0, 1, 2].map(StateId::new);
    let (letter, outputs) = (Letter::new(7), [(one, 1), (two, 2)]);
    let with_room = |room: usize| {
        let moves = [one, two].map(|target| Transition { source: start, letter, target });
        let alphabet = Alphabet::numbered(u32::MAX as usize - room);
        OutputNfa::new(Nfa::new(alphabet, 3, moves.into_iter(), [start], []), outputs)
    };
    let (fitting, nfa, run) = (with_room(2), with_room(1), &mut Checkpoint::unlimited());
    let refusal = Some(Stop::Invalid(InvalidInput::TooManyLetters));
    for (keep, expected) in [(Keep::All, &[1, 2][..]), (Keep::Least, &[1])] {
        let result = canonize_outputs(&fitting, keep, &Config::new(), run).unwrap();
        assert_eq!(result.dfa.outputs_of(&[letter]), expected);
        assert_eq!(canonize_outputs(&nfa, keep, &Config::new(), run).err(), refusal);
    }
    assert_eq!(reduce_outputs(&nfa, run).err(), refusal);
    assert_eq!(equivalent_outputs(&nfa, &nfa, run).err(), refusal);
    assert_eq!(includes_outputs(&nfa, &nfa, run).err(), refusal);
    assert_eq!(nfa.clone().with_epsilon_moves(&[(one, two)], run).err(), refusal);
    let dfa = Dfa::new(nfa.nfa().alphabet().clone(), false);
    let dfa = OutputDfa::new(dfa, [(start, 1), (start, 2)]);
    assert_eq!(otf_minimize::minimize_outputs(&dfa, run).err(), refusal);
}
