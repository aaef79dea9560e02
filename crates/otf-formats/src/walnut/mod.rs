//! Walnut's `.txt`: a header, then each state with its output and its moves. A letter is a tuple of
//! digits, and the header names the number system of each component, or *track*.

mod digits;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write};
