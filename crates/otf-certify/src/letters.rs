//! The numbers that a certificate gives to letters.

use std::collections::{BTreeMap, BTreeSet};

use otf_core::{Alphabet, Letter, Nfa, Transition};

/// The letters that the NFA has moves on, in the order of their bytes, and then likewise those that
/// only the DFA has moves on.
pub(crate) struct Letters<'a> {
    names: Vec<&'a str>,
    numbers: BTreeMap<&'a str, Letter>,
}

impl<'a> Letters<'a> {
    pub(crate) fn of(nfa: &'a Nfa, dfa: &'a Nfa) -> Self {
        let (own, other) = (used_names(nfa), used_names(dfa));
        let names = Vec::from_iter(own.iter().chain(other.difference(&own)).copied());
        Self { numbers: names.iter().copied().zip(Letter::first(names.len())).collect(), names }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::numbered(self.names.len())
    }

    pub(crate) fn name(&self, letter: Letter) -> &'a str {
        self.names[letter.index()]
    }

    /// The moves of the NFA or the DFA, with the certificate's letters.
    pub(crate) fn transitions(&self, automaton: &Nfa) -> impl Iterator<Item = Transition> + Clone {
        let names = automaton.alphabet().names();
        let numbers = Vec::from_iter(names.map(|name| self.numbers.get(name).copied()));
        automaton.transitions().map(move |t| Transition {
            letter: numbers[t.letter.index()].expect("each letter with a move has a number"),
            ..t
        })
    }
}

fn used_names(automaton: &Nfa) -> BTreeSet<&str> {
    let mut is_used = vec![false; automaton.alphabet().len()];
    automaton.transitions().for_each(|t| is_used[t.letter.index()] = true);
    automaton
        .alphabet()
        .names()
        .zip(is_used)
        .filter_map(|(name, used)| used.then_some(name))
        .collect()
}
