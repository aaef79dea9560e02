//! Automata over classes of a few characters, so that all their short words can be listed.

use otf_core::{Alphabet, CharSet, Nfa};
use otf_testkit::arbitrary;
use proptest::prelude::*;

/// In order. The surrogates lie between the last but two and the last but one.
pub(crate) const CHARACTERS: [char; 6] = ['a', 'b', 'c', '\u{d7ff}', '\u{e000}', char::MAX];

/// NFAs over random classes, which interleave and need not cover all characters.
pub(crate) fn nfa(max_states: usize) -> impl Strategy<Value = Nfa> {
    proptest::array::uniform6(0..4).prop_flat_map(move |class_of| {
        let class = |number| {
            let members = CHARACTERS.into_iter().zip(class_of).filter(|own| own.1 == number);
            CharSet::from_iter(members.map(|own| own.0))
        };
        let alphabet = Alphabet::of_characters((0..3).map(class));
        arbitrary::nfa_over(max_states, alphabet.len())
            .prop_map(move |nfa| nfa.with_transitions(alphabet.clone(), nfa.transitions()))
    })
}

/// All texts up to a length, shortest first and then in order.
pub(crate) fn up_to(length: usize) -> Vec<Vec<char>> {
    let words = otf_testkit::oracle::words(CHARACTERS.len(), length).into_iter();
    words.map(|word| word.iter().map(|letter| CHARACTERS[letter.index()]).collect()).collect()
}
