//! Evaluating a statement on numbers, without building an automaton. It is the check of a result.
//!
//! A quantifier is decided if a small value decides it, or if a comparison bounds its variable. Otherwise the truth stays unknown.
//! Words and predicates are read through their automata, so the check applies only where all are in one system and ignore padding.

use std::collections::HashMap;

use otf_core::Checkpoint;
use otf_numeration::{BigInt, Connective, Error, Relation, System, Value, Variable, Word};

use crate::statement::{
    Argument, Arithmetic, Comparison, Form, Quantifier, Statement, Term, TermForm,
};

/// The values that are tried for a variable without a bound, and the tuples of free variables that are tested.
const TRIED_VALUES: i64 = 12;
const TESTED_TUPLES: usize = 300;
/// The parts of the formula that are evaluated for one tuple.
const EFFORT: usize = 5000;

/// Tests a result on small values, and on its example. Gives how many could be decided.
pub(crate) fn check(
    statement: &Statement,
    relation: &Relation,
    example: &[(Variable, Value)],
    checkpoint: &mut Checkpoint,
) -> Result<usize, Error> {
    let mut direct =
        Direct { checkpoint, system: None, values: Vec::new(), known: HashMap::new(), effort: 0 };
    if !direct.is_readable(statement)? {
        return Ok(0);
    }
    let (count, mut decided) = (statement.free.len() as u32, 0);
    let width =
        (2..=TESTED_TUPLES).take_while(|own| own.pow(count) <= TESTED_TUPLES).last().unwrap_or(2);
    for number in 0..width.pow(count).min(TESTED_TUPLES) {
        let values = Vec::from_iter(
            (0..count).map(|at| direct.nth((number / width.pow(at) % width) as i64)),
        );
        (direct.values, direct.effort) =
            (statement.free.iter().cloned().zip(values.iter().cloned()).collect(), 0);
        if let Some(truth) = direct.holds(statement)? {
            let built = relation.holds(&values, direct.checkpoint)?;
            decided += direct.agree(truth, built)?;
        }
    }
    let (mut body, mut is_negated) = (statement, false);
    while let Form::Not(inner) = &body.form {
        (body, is_negated) = (inner, !is_negated);
    }
    let numbers = example.iter().filter_map(|(own, value)| {
        if let Value::Number(value) = value { Some((own.clone(), value.clone())) } else { None }
    });
    (direct.values, direct.effort) = (numbers.collect(), 0);
    if !example.is_empty()
        && let Some(truth) = direct.holds(body.block().1)?
    {
        decided += direct.agree(truth != is_negated, relation.truth() == Some(true))?;
    }
    Ok(decided)
}

struct Direct<'a> {
    checkpoint: &'a mut Checkpoint,
    system: Option<System>,
    /// The innermost come last.
    values: Vec<(Variable, BigInt)>,
    /// The letters and truths that have been read, by the place of their atom and by their arguments.
    known: HashMap<(usize, Vec<BigInt>), Option<i32>>,
    effort: usize,
}

/// What a term or an argument comes to.
enum Reading {
    Value(BigInt),
    NoValue,
    Unknown,
}

impl Direct<'_> {
    fn agree(&self, direct: bool, built: bool) -> Result<usize, Error> {
        let values =
            Vec::from_iter(self.values.iter().map(|(own, value)| format!("{own} = {value}")));
        let values =
            if values.is_empty() { String::new() } else { format!(" at {}", values.join(", ")) };
        if direct == built {
            Ok(1)
        } else {
            Err(Error::Unverified(format!(
                "the formula is {direct}{values}, but its automaton says otherwise"
            )))
        }
    }

    fn is_signed(&self) -> bool {
        self.system.as_ref().is_some_and(System::has_negative_numbers)
    }

    /// The numbers from 0 outwards.
    fn nth(&self, position: i64) -> BigInt {
        if self.is_signed() {
            (position + 1) / 2 * [1, -1][position as usize % 2]
        } else {
            position
        }
        .into()
    }

    fn is_in(&mut self, system: &System) -> bool {
        self.system.get_or_insert_with(|| system.clone()).is_same_as(system)
    }

    fn is_tame(&mut self, relation: &Relation) -> Result<bool, Error> {
        let is_in_one =
            relation.tracks().iter().all(|track| track.system().is_some_and(|own| self.is_in(own)));
        Ok(is_in_one && relation.only_valid(self.checkpoint)?.ignores_padding())
    }

    fn is_readable(&mut self, statement: &Statement) -> Result<bool, Error> {
        Ok(match &statement.form {
            Form::Comparison(_, system, sides) => {
                (sides.iter().all(Term::is_finite) || self.is_in(system))
                    && self.term_is_readable(&sides[0])?
                    && self.term_is_readable(&sides[1])?
            }
            Form::Call(predicate, arguments) => {
                self.is_tame(predicate)? && self.are_readable(arguments)?
            }
            Form::Reverse(_) => false,
            Form::Not(body) | Form::Quantifier(_, _, body) => self.is_readable(body)?,
            Form::Chain(first, rest) => {
                rest.iter().try_fold(self.is_readable(first)?, |all, (_, own)| {
                    Ok::<_, Error>(all && self.is_readable(own)?)
                })?
            }
        })
    }

    fn are_readable(&mut self, arguments: &[Argument]) -> Result<bool, Error> {
        arguments.iter().try_fold(true, |all, argument| {
            Ok(all
                && match argument {
                    Argument::Term(term) => {
                        (matches!(term.form, TermForm::Variable(_)) || self.is_in(&term.system))
                            && self.term_is_readable(term)?
                    }
                    Argument::Condition(own) => self.is_readable(own)?,
                })
        })
    }

    fn term_is_readable(&mut self, term: &Term) -> Result<bool, Error> {
        Ok(match &term.form {
            TermForm::Variable(_) | TermForm::Constant(_) => true,
            TermForm::Letter(word, indices) => {
                let cases = word.cases(self.checkpoint)?;
                cases
                    .iter()
                    .try_fold(true, |all, (_, own)| Ok::<_, Error>(all && self.is_tame(own)?))?
                    && self.are_readable(indices)?
            }
            TermForm::Arithmetic(_, sides) => {
                (term.is_finite() || self.is_in(&term.system))
                    && self.term_is_readable(&sides[0])?
                    && self.term_is_readable(&sides[1])?
            }
        })
    }

    /// `None` if it is unknown.
    fn holds(&mut self, statement: &Statement) -> Result<Option<bool>, Error> {
        self.effort += 1;
        self.checkpoint.tick(64)?;
        if self.effort > EFFORT {
            return Ok(None);
        }
        Ok(match &statement.form {
            Form::Comparison(operator, _, sides) => {
                match [self.value(&sides[0])?, self.value(&sides[1])?] {
                    [Reading::Value(a), Reading::Value(b)] => Some(operator.holds(&a, &b)),
                    [Reading::NoValue, _] | [_, Reading::NoValue] => Some(false),
                    _ => None,
                }
            }
            Form::Call(predicate, arguments) => {
                match self.read(statement.span.start, arguments, |values, checkpoint| {
                    Ok(predicate.holds(values, checkpoint)?.then_some(1))
                })? {
                    Reading::Unknown => None,
                    known => Some(matches!(known, Reading::Value(_))),
                }
            }
            Form::Not(body) => self.holds(body)?.map(|own| !own),
            Form::Chain(first, rest) => {
                let mut all = self.holds(first)?;
                for (connective, operand) in rest {
                    all = self.combined(all, *connective, operand)?;
                }
                all
            }
            Form::Reverse(_) | Form::Quantifier(Quantifier::InfinitelyMany, ..) => None,
            Form::Quantifier(quantifier, variables, body) => {
                self.quantified(*quantifier == Quantifier::Exists, variables, body)?
            }
        })
    }

    fn combined(
        &mut self,
        left: Option<bool>,
        connective: Connective,
        right: &Statement,
    ) -> Result<Option<bool>, Error> {
        let (left, deciding) = match connective {
            Connective::And => (left, false),
            Connective::Or => (left, true),
            Connective::Implies => (left.map(|own| !own), true),
            _ => {
                return Ok(left
                    .zip(self.holds(right)?)
                    .map(|(a, b)| (a == b) == (connective == Connective::Iff)));
            }
        };
        if left == Some(deciding) {
            return Ok(left);
        }
        Ok(self.holds(right)?.filter(|&own| own == deciding || left.is_some()))
    }

    /// One value for which the body is `deciding` makes the whole so.
    fn quantified(
        &mut self,
        deciding: bool,
        variables: &[Variable],
        body: &Statement,
    ) -> Result<Option<bool>, Error> {
        let Some((variable, others)) = variables.split_first() else { return self.holds(body) };
        let bound =
            if self.is_signed() { None } else { self.bound(variable, variables, body, deciding)? };
        let bound =
            bound.and_then(|own| i64::try_from(own).ok()).or(body.free.is_empty().then_some(0));
        let mut result = bound.map(|_| !deciding);
        for position in 0..=bound.unwrap_or(TRIED_VALUES) {
            self.values.push((variable.clone(), self.nth(position)));
            let truth = self.quantified(deciding, others, body)?;
            self.values.pop();
            if truth == Some(deciding) || self.effort > EFFORT {
                return Ok(truth.filter(|&own| own == deciding));
            }
            result = result.and(truth);
        }
        Ok(result)
    }

    /// A number beyond which the variable keeps the statement from having this truth. The `open` variables have no values yet.
    fn bound(
        &mut self,
        variable: &Variable,
        open: &[Variable],
        statement: &Statement,
        truth: bool,
    ) -> Result<Option<BigInt>, Error> {
        match &statement.form {
            Form::Not(body) => self.bound(variable, open, body, !truth),
            Form::Chain(first, rest) => {
                // From the last connective backwards, as long as the truth of the whole tells those of both sides.
                let mut truth = truth;
                for (connective, operand) in rest.iter().rev() {
                    let (left, right) = match (connective, truth) {
                        (Connective::And, true) | (Connective::Or, false) => (truth, truth),
                        (Connective::Implies, false) => (true, false),
                        _ => return Ok(None),
                    };
                    if let Some(bound) = self.bound(variable, open, operand, right)? {
                        return Ok(Some(bound));
                    }
                    truth = left;
                }
                self.bound(variable, open, first, truth)
            }
            Form::Comparison(operator, _, sides) if truth => {
                for (operator, [small, large]) in [
                    (*operator, [&sides[0], &sides[1]]),
                    (operator.mirrored(), [&sides[1], &sides[0]]),
                ] {
                    let mut needed = Default::default();
                    large.add_variables(&mut needed);
                    if matches!(operator, Comparison::Less | Comparison::AtMost | Comparison::Equal)
                        && is_at_least(small, variable)
                        && open.iter().all(|own| !needed.contains(own))
                        && let Reading::Value(bound) = self.value(large)?
                    {
                        return Ok(Some(bound));
                    }
                }
                Ok(None)
            }
            _ => Ok(None),
        }
    }

    fn value(&mut self, term: &Term) -> Result<Reading, Error> {
        Ok(match &term.form {
            TermForm::Variable(variable) => self.value_of(variable),
            TermForm::Constant(value) => Reading::Value(value.clone()),
            TermForm::Letter(word, indices) => {
                self.read(term.span.start, indices, |values, checkpoint| {
                    Word::letter_at(word, values, checkpoint)
                })?
            }
            TermForm::Arithmetic(operator, sides) => {
                match [self.value(&sides[0])?, self.value(&sides[1])?] {
                    [Reading::Value(a), Reading::Value(b)] => {
                        let value = operator.of(&a, &b);
                        if value >= BigInt::ZERO || term.is_finite() || self.is_signed() {
                            Reading::Value(value)
                        } else {
                            Reading::NoValue
                        }
                    }
                    [Reading::NoValue, _] | [_, Reading::NoValue] => Reading::NoValue,
                    _ => Reading::Unknown,
                }
            }
        })
    }

    fn value_of(&self, variable: &Variable) -> Reading {
        self.values
            .iter()
            .rfind(|own| own.0 == *variable)
            .map_or(Reading::Unknown, |own| Reading::Value(own.1.clone()))
    }

    /// What an automaton gives for these arguments.
    fn read(
        &mut self,
        place: usize,
        arguments: &[Argument],
        automaton: impl Fn(&[BigInt], &mut Checkpoint) -> Result<Option<i32>, Error>,
    ) -> Result<Reading, Error> {
        let mut values = Vec::new();
        for argument in arguments {
            let reading = match argument {
                Argument::Term(term) => self.value(term)?,
                Argument::Condition(own) => match self.holds(own)? {
                    Some(true) => self.value_of(own.free.first().expect("it has one")),
                    Some(false) => Reading::NoValue,
                    None => Reading::Unknown,
                },
            };
            let Reading::Value(value) = reading else { return Ok(reading) };
            values.push(value);
        }
        let key = (place, values);
        if !self.known.contains_key(&key) {
            self.known.insert(key.clone(), automaton(&key.1, self.checkpoint)?);
        }
        Ok(self.known[&key].map_or(Reading::NoValue, |own| Reading::Value(own.into())))
    }
}

/// Whether a term of natural numbers is never less than this variable.
fn is_at_least(term: &Term, variable: &Variable) -> bool {
    let at_least = |side: &Term, least: u8| match &side.form {
        TermForm::Constant(value) => *value >= least.into(),
        _ => least == 0 && !side.is_finite(),
    };
    match &term.form {
        TermForm::Variable(own) => own == variable,
        TermForm::Arithmetic(operator @ (Arithmetic::Plus | Arithmetic::Times), sides) => (0..2)
            .any(|at| {
                is_at_least(&sides[at], variable)
                    && at_least(&sides[1 - at], u8::from(*operator == Arithmetic::Times))
            }),
        _ => false,
    }
}
