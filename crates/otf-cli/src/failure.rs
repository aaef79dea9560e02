//! How a command ends.

use std::fmt::Display;
use std::io::Write;

use otf::Stop;

/// What helps when the system refuses memory, as `--max-memory` does not.
pub(crate) const MORE_MEMORY: &str =
    "a larger `ulimit -d` or `ulimit -v`, or a machine with more memory";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// Also the answer "yes".
    Done,
    No,
    Invalid,
    Limit,
    /// Ended by this signal.
    Signal(u8),
}

impl Status {
    pub(crate) fn code(self) -> u8 {
        match self {
            Self::Done => 0,
            Self::No => 1,
            Self::Invalid => 2,
            Self::Limit => 3,
            Self::Signal(number) => 128 + number,
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// Bad usage, bad input, or an output that cannot be written.
    #[error("{0}")]
    Invalid(String),
    /// An output is whole, but had to be kept in another place.
    #[error("{0}")]
    Kept(String),
    /// A result would be larger than the user allows.
    #[error("{0}")]
    TooLarge(String),
    /// No limit of ours was reached, but one of the system's.
    #[error("the system refused more memory")]
    OutOfMemory,
    #[error(transparent)]
    Stopped(#[from] Stop),
    #[error("interrupted")]
    Signal(u8),
}

impl Failure {
    pub(crate) fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Invalid(format!("{place}: {cause}"))
    }

    /// Adds a line of advice to a message about bad usage or input.
    pub(crate) fn with_tip(self, tip: Option<String>) -> Self {
        match (self, tip) {
            (Self::Invalid(text), Some(tip)) => Self::Invalid(format!("{text}\ntip: {tip}")),
            (other, _) => other,
        }
    }

    /// What to try after a limit.
    pub(crate) fn what_helps(&self) -> Option<&'static str> {
        Some(match self {
            Self::Stopped(Stop::Time(_)) => "a longer --timeout",
            Self::Stopped(Stop::Memory(_)) => "a larger --max-memory",
            Self::OutOfMemory => MORE_MEMORY,
            Self::Stopped(Stop::States(_)) => "a larger --max-states",
            Self::Stopped(Stop::SimulationSize { .. }) => "an algorithm without -s",
            _ => return None,
        })
    }

    pub(crate) fn report(&self) -> Status {
        note(format_args!("error: {self}"));
        match *self {
            Self::Invalid(_) | Self::Kept(_) => Status::Invalid,
            Self::Stopped(_) | Self::OutOfMemory | Self::TooLarge(_) => Status::Limit,
            Self::Signal(number) => Status::Signal(number),
        }
    }
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub(crate) fn note(line: impl Display) {
    // It has no buffer, so each piece of a format would be a write of its own.
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}
