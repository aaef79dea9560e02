//! Which parts of a statement are planned, and which are evaluated as written.
//!
//! A part has a plan if all its operands have one, in one system. Any other is evaluated as written, from the relations of its
//! operands. If the result ignores padding, it can be an operand of a plan again.

use otf_numeration::{Connective, Relation, System, Variable};

use super::Evaluator;
use crate::error::{Cause, Error};
use crate::plan::{Lowered, Planner, Rules, Runner};
use crate::statement::{Form, Quantifier, Statement};

impl Evaluator<'_> {
    /// The relation of a statement, if it has a plan that gives the same as its wording.
    pub(super) fn planned(
        &mut self,
        statement: &Statement,
        rules: Rules,
    ) -> Result<Option<Relation>, Error> {
        let Some(lowered) = self.lowered(statement, rules)?.filter(|own| own.loose.is_empty())
        else {
            return Ok(None);
        };
        if let Some(done) = self.done.get(&statement.span) {
            return Ok(Some(done.clone()));
        }
        self.steps.observer.plan(&lowered.plan);
        let run = |this: &mut Self| {
            this.with_runner(&lowered, rules, |runner, checkpoint| {
                runner.relation(&lowered.plan, &statement.free, checkpoint)
            })
        };
        self.step(&statement.span, run).map(Some)
    }

    pub(super) fn with_runner(
        &mut self,
        Lowered { system, .. }: &Lowered,
        rules: Rules,
        work: impl FnOnce(
            &mut Runner<'_, '_>,
            &mut otf_core::Checkpoint,
        ) -> Result<Relation, otf_numeration::Error>,
    ) -> Result<Relation, Cause> {
        let system = match system {
            Some(system) => system.clone(),
            // The plan is just true or false, so any system serves.
            None => System::built_in(&"2".into(), self.checkpoint)?.expect("it is a base"),
        };
        Ok(work(
            &mut Runner { system: &system, rules, memory: self.memory, steps: &mut self.steps },
            self.checkpoint,
        )?)
    }

    /// Its plan, or else its relation as a plan. Each statement that has neither is evaluated on the way.
    pub(super) fn lowered(
        &mut self,
        statement: &Statement,
        rules: Rules,
    ) -> Result<Option<Lowered>, Error> {
        if !self.done.contains_key(&statement.span) {
            if let Some(lowered) = self.composed(statement, rules)? {
                return Ok(Some(lowered));
            }
            let relation = self.as_written(statement)?;
            self.done.insert(statement.span.clone(), relation);
        }
        let (relation, text) =
            (&self.done[&statement.span], &self.source.text[statement.span.clone()]);
        Lowered::of_relation(relation, text, self.checkpoint)
            .map_err(|error| Cause::from(error).at(&statement.span))
    }

    fn composed(&mut self, statement: &Statement, rules: Rules) -> Result<Option<Lowered>, Error> {
        Ok(match &statement.form {
            Form::Comparison(..) | Form::Call(..) => {
                let text = &self.source.text;
                self.at(&statement.span, |this| {
                    Ok(Lowered::of_atom(statement, text, rules, this.checkpoint)?)
                })?
            }
            Form::Not(body) => self.lowered(body, rules)?.map(Lowered::negated),
            Form::Chain(first, rest) => self.chained(first, rest, rules)?,
            Form::Reverse(_) | Form::Quantifier(Quantifier::InfinitelyMany, ..) => None,
            Form::Quantifier(quantifier, ..) => {
                let (variables, body) = statement.block();
                self.lowered(body, rules)?
                    .map(|body| body.quantified(*quantifier, &variables, rules))
            }
        })
    }

    fn chained(
        &mut self,
        first: &Statement,
        rest: &[(Connective, Statement)],
        rules: Rules,
    ) -> Result<Option<Lowered>, Error> {
        let (Some(mut all), mut free) = (self.lowered(first, rules)?, first.free.clone()) else {
            return Ok(None);
        };
        for (connective, operand) in rest {
            let Some(next) = self.lowered(operand, rules)? else { return Ok(None) };
            if all.system.as_ref().zip(next.system.as_ref()).is_some_and(|(a, b)| !a.is_same_as(b))
            {
                return Ok(None);
            }
            // In a conjunction, either side can keep a variable to valid numerals.
            let is_loose = |own: &&Variable| {
                *connective == Connective::And
                    && [(&free, &all), (&operand.free, &next)]
                        .iter()
                        .all(|(free, side)| side.loose.contains(own) || !free.contains(own))
            };
            let loose = all.loose.iter().chain(&next.loose).filter(is_loose).cloned().collect();
            free.extend(operand.free.iter().cloned());
            all = Lowered {
                plan: all.plan.combined(*connective, next.plan),
                system: all.system.or(next.system),
                loose,
            };
        }
        Ok(Some(all))
    }
}

impl Lowered {
    pub(super) fn negated(self) -> Self {
        Self { plan: self.plan.negated(), system: self.system, loose: Default::default() }
    }

    fn quantified(self, quantifier: Quantifier, variables: &[Variable], rules: Rules) -> Self {
        if quantifier == Quantifier::All {
            return self.negated().quantified(Quantifier::Exists, variables, rules).negated();
        }
        let Self { mut plan, system, mut loose } = self;
        if let Some(system) = &system {
            plan = Planner { system, rules }.exists(variables, plan);
        }
        loose.retain(|own| !variables.contains(own));
        Self { plan, system, loose }
    }
}
