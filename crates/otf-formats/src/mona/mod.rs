//! MONA's external format for DFAs, which `mona -xw` writes and `import` reads.
//!
//! MONA reads one letter before a string, which holds the values of its Boolean variables. Where that
//! letter makes no difference, the reader drops the step and the writer adds it.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

/// The first line.
pub(crate) const HEADING: &str = "MONA DFA";
