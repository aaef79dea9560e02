//! A formula from its text to its answer.

use otf_core::Checkpoint;
use otf_numeration::{Relation, Value, Variable};

use crate::definitions::Definitions;
use crate::error::Error;
use crate::evaluate::Evaluator;
use crate::observer::Observer;
use crate::resolve::resolve;
use crate::statement::Statement;
use crate::syntax::{Expansion, parse};

/// A formula that has been parsed, and whose names have been looked up.
#[derive(Clone, Debug)]
pub struct Formula {
    source: Expansion,
    statement: Statement,
}

/// The answer to a formula.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The relation between its free variables, which is true or false if it has none.
    pub relation: Relation,
    /// The values of the outermost variables that decide it: a counterexample if `A…` is false, or a witness
    /// if `E…` is true. They are the [first such solution](Relation::solutions). It is empty for other formulas.
    pub example: Vec<(Variable, Value)>,
}

impl Formula {
    /// Reads a formula. It keeps the definitions that it has now.
    ///
    /// # Errors
    /// If it is malformed or too large, if a name is not defined, or if an operator gets operands that it cannot take.
    pub fn new(
        text: &str,
        definitions: &mut dyn Definitions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let source = Expansion::of(text, definitions, checkpoint)?;
        match parse(&source.text).and_then(|node| resolve(&node, definitions, checkpoint)) {
            Ok(statement) => Ok(Self { source, statement }),
            Err(error) => Err(error.cause.at(&source.written(&error.span))),
        }
    }

    /// Its free variables, in order.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.statement.free.iter()
    }

    /// Evaluates it in the order in which it is written.
    ///
    /// # Errors
    /// If a variable meets systems with different digits, if a word's letter is no fit operand, or at a limit.
    pub fn evaluate(
        &self,
        observer: &mut dyn Observer,
        checkpoint: &mut Checkpoint,
    ) -> Result<Evaluation, Error> {
        let answer = Evaluator::new(&self.source, observer, checkpoint).answer(&self.statement);
        let (relation, example) =
            answer.map_err(|error| error.cause.at(&self.source.written(&error.span)))?;
        Ok(Evaluation { relation, example })
    }
}
