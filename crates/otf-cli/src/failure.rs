//! How a command fails.

use std::process::ExitCode;

use otf::Stop;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// Bad usage, bad input, or an output that cannot be written.
    #[error("{0}")]
    Invalid(String),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Failure {
    pub(crate) fn at(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::Invalid(format!("{place}: {cause}"))
    }

    pub(crate) fn report(&self) -> ExitCode {
        eprintln!("error: {self}");
        ExitCode::from(match self {
            Self::Invalid(_) => 2,
            Self::Stopped(_) => 3,
        })
    }
}
