//! Arithmetic and comparisons.
//!
//! Constants and letters are computed over the integers, case by case. Anything with a variable gets a helper
//! variable, which has a value only where the system has that number.

use std::collections::BTreeMap;

use num_integer::Integer;
use otf_numeration::{BigInt, Relation, System, Variable};

use super::{Evaluator, Number, Term};
use crate::error::{Cause, invalid};
use crate::tree::{Arithmetic, Comparison, Marker};

impl Evaluator<'_> {
    pub(super) fn negative(&mut self, term: Term, marker: &Marker) -> Result<Term, Cause> {
        self.arithmetic(Arithmetic::Times, [Term::constant((-1).into()), term], marker)
    }

    pub(super) fn arithmetic(
        &mut self,
        operator: Arithmetic,
        sides: [Term; 2],
        marker: &Marker,
    ) -> Result<Term, Cause> {
        use Arithmetic::{Divide, Minus, Plus, Times};
        let result = self.helper();
        let definition = match (operator, sides) {
            (Divide, [_, Term::Cases(cases)])
                if cases.iter().any(|(value, _)| *value == BigInt::ZERO) =>
            {
                return Err(invalid("this divides by 0"));
            }
            (_, [Term::Cases(left), Term::Cases(right)]) => {
                let cases = self.by_cases([&left, &right], |a, b| match operator {
                    Plus => a + b,
                    Minus => a - b,
                    Times => a * b,
                    Divide => a.div_floor(b),
                })?;
                return Ok(Term::Cases(cases.into_iter().collect()));
            }
            (Plus | Minus, [left, right]) => {
                let system = self.system(marker)?;
                let (left, right) = (self.number(left, &system)?, self.number(right, &system)?);
                let (x, y) = (&left.variable, &right.variable);
                let sum = system.sum(
                    if operator == Plus { [x, y, &result] } else { [&result, y, x] },
                    self.checkpoint,
                )?;
                self.about(sum, &[&left, &right])?
            }
            (Times, [Term::Cases(cases), Term::Number(number)])
            | (_, [Term::Number(number), Term::Cases(cases)]) => {
                let (system, pair) = (self.system(marker)?, [&number.variable, &result]);
                let scaled = self.any_case(&cases, &system, |this, value| match operator {
                    Times => Ok(system.multiple(value, pair, this.checkpoint)?),
                    _ => this.quotient(value, pair, &system),
                })?;
                self.about(scaled, &[&number])?
            }
            (Times, _) => {
                return Err(invalid("one side of `*` must be a constant or a word's letter"));
            }
            (Divide, _) => {
                return Err(invalid("the divisor must be a constant or a word's letter"));
            }
        };
        Ok(Term::Number(Number { variable: result, definition: Some(definition) }))
    }

    pub(super) fn comparison(
        &mut self,
        operator: Comparison,
        sides: [Term; 2],
        marker: &Marker,
    ) -> Result<Relation, Cause> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let [left, right] = sides;
        if let (Term::Cases(left), Term::Cases(right)) = (&left, &right) {
            let mut cases = self.by_cases([left, right], |a, b| match operator {
                Equal => a == b,
                Unequal => a != b,
                Less => a < b,
                Greater => a > b,
                AtMost => a <= b,
                AtLeast => a >= b,
            })?;
            return match (cases.remove(&true), cases.remove(&false)) {
                (Some(holds), _) => Ok(holds),
                // It never holds, but keeps its variables.
                (None, Some(fails)) => self.both(&fails, &Relation::closed(false)),
                (None, None) => Ok(Relation::closed(false)),
            };
        }
        let (system, mut sides) = (self.system(marker)?, [left, right]);
        let letter = sides.iter().position(|side| matches!(side, Term::Cases(_)));
        // No natural number equals a negative letter.
        if let Some(Term::Cases(cases)) = letter.map(|at| &mut sides[at])
            && operator == Equal
            && !system.has_negative_numbers()
            && cases.iter().any(|(value, _)| *value >= BigInt::ZERO)
        {
            cases.retain(|(value, _)| *value >= BigInt::ZERO);
        }
        let [left, right] = sides;
        let numbers = [self.number(left, &system)?, self.number(right, &system)?];
        let compare =
            if matches!(operator, Equal | Unequal) { System::equal } else { System::less };
        let is_swapped = matches!(operator, Greater | AtMost);
        let pair = [is_swapped, !is_swapped].map(|at| &numbers[usize::from(at)].variable);
        let mut relation = compare(&system, pair, self.checkpoint)?;
        if matches!(operator, Unequal | AtMost | AtLeast) {
            relation = relation.not(self.checkpoint)?;
        }
        // As in Walnut, a word's system counts before that of a variable which it is compared with.
        if let Some(at) = letter
            && let [Some(definition), None] = [at, 1 - at].map(|at| numbers[at].definition.as_ref())
        {
            let helper = std::slice::from_ref(&numbers[at].variable);
            return Ok(self.both(definition, &relation)?.exists(helper, self.checkpoint)?);
        }
        self.about(relation, &numbers.each_ref())
    }

    /// The term with its value on a track.
    pub(super) fn number(&mut self, term: Term, system: &System) -> Result<Number, Cause> {
        let cases = match term {
            Term::Number(number) => return Ok(number),
            Term::Cases(cases) => cases,
        };
        let variable = self.helper();
        let definition = self.any_case(&cases, system, |this, value| {
            Ok(system.constant(&variable, value, this.checkpoint)?)
        })?;
        Ok(Number { variable, definition: Some(definition) })
    }

    /// For each result of `compute`, where the two terms have values that give it.
    fn by_cases<T: Ord>(
        &mut self,
        [left, right]: [&[(BigInt, Relation)]; 2],
        compute: impl Fn(&BigInt, &BigInt) -> T,
    ) -> Result<BTreeMap<T, Relation>, Cause> {
        if left.len() > 1 && right.len() > 1 {
            self.check_one_value(left)?;
            self.check_one_value(right)?;
        }
        let mut results = BTreeMap::new();
        for ((a, first), (b, second)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b)))
        {
            let (result, mut holds) = (compute(a, b), self.both(first, second)?);
            if let Some(earlier) = results.get(&result) {
                holds = self.either(earlier, &holds)?;
            }
            results.insert(result, holds);
        }
        Ok(results)
    }

    /// A word that depends on padding has a letter for each length. Beside a constant any of them may serve,
    /// but beside another word it must be the one for the same length, which the cases do not record.
    fn check_one_value(&mut self, cases: &[(BigInt, Relation)]) -> Result<(), Cause> {
        for (at, (_, case)) in cases.iter().enumerate() {
            for (_, earlier) in &cases[..at] {
                if !self.both(earlier, case)?.is_empty() {
                    return Err(invalid(
                        "a word here depends on the zeros that pad its index, so it cannot meet another word",
                    ));
                }
            }
        }
        Ok(())
    }

    /// Where some case holds together with the relation for its value. A negative value that can occur is
    /// an error in a system without such numbers.
    fn any_case(
        &mut self,
        cases: &[(BigInt, Relation)],
        system: &System,
        mut relation: impl FnMut(&mut Self, &BigInt) -> Result<Relation, Cause>,
    ) -> Result<Relation, Cause> {
        let is_idle = |(value, case): &&(BigInt, Relation)| {
            *value < BigInt::ZERO && !system.has_negative_numbers() && case.is_empty()
        };
        let are_all_idle = cases.iter().all(|case| is_idle(&case));
        let mut any = Relation::closed(false);
        for (value, case) in cases.iter().filter(|case| are_all_idle || !is_idle(case)) {
            let own = relation(self, value)?;
            let own = if case.truth() == Some(true) { own } else { self.both(&own, case)? };
            any = if any.truth() == Some(false) { own } else { self.either(&any, &own)? };
        }
        Ok(any)
    }

    /// `y` is `x / divisor`, rounded down: the rest lies between 0 and the divisor, and is not the divisor.
    fn quotient(
        &mut self,
        divisor: &BigInt,
        [x, y]: [&Variable; 2],
        system: &System,
    ) -> Result<Relation, Cause> {
        let [product, rest, bound] = [(); 3].map(|()| self.helper());
        let mut is_beyond = |value: &BigInt| {
            let sides = if *divisor > BigInt::ZERO { [&rest, &bound] } else { [&bound, &rest] };
            let definition = Some(system.constant(&bound, value, self.checkpoint)?);
            let less = system.less(sides, self.checkpoint)?;
            self.about(less, &[&Number { variable: bound.clone(), definition }])
        };
        let (is_short, has_wrong_sign) = (is_beyond(divisor)?, is_beyond(&BigInt::ZERO)?);
        let has_sign = has_wrong_sign.not(self.checkpoint)?;
        let rest = Number { variable: rest, definition: Some(self.both(&is_short, &has_sign)?) };
        let definition = Some(system.multiple(divisor, [y, &product], self.checkpoint)?);
        let sum = system.sum([&product, &rest.variable, x], self.checkpoint)?;
        self.about(sum, &[&rest, &Number { variable: product, definition }])
    }
}
