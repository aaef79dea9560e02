//! The constructors that return an error name the fault, and change nothing.

use otf_core::InvalidInput::*;
use otf_core::{
    Alphabet, Checkpoint, Dfa, Letter, Nfa, NfaBuilder, OutputDfa, OutputNfa, StateId, Stop,
    Transition,
};

const KNOWN: StateId = StateId::new(1);
const BEYOND: StateId = StateId::new(2);
const A: Letter = Letter::new(0);
const B: Letter = Letter::new(1);
const C: Letter = Letter::new(2);

fn two_states() -> Dfa {
    Dfa::from_table(['a', 'b'], [[Some(1), None], [Some(0), Some(1)]], [1]).unwrap()
}

#[test]
fn an_nfa_needs_its_states_and_letters() {
    let nfa = |states, (source, letter, target), initial, accepting| {
        let moves = [Transition::default(), Transition { source, letter, target }];
        Nfa::try_new(Alphabet::numbered(2), states, moves.into_iter(), [initial], [accepting])
    };
    let good = (KNOWN, B, KNOWN);
    assert!(nfa(2, good, KNOWN, KNOWN).unwrap().accepts(&[B]));
    for (source, target) in [(BEYOND, KNOWN), (KNOWN, BEYOND)] {
        assert_eq!(nfa(2, (source, A, target), KNOWN, KNOWN), Err(UnknownState(BEYOND)));
    }
    assert_eq!(nfa(2, (KNOWN, C, KNOWN), KNOWN, KNOWN), Err(UnknownLetter(C)));
    assert_eq!(nfa(2, good, BEYOND, KNOWN), Err(UnknownInitial(BEYOND)));
    assert_eq!(nfa(2, good, KNOWN, BEYOND), Err(UnknownAccepting(BEYOND)));
    assert_eq!(nfa(0, good, KNOWN, KNOWN), Err(UnknownState(Dfa::START)));
    assert_eq!(nfa(usize::MAX, good, KNOWN, KNOWN), Err(TooManyStates));
}

#[test]
fn a_refused_row_leaves_the_dfa_as_it_was() {
    for (state, letters, targets, fault) in [
        (BEYOND, &[B][..], 1, UnknownState(BEYOND)),
        (KNOWN, &[A, C], 2, UnknownLetter(C)),
        (KNOWN, &[B, A], 2, UnsortedLetter(A)),
        (KNOWN, &[B, B], 2, UnsortedLetter(B)),
        (KNOWN, &[A, B], 1, MissingTarget(B)),
        (KNOWN, &[B], 0, MissingTarget(B)),
        (KNOWN, &[B], 2, ExtraTarget),
        (KNOWN, &[], usize::MAX, ExtraTarget),
    ] {
        let mut dfa = two_states();
        let targets = std::iter::repeat_n(BEYOND, targets);
        assert_eq!(dfa.try_set_row(state, letters, targets), Err(fault));
        assert_eq!((&dfa, dfa.memory()), (&two_states(), two_states().memory()));
        assert_eq!(dfa.try_set_row(Dfa::START, &[B], [KNOWN]), Ok(()));
        assert!(dfa.accepts(&[B]) && !dfa.accepts(&[A]));
    }
}

#[test]
fn outputs_need_their_states() {
    let outputs = [(BEYOND, 7), (KNOWN, 8)];
    let fault = Some(UnknownAccepting(BEYOND));
    assert_eq!(OutputDfa::try_new(two_states(), outputs).err(), fault);
    assert_eq!(OutputNfa::try_new(two_states().to_nfa(), outputs).err(), fault);
}

#[test]
fn a_builder_refuses_what_another_has_made() {
    let mut other = NfaBuilder::new();
    let foreign = ["a", "b"].map(|name| other.letter(name))[1];
    let checkpoint = &mut Checkpoint::unlimited();
    let mut check = |fault, spoil: &dyn Fn(&mut NfaBuilder)| {
        let mut builder = NfaBuilder::new();
        let (start, end) = (builder.add_state(), builder.add_state());
        builder.add_move_on(start, 'a', end);
        spoil(&mut builder);
        let with_outputs = builder.clone().build_with_outputs_within([(end, 7)], checkpoint);
        assert_eq!(with_outputs, Err(Stop::Invalid(fault)));
        assert_eq!(builder.build_within(checkpoint), Err(Stop::Invalid(fault)));
    };
    check(UnknownLetter(B), &|builder| builder.add_move(KNOWN, foreign, KNOWN));
    check(UnknownState(BEYOND), &|builder| builder.add_epsilon_move(KNOWN, BEYOND));
    check(UnknownInitial(BEYOND), &|builder| builder.add_initial(BEYOND));
    let erased = two_states().to_nfa().remove_epsilon(&[C], checkpoint);
    assert_eq!(erased, Err(Stop::Invalid(UnknownLetter(C))));
}
