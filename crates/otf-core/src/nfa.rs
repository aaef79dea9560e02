//! Nondeterministic automata.
//!
//! The moves lie in one sorted array, grouped by source.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;

use crate::invalid::or_panic;
use crate::{Alphabet, Groups, InvalidInput, Letter, LetterSlots, StateId};

/// A transition, seen from its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Move {
    /// What the move reads.
    pub letter: Letter,
    /// Where it leads.
    pub target: StateId,
}

impl Move {
    /// Those of some sorted moves that read a letter.
    #[doc(hidden)]
    #[inline]
    pub fn on_letter(moves: &[Self], letter: Letter) -> &[Self] {
        let rest = &moves[moves.partition_point(|step| step.letter < letter)..];
        &rest[..rest.iter().take_while(|step| step.letter == letter).count()]
    }
}

/// A transition with its source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Transition {
    /// Where the transition starts.
    pub source: StateId,
    /// What it reads.
    pub letter: Letter,
    /// Where it leads.
    pub target: StateId,
}

/// A nondeterministic finite automaton with any number of initial states and no epsilon moves.
///
/// Each state's moves are sorted by letter, then target, without repetitions. Memory is linear in
/// states plus transitions, whatever the size of the alphabet.
///
/// [`NfaBuilder`](crate::NfaBuilder) is the easy way to make one. [`Nfa::new`] takes states and
/// letters that are numbered already:
///
/// ```
/// use otf_core::{Alphabet, Letter, Nfa, StateId, Transition};
///
/// // The words over 0 and 1 that end in 1.
/// let moves = [(0, 0, 0), (0, 1, 0), (0, 1, 1)].map(|(source, letter, target)| Transition {
///     source: StateId::new(source),
///     letter: Letter::new(letter),
///     target: StateId::new(target),
/// });
/// let (initial, accepting) = ([StateId::new(0)], [StateId::new(1)]);
/// let nfa = Nfa::new(Alphabet::numbered(2), 2, moves.into_iter(), initial, accepting);
/// assert!(nfa.accepts_word([0, 1]) && !nfa.accepts_word([1, 0]));
/// assert!(nfa.reverse().accepts_word([1, 0]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    moves: Groups<Move>,
    initial: Vec<StateId>,
    accepting: FixedBitSet,
}

impl Nfa {
    /// An automaton with `states` states. The lists may be in any order and repeat themselves.
    ///
    /// # Panics
    /// Where [`Self::try_new`] fails.
    pub fn new(
        alphabet: Alphabet,
        states: usize,
        transitions: impl Iterator<Item = Transition> + Clone,
        initial: impl IntoIterator<Item = StateId>,
        accepting: impl IntoIterator<Item = StateId>,
    ) -> Self {
        or_panic(Self::try_new(alphabet, states, transitions, initial, accepting))
    }

    /// Like [`Self::new`], for numbers that have not been checked.
    ///
    /// ```
    /// use otf_core::{Alphabet, InvalidInput, Nfa, StateId};
    ///
    /// let beyond = StateId::new(2);
    /// let nfa = Nfa::try_new(Alphabet::numbered(1), 2, [].into_iter(), [beyond], []);
    /// assert_eq!(nfa, Err(InvalidInput::UnknownInitial(beyond)));
    /// ```
    ///
    /// # Errors
    /// If a state or a letter is out of range, or there are 2³² states or more.
    pub fn try_new(
        alphabet: Alphabet,
        states: usize,
        transitions: impl Iterator<Item = Transition> + Clone,
        initial: impl IntoIterator<Item = StateId>,
        accepting: impl IntoIterator<Item = StateId>,
    ) -> Result<Self, InvalidInput> {
        u32::try_from(states).map_err(|_| InvalidInput::TooManyStates)?;
        // Checking while grouping saves a pass over the transitions.
        let (letters, first_fault) = (alphabet.len(), OnceCell::new());
        let by_source = transitions.filter_map(|Transition { source, letter, target }| {
            let fault = match source.max(target) {
                state if state.index() >= states => InvalidInput::UnknownState(state),
                _ if letter.index() >= letters => InvalidInput::UnknownLetter(letter),
                _ => return Some((source.index(), Move { letter, target })),
            };
            first_fault.get_or_init(|| fault);
            None
        });
        let mut moves = Groups::new(states, by_source);
        first_fault.into_inner().map_or(Ok(()), Err)?;
        moves.sort_and_dedup();
        let mut initial: Vec<_> = initial.into_iter().collect();
        initial.sort_unstable();
        initial.dedup();
        if let Some(&state) = initial.last().filter(|state| state.index() >= states) {
            return Err(InvalidInput::UnknownInitial(state));
        }
        let mut bits = FixedBitSet::with_capacity(states);
        for state in accepting {
            if state.index() >= states {
                return Err(InvalidInput::UnknownAccepting(state));
            }
            bits.insert(state.index());
        }
        Ok(Self { alphabet, moves, initial, accepting: bits })
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The same moves over an alphabet that has all their letters at the same positions.
    pub(crate) fn over(&self, alphabet: Alphabet) -> Self {
        Self { alphabet, ..self.clone() }
    }

    /// The number of states.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.moves.keys()
    }

    /// The number of transitions.
    pub fn transition_count(&self) -> usize {
        self.moves.items().len()
    }

    /// Its states and transitions together, by which linear work is measured.
    #[doc(hidden)]
    pub fn linear_size(&self) -> usize {
        self.state_count() + self.transition_count()
    }

    /// All states, in order.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// The initial states, in order.
    pub fn initial(&self) -> &[StateId] {
        &self.initial
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> impl Iterator<Item = StateId> {
        self.accepting.ones().map(StateId::new)
    }

    /// Whether a state accepts.
    ///
    /// # Panics
    /// If there is no such state.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        assert!(state.index() < self.accepting.len(), "the NFA has no such state");
        self.accepting.contains(state.index())
    }

    /// Makes a state accept or reject.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn set_accepting(&mut self, state: StateId, is_accepting: bool) {
        self.accepting.set(state.index(), is_accepting);
    }

    /// The moves of a state, sorted by letter and target.
    #[inline]
    pub fn moves(&self, state: StateId) -> &[Move] {
        self.moves.get(state.index())
    }

    /// The moves of a state on one letter.
    #[inline]
    pub fn moves_on(&self, state: StateId, letter: Letter) -> &[Move] {
        Move::on_letter(self.moves(state), letter)
    }

    /// All transitions, sorted by source, letter and target.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
        self.states().flat_map(move |source| {
            let with_source = move |&Move { letter, target }| Transition { source, letter, target };
            self.moves(source).iter().map(with_source)
        })
    }

    /// Slots for the letters that have moves.
    #[doc(hidden)]
    pub fn letter_slots(&self) -> LetterSlots {
        LetterSlots::new(&self.alphabet, self.moves.items().iter().map(|m| m.letter))
    }

    /// The `(source, target)` pairs of each letter, sorted. There is a list for every letter of the
    /// alphabet, so merge [`LetterClasses`](crate::LetterClasses) first if that may be wide.
    #[doc(hidden)]
    pub fn transitions_by_letter(&self) -> Groups<(StateId, StateId)> {
        let pairs = self.transitions().map(|t| (t.letter.index(), (t.source, t.target)));
        Groups::new(self.alphabet.len(), pairs)
    }

    /// Whether there is at most one initial state, and at most one move for a state and a letter.
    pub fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1
            && self.states().all(|s| self.moves(s).is_sorted_by(|a, b| a.letter < b.letter))
    }

    /// Whether the automaton accepts a word. No state has a move on a letter beyond the alphabet.
    pub fn accepts(&self, word: &[Letter]) -> bool {
        self.states_after(word).iter().any(|&state| self.is_accepting(state))
    }

    pub(crate) fn states_after(&self, word: &[Letter]) -> Vec<StateId> {
        let mut current = self.initial.clone();
        for &letter in word {
            let moves = current.iter().flat_map(|&state| self.moves_on(state, letter));
            current = moves.map(|m| m.target).collect();
            current.sort_unstable();
            current.dedup();
        }
        current
    }

    /// The bytes in use.
    #[doc(hidden)]
    pub fn memory(&self) -> usize {
        self.moves.memory() + size_of_val(&*self.initial) + self.state_count() / 8
    }
}
