//! Writing outputs, with the command's failures.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use otf_host::destination::CannotWrite;
pub(crate) use otf_host::destination::{
    Destination, abandon, abandon_without_waiting, write, write_without_replacing,
};

use crate::failure::Failure;

impl From<CannotWrite> for Failure {
    fn from(error: CannotWrite) -> Self {
        if error.is_kept() {
            Self::Kept(error.to_string())
        } else {
            Self::Invalid(error.to_string())
        }
    }
}

pub(crate) fn cannot_write(path: Option<&Path>, cause: impl Display) -> Failure {
    CannotWrite::new(path, io::Error::other(cause.to_string())).into()
}

/// Writes a line to standard output.
pub(crate) fn print(line: impl Display) -> Result<(), Failure> {
    write(None, |output: &mut dyn Write| {
        writeln!(output, "{line}").map_err(|error| cannot_write(None, error))
    })
}
