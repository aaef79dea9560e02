//! Union, concatenation, star and reversal, in linear time.
//!
//! The textbook joins automata by epsilon moves, which an [`Nfa`] lacks. Here one new state stands
//! between two words instead. It gets a copy of each move that can begin the next word, and a copy of
//! each move that can end the previous word leads to it.

use std::borrow::Cow;

use otf_core::{Alphabet, Nfa, StateId, Transition};

/// An operand as a part of the result.
struct Part<'a> {
    /// Over the result's letters.
    nfa: Cow<'a, Nfa>,
    /// The number of its first state in the result.
    offset: usize,
}

impl<'a> Part<'a> {
    /// The operands one after the other, and their joint alphabet.
    fn all<const N: usize>(operands: [&'a Nfa; N]) -> ([Self; N], Alphabet) {
        let (alphabet, mut end) = (Alphabet::joined(operands.map(Nfa::alphabet)), 0);
        let parts = operands.map(|nfa| {
            end += nfa.state_count();
            Self { nfa: nfa.matched_to(&alphabet), offset: end - nfa.state_count() }
        });
        (parts, alphabet)
    }

    fn end(&self) -> usize {
        self.offset + self.nfa.state_count()
    }

    fn state(&self, own: StateId) -> StateId {
        StateId::new(self.offset + own.index())
    }

    fn initial(&self) -> impl Iterator<Item = StateId> {
        self.nfa.initial().iter().map(|&state| self.state(state))
    }

    fn accepting(&self) -> impl Iterator<Item = StateId> {
        self.nfa.accepting().map(|state| self.state(state))
    }

    fn accepts_empty_word(&self) -> bool {
        self.nfa.accepts(&[])
    }

    fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
        self.nfa.transitions().map(|t| Transition {
            source: self.state(t.source),
            letter: t.letter,
            target: self.state(t.target),
        })
    }

    /// The moves that can begin a word, as moves of `source`.
    fn first_moves(&self, source: StateId) -> impl Iterator<Item = Transition> + Clone {
        let moves = self.nfa.initial().iter().flat_map(|&state| self.nfa.moves(state));
        moves.map(move |step| Transition {
            source,
            letter: step.letter,
            target: self.state(step.target),
        })
    }

    /// Those of `moves` that can end a word, as moves into `target`.
    fn last_moves(
        &self,
        moves: impl Iterator<Item = Transition> + Clone,
        target: StateId,
    ) -> impl Iterator<Item = Transition> + Clone {
        let ends =
            |t: &Transition| self.nfa.is_accepting(StateId::new(t.target.index() - self.offset));
        moves.filter(ends).map(move |t| Transition { target, ..t })
    }
}

/// The words that `first` or `second` accepts.
pub fn union(first: &Nfa, second: &Nfa) -> Nfa {
    first.side_by_side(second)
}

/// A word of `first`, followed by a word of `second`.
///
/// ```
/// use otf_ops::{Dfa, concatenation, star};
///
/// let a = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();
/// let b = Dfa::from_table(['b'], [[Some(1)], [None]], [1])?.to_nfa();
/// let nfa = concatenation(&star(&a), &b);
/// assert!(nfa.accepts_word("aab".chars()) && !nfa.accepts_word("ba".chars()));
/// # Ok::<(), otf_ops::TableError>(())
/// ```
pub fn concatenation(first: &Nfa, second: &Nfa) -> Nfa {
    let ([first, second], alphabet) = Part::all([first, second]);
    let between = StateId::new(second.end());
    let inner = first.transitions().chain(second.transitions());
    let links = first.last_moves(first.transitions(), between).chain(second.first_moves(between));
    Nfa::new(
        alphabet,
        between.index() + 1,
        inner.chain(links),
        first.initial().chain(first.accepts_empty_word().then_some(between)),
        second.accepting().chain(second.accepts_empty_word().then_some(between)),
    )
}

/// Kleene's star: zero or more words of `nfa` in a row.
pub fn star(nfa: &Nfa) -> Nfa {
    let ([part], alphabet) = Part::all([nfa]);
    let between = StateId::new(part.end());
    let moves = part.transitions().chain(part.first_moves(between));
    let transitions = moves.clone().chain(part.last_moves(moves, between));
    Nfa::new(alphabet, between.index() + 1, transitions, [between], [between])
}

/// The words read backwards.
pub fn reverse(nfa: &Nfa) -> Nfa {
    nfa.reverse()
}
