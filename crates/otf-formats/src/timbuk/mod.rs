//! Timbuk's tree automata, where they are word automata: unary symbols are the letters, and a
//! rule without arguments marks an initial state.

mod read;
mod write;

pub(crate) use read::{HEADINGS, read};
pub(crate) use write::{spell, write};
