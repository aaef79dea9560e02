//! Letters that are classes of assignments to Boolean variables.
//!
//! In Mata's `@NFA-bits`, a move has a *guard* in place of a letter: a formula over the variables. Two
//! assignments are in one class if every guard of the automaton has the same value on both. One
//! decision diagram maps every assignment to its class, so assignments are never enumerated.

mod bound;
mod classes;
mod diagram;
mod guards;
mod split;

pub(crate) use classes::Classes;
pub(crate) use guards::Guards;
pub(crate) use split::{join, split};
