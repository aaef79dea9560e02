//! Arguments that no answer can be given for.

use crate::{Letter, StateId};

/// A fault in a function's arguments.
///
/// A function that returns a `Result` reports these as [`Stop::Invalid`](crate::Stop::Invalid).
/// The others panic, as their docs say.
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
    /// An alphabet would have 2³² letters or more.
    #[error("an alphabet has at most {} letters", u32::MAX)]
    TooManyLetters,
    /// A move reads this letter, which the alphabet lacks.
    #[error("the letter {} is out of range", .0.index())]
    UnknownLetter(Letter),
}
