#![doc = include_str!("../README.md")]

mod definitions;
mod error;
mod evaluate;
mod lexer;
mod parser;
mod tree;

use std::str::FromStr;

pub use definitions::{Definitions, Library, LookUp, Predicate, Word};
pub use error::{Cause, Error};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_numeration::{self, Checkpoint, Dfa, Direction, Relation, System, Track};

/// A formula that has been parsed.
#[derive(Clone, Debug)]
pub struct Formula(tree::Node);

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parser::parse(text).map(Self)
    }
}

impl Formula {
    /// The relation between its free variables, evaluated in the order in which it is written.
    ///
    /// # Errors
    /// If a name is not defined, if an operator gets operands that it cannot take, or at a limit.
    pub fn evaluate(
        &self,
        definitions: &mut dyn Definitions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        evaluate::Evaluator::new(definitions, checkpoint).formula(&self.0)
    }
}
