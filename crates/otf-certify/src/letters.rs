//! The numbers that a certificate gives to letters.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use otf_core::{Alphabet, Letter, Nfa};

/// The letters that the NFA has moves on, in the order of their bytes, and then likewise those that
/// only the DFA has moves on.
pub(crate) struct Letters<'a> {
    names: Vec<Cow<'a, str>>,
    numbers: BTreeMap<Cow<'a, str>, Letter>,
}

impl<'a> Letters<'a> {
    pub(crate) fn of(nfa: &'a Nfa, dfa: &'a Nfa) -> Self {
        let (own, other) = (used_names(nfa), used_names(dfa));
        let names = Vec::from_iter(own.iter().chain(other.difference(&own)).cloned());
        Self { numbers: names.iter().cloned().zip(Letter::first(names.len())).collect(), names }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        Alphabet::numbered(self.names.len())
    }

    pub(crate) fn name(&self, letter: Letter) -> &str {
        &self.names[letter.index()]
    }

    /// The NFA or the DFA, with the certificate's letters.
    pub(crate) fn rename(&self, automaton: &Nfa) -> Nfa {
        let number = |letter| self.numbers.get(&*automaton.alphabet().spell(letter)).copied();
        automaton.map_letters(self.alphabet(), number)
    }
}

fn used_names(automaton: &Nfa) -> BTreeSet<Cow<'_, str>> {
    let slots = automaton.letter_slots();
    let mut is_used = vec![false; slots.count()];
    automaton.transitions().for_each(|t| is_used[slots.of(t.letter)] = true);
    let used = slots.letters().zip(is_used).filter(|&(_, is_used)| is_used);
    used.map(|(letter, _)| automaton.alphabet().spell(letter)).collect()
}
