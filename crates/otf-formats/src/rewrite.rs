//! How reading can make a DFA of a file that is none.
//!
//! `verify` calls such a file "not minimal", and a note gives the cause:
//!
//! - it has epsilon moves, other than the lone one with which AT&T text writes an empty language without
//!   letters;
//! - it is AT&T text or DOT, and has two arcs with the same ends and letter, which `--side` can cause too. In
//!   the other formats, a repeated move is the same move;
//! - it has an arc of infinite weight, or a move on `\false` in Mata's explicit formats;
//! - it is a list of words or patterns.

use std::fmt;

/// What a file has that its automaton lacks. A claim about that automaton's form, such as that it is
/// deterministic or minimal, does not hold for the file.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// Epsilon moves were removed.
    EpsilonMoves,
    /// Arcs with the same ends and letter were merged, in a format whose tools keep them apart.
    ParallelMoves,
    /// Moves that can never be taken were dropped.
    AbsentMoves,
    /// The automaton was built from a list.
    List,
}

/// A sentence about the file.
impl fmt::Display for Rewrite {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::EpsilonMoves => "it has epsilon moves, which reading removes",
            Self::ParallelMoves => "it has parallel moves on one letter, which reading merges",
            Self::AbsentMoves => "it has moves that can never be taken, which reading drops",
            Self::List => "it is a list, from which reading builds an automaton",
        })
    }
}
