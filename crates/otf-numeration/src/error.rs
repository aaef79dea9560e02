//! Why a system or a relation cannot be built.

use otf_core::Stop;

use crate::Variable;

/// The most tuples of digits that a relation reads.
pub(crate) const MAX_LETTERS: usize = 1 << 22;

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
    /// Two tracks of this variable have different digits.
    #[error("`{0}` is used with two different sets of digits")]
    DifferentDigits(Variable),
    /// An automaton does not have one letter for each tuple of digits.
    #[error("the automaton has {found} letters, but its tracks have {expected} tuples of digits")]
    WrongLetters {
        /// The number of tuples.
        expected: usize,
        /// The number of letters.
        found: usize,
    },
    /// The system has no negative numbers.
    #[error("`{0}` has no negative numbers")]
    Negative(String),
    /// What was given describes no numeration system, or no track.
    #[error("{0}")]
    Invalid(&'static str),
}
