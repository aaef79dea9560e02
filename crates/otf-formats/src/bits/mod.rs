//! Letters that are classes of assignments to Boolean variables.
//!
//! Two assignments are in one class if no guard of the automaton tells them apart. One decision
//! diagram maps every assignment to its class, so assignments are never enumerated.

mod classes;
mod diagram;
mod guards;
mod split;

pub(crate) use classes::Classes;
pub(crate) use guards::Guards;
pub(crate) use split::{join, split};
