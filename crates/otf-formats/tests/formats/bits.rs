//! Guards over bits.

use otf_core::Checkpoint;
use otf_formats::{Document, align};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::support::{document, same_language, written};

const VARIABLES: [&str; 4] = ["a1", "a2", "a3", "a10"];

/// A formula with its truth table.
fn formula() -> impl Strategy<Value = (String, u16)> {
    let variable =
        (0..4_usize).prop_map(|i| (VARIABLES[i].to_owned(), [0xaaaa, 0xcccc, 0xf0f0, 0xff00][i]));
    let leaf = prop_oneof![8 => variable, 1 => Just(("\\true".into(), !0)), 1 => Just(("\\false".into(), 0))];
    leaf.prop_recursive(3, 12, 3, |inner| {
        (0..4, inner.clone(), inner.clone(), inner).prop_map(|(kind, (a, x), (b, y), (c, z))| {
            match kind {
                0 => (format!("!{a}"), !x),
                1 => (format!("({a}&{b})"), x & y),
                2 => (format!("({a} | !{b} & {c})"), x | !y & z),
                _ => (format!("({a} & {b} | {c})"), x & y | z),
            }
        })
    })
}

/// The automaton that reads one letter of the first guard, or two of the second.
fn automaton(first: &str, second: &str) -> Document {
    document(&format!("@NFA-bits\n%Initial p\n%Final r\np {first} r\np {second} q\nq {second} r\n"))
}

/// The truth tables of the two guards.
fn tables(document: &Document) -> [u16; 2] {
    let holds = |assignment: u16, length| {
        let literal =
            |i: usize| format!("{}{}", ["!", ""][usize::from(assignment >> i & 1)], VARIABLES[i]);
        let letter = document.find_letter(&[0, 1, 2, 3].map(literal).join("&")).unwrap().unwrap();
        u16::from(document.nfa.accepts(&vec![letter; length])) << assignment
    };
    [1, 2].map(|length| (0..16).map(|assignment| holds(assignment, length)).sum())
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn guards_keep_their_meaning((a, x) in formula(), (b, y) in formula()) {
        let read = automaton(&a, &b);
        prop_assert_eq!(tables(&read), [x, y]);
        let again = document(&written(&oracle::canonize(&read.nfa).to_nfa(), &read.notation));
        prop_assert_eq!(tables(&again), [x, y]);
        prop_assert_eq!(again.notation.variables(), read.notation.variables());
        for (letter, name) in read.nfa.alphabet().letters().zip(read.nfa.alphabet().names()) {
            prop_assert_eq!(read.find_letter(&read.notation.show_letter(name)), Ok(Some(letter)));
        }
    }

    #[test]
    fn guards_are_split_jointly((a, x) in formula(), (b, y) in formula(), (c, z) in formula()) {
        let [first, second] = align(&automaton(&a, &b), &automaton(&c, &b), &mut Checkpoint::unlimited()).unwrap();
        prop_assert_eq!([tables(&first), tables(&second)], [[x, y], [z, y]]);
        prop_assert_eq!(same_language(&first.nfa, &second.nfa), x == z);
    }
}

#[test]
fn assignments_are_not_enumerated() {
    let all: Vec<_> = (0..500).map(|i| format!("a{i}")).collect();
    let read = automaton(&all.join(" & "), &all.join(" | "));
    assert_eq!(read.nfa.alphabet().len(), 3);
    assert_eq!(document(&written(&read.nfa, &read.notation)).nfa.alphabet(), read.nfa.alphabet());
    assert!(read.find_letter("a0").unwrap_err().to_string().contains("no value to a1"));
}
