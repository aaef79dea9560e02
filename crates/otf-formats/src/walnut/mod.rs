//! Walnut's `.txt`: a header of tracks, then each state with its output and its moves.

mod digits;
mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write};
