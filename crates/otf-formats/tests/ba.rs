//! The BA format.

use otf_core::Checkpoint;
use otf_formats::ba;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

/// The canonical DFA of a text, with `;` for line ends, or the error.
fn canonical(text: &str) -> String {
    let mut checkpoint = Checkpoint::unlimited();
    match ba::read(text.replace(';', "\n").as_bytes(), &mut checkpoint) {
        Ok(nfa) => {
            let mut output = Vec::new();
            ba::write(&oracle::canonize(&nfa), &mut output, &mut checkpoint).unwrap();
            String::from_utf8(output).unwrap().replace('\n', ";")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn dialects_are_read() {
    for (text, expected) in [
        ("a,p->q;q", "0;a,0->1;1;"),
        ("p;a,p->q", "0;a,0->1;0;1;"),
        ("p;q;a,p->r;b,q->r;r", "0;a,0->1;b,0->1;1;"),
        ("% note;; [0] ;-1 , [0] -> 0\r;;0;", "0;-1,0->1;1;"),
        ("1;a,1->01;01", "0;a,0->1;1;"),
        ("p", "0;0;"),
        ("p;q", "0;1;"),
        ("4000000000;a,4000000000->7;7", "0;a,0->1;1;"),
    ] {
        assert_eq!(canonical(text), expected, "{text}");
    }
}

#[test]
fn faults_name_their_line() {
    for (text, line) in [
        ("", 1),
        ("p;a,p", 2),
        ("p;p->q", 2),
        ("a,b,p->q", 1),
        ("a,p->q;q;a,q->p", 3),
        ("a,->q", 1),
        ("a,p->q->r", 1),
    ] {
        assert!(canonical(text).starts_with(&format!("line {line}: ")), "{text}");
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn written_automata_read_back(nfa in arbitrary::nfa(6)) {
        let (dfa, mut checkpoint, mut text) = (oracle::canonize(&nfa), Checkpoint::unlimited(), Vec::new());
        ba::write(&dfa, &mut text, &mut checkpoint).unwrap();
        let read = ba::read(&text, &mut checkpoint).unwrap();
        prop_assert_eq!(oracle::canonize(&read.with_alphabet(dfa.alphabet())), dfa);
    }
}
