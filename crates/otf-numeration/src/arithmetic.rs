//! The relations of arithmetic in a system. All accept only valid numerals, with any padding.
//!
//! They need no place values, so they serve a system that is known only by its automata.

use num_bigint::{BigInt, Sign};
use otf_core::{Checkpoint, Nfa, StateId, Transition};

use crate::Variable;
use crate::error::Error;
use crate::logic::Connective;
use crate::padding::Direction;
use crate::relation::{Relation, Track};
use crate::system::System;
use crate::tuples::{self, letter};

impl System {
    /// `x + y = z`. A variable may come twice.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn sum(
        &self,
        [x, y, z]: [&Variable; 3],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        self.relation(&[x, y, z], &self.0.adder, checkpoint)
    }

    /// `x < y`.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn less(
        &self,
        [x, y]: [&Variable; 2],
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        self.relation(&[x, y], &self.0.less, checkpoint)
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
        let (radix, pairs) = (self.digits().len(), tuples::alphabet([self.digits().len(); 2])?);
        let same = tuples::only(&pairs, (0..radix).map(|digit| letter(&pairs, [digit; 2])));
        self.relation(&[x, y], &same.to_nfa(), checkpoint)
    }

    /// `x = value`.
    ///
    /// # Errors
    /// If the value is negative and the system has no such numbers, or at a limit.
    pub fn constant(
        &self,
        x: &Variable,
        value: &BigInt,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let digits = tuples::alphabet([self.digits().len()])?;
        let step = |digit, target| {
            let position = self.digits().iter().position(|&own| own == digit);
            Transition {
                source: StateId::new(0),
                letter: letter(&digits, position),
                target: StateId::new(target),
            }
        };
        let moves = [step(0, 0), step(1, 1)].into_iter();
        let one = Nfa::new(digits.clone(), 2, moves, [StateId::new(0)], [StateId::new(1)]);
        let one = if self.direction() == Direction::Msd { one } else { one.reverse() };
        let [unit, ..] = &helpers();
        let multiple =
            self.multiples(&self.relation(&[unit], &one, checkpoint)?, value, checkpoint)?;
        multiple.exists(std::slice::from_ref(unit), checkpoint)?.renamed(|_| x.clone(), checkpoint)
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
        let [unit, ..] = &helpers();
        let multiple =
            self.multiples(&self.equal([unit, unit], checkpoint)?, factor, checkpoint)?;
        multiple.renamed(|own| if own == unit { x.clone() } else { y.clone() }, checkpoint)
    }

    /// The first two [`helpers`] are a value of `units` and its multiple. This doubles and adds for each bit of the factor.
    fn multiples(
        &self,
        units: &Relation,
        factor: &BigInt,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        if factor.sign() == Sign::Minus && !self.has_negative_numbers() {
            return Err(Error::Negative(self.name().into()));
        }
        let [unit, result, before] = &helpers();
        let doubling = self.sum([before, before, result], checkpoint)?;
        let terms = if factor.sign() == Sign::Minus {
            [result, unit, before]
        } else {
            [before, unit, result]
        };
        let adding = self.sum(terms, checkpoint)?;
        let zero = self.sum([result, result, result], checkpoint)?;
        let mut multiple = units.combine(Connective::And, &zero, checkpoint)?;
        for bit in (0..factor.bits()).rev() {
            for step in
                [&doubling].into_iter().chain(factor.magnitude().bit(bit).then_some(&adding))
            {
                let earlier = multiple
                    .renamed(|own| if own == result { before } else { own }.clone(), checkpoint)?;
                let both = earlier.combine(Connective::And, step, checkpoint)?;
                multiple = both.exists(std::slice::from_ref(before), checkpoint)?;
            }
        }
        Ok(multiple)
    }

    fn relation(
        &self,
        variables: &[&Variable],
        nfa: &Nfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let tracks =
            Vec::from_iter(variables.iter().map(|&own| (own.clone(), Track::Number(self.clone()))));
        Relation::new(&tracks, nfa, checkpoint)?.only_valid(checkpoint)
    }
}

/// The variables for a value, for its multiple, and for the multiple before. A caller's never meet them.
fn helpers() -> [Variable; 3] {
    ["a", "b", "c"].map(Variable::from)
}
