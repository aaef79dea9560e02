//! Why a system or a relation cannot be built.

use otf_core::Stop;

/// The most tuples of digits that a relation reads.
pub(crate) const MAX_LETTERS: usize = 1 << 30;
/// The automaton for `<` has millions of moves then.
pub(crate) const GREATEST_BASE: i64 = 2048;

/// Why a system or a relation cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// There are too many tracks, or they have too many digits.
    #[error("the tracks would have more than {MAX_LETTERS} tuples of digits")]
    TooManyLetters,
    /// Two tracks of one variable have different digits.
    #[error("{first} meets {second}, which has other digits")]
    DifferentDigits {
        /// The name of one track's system, or its set of digits.
        first: String,
        /// Likewise of the other.
        second: String,
    },
    /// An automaton does not have one letter for each tuple of digits.
    #[error("the automaton has {found} letters, but its tracks have {expected} tuples of digits")]
    WrongLetters {
        /// The number of tuples.
        expected: usize,
        /// The number of letters.
        found: usize,
    },
    /// The system of this name has no negative numbers.
    #[error("{0} has no negative numbers")]
    Negative(String),
    /// A base is out of range.
    #[error("a base must be from 2 to {GREATEST_BASE}")]
    Base,
    /// The automata of the system of this name cannot be those of addition and order.
    #[error("the automata of {0} do not add and compare its numerals")]
    FaultySystem(String),
    /// The search for a new system's adder has reached its limits, or what it found is not the adder.
    #[error("no adder was found within the limits, and there may be none")]
    NoAdder,
    /// An [`Auditor`](crate::Auditor) has found this fault in a result.
    #[error("a check has failed: {0}")]
    Unverified(String),
    /// What was given describes no numeration system, or no track.
    #[error("{0}")]
    Invalid(&'static str),
}
