//! What is wrong with a formula, and where.

use std::ops::Range;

/// A fault in a formula, or a limit that a part of it has reached.
#[derive(Debug, thiserror::Error)]
#[error("at byte {}: {cause}", span.start)]
#[non_exhaustive]
pub struct Error {
    /// The bytes of the formula that are at fault. For the text of a macro, they are those of its call.
    pub span: Range<usize>,
    /// What is wrong there.
    pub cause: Cause,
}

/// What is wrong.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The formula is malformed, or has no meaning.
    #[error("{fault}")]
    #[non_exhaustive]
    Invalid {
        /// What is wrong.
        fault: String,
        /// What to do about it.
        remedy: String,
    },
    /// An automaton cannot be built, perhaps because of a limit.
    #[error(transparent)]
    Automaton(#[from] otf_numeration::Error),
    /// The [definitions](crate::Definitions) have failed.
    #[error(transparent)]
    LookUp(#[from] Box<dyn std::error::Error + Send + Sync>),
}

impl From<otf_core::Stop> for Cause {
    fn from(stop: otf_core::Stop) -> Self {
        Self::Automaton(stop.into())
    }
}

impl Cause {
    pub(crate) fn at(self, span: &Range<usize>) -> Error {
        Error { span: span.clone(), cause: self }
    }
}

pub(crate) fn invalid(fault: impl Into<String>, remedy: impl Into<String>) -> Cause {
    Cause::Invalid { fault: fault.into(), remedy: remedy.into() }
}
