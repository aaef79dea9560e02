//! The transformations keep or reverse the language.

use otf_core::{
    Alphabet, Checkpoint, Dfa, Letter, LetterClasses, Nfa, NfaBuilder, NoDfa, StateId, Transition,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn trim_keeps_the_language_and_only_useful_states(nfa in arbitrary::nfa(7)) {
        let trimmed = nfa.trim();
        prop_assert_eq!(oracle::canonize(&trimmed), oracle::canonize(&nfa));
        for nfa in [trimmed.reverse(), trimmed] {
            let sets: Vec<_> = nfa.states().map(|state| [state].into()).chain([[].into()]).collect();
            let languages = oracle::languages(&nfa, &sets);
            prop_assert!(!languages[..nfa.state_count()].contains(&languages[nfa.state_count()]));
        }
    }

    #[test]
    fn reverse_accepts_reversed_words(nfa in arbitrary::nfa_over(5, 2), word in proptest::collection::vec(0..2_usize, 0..6)) {
        let word: Vec<_> = word.into_iter().map(Letter::new).collect();
        let reversed: Vec<_> = word.iter().rev().copied().collect();
        prop_assert_eq!(nfa.accepts(&word), nfa.reverse().accepts(&reversed));
    }

    #[test]
    fn a_dfa_and_its_reverse_accept_what_the_nfa_does(nfa in arbitrary::nfa_over(5, 2), word in proptest::collection::vec(0..2_usize, 0..6)) {
        let (dfa, mut word) = (oracle::canonize(&nfa), Vec::from_iter(word.into_iter().map(Letter::new)));
        let expected = nfa.accepts(&word);
        prop_assert_eq!(dfa.accepts(&word), expected);
        word.reverse();
        prop_assert_eq!(dfa.reverse().accepts(&word), expected);
    }

    #[test]
    fn letter_classes_commute_with_canonization(nfa in arbitrary::nfa_over(5, 2)) {
        // Letters 2 and 3 repeat 1 and 0, and letter 4 is unused.
        let twins = nfa.transitions().map(|t| otf_core::Transition { letter: Letter::new(3 - t.letter.index()), ..t });
        let wide: Nfa = nfa.with_transitions(Alphabet::numbered(5), nfa.transitions().chain(twins));
        let (merged, classes) = LetterClasses::merge(&wide);
        prop_assert!(merged.alphabet().len() <= 2);
        let expanded = classes.expand(oracle::canonize(&merged), &mut Checkpoint::unlimited());
        prop_assert_eq!(expanded, Ok(oracle::canonize(&wide)));
    }

    #[test]
    fn completion_adds_at_most_a_dead_state(nfa in arbitrary::nfa(6)) {
        let dfa = oracle::canonize(&nfa);
        let complete = dfa.complete();
        prop_assert!(complete.is_complete());
        prop_assert_eq!(complete.state_count(), dfa.complete_state_count());
        let states: Vec<_> = complete.states().map(|state| [state].into()).collect();
        prop_assert_eq!(oracle::languages(&complete.to_nfa(), &states), Vec::from_iter(0..states.len()));
        prop_assert_eq!(oracle::canonize(&complete.to_nfa()), dfa);
    }
}

#[test]
fn letters_are_known_by_name_whatever_their_order() {
    let mut builder = NfaBuilder::new();
    let [start, middle, end] = [(); 3].map(|()| builder.add_state());
    let (c, b) = (builder.letter("c"), builder.letter("b"));
    builder.add_move(start, c, middle);
    builder.add_move(middle, b, end);
    builder.add_initial(start);
    builder.add_accepting(end);
    let nfa = builder.build();
    for nfa in [nfa.with_alphabet(&Alphabet::new(["a", "b", "c"])), nfa] {
        let accepts =
            |word: [&str; 2]| nfa.accepts(&word.map(|name| nfa.alphabet().find(name).unwrap()));
        assert!(accepts(["c", "b"]) && !accepts(["b", "c"]) && nfa.alphabet().find("d").is_none());
    }
}

#[test]
fn an_nfa_becomes_a_dfa_only_as_it_stands() {
    // Nothing leads to the last state.
    let rows = [[Some(1), None], [None, Some(1)], [Some(0), Some(2)]];
    let dfa = Dfa::from_table(['a', 'b'], rows, [1, 2]).unwrap();
    assert_eq!(dfa.to_nfa().to_dfa(), Ok(dfa.clone()));

    let [first, second, third] = [0, 1, 2].map(StateId::new);
    let with = |extra: Option<Transition>, initial: &[StateId]| {
        let moves = dfa.transitions().chain(extra);
        Nfa::new(dfa.alphabet().clone(), 3, moves, initial.iter().copied(), []).to_dfa()
    };
    for initial in [&[][..], &[second], &[first, second]] {
        assert_eq!(with(None, initial), Err(NoDfa::Start));
    }
    let extra = Transition { source: third, letter: Letter::new(1), target: first };
    assert_eq!(with(Some(extra), &[first]), Err(NoDfa::TwoMoves(third, extra.letter)));
}
