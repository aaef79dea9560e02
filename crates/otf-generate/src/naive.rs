//! Checking an automaton against a description of its language, word by word.

use std::collections::BTreeSet;

use otf_core::{Alphabet, Letter, Nfa, StateId};

use crate::EPSILON;

/// Tries all short words, the `members`, and every word one edit away from a member. Letters are
/// numbered without [`EPSILON`], as they are in a builder.
pub(crate) fn assert_language(
    nfa: &Nfa,
    members: &[Vec<Letter>],
    is_member: impl Fn(&[Letter]) -> bool,
) {
    assert!(!members.is_empty() && members.iter().all(|word| is_member(word)));
    let alphabet = Alphabet::new(nfa.alphabet().names().filter(|&name| name != EPSILON));
    let near = members.iter().flat_map(|word| within_one_edit(word, &alphabet));
    for word in short_words(&alphabet).into_iter().chain(near) {
        let names: Vec<_> = word.iter().map(|&letter| alphabet.name(letter)).collect();
        assert_eq!(accepts(nfa, &names), is_member(&word), "{names:?}");
    }
}

/// The first 2,000 words by length, of at most 12 letters.
pub(crate) fn short_words(alphabet: &Alphabet) -> Vec<Vec<Letter>> {
    let (mut words, mut next) = (vec![Vec::new()], 0);
    while words.len() < 2000 && words[next].len() < 12 {
        let stem = words[next].clone();
        words.extend(alphabet.letters().map(|letter| [&stem[..], &[letter]].concat()));
        next += 1;
    }
    words
}

fn within_one_edit(word: &[Letter], alphabet: &Alphabet) -> Vec<Vec<Letter>> {
    let mut words = Vec::new();
    for (before, after) in (0..=word.len()).map(|at| word.split_at(at)) {
        for rest in [after, after.get(1..).unwrap_or_default()] {
            words.push([before, rest].concat());
            words.extend(alphabet.letters().map(|letter| [before, &[letter], rest].concat()));
        }
    }
    words
}

fn accepts(nfa: &Nfa, word: &[&str]) -> bool {
    let after = |states: &BTreeSet<StateId>, name: &str| -> BTreeSet<_> {
        let letter = nfa.alphabet().find(name).into_iter();
        let moves =
            letter.flat_map(|letter| states.iter().flat_map(move |&s| nfa.moves_on(s, letter)));
        moves.map(|found| found.target).collect()
    };
    let close = |mut states: BTreeSet<StateId>| loop {
        let more = after(&states, EPSILON);
        if more.is_subset(&states) {
            break states;
        }
        states.extend(more);
    };
    let start = close(nfa.initial().iter().copied().collect());
    let end = word.iter().fold(start, |states, name| close(after(&states, name)));
    end.into_iter().any(|state| nfa.is_accepting(state))
}
