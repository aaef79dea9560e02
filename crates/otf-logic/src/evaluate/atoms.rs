//! Calls of predicates, the letters of words, and the terms that stand on their tracks.

use std::collections::BTreeMap;
use std::ops::Range;

use otf_numeration::{BigInt, Padding, Relation, Variable, Word};

use super::Evaluator;
use crate::error::{Cause, Error};
use crate::statement::Argument;

/// The value of a term.
pub(super) enum Operand {
    Constant(BigInt),
    Letter(Letter),
    /// It has one of finitely many values, each where its relation holds.
    Cases(Vec<(BigInt, Relation)>),
    Number(Number),
}

/// A function of a word's letter. The word reads the variables of its indices, which are not yet attached.
pub(super) struct Letter {
    pub(super) word: Word,
    pub(super) values: BTreeMap<i32, BigInt>,
    pub(super) indices: Vec<Number>,
}

/// A term whose value stands on a track.
pub(super) enum Number {
    Variable(Variable),
    /// A variable of the formula, which must meet a condition.
    Guarded(Variable, Relation),
    /// A variable of its own, with its relation to those of the formula.
    Helper(Variable, Relation),
}

impl Number {
    pub(super) fn variable(&self) -> &Variable {
        let (Self::Variable(variable) | Self::Guarded(variable, _) | Self::Helper(variable, _)) =
            self;
        variable
    }
}

impl Evaluator<'_> {
    pub(super) fn call(
        &mut self,
        predicate: &Relation,
        arguments: &[Argument],
        span: &Range<usize>,
    ) -> Result<Relation, Error> {
        let (variables, numbers) = self.arguments(arguments)?;
        self.at(span, |this| {
            let applied = predicate.applied(&variables, this.checkpoint)?;
            this.meet(variables.iter().zip(predicate.columns()));
            this.attach(applied, &numbers)
        })
    }

    pub(super) fn letter(
        &mut self,
        word: &Word,
        indices: &[Argument],
        span: &Range<usize>,
    ) -> Result<Letter, Error> {
        let (variables, indices) = self.arguments(indices)?;
        self.at(span, |this| {
            let values = word.letters().into_iter().map(|letter| (letter, letter.into())).collect();
            let applied = word.applied(&variables, this.checkpoint)?;
            this.meet(variables.iter().zip(word.columns()));
            Ok(Letter { word: applied, values, indices })
        })
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Result<(Vec<Variable>, Vec<Number>), Error> {
        let mut numbers = Vec::with_capacity(arguments.len());
        for argument in arguments {
            numbers.push(match argument {
                Argument::Term(term) => {
                    let operand = self.operand(term)?;
                    self.at(&term.span, |this| this.number(operand, &term.system))?
                }
                Argument::Condition(condition) => {
                    let variable = condition.free.first().expect("it has one").clone();
                    Number::Guarded(variable, self.relation(condition)?)
                }
            });
        }
        Ok((numbers.iter().map(|number| number.variable().clone()).collect(), numbers))
    }

    /// A relation about these numbers, as one about the variables of the formula.
    ///
    /// The helpers are removed one by one, but the padding is repaired only after the last, and also if there is
    /// none. So the indices of one atom have one length, which matters for a word that depends on its padding.
    pub(super) fn attach<'n>(
        &mut self,
        mut relation: Relation,
        numbers: impl IntoIterator<Item = &'n Number>,
    ) -> Result<Relation, Cause> {
        let mut removed: &[Variable] = &[];
        for number in numbers {
            let (Number::Guarded(_, other) | Number::Helper(_, other)) = number else { continue };
            relation = relation.without(removed, Padding::Kept, self.checkpoint)?;
            relation = self.both(&relation, other)?;
            removed = if let Number::Helper(helper, _) = number {
                std::slice::from_ref(helper)
            } else {
                &[]
            };
        }
        Ok(relation.without(removed, Padding::Repaired, self.checkpoint)?)
    }
}
