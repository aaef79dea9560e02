//! Union, concatenation, star, repeats and reversal, in time linear in the result.
//!
//! The textbook joins automata by epsilon moves, which an [`Nfa`] lacks. Here one new state stands
//! between two words instead. It gets a copy of each move that can begin the next word, and a copy of
//! each move that can end the previous word leads to it.

use std::borrow::Cow;
use std::ops::{Bound, RangeBounds};

use otf_core::{Alphabet, Checkpoint, InvalidInput, Move, Nfa, StateId, Stop, Transition};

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

/// So many words of `nfa` in a row, like `{2,5}` in a pattern. An empty range gives the empty
/// language. The result's size is linear in the count.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, repeat};
///
/// let a = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();
/// let some = repeat(&a, 2..=5, &mut Checkpoint::unlimited())?;
/// assert!((0..9).filter(|&length| some.accepts_word(vec!['a'; length])).eq(2..=5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or with [`Stop::Invalid`] if the result would have 2³²
/// states or more.
pub fn repeat(
    nfa: &Nfa,
    counts: impl RangeBounds<usize>,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let mut lease = checkpoint.reserve(2 * nfa.memory())?;
    let (nfa, alphabet) = (nfa.trim(), nfa.alphabet().clone());
    let Some((least, most)) = least_and_most(&counts) else {
        return Ok(Nfa::new(alphabet, 0, [].into_iter(), [], []));
    };
    // Each copy reads a word that is not empty. Moves that skip copies would be quadratically many.
    let least = if nfa.accepts(&[]) { 0 } else { least };
    let copies = if nfa.transition_count() == 0 { 0 } else { most.unwrap_or(least.max(1)) };

    // Each copy comes right after the state that stands before its word.
    let stride = nfa.state_count() + 1;
    let between = |words: usize| StateId::new(words * stride);
    let states = copies.saturating_mul(stride).saturating_add(1);
    u32::try_from(states).map_err(|_| Stop::Invalid(InvalidInput::TooManyStates))?;
    checkpoint.call(|call| call.count(|counts| counts.states = states))?;
    let mut transitions = Vec::new();
    for copy in 0..copies {
        let part = Part { nfa: Cow::Borrowed(&nfa), offset: copy * stride + 1 };
        let (before, after) = (between(copy), between(copy + 1));
        let again = (most.is_none() && copy + 1 == copies).then(|| part.first_moves(after));
        let moves = part.transitions().chain(part.first_moves(before));
        let moves = moves.chain(again.into_iter().flatten());
        transitions.extend(moves.clone().chain(part.last_moves(moves, after)));
        // The automaton is made from the list, and then trimmed.
        let for_moves = transitions.len() * (size_of::<Transition>() + 2 * size_of::<Move>());
        checkpoint.hold(&mut lease, for_moves + after.index() * 3 * size_of::<usize>())?;
        checkpoint.tick(4 * nfa.linear_size())?;
    }
    let accepting = (least..=copies).map(between);
    Ok(Nfa::new(alphabet, states, transitions.iter().copied(), [between(0)], accepting).trim())
}

/// The first number of a range, and its last if it has an end. `None` if it is empty.
fn least_and_most(range: &impl RangeBounds<usize>) -> Option<(usize, Option<usize>)> {
    let least = match range.start_bound() {
        Bound::Included(&least) => least,
        Bound::Excluded(&before) => before.checked_add(1)?,
        Bound::Unbounded => 0,
    };
    let most = match range.end_bound() {
        Bound::Included(&most) => Some(most),
        Bound::Excluded(&after) => Some(after.checked_sub(1)?),
        Bound::Unbounded => None,
    };
    most.is_none_or(|most| least <= most).then_some((least, most))
}

/// The words read backwards.
pub fn reverse(nfa: &Nfa) -> Nfa {
    nfa.reverse()
}
