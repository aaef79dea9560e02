//! Letters that are assignments to Boolean variables.
//!
//! In Mata's `@NFA-bits`, a move has a *guard* in place of a letter: a formula over the variables. There are
//! two ways to give such an automaton letters, and neither lists the assignments.
//!
//! - Two assignments are in one *class* if every guard has the same value on both. One decision diagram maps
//!   every assignment to its class, and the classes are the letters. They can be exponentially many.
//! - An assignment is *spelled* as one letter 0 or 1 for each variable, in a [`BitOrder`]. The nodes of the
//!   guards' diagrams become states *between* the automaton's *own* states. A state's *level* is the number
//!   of bits of an assignment that have been read before it.

mod arrange;
mod bound;
mod classes;
mod diagram;
mod factors;
mod fold;
mod formulas;
mod guarded;
mod guards;
mod mona_header;
mod order;
mod split;
mod table;
mod ties;
mod ways;

pub(crate) use arrange::Source;
pub(crate) use classes::{Classes, is_in_variable, rank_among, variable_order};
pub(crate) use diagram::{Diagram, Node};
pub(crate) use formulas::for_each_guard;
pub(crate) use guards::Guards;
pub(crate) use mona_header::{MonaHeader, MonaVariable};
pub use order::{Assignment, BitOrder, Levels};
pub(crate) use table::Table;
pub use ways::BitReading;
pub(crate) use ways::{BitLetters, as_asked, from_guards, meet, spelled};
