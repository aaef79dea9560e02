//! Timbuk's tree automata, where they are word automata: unary symbols are the letters, and a
//! rule without arguments marks an initial state.
//!
//! Lists may wrap over lines. A declaration may leave out its arity, or have blanks around the colon.

mod read;
mod write;

pub(crate) use read::{HEADINGS, read};
pub(crate) use write::{spell, write};
