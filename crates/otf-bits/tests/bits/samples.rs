//! Random automata over a few bits, and their naive meaning.

use otf_bits::otf_core::{Alphabet, Letter, Nfa, StateId, Transition};
use otf_bits::{Automaton, Checkpoint, Config, Format, ReadOptions};
use otf_formats::BitReading;
use proptest::collection::vec;
use proptest::prelude::*;

/// In the order of their names.
pub(crate) const VARIABLES: [&str; 5] = ["a1", "a2", "a7", "a10", "a11"];
pub(crate) const WAYS: [BitReading; 3] = [BitReading::Classes, BitReading::Bits, BitReading::Auto];
const STATES: usize = 4;

/// A formula, and by assignment whether it holds. The first variable is the highest bit.
type Guard = (String, u32);

fn guard() -> impl Strategy<Value = Guard> {
    let variable = (0..VARIABLES.len()).prop_map(|at| {
        let holds = (0..32).filter(|assignment| assignment >> (4 - at) & 1 == 1);
        (VARIABLES[at].to_owned(), holds.map(|assignment| 1 << assignment).sum::<u32>())
    });
    let leaf = prop_oneof![9 => variable, 1 => Just(("\\true".to_owned(), u32::MAX))];
    leaf.prop_recursive(4, 10, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|(text, holds)| (format!("!({text})"), !holds)),
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (format!("({} & {})", a.0, b.0), a.1 & b.1)),
            (inner.clone(), inner).prop_map(|(a, b)| (format!("({} | {})", a.0, b.0), a.1 | b.1)),
        ]
    })
}

#[derive(Clone, Debug)]
pub(crate) struct Sample {
    pub(crate) text: String,
    /// Over all 32 assignments.
    pub(crate) listed: Nfa,
}

pub(crate) fn sample() -> impl Strategy<Value = Sample> {
    (vec((0..STATES, guard(), 0..STATES), 0..9), vec(0..STATES, 0..3), vec(0..STATES, 0..3))
        .prop_map(|(moves, more, accepting)| {
            let initial = [vec![0], more].concat();
            let names = |states: &[usize]| {
                String::from_iter(states.iter().map(|state| format!(" q{state}")))
            };
            let lines = moves
                .iter()
                .map(|(source, guard, target)| format!("q{source} {} q{target}\n", guard.0));
            let text = format!(
                "@NFA-bits\n%Initial{}\n%Final{}\n{}",
                names(&initial),
                names(&accepting),
                String::from_iter(lines)
            );
            let transitions = moves.iter().flat_map(|&(source, (_, holds), target)| {
                let letters =
                    Letter::first(32).filter(move |letter| holds >> letter.index() & 1 == 1);
                letters.map(move |letter| Transition {
                    source: StateId::new(source),
                    letter,
                    target: StateId::new(target),
                })
            });
            let [initial, accepting] =
                [initial, accepting].map(|own| own.into_iter().map(StateId::new));
            Sample {
                text,
                listed: Nfa::new(Alphabet::numbered(32), STATES, transitions, initial, accepting),
            }
        })
}

/// The letter of the listed automaton for a text such as `a1&!a2`. Variables that it leaves out are not set.
pub(crate) fn listed_letter(text: &str) -> Letter {
    let is_set = |name: &&str| text.split('&').any(|literal| literal == *name);
    Letter::new(VARIABLES.iter().fold(0, |bits, name| 2 * bits + usize::from(is_set(name))))
}

pub(crate) fn shown_letter(letter: usize) -> String {
    let literal =
        |(at, name)| format!("{}{name}", if letter >> (4 - at) & 1 == 1 { "" } else { "!" });
    Vec::from_iter(VARIABLES.iter().enumerate().map(literal)).join("&")
}

pub(crate) fn read(text: &str, way: BitReading) -> Automaton {
    Automaton::read_as(text.as_bytes(), &ReadOptions::default(), way, &mut Checkpoint::unlimited())
        .unwrap()
}

pub(crate) fn written(automaton: &Automaton, format: Format) -> String {
    let mut text = Vec::new();
    automaton.write(format, &mut text, &mut Checkpoint::unlimited()).unwrap();
    String::from_utf8(text).unwrap()
}

pub(crate) fn minimal(automaton: &Automaton) -> Automaton {
    automaton.canonize(&Config::new(), &mut Checkpoint::unlimited()).unwrap()
}

pub(crate) fn canonical(automaton: &Automaton) -> String {
    written(&minimal(automaton), Format::Mata)
}
