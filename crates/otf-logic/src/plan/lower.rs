//! From atoms to plans.
//!
//! An atom has a plan if it is in one system, and its automata ignore padding. Its terms become linear sums. Each subtraction
//! leaves a guard, that its result is a number, and each quotient a variable with the constraints that define it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use otf_core::Checkpoint;
use otf_numeration::{BigInt, Bound, Error, Relation, System, Variable, Word};

use super::{Callee, Plan, Planner, Rules, Sum};
use crate::resolve::bounded;
use crate::statement::{Argument, Arithmetic, Comparison, Form, Statement, Term, TermForm};

/// A statement's plan.
#[derive(Clone)]
pub(crate) struct Lowered {
    pub(crate) plan: Plan,
    /// `None` if it is just true or false.
    pub(crate) system: Option<System>,
    /// The variables for which the statement as written also accepts invalid numerals. The plan agrees with it on all others.
    pub(crate) loose: BTreeSet<Variable>,
}

impl Lowered {
    fn truth(is_true: bool) -> Self {
        Self { plan: Plan::truth(is_true), system: None, loose: BTreeSet::new() }
    }

    /// For a comparison or a call. `None` if it has no plan.
    pub(crate) fn of_atom(
        statement: &Statement,
        text: &str,
        rules: Rules,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Error> {
        match &statement.form {
            Form::Comparison(operator, system, sides) if !sides.iter().all(Term::is_finite) => {
                // Chained sums over several quotients have more tracks than the written terms.
                let is_wide = sides.iter().map(divisions).sum::<usize>() > 1
                    && !system.has_recurrence(checkpoint)?;
                if is_wide || !system.ignores_padding() {
                    return Ok(None);
                }
                let plan = Terms::new(Planner { system, rules }).comparison(*operator, sides);
                Ok(plan.map(|plan| Self {
                    plan,
                    system: Some(system.clone()),
                    loose: BTreeSet::new(),
                }))
            }
            Form::Comparison(operator, _, sides) => {
                let [Some(left), Some(right)] = sides.each_ref().map(Finite::of) else {
                    return Ok(None);
                };
                let (relation, indices) = compared(*operator, [&left, &right], checkpoint)?;
                let arguments = Vec::from_iter(indices.into_iter().flatten());
                Self::of_call(&relation, &arguments, statement, text, rules, checkpoint)
            }
            Form::Call(predicate, arguments) => Self::of_call(
                predicate,
                &Vec::from_iter(arguments),
                statement,
                text,
                rules,
                checkpoint,
            ),
            _ => Ok(None),
        }
    }

    fn of_call(
        relation: &Relation,
        arguments: &[&Argument],
        statement: &Statement,
        text: &str,
        rules: Rules,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Error> {
        let terms = arguments
            .iter()
            .map(|own| if let Argument::Term(term) = own { Some(term) } else { None });
        let Some(terms) = terms.collect::<Option<Vec<_>>>() else { return Ok(None) };
        if let Some(truth) = relation.truth() {
            return Ok(Some(Self::truth(truth)));
        }
        let Some(Callable { valid, system, loose }) = Callable::of(relation, checkpoint)? else {
            return Ok(None);
        };
        let mut lowering = Terms::new(Planner { system, rules });
        let Some(sums) = terms.iter().map(|term| lowering.sum(term)).collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let (mut pieces, mut done, mut own_loose) =
            (Vec::new(), statement.span.start, statement.free.clone());
        for (term, variable) in terms.iter().zip(relation.variables()) {
            pieces.push(text[std::mem::replace(&mut done, term.span.end)..term.span.start].into());
            // The automaton of a compound term has only valid numerals.
            if !loose.contains(&variable) || !matches!(term.form, TermForm::Variable(_)) {
                let mut kept_valid = BTreeSet::new();
                term.add_variables(&mut kept_valid);
                own_loose.retain(|own| !kept_valid.contains(own));
            }
        }
        pieces.push(text[done..statement.span.end].into());
        let call = Plan::Call(Arc::new(Callee::Given(valid, pieces)), sums);
        Ok(lowering.around(call).map(|plan| Self {
            plan,
            system: Some(system.clone()),
            loose: own_loose,
        }))
    }

    /// For a statement that has been evaluated. `None` unless it is in one system, and ignores padding.
    pub(crate) fn of_relation(
        relation: &Relation,
        text: &str,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Error> {
        if let Some(truth) = relation.truth() {
            return Ok(Some(Self::truth(truth)));
        }
        let Some(Callable { valid, system, loose }) = Callable::of(relation, checkpoint)? else {
            return Ok(None);
        };
        let variables = relation.variables();
        let named = variables.iter().enumerate().map(|(at, own)| {
            if at == 0 { format!("({text} where {own}=") } else { format!(", {own}=") }
        });
        let callee = Callee::Given(valid, named.chain([")".into()]).collect());
        let plan = Plan::Call(Arc::new(callee), variables.iter().map(Sum::from).collect());
        Ok(Some(Self { plan, system: Some(system.clone()), loose }))
    }
}

/// A relation as a plan can call it.
struct Callable<'r> {
    /// The relation without its invalid numerals.
    valid: Relation,
    system: &'r System,
    /// The variables for which the relation may have had some.
    loose: BTreeSet<Variable>,
}

impl<'r> Callable<'r> {
    /// `None` unless it has tracks, is in one system, and ignores padding.
    fn of(relation: &'r Relation, checkpoint: &mut Checkpoint) -> Result<Option<Self>, Error> {
        let system = relation.columns().first().and_then(|first| first.track().system());
        let Some(system) = system.filter(|own| relation.is_in(own) && own.ignores_padding()) else {
            return Ok(None);
        };
        let valid = relation.only_valid(checkpoint)?;
        if !valid.ignores_padding() {
            return Ok(None);
        }
        let mut loose = BTreeSet::from_iter(relation.variables());
        loose.retain(|own| !relation.is_valid_in(own));
        if !loose.is_empty() && valid.dfa() == relation.dfa() {
            loose.clear();
        }
        Ok(Some(Self { valid, system, loose }))
    }
}

fn divisions(term: &Term) -> usize {
    let TermForm::Arithmetic(operator, sides) = &term.form else { return 0 };
    usize::from(*operator == Arithmetic::Divide) + sides.iter().map(divisions).sum::<usize>()
}

/// A constant, or a function of one word's letter.
enum Finite<'t> {
    Constant(&'t BigInt),
    Letter(&'t Word, &'t [Argument], BTreeMap<i32, BigInt>),
}

impl<'t> Finite<'t> {
    /// `None` also where evaluation as written has an error to give.
    fn of(term: &'t Term) -> Option<Self> {
        let (operator, sides) = match &term.form {
            TermForm::Variable(_) => return None,
            TermForm::Constant(value) => return Some(Self::Constant(value)),
            TermForm::Letter(word, indices) => {
                return Some(Self::Letter(
                    word,
                    indices,
                    word.letters().into_iter().map(|own| (own, own.into())).collect(),
                ));
            }
            TermForm::Arithmetic(operator, sides) => {
                (*operator, [Self::of(&sides[0])?, Self::of(&sides[1])?])
            }
        };
        let is_constant_first = matches!(sides[0], Self::Constant(_));
        let ([Self::Letter(word, indices, values), Self::Constant(constant)]
        | [Self::Constant(constant), Self::Letter(word, indices, values)]) = sides
        else {
            return None;
        };
        let compute = |(letter, value): (i32, BigInt)| {
            let [a, b] = if is_constant_first { [constant, &value] } else { [&value, constant] };
            if operator == Arithmetic::Divide && *b == BigInt::ZERO {
                return None;
            }
            Some((letter, bounded(operator.of(a, b)).ok()?))
        };
        Some(Self::Letter(word, indices, values.into_iter().map(compute).collect::<Option<_>>()?))
    }
}

/// The indices at which the comparison holds, with a track for each, and those indices.
fn compared<'t>(
    operator: Comparison,
    sides: [&Finite<'t>; 2],
    checkpoint: &mut Checkpoint,
) -> Result<(Relation, [&'t [Argument]; 2]), Error> {
    Ok(match sides {
        [Finite::Constant(a), Finite::Constant(b)] => {
            (Relation::closed(operator.holds(a, b)), [&[], &[]])
        }
        [Finite::Constant(_), Finite::Letter(..)] => {
            compared(operator.mirrored(), [sides[1], sides[0]], checkpoint)?
        }
        [Finite::Letter(word, indices, values), Finite::Constant(constant)] => (
            word.having(|own| operator.holds(&values[&own], constant), checkpoint)?,
            [indices, &[]],
        ),
        [Finite::Letter(left, first, left_values), Finite::Letter(right, second, right_values)] => {
            let variables = Variable::by_position(first.len() + second.len());
            let (left, right) = (
                left.applied(&variables[..first.len()], checkpoint)?,
                right.applied(&variables[first.len()..], checkpoint)?,
            );
            (
                left.beside(
                    &right,
                    |a, b| operator.holds(&left_values[&a], &right_values[&b]),
                    checkpoint,
                )?,
                [first, second],
            )
        }
    })
}

/// The terms of one atom.
struct Terms<'a> {
    planner: Planner<'a>,
    /// What must hold for them to have values.
    guards: Vec<Plan>,
    quotients: Vec<Quotient>,
}

/// A variable for a division that rounds down.
struct Quotient {
    variable: Variable,
    dividend: Sum,
    divisor: i64,
}

impl<'a> Terms<'a> {
    fn new(planner: Planner<'a>) -> Self {
        Self { planner, guards: Vec::new(), quotients: Vec::new() }
    }

    fn comparison(mut self, operator: Comparison, [left, right]: &[Term; 2]) -> Option<Plan> {
        use Comparison::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let difference = self.sum(left)?.plus(-1, &self.sum(right)?)?;
        let (mut sum, bound) = match operator {
            Equal | Unequal => (difference, Bound::Exactly),
            AtMost | Greater => (difference, Bound::AtMost),
            AtLeast | Less => (difference.negated(), Bound::AtMost),
        };
        while bound == Bound::AtMost
            && let Some(multiplied) = self.without_last_quotient(&sum)
        {
            sum = multiplied;
            self.quotients.pop();
        }
        let plan = self.planner.constraint(sum, bound);
        self.around(if matches!(operator, Equal | AtMost | AtLeast) {
            plan
        } else {
            plan.negated()
        })
    }

    /// A sum that is at most 0 where this one is: `t <= n/2` is `2*t <= n`, and `n/2 <= t` is `n <= 2*t + 1`.
    fn without_last_quotient(&self, sum: &Sum) -> Option<Sum> {
        let Quotient { variable, dividend, divisor } = self.quotients.last()?;
        let sign = sum.factor(variable);
        if sign.abs() != 1
            || *divisor < 0
            || self.guards.iter().any(|own| own.free().contains(variable))
        {
            return None;
        }
        let multiplied =
            Sum::default().plus(*divisor, &sum.without(variable))?.plus(sign, dividend)?;
        multiplied.shifted(if sign > 0 { 1 - divisor } else { 0 })
    }

    /// The atom with its guards and quotients.
    fn around(self, atom: Plan) -> Option<Plan> {
        let Self { planner, mut guards, quotients } = self;
        for Quotient { variable, dividend, divisor } in &quotients {
            // The rest lies between 0 and the divisor, and is not the divisor.
            let rest = Sum::default()
                .plus(divisor.signum(), &dividend.plus(-divisor, &variable.into())?)?;
            guards.extend(
                [rest.negated(), rest.shifted(1 - divisor.abs())?]
                    .map(|own| planner.constraint(own, Bound::AtMost)),
            );
        }
        let variables = Vec::from_iter(quotients.into_iter().map(|own| own.variable));
        Some(planner.exists(&variables, Plan::all(guards.into_iter().chain([atom]))))
    }

    fn sum(&mut self, term: &Term) -> Option<Sum> {
        let (operator, [left, right]) = match &term.form {
            TermForm::Variable(variable) => return Some(variable.into()),
            _ if !term.system.is_same_as(self.planner.system) => return None,
            TermForm::Constant(value) => return Sum::of_constant(value),
            TermForm::Letter(..) => return None,
            TermForm::Arithmetic(operator, sides) => {
                (*operator, [self.sum(&sides[0])?, self.sum(&sides[1])?])
            }
        };
        let planner = self.planner;
        match operator {
            Arithmetic::Plus => left.plus(1, &right),
            Arithmetic::Minus => left
                .plus(-1, &right)
                .inspect(|difference| self.guards.push(planner.is_number(difference))),
            Arithmetic::Times if left.factors.is_empty() => {
                Sum::default().plus(left.constant, &right)
            }
            Arithmetic::Times => Sum::default().plus(right.constant, &left),
            Arithmetic::Divide => {
                // No formula has this name, and no interval: their variables end in `'` and a number.
                let variable = Variable::from(&*format!("'q{}", self.quotients.len() + 1));
                self.quotients.push(Quotient {
                    variable: variable.clone(),
                    dividend: left,
                    divisor: right.constant,
                });
                Some(Sum::from(&variable))
            }
        }
    }
}
