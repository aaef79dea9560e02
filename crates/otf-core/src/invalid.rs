//! Arguments that no answer can be given for.

use std::fmt::Display;

use crate::{Letter, StateId};

/// A fault in a function's arguments.
///
/// A function that can reach a limit reports these as [`Stop::Invalid`](crate::Stop::Invalid), and a
/// constructor such as [`Nfa::try_new`](crate::Nfa::try_new) as they are. The others panic, as their
/// docs say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidInput {
    /// A move of a DFA leads to a state that was never added.
    #[error("state {} has a move to state {}, which does not exist", from.index(), to.index())]
    DanglingTarget {
        /// The state with that move.
        from: StateId,
        /// The missing state.
        to: StateId,
    },
    /// An order, a registry, a partition or the like was made for one automaton, and is used with
    /// another.
    #[error("an order, registry, partition or letter classes belong to another automaton")]
    OtherAutomaton,
    /// There are more or fewer colours than states.
    #[error("there must be one colour for each of the {states} states")]
    ColourCount {
        /// The number of states.
        states: usize,
    },
    /// An automaton that must be deterministic has two initial states, or two moves from one state
    /// on one letter.
    #[error("the DFA is not deterministic")]
    NotDeterministic,
    /// A join of letters lists one of the product's letters twice, or one that its alphabet lacks.
    #[error("a joined letter is listed twice, or is not in the alphabet")]
    JoinedLetters,
    /// The tracks of a product do not fit its letters, or those of its sides.
    #[error(
        "the tracks of a join must cover the product's digits, and make the letters of each side"
    )]
    JoinedTracks,
    /// An alphabet would have 2³² letters or more.
    #[error("an alphabet has at most {} letters", u32::MAX)]
    TooManyLetters,
    /// A move reads this letter, which the alphabet lacks.
    #[error("the letter {} is out of range", .0.index())]
    UnknownLetter(Letter),
    /// An automaton would have 2³² states or more.
    #[error("an automaton has at most {} states", u32::MAX)]
    TooManyStates,
    /// A move starts or ends in this state, which the automaton lacks.
    #[error("a move's state {} is out of range", .0.index())]
    UnknownState(StateId),
    /// This state is to be initial, but the automaton lacks it.
    #[error("the initial state {} is out of range", .0.index())]
    UnknownInitial(StateId),
    /// This state is to accept or to have an output, but the automaton lacks it.
    #[error("the accepting state {} is out of range", .0.index())]
    UnknownAccepting(StateId),
    /// This letter of a row is not greater than the one before it.
    #[error("a row's letters must ascend, but the letter {} does not", .0.index())]
    UnsortedLetter(Letter),
    /// A row's targets end before this letter.
    #[error("a row needs one target per letter, but the letter {} has none", .0.index())]
    MissingTarget(Letter),
    /// A row has more targets than letters.
    #[error("a row needs one target per letter, but has more")]
    ExtraTarget,
}

/// The panicking form of a checked call.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, impl Display>) -> T {
    match result {
        Ok(value) => value,
        Err(fault) => panic!("{fault}"),
    }
}
