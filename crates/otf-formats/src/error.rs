//! Why reading or writing failed.

use otf_core::Stop;

use crate::Format;
use crate::syntax::quote;

/// Why an input gave no automaton.
///
/// Where an option helps, the message names the `otf` flag. The method of
/// [`ReadOptions`](crate::ReadOptions) has the same name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The input is malformed, ambiguous or too large, or is not an acceptor of words.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// The input could not be read or decompressed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

pub(crate) fn invalid(line: usize, cause: impl ToString) -> ReadError {
    ReadError::Invalid { line, cause: cause.to_string() }
}

/// Returns a [`ReadError::Invalid`] with a formatted cause.
macro_rules! refuse {
    ($line:expr, $($cause:tt)+) => {
        return Err($crate::error::invalid($line, format_args!($($cause)+)))
    };
}
pub(crate) use refuse;

/// Why an automaton was not written. A refusal comes before the first byte.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to write this letter so that it reads back the same.
    #[error("the letter {} cannot be written as {format}: {cause}", quote(name))]
    #[non_exhaustive]
    Letter {
        /// The letter's name.
        name: String,
        /// The format asked for.
        format: Format,
        /// The rule that the name breaks.
        cause: &'static str,
    },
    /// Walnut's format needs a header, and the notation has none.
    #[error("a Walnut file needs a header: give it with --tracks, as in --tracks \"msd_2 msd_2\"")]
    NoTracks,
    /// The automaton has outputs, and this format has none.
    #[error(
        "the automaton has outputs, which {0} cannot hold; write dot with --to, or for an \
         acceptor leave out --outputs, and give a word automaton --accept-output"
    )]
    NoOutputs(Format),
    /// Walnut's format needs an output for each state.
    #[error(
        "a state, such as the dead one of --complete, has no output, which Walnut needs; write dot with --to"
    )]
    StateWithoutOutput,
    /// Walnut's format has one output for each state, and a state has these two or more.
    #[error(
        "a word has the outputs {0} and {1}, but Walnut allows one; pass --outputs least, or write dot with --to"
    )]
    SeveralOutputs(i32, i32),
    /// The classes of assignments have no formulas of a reasonable size.
    #[error("the guards are too large to write as formulas; choose another format with --to")]
    GuardSize,
    /// The output failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Why two documents have no common letters.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AlignError {
    /// Their letters are of different kinds, or too many together.
    #[error("{0}")]
    Incompatible(String),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
