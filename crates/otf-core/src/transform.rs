//! Linear-time transformations of an NFA.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use crate::{Alphabet, Groups, Letter, Nfa, StateId, Transition};

impl Nfa {
    /// The automaton of the reversed words, on the same states.
    pub fn reverse(&self) -> Nfa {
        let turned =
            self.transitions().map(|t| Transition { source: t.target, target: t.source, ..t });
        let accepting = self.initial().iter().copied();
        Nfa::new(self.alphabet().clone(), self.state_count(), turned, self.accepting(), accepting)
    }

    /// Removes the states that lie on no accepting path. The others keep their order.
    pub fn trim(&self) -> Nfa {
        let useful = self.useful_states();
        if useful.len() == self.state_count() {
            return self.clone();
        }
        let mut image = vec![None; self.state_count()];
        for (new, old) in useful.iter().enumerate() {
            image[old.index()] = Some(StateId::new(new));
        }
        self.map_states(useful.len(), |state| image[state.index()])
    }

    /// The states that lie on an accepting path, in order.
    #[doc(hidden)]
    pub fn useful_states(&self) -> Vec<StateId> {
        let count = self.state_count();
        let mut useful = closure(count, self.initial().iter().copied(), |state| {
            self.moves(state).iter().map(|m| m.target)
        });
        let sources = Groups::new(count, self.transitions().map(|t| (t.target.index(), t.source)));
        useful &= closure(count, self.accepting(), |s| sources.get(s.index()).iter().copied());
        useful.ones().map(StateId::new).collect()
    }

    /// Renames, merges and drops states. A state of the result, which has `states` of them, has
    /// the moves of all states that `image` sends to it, and is initial or accepting if one of them is.
    pub fn map_states(&self, states: usize, image: impl Fn(StateId) -> Option<StateId>) -> Nfa {
        let transitions = self.transitions().filter_map(|t| {
            Some(Transition { source: image(t.source)?, target: image(t.target)?, ..t })
        });
        let initial = self.initial().iter().filter_map(|&state| image(state));
        let accepting = self.accepting().filter_map(&image);
        Nfa::new(self.alphabet().clone(), states, transitions, initial, accepting)
    }

    /// The same states, initial and accepting as before, with other letters and transitions.
    #[doc(hidden)]
    pub fn with_transitions(
        &self,
        alphabet: Alphabet,
        transitions: impl Iterator<Item = Transition> + Clone,
    ) -> Nfa {
        let initial = self.initial().iter().copied();
        Nfa::new(alphabet, self.state_count(), transitions, initial, self.accepting())
    }

    /// The same automaton over another alphabet, with letters matched by name. Moves on letters
    /// that `alphabet` lacks are dropped. A move on a [class of characters](Alphabet::of_characters)
    /// becomes one for each letter within that class.
    pub fn with_alphabet(&self, alphabet: &Alphabet) -> Nfa {
        let own = self.alphabet();
        if own.len() <= alphabet.len() && own.shares_letters_with(alphabet) {
            return self.over(alphabet.clone());
        }
        if own.is_of_characters() || alphabet.is_of_characters() {
            let images = own.images_by_characters(alphabet);
            let copies = |t: Transition| {
                images[t.letter.index()].iter().map(move |&letter| Transition { letter, ..t })
            };
            return self.with_transitions(alphabet.clone(), self.transitions().flat_map(copies));
        }
        self.map_letters(alphabet.clone(), |letter| alphabet.find(&own.spell(letter)))
    }

    /// The same states over `alphabet`, with each move on the `image` of its letter, or dropped.
    /// `image` is asked once for each letter that has moves, and perhaps for others of the alphabet.
    #[doc(hidden)]
    pub fn map_letters(
        &self,
        alphabet: Alphabet,
        image: impl FnMut(Letter) -> Option<Letter>,
    ) -> Nfa {
        let slots = self.letter_slots();
        let images = Vec::from_iter(slots.letters().map(image));
        let renamed = |t: Transition| Some(Transition { letter: images[slots.of(t.letter)]?, ..t });
        self.with_transitions(alphabet, self.transitions().filter_map(renamed))
    }

    /// Like [`Self::with_alphabet`], without a copy if the alphabet is equal to this automaton's.
    #[doc(hidden)]
    pub fn matched_to(&self, alphabet: &Alphabet) -> Cow<'_, Nfa> {
        if self.alphabet() == alphabet {
            Cow::Borrowed(self)
        } else {
            Cow::Owned(self.with_alphabet(alphabet))
        }
    }

    /// The two over the same classes of characters, if either has such. Their letters then match by name.
    #[doc(hidden)]
    pub fn over_common_classes(pair: [&Nfa; 2]) -> [Cow<'_, Nfa>; 2] {
        let alphabets = pair.map(Nfa::alphabet);
        if !alphabets.into_iter().any(Alphabet::is_of_characters) {
            return pair.map(Cow::Borrowed);
        }
        let alphabet = Alphabet::joined(alphabets);
        pair.map(|nfa| Cow::Owned(nfa.with_alphabet(&alphabet)))
    }

    /// The union with another automaton, whose states come after this one's. Letters are matched by name.
    #[doc(hidden)]
    #[must_use]
    pub fn side_by_side(&self, second: &Nfa) -> Nfa {
        let alphabet = Alphabet::joined([self.alphabet(), second.alphabet()]);
        let (first, second) = (self.matched_to(&alphabet), second.matched_to(&alphabet));
        let shift = |state: StateId| StateId::new(self.state_count() + state.index());
        let shifted = second.transitions().map(|t| Transition {
            source: shift(t.source),
            target: shift(t.target),
            ..t
        });
        Nfa::new(
            alphabet,
            self.state_count() + second.state_count(),
            first.transitions().chain(shifted),
            self.initial().iter().copied().chain(second.initial().iter().copied().map(shift)),
            self.accepting().chain(second.accepting().map(shift)),
        )
    }
}

/// The states reachable from `seeds` through `next`.
fn closure<I: Iterator<Item = StateId>>(
    states: usize,
    seeds: impl Iterator<Item = StateId>,
    next: impl Fn(StateId) -> I,
) -> FixedBitSet {
    let mut seen = FixedBitSet::with_capacity(states);
    let mut stack: Vec<_> = seeds.filter(|seed| !seen.put(seed.index())).collect();
    while let Some(state) = stack.pop() {
        stack.extend(next(state).filter(|target| !seen.put(target.index())));
    }
    seen
}
