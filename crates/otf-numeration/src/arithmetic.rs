//! The relations of arithmetic in a system. All accept only valid numerals, with any padding.
//!
//! They need no place values, so they serve a system that is known only by its automata.

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, Sign};
use otf_core::{Checkpoint, Dfa, Nfa, StateId, Transition};

use crate::columns::{Column, Track};
use crate::error::Error;
use crate::logic::Connective;
use crate::name::Variable;
use crate::padding::Direction;
use crate::places::{Places, Signs, by_first_difference};
use crate::relation::Relation;
use crate::system::{Source, System};
use crate::tuples::{self, letter};

impl System {
    /// `x + y = z`. A variable may come twice.
    ///
    /// # Errors
    /// If the base is above 1,024, or at a limit of the checkpoint's budget.
    pub fn sum(
        &self,
        variables: [&Variable; 3],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        self.adder(checkpoint)?.applied(&variables.map(Variable::clone), checkpoint)
    }

    /// `x < y`.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn less(
        &self,
        variables: [&Variable; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        self.order(checkpoint)?.applied(&variables.map(Variable::clone), checkpoint)
    }

    /// `x = y`.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn equal(
        &self,
        [x, y]: [&Variable; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let count = if x == y { 1 } else { 2 };
        let alphabet = tuples::alphabet(vec![self.digits().len(); count])?;
        let same = (0..self.digits().len()).map(|digit| letter(&alphabet, vec![digit; count]));
        let column = |own: &Variable| Column::new(own.clone(), Track::Number(self.clone()));
        let columns = [x.min(y), x.max(y)].into_iter().take(count).map(column).collect();
        Relation { columns, dfa: tuples::only(&alphabet, same).into() }.only_valid(checkpoint)
    }

    /// `factor · x = y`. Its states grow with the factor.
    ///
    /// # Errors
    /// If the factor is negative and the system has no such numbers, or at a limit.
    pub fn multiple(
        &self,
        factor: &BigInt,
        [x, y]: [&Variable; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let is_negative = factor.sign() == Sign::Minus;
        if is_negative && !self.has_negative_numbers() {
            return Err(Error::Negative(self.name().to_string()));
        }
        // It doubles and adds for each bit of the factor.
        let [unit, result, before] = &["a", "b", "c"].map(Variable::from);
        let doubling = self.sum([before, before, result], checkpoint)?;
        let terms = if is_negative { [result, unit, before] } else { [before, unit, result] };
        let adding = self.sum(terms, checkpoint)?;
        let zero = self.sum([result; 3], checkpoint)?;
        let mut multiple = self.equal([unit; 2], checkpoint)?;
        multiple = multiple.combine(Connective::And, &zero, checkpoint)?;
        let steps = (0..factor.bits()).rev().flat_map(|bit| {
            [&doubling].into_iter().chain(factor.magnitude().bit(bit).then_some(&adding))
        });
        for step in steps.skip(1) {
            let earlier = multiple.applied(&[unit.clone(), before.clone()], checkpoint)?;
            multiple = earlier.through(before, step, checkpoint)?;
        }
        multiple.applied(&[x.clone(), y.clone()], checkpoint)
    }

    /// Holds for `x` if it is this numeral, which has the positions of its digits from the least significant on.
    pub(crate) fn spelled(
        &self,
        x: &Variable,
        numeral: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let digits = tuples::alphabet([self.digits().len()])?;
        let (zero, end) = (self.position(0), StateId::new(numeral.len()));
        let moves = numeral.iter().chain([&zero]).enumerate().map(|(at, &digit)| Transition {
            source: StateId::new(at),
            letter: letter(&digits, [digit]),
            target: StateId::new(at + 1).min(end),
        });
        let lsd = Nfa::new(digits.clone(), numeral.len() + 1, moves, [Dfa::START], [end]);
        let nfa = if self.direction() == Direction::Lsd { lsd } else { lsd.reverse() };
        let relation = Relation::new(&[Track::Number(self.clone())], &nfa, checkpoint)?;
        relation.applied(std::slice::from_ref(x), checkpoint)
    }

    /// The sums, over variables by position.
    pub(crate) fn adder(&self, checkpoint: &mut Checkpoint) -> Result<Relation, Error> {
        self.remembered(&self.parts.adder, 3, checkpoint, &|checkpoint| match &self.parts.source {
            Source::Automata { adder, .. } => Ok(adder.clone()),
            &Source::Base(base) => Places::powers_of(base).adder(checkpoint),
        })
    }

    /// The pairs with `x < y`, over variables by position.
    pub(crate) fn order(&self, checkpoint: &mut Checkpoint) -> Result<Relation, Error> {
        self.remembered(&self.parts.less, 2, checkpoint, &|checkpoint| match &self.parts.source {
            Source::Automata { less: Some(less), .. } => Ok(less.clone()),
            Source::Base(..0) => by_first_difference(self.digits(), Signs::Alternating, checkpoint),
            _ => by_first_difference(self.digits(), Signs::Positive, checkpoint),
        })
    }

    /// The valid tuples of what `build` gives, which reads the most significant digit first.
    fn remembered(
        &self,
        cells: &[OnceLock<Arc<Dfa>>; 2],
        count: usize,
        checkpoint: &mut Checkpoint,
        build: &dyn Fn(&mut Checkpoint) -> Result<Nfa, Error>,
    ) -> Result<Relation, Error> {
        let (cell, track) = (&cells[self.direction() as usize], Track::Number(self.clone()));
        if let Some(dfa) = cell.get() {
            let column = |variable| Column { variable, track: track.clone(), is_valid: true };
            let columns = Variable::by_position(count).into_iter().map(column).collect();
            return Ok(Relation { columns, dfa: dfa.clone() });
        }
        let relation = if self.direction() == Direction::Msd {
            let nfa = build(checkpoint)?;
            Relation::new(&vec![track; count], &nfa, checkpoint)?.only_valid(checkpoint)?
        } else {
            self.reversed().remembered(cells, count, checkpoint, build)?.reversed(checkpoint)?
        };
        cell.get_or_init(|| relation.dfa.clone());
        Ok(relation)
    }
}
