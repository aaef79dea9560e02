//! What a command gives, and what it tells on the way.

use otf_logic::Step;
use otf_numeration::{Relation, Value, Variable, Word};

use crate::diagnostic::Diagnostic;
use crate::script::Script;

/// What a command gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// A formula without free variables is true or false.
    Verdict(Verdict),
    /// A formula has free variables.
    Relation(Relation),
    /// Another command has made a predicate, whose variables are by position.
    Predicate(Relation),
    /// A command has made a word.
    Word(Word),
    /// The lines of an answer, such as that of `test` or `help`.
    Text(Vec<String>),
    /// A command has made something else, or has written a file.
    Done,
    /// The caller is to run this script next.
    Load(Script),
    /// The caller is to clear the screen.
    Clear,
    /// The caller is to run no more commands.
    Exit,
}

/// The answer to a formula without free variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether it holds.
    pub is_true: bool,
    /// The values of the outermost variables that decide it: a witness if it is true, and a counterexample if it is
    /// false. They are the [first such solution](Relation::solutions). It is empty if no values decide, as for `Ax x=x`.
    pub example: Vec<(Variable, Value)>,
}

/// Follows a command. `()` ignores everything.
pub trait Listener {
    /// This plan is about to be run.
    fn plan(&mut self, _plan: &dyn std::fmt::Display) {}

    /// A formula is done, and was tested directly on so many tuples of numbers.
    fn tested(&mut self, _values: usize) {}

    /// Work on this subformula, or on this part of a plan, begins or goes on.
    fn begin(&mut self, _subformula: &str) {}

    /// A subformula is done. `line` is what the log says about it.
    fn finish(&mut self, _step: &Step<'_>, _line: &str) {}

    /// Something is allowed, but seldom meant.
    fn warn(&mut self, _warning: &Diagnostic) {}
}

impl Listener for () {}
