//! Evaluating a statement in the order in which it is written, but for the parts that have a plan.

mod atoms;
mod numbers;
mod planning;
mod terms;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use otf_core::Checkpoint;
use otf_numeration::{Column, Connective, Relation, SystemName, Value, Variable};

use crate::error::{Cause, Error, invalid};
use crate::observer::{Clash, ClashKind};
use crate::plan::{Memory, Rules};
use crate::statement::{Form, Quantifier, Statement};
use crate::steps::Steps;
use crate::syntax::Expansion;

type Example = Vec<(Variable, Value)>;

pub(crate) struct Evaluator<'a> {
    source: &'a Expansion,
    /// `None` if nothing is planned.
    rules: Option<Rules>,
    memory: &'a mut Memory,
    steps: Steps<'a>,
    checkpoint: &'a mut Checkpoint,
    /// The parts without a plan that have been evaluated, by their place.
    done: HashMap<Range<usize>, Relation>,
    /// The part that is at work.
    span: Range<usize>,
    clashes: HashSet<(ClashKind, [SystemName; 2])>,
    helpers: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        source: &'a Expansion,
        rules: Option<Rules>,
        memory: &'a mut Memory,
        steps: Steps<'a>,
        checkpoint: &'a mut Checkpoint,
    ) -> Self {
        let (done, span, clashes, helpers) = Default::default();
        Self { source, rules, memory, steps, checkpoint, done, span, clashes, helpers }
    }

    /// The relation of a whole formula, and the example that decides it.
    pub(crate) fn answer(&mut self, statement: &Statement) -> Result<(Relation, Example), Error> {
        let span = &statement.span;
        match &statement.form {
            Form::Not(body) => {
                let (body, example) = self.answer(body)?;
                Ok((self.step(span, |this| Ok(body.not(this.checkpoint)?))?, example))
            }
            Form::Quantifier(outer @ (Quantifier::Exists | Quantifier::All), ..)
                if statement.free.is_empty() =>
            {
                self.sentence(statement, *outer == Quantifier::All)
            }
            _ => Ok((self.relation(statement)?, Vec::new())),
        }
    }

    /// The first solution of the body, or of its negation, decides the outermost block of quantifiers.
    fn sentence(
        &mut self,
        statement: &Statement,
        is_universal: bool,
    ) -> Result<(Relation, Example), Error> {
        let (body, mut example) = (statement.block().1, Vec::new());
        let mut decide = |this: &mut Self, deciding: Relation| {
            let first = deciding.solutions(this.checkpoint)?.next(this.checkpoint)?;
            example.extend(deciding.variables().into_iter().zip(first.unwrap_or_default()));
            Ok(Relation::closed(deciding.is_empty() == is_universal))
        };
        let truth = if let Some(rules) = self.rules
            && let Some(lowered) = self.lowered(body, rules)?
        {
            let lowered = if is_universal { lowered.negated() } else { lowered };
            let bound = Vec::from_iter(body.free.iter().map(Variable::as_str)).join(",");
            let negation = if is_universal { "~" } else { "" };
            self.steps.observer.plan(&format_args!("{negation}E{bound} {}", lowered.plan));
            self.step(&statement.span, |this| {
                let deciding = this.with_runner(&lowered, rules, |runner, checkpoint| {
                    runner.shortest(&lowered.plan, &body.free, checkpoint)
                })?;
                decide(this, deciding)
            })?
        } else {
            let body = self.relation(body)?;
            self.step(&statement.span, |this| {
                let deciding = if is_universal {
                    body.not(this.checkpoint)?
                } else {
                    body.only_valid(this.checkpoint)?
                };
                decide(this, deciding)
            })?
        };
        Ok((truth, example))
    }

    fn relation(&mut self, statement: &Statement) -> Result<Relation, Error> {
        let planned = self.rules.map_or(Ok(None), |rules| self.planned(statement, rules))?;
        planned
            .or_else(|| self.done.get(&statement.span).cloned())
            .map_or_else(|| self.as_written(statement), Ok)
    }

    /// Applies the outermost operator to the relations of its operands.
    fn as_written(&mut self, statement: &Statement) -> Result<Relation, Error> {
        let span = &statement.span;
        match &statement.form {
            Form::Comparison(operator, system, sides) => {
                self.timed(span, |this| this.comparison(*operator, system, sides, span))
            }
            Form::Call(predicate, arguments) => {
                self.timed(span, |this| this.call(predicate, arguments, span))
            }
            Form::Not(body) => {
                let body = self.relation(body)?;
                self.step(span, |this| Ok(body.not(this.checkpoint)?))
            }
            Form::Reverse(body) => {
                let body = self.relation(body)?;
                self.step(span, |this| Ok(body.reversed(this.checkpoint)?))
            }
            Form::Chain(first, rest) => self.chain(first, rest),
            Form::Quantifier(quantifier, variables, body) => {
                let body = self.relation(body)?;
                self.step(span, |this| {
                    let relation = match quantifier {
                        Quantifier::Exists => body.exists(variables, this.checkpoint)?,
                        Quantifier::All => body.for_all(variables, this.checkpoint)?,
                        Quantifier::InfinitelyMany => this.infinitely_many(variables, &body)?,
                    };
                    this.check_directions(&relation);
                    Ok(relation)
                })
            }
        }
    }

    fn chain(
        &mut self,
        first: &Statement,
        rest: &[(Connective, Statement)],
    ) -> Result<Relation, Error> {
        let mut left = self.relation(first)?;
        for (connective, operand) in rest {
            let _held =
                self.at(&first.span, |this| Ok(this.checkpoint.reserve(left.dfa().memory())?))?;
            let (right, span) = (self.relation(operand)?, first.span.start..operand.span.end);
            left = self.step(&span, |this| this.combine(&left, *connective, &right))?;
        }
        Ok(left)
    }

    /// Does the work of a subformula whose own subformulas are done.
    fn step(
        &mut self,
        span: &Range<usize>,
        work: impl FnOnce(&mut Self) -> Result<Relation, Cause>,
    ) -> Result<Relation, Error> {
        self.timed(span, |this| this.at(span, work))
    }

    fn timed(
        &mut self,
        span: &Range<usize>,
        work: impl FnOnce(&mut Self) -> Result<Relation, Error>,
    ) -> Result<Relation, Error> {
        self.steps.begin(self.source.text[span.clone()].into());
        let result = self.at(span, |this| Ok(this.checkpoint.check()?)).and_then(|()| work(self));
        self.steps.end(result.as_ref().ok().map(|own| own.dfa().state_count()));
        result
    }

    /// Does some work whose errors and warnings belong to this part.
    fn at<T>(
        &mut self,
        span: &Range<usize>,
        work: impl FnOnce(&mut Self) -> Result<T, Cause>,
    ) -> Result<T, Error> {
        self.span = span.clone();
        work(self).map_err(|cause| cause.at(span))
    }

    /// There are infinitely many solutions if, in some variable, they pass every bound above or below.
    fn infinitely_many(
        &mut self,
        variables: &[Variable],
        body: &Relation,
    ) -> Result<Relation, Cause> {
        if body.truth().is_some() {
            return Ok(body.clone());
        }
        let columns = body.columns();
        if columns.iter().all(|column| variables.contains(column.variable())) {
            return Ok(Relation::closed(body.infinitely_many(self.checkpoint)?.is_some()));
        }
        // Otherwise a solution could not be longer than the other variables' values.
        let direction = |column: &Column| Some(column.track().system()?.direction());
        if columns
            .iter()
            .any(|own| direction(own).is_none() || direction(own) != direction(&columns[0]))
        {
            return Err(invalid(
                "`I` leaves variables free here, so all must be numbers that are read in one direction",
                "bind the others too, or give all one direction",
            ));
        }
        let (mut result, bound) = (Relation::closed(false), self.helper());
        for column in columns.iter().filter(|column| variables.contains(column.variable())) {
            let (variable, system) = (column.variable(), column.track().system());
            let system = system.expect("all are numbers");
            let orders = [[&bound, variable], [variable, &bound]];
            for sides in orders.into_iter().take(1 + usize::from(system.has_negative_numbers())) {
                let passes = system.less(sides, self.checkpoint)?;
                let beyond = self.both(body, &passes)?.exists(variables, self.checkpoint)?;
                let always = beyond.for_all(std::slice::from_ref(&bound), self.checkpoint)?;
                result = self.combine(&result, Connective::Or, &always)?;
            }
        }
        Ok(result)
    }

    /// A variable that no formula can name.
    fn helper(&mut self) -> Variable {
        self.helpers += 1;
        Variable::from(&*format!("#{:06}", self.helpers))
    }

    fn both(&mut self, first: &Relation, second: &Relation) -> Result<Relation, Cause> {
        self.combine(first, Connective::And, second)
    }

    fn combine(
        &mut self,
        first: &Relation,
        connective: Connective,
        second: &Relation,
    ) -> Result<Relation, Cause> {
        let combined = first.combine(connective, second, self.checkpoint)?;
        self.meet(first.columns().iter().chain(second.columns()).map(|own| (own.variable(), own)));
        Ok(combined)
    }

    /// Reports the variables that these columns give two systems.
    fn meet<'c>(&mut self, columns: impl Iterator<Item = (&'c Variable, &'c Column)>) {
        let systems =
            columns.filter_map(|(own, column)| Some((own, column.track().system()?.name())));
        let systems = Vec::from_iter(systems);
        for (at, &(variable, second)) in systems.iter().enumerate() {
            let Some(&(_, first)) = systems[..at].iter().find(|(own, _)| *own == variable) else {
                continue;
            };
            if first != second {
                let variable = Some(variable).filter(|own| !own.as_str().starts_with('#'));
                self.report(ClashKind::OneTrack, variable, [first, second]);
            }
        }
    }

    /// Reports it if a quantifier has left tracks of both directions.
    fn check_directions(&mut self, relation: &Relation) {
        let mut systems =
            relation.columns().iter().filter_map(|own| Some(own.track().system()?.name()));
        if let Some(first) = systems.next()
            && let Some(second) = systems.find(|own| own.direction() != first.direction())
        {
            self.report(ClashKind::Directions, None, [first, second]);
        }
    }

    fn report(
        &mut self,
        kind: ClashKind,
        variable: Option<&Variable>,
        [first, second]: [&SystemName; 2],
    ) {
        let systems = [first, second].map(SystemName::clone);
        if self.clashes.insert((kind, systems.clone())) {
            self.clashes.insert((kind, [second, first].map(SystemName::clone)));
            let (span, variable) = (self.source.written(&self.span), variable.cloned());
            self.steps.observer.clash(&Clash { kind, span, variable, systems });
        }
    }
}
