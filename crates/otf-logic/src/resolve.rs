//! From a tree to a statement. This finds every fault that needs no automaton, before the first is built.

use std::collections::{BTreeSet, HashMap};

use otf_core::Checkpoint;
use otf_core::wording::counted;
use otf_numeration::{BigInt, System, SystemName, Variable};

use crate::definitions::Definitions;
use crate::error::{Cause, Error, invalid};
use crate::statement::{Argument, Arithmetic, Form, Statement, Term, TermForm};
use crate::syntax::{Kind, MAX_DIGITS, Marker, Node, too_large};

/// The free variables of any part of a formula. In base 2 a state then has four million moves.
const MAX_VARIABLES: usize = 22;
/// The automaton of a multiple or a quotient has at least so many states.
const MAX_FACTOR: u32 = 10_000_000;

pub(crate) fn resolve(
    node: &Node,
    definitions: &mut dyn Definitions,
    checkpoint: &mut Checkpoint,
) -> Result<Statement, Error> {
    statement(Resolver { definitions, checkpoint, systems: HashMap::new() }.either(node)?)
}

struct Resolver<'a> {
    definitions: &'a mut dyn Definitions,
    checkpoint: &'a mut Checkpoint,
    systems: HashMap<SystemName, System>,
}

impl Resolver<'_> {
    /// An argument is either a term or a statement, as any node is.
    fn either(&mut self, node: &Node) -> Result<Argument, Error> {
        let mut operands = Vec::with_capacity(node.operands.len());
        for operand in &node.operands {
            operands.push(self.either(operand)?);
        }
        self.apply(node, operands)
    }

    /// Apart from [`Self::either`], so that the recursion has small frames.
    #[inline(never)]
    fn apply(&mut self, node: &Node, operands: Vec<Argument>) -> Result<Argument, Error> {
        let (system, span) = (self.system(&node.marker)?, node.span.clone());
        let here = |cause: Cause| cause.at(&node.span);
        let as_term = |form| Term { span: span.clone(), system: system.clone(), form };
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("the parser has given it its operands");
        let form = match &node.kind {
            Kind::Variable(own) => {
                return Ok(Argument::Term(as_term(TermForm::Variable(own.clone()))));
            }
            Kind::Constant(own) => {
                return Ok(Argument::Term(as_term(TermForm::Constant(own.clone()))));
            }
            Kind::Word(name) => {
                let word = self.definitions.word(name, self.checkpoint);
                let word = found(word, "word", name).map_err(here)?;
                let indices = arguments(name, word.columns().len(), operands.collect(), node)?;
                return Ok(Argument::Term(as_term(TermForm::Letter(word, indices))));
            }
            Kind::Negative => {
                let sides = [as_term(TermForm::Constant(BigInt::ZERO)), term(next())?];
                let form = arithmetic(Arithmetic::Minus, sides, &system, node)?;
                return Ok(Argument::Term(as_term(form)));
            }
            &Kind::Arithmetic(operator) => {
                let form = arithmetic(operator, [term(next())?, term(next())?], &system, node)?;
                return Ok(Argument::Term(as_term(form)));
            }
            Kind::Call(name) => {
                let predicate = self.definitions.predicate(name, self.checkpoint);
                let predicate = found(predicate, "predicate", name).map_err(here)?;
                let arguments =
                    arguments(name, predicate.columns().len(), operands.collect(), node)?;
                Form::Call(predicate, arguments)
            }
            &Kind::Comparison(operator) => {
                let sides = [term(next())?, term(next())?];
                check_signs(&sides, &system)?;
                Form::Comparison(operator, system, sides.into())
            }
            Kind::Not => Form::Not(statement(next())?.into()),
            Kind::Reverse => Form::Reverse(statement(next())?.into()),
            Kind::Connective(_) => unreachable!("the parser makes chains of them"),
            Kind::Chain(connectives) => {
                let first = statement(next())?.into();
                let rest = connectives.iter().map(|&own| Ok((own, statement(next())?)));
                Form::Chain(first, rest.collect::<Result<_, Error>>()?)
            }
            Kind::Quantifier(quantifier, variables) => {
                let body = statement(next())?;
                check_bound(variables, &body).map_err(here)?;
                Form::Quantifier(*quantifier, variables.clone(), body.into())
            }
        };
        let free = free_variables(&form);
        if free.len() > MAX_VARIABLES {
            let fault =
                format!("this has {} free variables, and the limit is {MAX_VARIABLES}", free.len());
            return Err(here(invalid(
                fault,
                "bind each variable right around the part that uses it",
            )));
        }
        Ok(Argument::Condition(Statement { span, free, form }))
    }

    fn system(&mut self, Marker { name, span }: &Marker) -> Result<System, Error> {
        if let Some(system) = self.systems.get(name) {
            return Ok(system.clone());
        }
        let mut look_up = || match self.definitions.system(name, self.checkpoint)? {
            None => found(Ok(System::built_in(name, self.checkpoint)?), "numeration system", name),
            Some(own) => Ok(own),
        };
        let system = look_up().map_err(|cause| cause.at(span))?;
        Ok(self.systems.entry(name.clone()).or_insert(system).clone())
    }
}

fn found<T>(
    definition: crate::definitions::LookUp<T>,
    kind: &str,
    name: impl std::fmt::Display,
) -> Result<T, Cause> {
    definition?.ok_or_else(|| {
        invalid(format!("there is no {kind} `{name}`"), "define it before it is used")
    })
}

fn statement(either: Argument) -> Result<Statement, Error> {
    match either {
        Argument::Condition(statement) => Ok(statement),
        Argument::Term(Term { span, .. }) => {
            let remedy = "compare it with something, as in T[n]=@1";
            Err(invalid("a number stands where a statement must", remedy).at(&span))
        }
    }
}

fn term(either: Argument) -> Result<Term, Error> {
    match either {
        Argument::Term(term) => Ok(term),
        Argument::Condition(Statement { span, .. }) => {
            let remedy = "for x<y<z, write x<y & y<z";
            Err(invalid("a statement stands where a number must", remedy).at(&span))
        }
    }
}

fn arguments(
    name: &str,
    tracks: usize,
    given: Vec<Argument>,
    node: &Node,
) -> Result<Vec<Argument>, Error> {
    if given.len() != tracks {
        let fault = format!("`{name}` takes {}, not {}", counted(tracks, "argument"), given.len());
        let remedy = match node.kind {
            Kind::Word(_) => "give one index for each track, as in W[i][j]",
            _ if tracks == 0 => "it is true or false, so leave it out",
            _ => "give one for each free variable of its definition, in alphabetical order",
        };
        return Err(invalid(fault, remedy).at(&node.span));
    }
    for argument in &given {
        match argument {
            Argument::Term(term) => check_sign(term, &term.system)?,
            Argument::Condition(Statement { free, span, .. }) if free.len() != 1 => {
                let fault = "a statement as an argument must have exactly one free variable";
                return Err(
                    invalid(fault, "pass a variable, and join the statement with &").at(span)
                );
            }
            Argument::Condition(_) => {}
        }
    }
    Ok(given)
}

fn arithmetic(
    operator: Arithmetic,
    sides: [Term; 2],
    system: &System,
    node: &Node,
) -> Result<TermForm, Error> {
    let refuse = |fault: &str, remedy: &str| Err(invalid(fault, remedy).at(&node.span));
    let constants = sides.each_ref().map(|side| match &side.form {
        TermForm::Constant(value) => Some(value),
        _ => None,
    });
    match (operator, constants, sides.each_ref().map(Term::is_finite)) {
        (Arithmetic::Divide, [_, Some(divisor)], _) if *divisor == BigInt::ZERO => {
            refuse("this divides by 0", "change the divisor")
        }
        (_, [Some(a), Some(b)], _) => Ok(TermForm::Constant(
            bounded(operator.of(a, b)).map_err(|cause| cause.at(&node.span))?,
        )),
        (Arithmetic::Times, _, [false, false]) => refuse(
            "one side of `*` must be a constant or a word's letter",
            "no automaton multiplies two variables; state the cases for one of them",
        ),
        (Arithmetic::Divide, _, [_, false]) => refuse(
            "the divisor must be a constant or a word's letter",
            "no automaton divides by a variable; state the cases for it",
        ),
        (_, _, are_finite) => {
            if matches!(operator, Arithmetic::Times | Arithmetic::Divide) && are_finite != [true; 2]
            {
                let mut factors = constants.into_iter().flatten();
                factors.try_for_each(check_factor).map_err(|cause| cause.at(&node.span))?;
            }
            check_signs(&sides, system)?;
            Ok(TermForm::Arithmetic(operator, sides.into()))
        }
    }
}

/// The value, unless it has too many digits.
pub(crate) fn bounded(value: BigInt) -> Result<BigInt, Cause> {
    let is_small =
        value.bits() < 3 * MAX_DIGITS as u64 || value.magnitude().to_string().len() <= MAX_DIGITS;
    if is_small { Ok(value) } else { Err(too_large()) }
}

pub(crate) fn check_factor(factor: &BigInt) -> Result<(), Cause> {
    if *factor.magnitude() <= MAX_FACTOR.into() {
        return Ok(());
    }
    let fault = format!("a variable is multiplied or divided by more than {MAX_FACTOR}");
    Err(invalid(
        fault,
        "its automaton needs a state for each remainder; try the statement with a smaller number",
    ))
}

/// A constant that meets a variable must be a number of the system.
fn check_signs(sides: &[Term; 2], system: &System) -> Result<(), Error> {
    if sides.iter().all(Term::is_finite) {
        return Ok(());
    }
    sides.iter().try_for_each(|side| check_sign(side, system))
}

fn check_sign(term: &Term, system: &System) -> Result<(), Error> {
    match &term.form {
        TermForm::Constant(value) if *value < BigInt::ZERO && !system.has_negative_numbers() => {
            let fault = format!("{value} is negative, and {} has no such numbers", system.name());
            let remedy =
                "move it to the other side, or use a system of all integers such as ?msd_neg_2";
            Err(invalid(fault, remedy).at(&term.span))
        }
        _ => Ok(()),
    }
}

fn check_bound(variables: &[Variable], body: &Statement) -> Result<(), Cause> {
    match variables.iter().find(|own| !body.free.contains(own)) {
        Some(lacking) if !body.free.is_empty() => Err(invalid(
            format!("`{lacking}` is not free in what follows the quantifier"),
            "remove it from the list; a quantifier reaches to the end of its parentheses",
        )),
        _ => Ok(()),
    }
}

fn free_variables(form: &Form) -> BTreeSet<Variable> {
    let mut free = BTreeSet::new();
    match form {
        Form::Comparison(_, _, sides) => sides.iter().for_each(|own| own.add_variables(&mut free)),
        Form::Call(_, arguments) => arguments.iter().for_each(|own| own.add_variables(&mut free)),
        Form::Not(body) | Form::Reverse(body) => free.clone_from(&body.free),
        Form::Chain(first, rest) => {
            let all = rest.iter().map(|(_, own)| own).chain([&**first]);
            free.extend(all.flat_map(|own| &own.free).cloned());
        }
        Form::Quantifier(_, bound, body) => {
            free.extend(body.free.iter().filter(|own| !bound.contains(own)).cloned());
        }
    }
    free
}
