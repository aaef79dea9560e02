//! Terms and their comparisons. Constants and letters are computed over the integers, case by case.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use otf_numeration::{BigInt, Connective, Relation, System};

use super::Evaluator;
use super::atoms::{Letter, Number, Operand};
use super::numbers::Side;
use crate::error::{Cause, Error, invalid};
use crate::resolve::bounded;
use crate::statement::{Arithmetic, Comparison, Term, TermForm};

impl Evaluator<'_> {
    pub(super) fn operand(&mut self, term: &Term) -> Result<Operand, Error> {
        Ok(match &term.form {
            TermForm::Variable(variable) => Operand::Number(Number::Variable(variable.clone())),
            TermForm::Constant(value) => Operand::Constant(value.clone()),
            TermForm::Letter(word, indices) => {
                Operand::Letter(self.letter(word, indices, &term.span)?)
            }
            TermForm::Arithmetic(operator, sides) => {
                let sides = [self.operand(&sides[0])?, self.operand(&sides[1])?];
                self.at(&term.span, |this| this.arithmetic(*operator, sides, &term.system))?
            }
        })
    }

    #[inline(never)]
    fn arithmetic(
        &mut self,
        operator: Arithmetic,
        sides: [Operand; 2],
        system: &System,
    ) -> Result<Operand, Cause> {
        if operator == Arithmetic::Divide && values(&sides[1]).contains(&BigInt::ZERO) {
            let remedy = "add a constant to the divisor, or state its cases one by one";
            return Err(invalid("this can divide by 0", remedy));
        }
        let map = |letter: Letter, compute: &dyn Fn(&BigInt) -> BigInt| {
            let values =
                letter.values.iter().map(|(&own, value)| Ok((own, bounded(compute(value))?)));
            Ok(Operand::Letter(Letter { values: values.collect::<Result<_, Cause>>()?, ..letter }))
        };
        match sides {
            [Operand::Letter(left), Operand::Constant(right)] => {
                map(left, &|own| operator.of(own, &right))
            }
            [Operand::Constant(left), Operand::Letter(right)] => {
                map(right, &|own| operator.of(&left, own))
            }
            [Operand::Number(left), Operand::Number(right)] => {
                let result = self.helper();
                let (x, y) = (left.variable(), right.variable());
                let terms =
                    if operator == Arithmetic::Plus { [x, y, &result] } else { [&result, y, x] };
                let sum = system.sum(terms, self.checkpoint)?;
                Ok(Operand::Number(Number::Helper(result, self.attach(sum, [&left, &right])?)))
            }
            [Operand::Number(number), finite] => {
                self.with_number(operator, &number, finite, Side::Right, system)
            }
            [finite, Operand::Number(number)] => {
                self.with_number(operator, &number, finite, Side::Left, system)
            }
            sides => {
                let cases = self.by_cases(sides, |a, b| operator.of(a, b))?;
                let cases = cases.into_iter().map(|(value, case)| Ok((bounded(value)?, case)));
                Ok(Operand::Cases(cases.collect::<Result<_, Cause>>()?))
            }
        }
    }

    /// Arithmetic on a number, and on a term with finitely many values that stands on this side.
    fn with_number(
        &mut self,
        operator: Arithmetic,
        number: &Number,
        finite: Operand,
        side: Side,
        system: &System,
    ) -> Result<Operand, Cause> {
        let result = self.helper();
        let any = self.any_case(finite, |this, value| {
            this.computed(operator, [number.variable(), &result], value, side, system)
        })?;
        Ok(Operand::Number(Number::Helper(result, self.attach(any, [number])?)))
    }

    pub(super) fn comparison(
        &mut self,
        operator: Comparison,
        system: &System,
        [left, right]: &[Term; 2],
        span: &Range<usize>,
    ) -> Result<Relation, Error> {
        let sides = [self.operand(left)?, self.operand(right)?];
        self.at(span, |this| this.compare(operator, sides, system))
    }

    fn compare(
        &mut self,
        operator: Comparison,
        sides: [Operand; 2],
        system: &System,
    ) -> Result<Relation, Cause> {
        match sides {
            // An equation needs no track for each side, which would be one too many in a large base.
            [Operand::Number(other), Operand::Number(Number::Helper(helper, definition))]
            | [Operand::Number(Number::Helper(helper, definition)), Operand::Number(other)]
                if operator == Comparison::Equal
                    && definition.columns().iter().all(|own| {
                        own.track().system().is_some_and(|own| own.name() == system.name())
                    }) =>
            {
                let mut variables = definition.variables();
                variables
                    .iter_mut()
                    .filter(|own| **own == helper)
                    .for_each(|own| own.clone_from(other.variable()));
                let equation = definition.applied(&variables, self.checkpoint)?;
                self.attach(equation, [&other])
            }
            [Operand::Number(left), Operand::Number(right)] => {
                let compared =
                    self.compared(operator, [left.variable(), right.variable()], system)?;
                self.attach(compared, [&left, &right])
            }
            [Operand::Number(number), finite] => {
                let any = self.any_case(finite, |this, value| {
                    this.compared_with(operator, number.variable(), value, system)
                })?;
                self.attach(any, [&number])
            }
            [Operand::Letter(letter), Operand::Constant(value)] => {
                let holds = |own| operator.holds(&letter.values[&own], &value);
                let having = letter.word.having(holds, self.checkpoint)?;
                self.attach(having, &letter.indices)
            }
            [left, right @ Operand::Number(_)]
            | [left @ Operand::Constant(_), right @ Operand::Letter(_)] => {
                self.compare(operator.mirrored(), [right, left], system)
            }
            [Operand::Letter(left), Operand::Letter(right)] => {
                self.pairs([&left, &right], |a, b| operator.holds(a, b))
            }
            sides => {
                let mut cases = self.by_cases(sides, |a, b| operator.holds(a, b))?;
                match cases.remove(&true) {
                    Some(holds) => Ok(holds),
                    // It never holds, but keeps its variables.
                    None => self.both(&cases[&false], &Relation::closed(false)),
                }
            }
        }
    }

    /// Where two letters have values that are related so.
    fn pairs(
        &mut self,
        [left, right]: [&Letter; 2],
        are_related: impl Fn(&BigInt, &BigInt) -> bool,
    ) -> Result<Relation, Cause> {
        let are_related = |a, b| are_related(&left.values[&a], &right.values[&b]);
        let beside = left.word.beside(&right.word, are_related, self.checkpoint)?;
        let columns = left.word.columns().iter().chain(right.word.columns());
        self.meet(columns.map(|own| (own.variable(), own)));
        self.attach(beside, left.indices.iter().chain(&right.indices))
    }

    /// The term with its value on a track.
    pub(super) fn number(&mut self, operand: Operand, system: &System) -> Result<Number, Cause> {
        if let Operand::Number(number) = operand {
            return Ok(number);
        }
        let helper = self.helper();
        let definition = self.any_case(operand, |this, value| {
            this.compared_with(Comparison::Equal, &helper, value, system)
        })?;
        Ok(Number::Helper(helper, definition))
    }

    /// Each value of a term that has finitely many, with where it has it. There is at least one.
    fn cases(&mut self, finite: Operand) -> Result<Vec<(BigInt, Relation)>, Cause> {
        let all = values(&finite);
        match finite {
            Operand::Constant(value) => Ok(vec![(value, Relation::closed(true))]),
            Operand::Cases(cases) => Ok(cases),
            Operand::Letter(letter) => {
                let case = |value: BigInt| {
                    let having =
                        letter.word.having(|own| letter.values[&own] == value, self.checkpoint)?;
                    Ok((value, self.attach(having, &letter.indices)?))
                };
                all.into_iter().map(case).collect()
            }
            Operand::Number(_) => unreachable!("it has infinitely many values"),
        }
    }

    /// For each result of `compute`, where two terms with finitely many values give it.
    fn by_cases<T: Ord>(
        &mut self,
        sides: [Operand; 2],
        compute: impl Fn(&BigInt, &BigInt) -> T,
    ) -> Result<BTreeMap<T, Relation>, Cause> {
        if let [Operand::Letter(left), Operand::Letter(right)] = &sides {
            let pairs =
                left.values.values().flat_map(|a| right.values.values().map(move |b| (a, b)));
            let case = |result: T| {
                let holds = self.pairs([left, right], |a, b| compute(a, b) == result)?;
                Ok((result, holds))
            };
            return BTreeSet::from_iter(pairs.map(|(a, b)| compute(a, b)))
                .into_iter()
                .map(case)
                .collect();
        }
        let [left, right] = sides;
        let (left, right, mut results) = (self.cases(left)?, self.cases(right)?, BTreeMap::new());
        for ((a, first), (b, second)) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b)))
        {
            let (result, mut holds) = (compute(a, b), self.both(first, second)?);
            if let Some(earlier) = results.get(&result) {
                holds = self.combine(earlier, Connective::Or, &holds)?;
            }
            results.insert(result, holds);
        }
        Ok(results)
    }

    /// Where a term with finitely many values has one whose relation holds. As in Walnut, the system of a
    /// word counts before that of the relation.
    fn any_case(
        &mut self,
        finite: Operand,
        mut relation: impl FnMut(&mut Self, &BigInt) -> Result<Relation, Cause>,
    ) -> Result<Relation, Cause> {
        if let Operand::Constant(value) = &finite {
            return relation(self, value);
        }
        let mut any = Relation::closed(false);
        for (value, case) in self.cases(finite)? {
            let own = relation(self, &value)?;
            let own = self.both(&case, &own)?;
            any = self.combine(&any, Connective::Or, &own)?;
        }
        Ok(any)
    }
}

/// The values that a term can have, if they are finitely many.
fn values(operand: &Operand) -> BTreeSet<BigInt> {
    match operand {
        Operand::Constant(value) => [value.clone()].into(),
        Operand::Letter(letter) => letter.values.values().cloned().collect(),
        Operand::Cases(cases) => cases.iter().map(|(value, _)| value.clone()).collect(),
        Operand::Number(_) => BTreeSet::new(),
    }
}
