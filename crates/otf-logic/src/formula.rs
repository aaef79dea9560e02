//! A formula from its text to its answer.

use otf_core::Checkpoint;
use otf_numeration::{Relation, Value, Variable, audited};

use crate::definitions::Definitions;
use crate::direct;
use crate::error::{Cause, Error};
use crate::evaluate::Evaluator;
use crate::observer::Observer;
use crate::plan::{Memory, Rules};
use crate::resolve::resolve;
use crate::statement::Statement;
use crate::steps::{Audit, Steps};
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
    /// The tuples of small numbers for which a [verifying method](Method::verified) could decide the formula directly.
    pub tested_values: usize,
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

    /// Builds its automaton. Every method gives the same one. `memory` has what earlier evaluations have built.
    ///
    /// # Errors
    /// If a variable meets systems with different digits, if a word's letter is no fit operand, if a check fails, or at a limit.
    pub fn evaluate(
        &self,
        method: Method,
        memory: &mut Memory,
        observer: &mut dyn Observer,
        checkpoint: &mut Checkpoint,
    ) -> Result<Evaluation, Error> {
        let audit = Audit::new(method.verifies);
        let answer = audited(audit.clone(), checkpoint, |checkpoint| {
            let steps = Steps::new(observer, audit);
            let (relation, example) =
                Evaluator::new(&self.source, method.rules, memory, steps, checkpoint)
                    .answer(&self.statement)?;
            let check = || direct::check(&self.statement, &relation, &example, checkpoint);
            let tested = method
                .verifies
                .then(check)
                .transpose()
                .map_err(|error| Cause::from(error).at(&self.statement.span))?;
            Ok(Evaluation { relation, example, tested_values: tested.unwrap_or(0) })
        });
        answer.map_err(|error: Error| error.cause.at(&self.source.written(&error.span)))
    }
}

/// How formulas are evaluated. By default they are planned, and not verified.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Method {
    rules: Option<Rules>,
    verifies: bool,
}

impl Default for Method {
    fn default() -> Self {
        Self { rules: Some(Rules::ALL), verifies: false }
    }
}

impl Method {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Without the planner: each operator in the order in which it is written.
    pub fn as_written(self) -> Self {
        Self { rules: None, ..self }
    }

    /// With only these of the planner's rules.
    pub fn rules(self, rules: Rules) -> Self {
        Self { rules: Some(rules), ..self }
    }

    /// Has each determinization certified and checked, and the result tested against evaluation on small numbers.
    pub fn verified(self) -> Self {
        Self { verifies: true, ..self }
    }

    /// Does other work on relations, whose determinizations are checked if this method verifies.
    pub fn applied_to<T>(
        self,
        checkpoint: &mut Checkpoint,
        work: impl FnOnce(&mut Checkpoint) -> T,
    ) -> T {
        audited(Audit::new(self.verifies), checkpoint, work)
    }
}

#[cfg(test)]
mod tests {
    use otf_numeration::Error::Unverified;
    use otf_numeration::{Auditor, Checkpoint};

    use super::{Audit, Formula, Memory, Method, direct};
    use crate::Library;

    #[test]
    fn both_checks_refuse_the_automaton_of_another_formula() {
        let texts = ["Et t<y & x=2*t", "Et t<=y & x=2*t"];
        let run = &mut Checkpoint::unlimited();
        let formulas = texts.map(|text| Formula::new(text, &mut Library::new(), run).unwrap());
        let answer = |own: &Formula| {
            own.evaluate(Method::new(), &mut Memory::new(), &mut (), run).unwrap().relation
        };
        let [right, wrong] = formulas.each_ref().map(answer);
        assert_eq!(direct::check(&formulas[0].statement, &right, &[], run), Ok(17 * 17));
        let fault = "the formula is false at x = 0, y = 0, but its automaton says otherwise";
        assert_eq!(
            direct::check(&formulas[0].statement, &wrong, &[], run),
            Err(Unverified(fault.into()))
        );

        let (audit, nfa) = (Audit::new(true), right.dfa().to_nfa());
        assert!(audit.checks() && !Audit::new(false).checks());
        assert_eq!(audit.check(&nfa, right.dfa(), run), Ok(()));
        assert!(matches!(audit.check(&nfa, wrong.dfa(), run), Err(Unverified(_))));
    }

    #[test]
    fn the_direct_check_reaches_each_small_tuple() {
        let run = &mut Checkpoint::unlimited();
        for (never, solutions) in [
            ("x<0 & y<0", ["x=16 & y=0", "x=0 & y=16", "x=16 & y=16", "x=5 & y=7"]),
            ("?neg_2 x<x", ["?neg_2 x=_1", "?neg_2 x=1", "?neg_2 x=_150", "?neg_2 x=149"]),
        ] {
            let never = Formula::new(never, &mut Library::new(), run).unwrap();
            for text in solutions {
                let formula = Formula::new(text, &mut Library::new(), run).unwrap();
                let one =
                    formula.evaluate(Method::new(), &mut Memory::new(), &mut (), run).unwrap();
                let verdict = direct::check(&never.statement, &one.relation, &[], run);
                assert!(matches!(verdict, Err(Unverified(_))), "{text}");
            }
        }
    }
}
