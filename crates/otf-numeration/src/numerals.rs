//! From a number to its numeral and back.
//!
//! A system may be known only by its automata. So both ways go through the binary digits of the number, and
//! run the adder on numerals. Here a numeral has the positions of its digits, the least significant first.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use otf_core::{Checkpoint, Dfa, StateId};

use crate::error::Error;
use crate::name::Variable;
use crate::padding::Direction;
use crate::relation::Relation;
use crate::system::{Source, System};
use crate::tuples::letter;

/// No sum in a sound system is longer than its terms by so many digits.
const MOST_GROWTH: usize = 256;

impl System {
    /// `x = value`.
    ///
    /// # Errors
    /// If the value is negative and the system has no such numbers, if its automata are faulty, or at a limit.
    pub fn constant(
        &self,
        x: &Variable,
        value: &BigInt,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let numeral = self.numeral(value, checkpoint)?;
        self.spelled(x, &numeral, checkpoint)
    }

    /// The numeral without padding.
    pub(crate) fn numeral(
        &self,
        value: &BigInt,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<usize>, Error> {
        if value.sign() == Sign::Minus && !self.has_negative_numbers() {
            return Err(Error::Negative(self.name().to_string()));
        }
        let mut numeral = Vec::new();
        if let Source::Base(base) = self.parts.source {
            let (mut rest, radix) = (value.clone(), BigInt::from(base.abs()));
            while rest != BigInt::ZERO {
                checkpoint.tick(1 + rest.bits() as usize / 16)?;
                let digit = rest.mod_floor(&radix);
                rest = (rest - &digit) / base;
                numeral.push(usize::try_from(digit).expect("it is below the radix"));
            }
            return Ok(numeral);
        }
        let (adder, one) = (Calculator::new(self, checkpoint)?, [self.position(1)]);
        for bit in (0..value.bits()).rev() {
            numeral = adder.sum(&numeral, &numeral, checkpoint)?;
            if value.magnitude().bit(bit) {
                numeral = adder.sum(&numeral, &one, checkpoint)?;
            }
        }
        if value.sign() == Sign::Minus {
            adder.difference(&[], &numeral, checkpoint)
        } else {
            Ok(numeral)
        }
    }

    /// The value of a valid numeral.
    pub(crate) fn value(
        &self,
        numeral: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<BigInt, Error> {
        if let Source::Base(base) = self.parts.source {
            return Ok(numeral.iter().rev().fold(BigInt::ZERO, |high, &digit| high * base + digit));
        }
        let adder = Calculator::new(self, checkpoint)?;
        let is_negative = adder.is_less(numeral, &[]);
        let mut rest =
            if is_negative { adder.difference(&[], numeral, checkpoint)? } else { numeral.into() };
        let mut powers = vec![vec![self.position(1)]];
        while let Some(power) = powers.last().filter(|power| adder.is_less(power, &rest)) {
            // There are fewer numerals of this length than that power of 2.
            if powers.len() > (numeral.len() + 2) * self.digits().len() {
                return Err(adder.fault());
            }
            powers.push(adder.sum(power, power, checkpoint)?);
        }
        let mut value = BigInt::ZERO;
        for (bit, power) in powers.iter().enumerate().rev() {
            if !adder.is_less(&rest, power) {
                rest = adder.difference(&rest, power, checkpoint)?;
                value.set_bit(bit as u64, true);
            }
        }
        if rest.iter().any(|&digit| digit != adder.zero) {
            return Err(adder.fault());
        }
        Ok(if is_negative { -value } else { value })
    }
}

/// Runs the automata of a system on numerals.
struct Calculator<'s> {
    system: &'s System,
    adder: Relation,
    order: Relation,
    zero: usize,
}

impl<'s> Calculator<'s> {
    fn new(system: &'s System, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let msd = system.directed(Direction::Msd);
        let (adder, order) = (msd.adder(checkpoint)?, msd.order(checkpoint)?);
        Ok(Self { system, adder, order, zero: system.position(0) })
    }

    fn fault(&self) -> Error {
        Error::FaultySystem(self.system.name().to_string())
    }

    fn digit(&self, numeral: &[usize], place: usize) -> usize {
        numeral.get(place).copied().unwrap_or(self.zero)
    }

    fn is_less(&self, a: &[usize], b: &[usize]) -> bool {
        let dfa = self.order.dfa();
        let pair = |place| letter(dfa.alphabet(), [a, b].map(|own| self.digit(own, place)));
        dfa.accepts(&Vec::from_iter((0..a.len().max(b.len())).rev().map(pair)))
    }

    fn sum(
        &self,
        a: &[usize],
        b: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<usize>, Error> {
        self.solve([Some(a), Some(b), None], checkpoint)
    }

    fn difference(
        &self,
        a: &[usize],
        b: &[usize],
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<usize>, Error> {
        self.solve([None, Some(b), Some(a)], checkpoint)
    }

    /// The numeral for the one unknown track of `x + y = z`.
    fn solve(
        &self,
        known: [Option<&[usize]>; 3],
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<usize>, Error> {
        let longest = known.iter().flatten().map(|own| own.len()).max().unwrap_or(0);
        for growth in [4, 32, MOST_GROWTH] {
            if let Some(mut numeral) = self.search(known, longest + growth, checkpoint)? {
                let length = numeral.iter().rposition(|&digit| digit != self.zero);
                numeral.truncate(length.map_or(0, |last| last + 1));
                return Ok(numeral);
            }
        }
        Err(self.fault())
    }

    fn search(
        &self,
        known: [Option<&[usize]>; 3],
        length: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Vec<usize>>, Error> {
        /// A state at some place, with the visit before it and the unknown digit between them.
        struct Visit {
            state: StateId,
            before: usize,
            digit: usize,
        }
        let (dfa, radix) = (self.adder.dfa(), self.system.digits().len());
        let (mut visits, mut latest) =
            (vec![Visit { state: Dfa::START, before: 0, digit: 0 }], 0..1);
        for place in (0..length).rev() {
            checkpoint.tick(8 * radix * latest.len())?;
            for digit in 0..radix {
                let triple = known.map(|own| own.map_or(digit, |own| self.digit(own, place)));
                let triple = letter(dfa.alphabet(), triple);
                for before in latest.clone() {
                    if let Some(state) = dfa.next(visits[before].state, triple)
                        && visits[latest.end..].iter().all(|other| other.state != state)
                    {
                        visits.push(Visit { state, before, digit });
                    }
                }
            }
            latest = latest.end..visits.len();
        }
        Ok(latest.find(|&at| dfa.is_accepting(visits[at].state)).map(|last| {
            let path = std::iter::successors(Some(&visits[last]), |own| visits.get(own.before));
            path.take(length).map(|visit| visit.digit).collect()
        }))
    }
}
