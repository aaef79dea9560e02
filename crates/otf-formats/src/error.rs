//! Why reading or writing failed.

use otf_core::Stop;

/// Why an input gave no automaton.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The input is malformed.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
    },
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// Why an automaton was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to write this letter so that it reads back the same.
    #[error("the letter {0:?} cannot be written in this format")]
    Letter(String),
    /// The output failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
