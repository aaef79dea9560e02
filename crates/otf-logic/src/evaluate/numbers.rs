//! One operator on variables and an integer. The integer comes from a constant or a word's letter, so it may
//! be negative in a system without such numbers. The result then has a value only where the system has that one.

use otf_numeration::{BigInt, Relation, System, Variable};

use super::Evaluator;
use super::atoms::Number;
use crate::error::Cause;
use crate::resolve::check_factor;
use crate::statement::{Arithmetic, Comparison};

/// Where the integer stands beside its operator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Left,
    Right,
}

fn is_lacking(value: &BigInt, system: &System) -> bool {
    *value < BigInt::ZERO && !system.has_negative_numbers()
}

impl Evaluator<'_> {
    pub(super) fn compared(
        &mut self,
        operator: Comparison,
        [x, y]: [&Variable; 2],
        system: &System,
    ) -> Result<Relation, Cause> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let relation = match operator {
            Equal | Unequal => system.equal([x, y], self.checkpoint)?,
            Less | AtLeast => system.less([x, y], self.checkpoint)?,
            Greater | AtMost => system.less([y, x], self.checkpoint)?,
        };
        Ok(if matches!(operator, Equal | Less | Greater) {
            relation
        } else {
            relation.not(self.checkpoint)?
        })
    }

    pub(super) fn compared_with(
        &mut self,
        operator: Comparison,
        x: &Variable,
        value: &BigInt,
        system: &System,
    ) -> Result<Relation, Cause> {
        if is_lacking(value, system) {
            let always = operator.holds(&BigInt::ZERO, value);
            return self.compared(
                if always { Comparison::Equal } else { Comparison::Unequal },
                [x, x],
                system,
            );
        }
        if operator == Comparison::Equal {
            return Ok(system.constant(x, value, self.checkpoint)?);
        }
        let constant = self.constant(value, system)?;
        let compared = self.compared(operator, [x, constant.variable()], system)?;
        self.attach(compared, [&constant])
    }

    /// `y` is the result for `x` and the value, which stands on this side.
    pub(super) fn computed(
        &mut self,
        operator: Arithmetic,
        [x, y]: [&Variable; 2],
        value: &BigInt,
        side: Side,
        system: &System,
    ) -> Result<Relation, Cause> {
        use Arithmetic::{Divide, Minus, Plus, Times};
        if matches!(operator, Times | Divide) {
            check_factor(value)?;
        }
        match operator {
            Plus if is_lacking(value, system) => {
                self.computed(Minus, [x, y], &-value, Side::Right, system)
            }
            Minus if is_lacking(value, system) && side == Side::Right => {
                self.computed(Plus, [x, y], &-value, Side::Right, system)
            }
            _ if is_lacking(value, system) => {
                // A difference is negative, and so is a product or a quotient unless `x` is 0.
                let only = if operator == Minus { value } else { &BigInt::ZERO };
                let x = self.compared_with(Comparison::Equal, x, only, system)?;
                let y = self.compared_with(Comparison::Equal, y, only, system)?;
                self.both(&x, &y)
            }
            Times => Ok(system.multiple(value, [x, y], self.checkpoint)?),
            Divide => self.quotient(value, [x, y], system),
            Plus | Minus => {
                let constant = self.constant(value, system)?;
                let terms = match (operator, constant.variable()) {
                    (Plus, constant) => [x, constant, y],
                    (_, constant) if side == Side::Left => [x, y, constant],
                    (_, constant) => [y, constant, x],
                };
                let sum = system.sum(terms, self.checkpoint)?;
                self.attach(sum, [&constant])
            }
        }
    }

    fn constant(&mut self, value: &BigInt, system: &System) -> Result<Number, Cause> {
        let helper = self.helper();
        let definition = system.constant(&helper, value, self.checkpoint)?;
        Ok(Number::Helper(helper, definition))
    }

    /// `y` is `x / divisor`, rounded down: the rest lies between 0 and the divisor, and is not the divisor.
    fn quotient(
        &mut self,
        divisor: &BigInt,
        [x, y]: [&Variable; 2],
        system: &System,
    ) -> Result<Relation, Cause> {
        let (product, rest) = (self.helper(), self.helper());
        let [short, signed] = if *divisor > BigInt::ZERO {
            [Comparison::Less, Comparison::AtLeast]
        } else {
            [Comparison::Greater, Comparison::AtMost]
        };
        let is_short = self.compared_with(short, &rest, divisor, system)?;
        let has_sign = self.compared_with(signed, &rest, &BigInt::ZERO, system)?;
        let multiple = system.multiple(divisor, [y, &product], self.checkpoint)?;
        let sum = system.sum([&product, &rest, x], self.checkpoint)?;
        let rest = Number::Helper(rest, self.both(&is_short, &has_sign)?);
        self.attach(sum, [&rest, &Number::Helper(product, multiple)])
    }
}
