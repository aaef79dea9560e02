#![doc = include_str!("../README.md")]

mod arithmetic;
mod built_in;
mod error;
mod logic;
mod padding;
mod places;
mod relation;
mod system;
mod tuples;

pub use error::Error;
pub use logic::Connective;
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use num_bigint::BigInt;
#[doc(no_inline)]
pub use otf_core::{self, Checkpoint, Dfa, Nfa};
pub use padding::Direction;
pub use relation::{Relation, Track};
pub use system::{Automata, System};

/// The name of a number. Variables are ordered by their bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(std::sync::Arc<str>);

impl From<&str> for Variable {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl std::fmt::Display for Variable {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// The value of a digit.
pub type Digit = i32;
