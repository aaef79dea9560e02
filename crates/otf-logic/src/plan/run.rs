//! Building the automaton of a plan.

use std::sync::Arc;

use otf_core::{Checkpoint, Stop, size_threshold};
use otf_numeration::{Bound, Connective, Error, Relation, System, Variable};
use otf_race::{Evidence, Forecast, Past, Policy, Restarts, Turn};

use super::memory::Key;
use super::{Callee, Interval, Memory, Plan, Rules, Sum};
use crate::steps::Steps;

/// The ticks for which the favourite of a race has the machine alone: some tenths of a second.
const HEAD_START: usize = size_threshold(1 << 28, 0);
/// After that it gets so many times the work of its rival.
const FAVOUR: f64 = size_threshold(4, 1) as f64;
/// The conjuncts among which the next is chosen, so that a long chain is not searched again for each.
const CANDIDATES: usize = 32;

/// A relation or its negation. That is built only when a quantifier needs it, as it has a move for nearly every letter.
#[derive(Clone)]
struct Literal {
    relation: Relation,
    is_negated: bool,
}

impl From<Relation> for Literal {
    fn from(relation: Relation) -> Self {
        Self { relation, is_negated: false }
    }
}

impl Literal {
    fn built(self, checkpoint: &mut Checkpoint) -> Result<Relation, Error> {
        if self.is_negated { self.relation.not(checkpoint) } else { Ok(self.relation) }
    }

    fn and(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let (first, second) = if self.is_negated { (other, self) } else { (self, other) };
        let connective = match (first.is_negated, second.is_negated) {
            (true, _) => Connective::Or,
            (_, true) => Connective::AndNot,
            _ => Connective::And,
        };
        Ok(Self {
            relation: first.relation.combine(connective, &second.relation, checkpoint)?,
            is_negated: first.is_negated,
        })
    }

    /// Like [`Self::and`], but only the shortest words are sure to be there.
    fn search(self, other: Self, checkpoint: &mut Checkpoint) -> Result<Relation, Error> {
        let (first, second) = if self.is_negated { (other, self) } else { (self, other) };
        let first = first.built(checkpoint)?;
        if second.is_negated && second.relation.variables().iter().all(|own| first.is_valid_in(own))
        {
            return first.shortest_with(Connective::AndNot, &second.relation, checkpoint);
        }
        first.shortest_with(Connective::And, &second.built(checkpoint)?, checkpoint)
    }
}

pub(crate) struct Runner<'a, 's> {
    pub(crate) system: &'a System,
    pub(crate) rules: Rules,
    pub(crate) memory: &'a mut Memory,
    pub(crate) steps: &'a mut Steps<'s>,
}

impl Runner<'_, '_> {
    /// The relation of a plan over these variables, which include its free ones.
    pub(crate) fn relation<'v>(
        &mut self,
        plan: &Plan,
        variables: impl IntoIterator<Item = &'v Variable>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let relation = self.literal(plan, checkpoint)?.built(checkpoint)?;
        self.widened(relation, variables, checkpoint)
    }

    /// Like [`Self::relation`], but only the shortest words are sure to be there.
    pub(crate) fn shortest<'v>(
        &mut self,
        plan: &Plan,
        variables: impl IntoIterator<Item = &'v Variable>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let relation = match plan {
            Plan::All(parts) if self.rules.search && !parts.is_empty() => {
                let (all, last) = self.all_but_last(parts, checkpoint)?;
                all.search(last, checkpoint)?
            }
            _ => self.literal(plan, checkpoint)?.built(checkpoint)?,
        };
        self.widened(relation, variables, checkpoint)
    }

    /// A variable may have dropped out, as from `x-x=0`.
    fn widened<'v>(
        &self,
        mut relation: Relation,
        variables: impl IntoIterator<Item = &'v Variable>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let present = relation.variables();
        for variable in variables.into_iter().filter(|own| !present.contains(own)) {
            relation = relation.combine(
                Connective::And,
                &self.system.equal([variable; 2], checkpoint)?,
                checkpoint,
            )?;
        }
        Ok(relation)
    }

    fn literal(&mut self, plan: &Plan, checkpoint: &mut Checkpoint) -> Result<Literal, Error> {
        match plan {
            Plan::Not(body) => self
                .literal(body, checkpoint)
                .map(|own| Literal { is_negated: !own.is_negated, ..own }),
            Plan::All(parts) if parts.is_empty() => Ok(Relation::closed(true).into()),
            Plan::Race(rivals) => self.race(rivals, checkpoint),
            _ => self.step_of(plan, plan.to_string(), checkpoint),
        }
    }

    /// The [step](Self::step) that builds a plan, which the observer knows by this text.
    fn step_of(
        &mut self,
        plan: &Plan,
        text: String,
        checkpoint: &mut Checkpoint,
    ) -> Result<Literal, Error> {
        let key = self.rules.reuse.then(|| self.memory.key(plan, self.system, checkpoint));
        self.step(text, key, checkpoint, |this, checkpoint| this.build(plan, checkpoint))
    }

    /// Builds something unless it is remembered, and tells the observer.
    fn step(
        &mut self,
        text: String,
        key: Option<Key>,
        checkpoint: &mut Checkpoint,
        build: impl FnOnce(&mut Self, &mut Checkpoint) -> Result<Literal, Error>,
    ) -> Result<Literal, Error> {
        self.steps.begin(text);
        let result = match key.as_ref().and_then(|key| self.memory.recall(key)) {
            Some((relation, is_negated, variables)) => {
                self.steps.note("reuse");
                relation
                    .applied(&variables, checkpoint)
                    .map(|relation| Literal { relation, is_negated })
            }
            None => checkpoint
                .check()
                .map_err(Error::from)
                .and_then(|()| build(self, checkpoint))
                .inspect(|own| {
                    if let Some(key) = key {
                        self.memory.remember(key, &own.relation, own.is_negated, checkpoint);
                    }
                }),
        };
        self.steps.end(result.as_ref().ok().map(|own| own.relation.dfa().state_count()));
        result
    }

    fn build(&mut self, plan: &Plan, checkpoint: &mut Checkpoint) -> Result<Literal, Error> {
        Ok(match plan {
            Plan::Constraint(sum, bound) => self.constraint(sum, *bound, checkpoint)?,
            Plan::Call(callee, arguments) => self.call(callee, arguments, checkpoint)?.into(),
            Plan::All(parts) => {
                let (all, last) = self.all_but_last(parts, checkpoint)?;
                all.and(&last, checkpoint)?
            }
            Plan::Differ(sides) => {
                let (first, second) =
                    (self.literal(&sides[0], checkpoint)?, self.literal(&sides[1], checkpoint)?);
                let relation =
                    first.relation.combine(Connective::Xor, &second.relation, checkpoint)?;
                Literal { relation, is_negated: first.is_negated != second.is_negated }
            }
            Plan::Exists(_, body) if plan.free().is_empty() => {
                Relation::closed(!self.shortest(body, [], checkpoint)?.is_empty()).into()
            }
            Plan::Exists(variables, body) => {
                self.relation(body, [], checkpoint)?.exists(variables, checkpoint)?.into()
            }
            Plan::Not(_) | Plan::Race(_) => unreachable!("these are no steps"),
        })
    }

    /// The conjunction of all but one, and that one. Each next conjunct adds the fewest tracks, and then has the fewest states.
    fn all_but_last(
        &mut self,
        parts: &[Plan],
        checkpoint: &mut Checkpoint,
    ) -> Result<(Literal, Literal), Error> {
        let (mut rest, mut leases) = (std::collections::VecDeque::new(), Vec::new());
        for part in parts {
            let literal = self.literal(part, checkpoint)?;
            leases.push(checkpoint.reserve(literal.relation.dfa().memory())?);
            rest.push_back(literal);
        }
        let mut all = None::<Literal>;
        loop {
            let present = all.as_ref().map_or(Vec::new(), |own| own.relation.variables());
            let cost = |at: &usize| {
                let Literal { relation, is_negated } = &rest[*at];
                let new = relation
                    .columns()
                    .iter()
                    .filter(|own| !present.contains(own.variable()))
                    .count();
                let is_apart = new == relation.columns().len() && new > 0;
                (
                    is_apart,
                    new > 0 && *is_negated,
                    if all.is_some() { new } else { 0 },
                    relation.dfa().state_count(),
                )
            };
            let at =
                (0..rest.len().min(if self.rules.order { CANDIDATES } else { 1 })).min_by_key(cost);
            let next = at.and_then(|at| rest.remove(at)).expect("there is a part");
            if rest.is_empty() {
                return Ok((all.unwrap_or_else(|| Relation::closed(true).into()), next));
            }
            all = Some(all.map_or(Ok(next.clone()), |all| all.and(&next, checkpoint))?);
        }
    }

    fn constraint(
        &mut self,
        sum: &Sum,
        bound: Bound,
        checkpoint: &mut Checkpoint,
    ) -> Result<Literal, Error> {
        let system = self.system;
        let mut terms =
            Vec::from_iter(sum.factors.iter().map(|(own, &factor)| (factor, own.clone())));
        terms.sort_by_key(|&(factor, _)| -factor);
        // A system has these automata already.
        let relation = match (&terms[..], sum.constant, bound) {
            (&[(factor @ (1 | -1), ref x)], constant, Bound::Exactly) => {
                match system.constant(x, &(-factor * constant).into(), checkpoint) {
                    Err(Error::Negative(_)) => Relation::closed(false),
                    other => other?,
                }
            }
            ([(1, x), (-1, y)], 0, Bound::Exactly) => system.equal([x, y], checkpoint)?,
            ([(1, x), (-1, y)], 1, Bound::AtMost) => system.less([x, y], checkpoint)?,
            ([(1, x), (-1, y)], 0, Bound::AtMost) => {
                system.less([y, x], checkpoint)?.not(checkpoint)?
            }
            ([(1, x), (1, y), (-1, z)] | [(1, z), (-1, x), (-1, y)], 0, Bound::Exactly) => {
                system.sum([x, y, z], checkpoint)?
            }
            _ if self.rules.linear => system.linear(&terms, bound, -sum.constant, checkpoint)?,
            _ => system.linear_by_sums(&terms, bound, -sum.constant, checkpoint)?,
        };
        Ok(relation.into())
    }

    /// An argument that is no variable gets a helper, beginning with those that bring the fewest new variables.
    fn call(
        &mut self,
        callee: &Callee,
        arguments: &[Sum],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let relation = match callee {
            Callee::Given(relation, _) => relation.clone(),
            Callee::Interval(interval) => self.interval(interval, checkpoint)?,
        };
        let (mut variables, mut open) =
            (Variable::by_position(arguments.len()), Vec::<(Variable, &Sum)>::new());
        for (variable, argument) in variables.iter_mut().zip(arguments) {
            match argument
                .as_variable()
                .or(open.iter().find(|own| own.1 == argument).map(|own| &own.0))
            {
                Some(known) => *variable = known.clone(),
                None => open.push((variable.clone(), argument)),
            }
        }
        let mut relation = relation.applied(&variables, checkpoint)?;
        loop {
            let present = relation.variables();
            let new =
                |at: &usize| open[*at].1.variables().filter(|own| !present.contains(own)).count();
            let Some(at) = (0..open.len()).min_by_key(new) else { return Ok(relation) };
            let (helper, argument) = open.remove(at);
            let equation = Plan::Constraint(
                argument.plus(-1, &Sum::from(&helper)).expect("the helper is new"),
                Bound::Exactly,
            );
            let equation = self.step_of(&equation, argument.to_string(), checkpoint)?;
            relation = relation.through(&helper, &equation.built(checkpoint)?, checkpoint)?;
        }
    }

    /// Its variables are in the order of its arguments.
    fn interval(
        &mut self,
        interval: &Interval,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let own =
            Vec::from_iter([&interval.variable].into_iter().chain(&interval.parameters).cloned());
        let body = self.relation(&interval.body, &own, checkpoint)?;
        // The first is the variable, and the second the low end if there is one.
        let positions = Variable::by_position(own.len() + 2);
        let position = |variable: &Variable| {
            let at = own.iter().position(|own| own == variable).expect("it has no other variable");
            positions[if at == 0 { 0 } else { at + 2 }].clone()
        };
        let body =
            body.applied(&Vec::from_iter(body.variables().iter().map(position)), checkpoint)?;
        let arguments = &positions[if interval.has_low { 1 } else { 2 }..];
        let key = self
            .rules
            .reuse
            .then(|| self.memory.key_of_interval(&body, arguments, self.system, checkpoint));
        let result = self.step(interval.to_string(), key, checkpoint, |_, checkpoint| {
            Ok(body
                .exists_between(
                    &positions[0],
                    (interval.has_low.then(|| &positions[1]), &positions[2]),
                    checkpoint,
                )?
                .into())
        });
        Ok(result?.relation)
    }

    /// The rivals take turns, and each starts anew with more work. What they have finished is remembered.
    fn race(&mut self, rivals: &[Plan; 2], checkpoint: &mut Checkpoint) -> Result<Literal, Error> {
        let mut refusal = None;
        let turn = |rival: Rival, task: &mut Checkpoint| match self
            .literal(&rivals[rival as usize], task)
        {
            Err(Error::Stopped(stop)) => Err(stop),
            // The other may need fewer tracks.
            Err(Error::TooManyLetters) => {
                refusal = Some(Error::TooManyLetters);
                Ok(Turn::Prepared)
            }
            result => Ok(Turn::Answer(result)),
        };
        match Restarts::new(HEAD_START).run(&Arc::new(Rivals), checkpoint, turn) {
            Err(stop) => Err(refusal.filter(|_| stop == Stop::Dismissed).unwrap_or(stop.into())),
            Ok(result) => result,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rival {
    Favourite,
    Other,
}

struct Rivals;

impl Policy for Rivals {
    type Job = Rival;

    fn jobs(&self, _: &Past<Rival>) -> Vec<Rival> {
        vec![Rival::Favourite, Rival::Other]
    }

    fn name(&self, rival: Rival) -> &'static str {
        if rival == Rival::Favourite { "plan" } else { "other plan" }
    }

    fn forecast(&self, rival: Rival, _: &Evidence) -> Forecast {
        Forecast::times(if rival == Rival::Favourite { 1.0 } else { FAVOUR })
    }
}
