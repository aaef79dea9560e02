//! Evaluating a formula in the order in which it is written.

mod atoms;
mod terms;

use std::collections::{HashMap, HashSet};

use otf_core::Checkpoint;
use otf_numeration::{BigInt, Connective, Relation, System, Variable};

use crate::definitions::Definitions;
use crate::error::{Cause, Error, invalid};
use crate::tree::{Kind, Marker, Node, Quantifier};

/// What a node stands for.
enum Value {
    Formula(Relation),
    Term(Term),
}

enum Term {
    /// It has one of finitely many values, each where its relation holds: a constant, or a word's letter.
    Cases(Vec<(BigInt, Relation)>),
    Number(Number),
}

/// A term whose value stands on a track.
struct Number {
    variable: Variable,
    /// If the variable is a helper, its relation to the formula's variables.
    definition: Option<Relation>,
}

impl Term {
    fn constant(value: BigInt) -> Self {
        Self::Cases(vec![(value, Relation::closed(true))])
    }
}

pub(crate) struct Evaluator<'a> {
    definitions: &'a mut dyn Definitions,
    checkpoint: &'a mut Checkpoint,
    systems: HashMap<Marker, System>,
    helpers: usize,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(
        definitions: &'a mut dyn Definitions,
        checkpoint: &'a mut Checkpoint,
    ) -> Self {
        Self { definitions, checkpoint, systems: HashMap::new(), helpers: 0 }
    }

    pub(crate) fn formula(&mut self, node: &Node) -> Result<Relation, Error> {
        formula(self.value(node)?).map_err(|cause| cause.at(&node.span))
    }

    fn value(&mut self, node: &Node) -> Result<Value, Error> {
        let mut operands = Vec::with_capacity(node.operands.len());
        for operand in &node.operands {
            operands.push(self.value(operand)?);
        }
        self.apply(node, operands).map_err(|cause| cause.at(&node.span))
    }

    /// Apart from [`Self::value`], so that the recursion has small frames.
    #[inline(never)]
    fn apply(&mut self, node: &Node, operands: Vec<Value>) -> Result<Value, Cause> {
        let (mut operands, marker) = (operands.into_iter(), &node.marker);
        let mut next = || operands.next().expect("the parser has given it its operands");
        Ok(match &node.kind {
            Kind::Variable(variable) => {
                Value::Term(Term::Number(Number { variable: variable.clone(), definition: None }))
            }
            Kind::Constant(value) => Value::Term(Term::constant(value.clone())),
            Kind::Word(name) => Value::Term(self.word(name, operands.collect(), &node.operands)?),
            Kind::Call(name) => {
                Value::Formula(self.call(name, operands.collect(), &node.operands)?)
            }
            Kind::Negative => Value::Term(self.negative(term(next())?, marker)?),
            &Kind::Arithmetic(operator) => {
                Value::Term(self.arithmetic(operator, [term(next())?, term(next())?], marker)?)
            }
            &Kind::Comparison(operator) => {
                Value::Formula(self.comparison(operator, [term(next())?, term(next())?], marker)?)
            }
            Kind::Not => Value::Formula(formula(next())?.not(self.checkpoint)?),
            Kind::Reverse => Value::Formula(formula(next())?.reversed(self.checkpoint)?),
            &Kind::Connective(connective) => Value::Formula(formula(next())?.combine(
                connective,
                &formula(next())?,
                self.checkpoint,
            )?),
            Kind::Quantifier(quantifier, variables) => {
                Value::Formula(self.quantify(*quantifier, variables, formula(next())?)?)
            }
        })
    }

    fn quantify(
        &mut self,
        quantifier: Quantifier,
        variables: &[Variable],
        body: Relation,
    ) -> Result<Relation, Cause> {
        let is_free = |variable: &&Variable| body.tracks().iter().any(|(own, _)| own == *variable);
        match (quantifier, variables.iter().find(|own| !is_free(own))) {
            _ if body.truth().is_some() => Ok(body),
            (_, Some(lacking)) => {
                Err(invalid(format!("`{lacking}` is not free in what follows the quantifier")))
            }
            (Quantifier::Exists, _) => self.exists(variables, body),
            (Quantifier::All, _) => Ok(body.for_all(variables, self.checkpoint)?),
            (Quantifier::InfinitelyMany, _) => self.infinitely_many(variables, &body),
        }
    }

    /// Only valid numerals are values, although a word or a predicate may accept others.
    fn exists(&mut self, variables: &[Variable], mut body: Relation) -> Result<Relation, Cause> {
        let bound = body.tracks().iter().filter(|(own, _)| variables.contains(own));
        for (variable, track) in Vec::from_iter(bound.cloned()) {
            if let Some(system) = track.system() {
                let valid = system.equal([&variable; 2], self.checkpoint)?;
                body = self.both(&body, &valid)?;
            }
        }
        Ok(body.exists(variables, self.checkpoint)?)
    }

    /// There are infinitely many solutions if, in some variable, they pass every bound above or below.
    fn infinitely_many(
        &mut self,
        variables: &[Variable],
        body: &Relation,
    ) -> Result<Relation, Cause> {
        let (mut result, bound) = (Relation::closed(false), self.helper());
        // Otherwise a solution could not be longer than the other variables' values.
        let directions = HashSet::<_>::from_iter(
            body.tracks().iter().map(|(_, track)| track.system().map(System::direction)),
        );
        if directions.len() > 1 || directions.contains(&None) {
            return Err(invalid(
                "for `I`, all variables must be numbers that are read in one direction",
            ));
        }
        let listed = body.tracks().iter().filter(|(own, _)| variables.contains(own));
        for (variable, system) in listed.filter_map(|(own, track)| Some((own, track.system()?))) {
            for sides in [[&bound, variable], [variable, &bound]] {
                let passes = system.less(sides, self.checkpoint)?;
                let beyond = self.both(body, &passes)?;
                let beyond = self.exists(variables, beyond)?;
                let always = beyond.for_all(std::slice::from_ref(&bound), self.checkpoint)?;
                result = self.either(&result, &always)?;
            }
        }
        Ok(result)
    }

    fn system(&mut self, marker: &Marker) -> Result<System, Cause> {
        if let Some(system) = self.systems.get(marker) {
            return Ok(system.clone());
        }
        let Marker { name, direction } = marker;
        let system = match self.definitions.system(name, *direction, self.checkpoint)? {
            None => System::built_in(name, *direction, self.checkpoint)?,
            own => own,
        };
        let system =
            system.ok_or_else(|| invalid(format!("there is no numeration system `{name}`")))?;
        Ok(self.systems.entry(marker.clone()).or_insert(system).clone())
    }

    /// A variable that no formula can name.
    fn helper(&mut self) -> Variable {
        self.helpers += 1;
        Variable::from(&*format!("#{}", self.helpers))
    }

    fn both(&mut self, first: &Relation, second: &Relation) -> Result<Relation, Cause> {
        Ok(first.combine(Connective::And, second, self.checkpoint)?)
    }

    fn either(&mut self, first: &Relation, second: &Relation) -> Result<Relation, Cause> {
        Ok(first.combine(Connective::Or, second, self.checkpoint)?)
    }

    /// A relation about these numbers, with each helper among them defined and then bound.
    fn about(&mut self, mut relation: Relation, numbers: &[&Number]) -> Result<Relation, Cause> {
        for number in numbers {
            if let Some(definition) = &number.definition {
                relation = self
                    .both(&relation, definition)?
                    .exists(std::slice::from_ref(&number.variable), self.checkpoint)?;
            }
        }
        Ok(relation)
    }
}

fn formula(value: Value) -> Result<Relation, Cause> {
    match value {
        Value::Formula(relation) => Ok(relation),
        Value::Term(_) => {
            Err(invalid("a number stands where a statement must; compare it with something"))
        }
    }
}

fn term(value: Value) -> Result<Term, Cause> {
    match value {
        Value::Term(term) => Ok(term),
        Value::Formula(_) => {
            Err(invalid("a statement stands where a number must; for x<y<z, write x<y & y<z"))
        }
    }
}
