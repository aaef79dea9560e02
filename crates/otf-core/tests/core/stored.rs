//! Storing automata with `serde`.

use otf_core::{Alphabet, Dfa, Nfa, OutputDfa, OutputNfa, StateId};
use otf_testkit::arbitrary;
use proptest::prelude::*;
use serde_json::{from_str, to_string};

const ODD: &str =
    r#"{"letters":["x","y"],"initial":[0],"accepting":[1],"moves":[[[0,0],[1,1]],[[1,0]]]}"#;

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn automata_come_back_equal(nfa in arbitrary::nfa_with_outputs(6), dfa in arbitrary::dfa(6)) {
        prop_assert_eq!(&from_str::<Nfa>(&to_string(nfa.nfa()).unwrap()).unwrap(), nfa.nfa());
        prop_assert_eq!(from_str::<OutputNfa<u8>>(&to_string(&nfa).unwrap()).unwrap(), nfa);
        prop_assert_eq!(&from_str::<Dfa>(&to_string(&dfa).unwrap()).unwrap(), &dfa);
        let outputs = Vec::from_iter(dfa.accepting().map(|state| (state, state.index() % 2)));
        let dfa = OutputDfa::new(dfa, outputs);
        prop_assert_eq!(from_str::<OutputDfa<usize>>(&to_string(&dfa).unwrap()).unwrap(), dfa);
    }
}

#[test]
fn the_stored_form_stays() {
    let dfa = Dfa::from_table(['x', 'y'], [[Some(0), Some(1)], [None, Some(0)]], [1]).unwrap();
    assert_eq!(to_string(&dfa).unwrap(), ODD);
    let with_outputs = OutputDfa::new(dfa, [(StateId::new(1), 7)]);
    assert_eq!(
        to_string(&with_outputs).unwrap(),
        format!(r#"{{"automaton":{ODD},"outputs":[[],[7]]}}"#)
    );
}

#[test]
fn letters_count_in_the_order_in_which_they_are_listed() {
    let swapped: Dfa = from_str(&ODD.replace(r#""x","y""#, r#""y","x""#)).unwrap();
    assert!(swapped.accepts_word("yx".chars()) && !swapped.accepts_word("xy".chars()));
    assert!(from_str::<Alphabet>(r#"["y","x"]"#).is_err());
    assert_eq!(from_str::<Alphabet>(r#"["x","y"]"#).unwrap(), *swapped.alphabet());
}

#[test]
fn faults_are_refused() {
    for (old, new, cause) in [
        (r#""y""#, r#""x""#, "listed twice"),
        ("[[1,0]]", "[[2,0]]", "state 1 has letter 2"),
        ("[[1,0]]", "[[1,2]]", "state 1 has target 2"),
        ("[[1,0]]", "[[1,4294967295]]", "target 4294967295"),
        ("[[1,0]]", "[[1,0],[1,1]]", "two moves"),
        ("[0],", "[1],", "starts in state 0"),
        ("[0],", "[],", "starts in state 0"),
        ("[0],", "[2],", "initial state 2"),
        ("[1],", "[2],", "accepting state 2"),
        ("[1],", "[4294967295],", "too large"),
        ("accepting", "final", "unknown field"),
    ] {
        let error = from_str::<Dfa>(&ODD.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    for (outputs, cause) in [("[[]]", "one list"), ("[[],[]]", "state 1"), ("[[1],[1]]", "state 0")]
    {
        let text = format!(r#"{{"automaton":{ODD},"outputs":{outputs}}}"#);
        let error = from_str::<OutputNfa<u8>>(&text).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}
