//! A formula whose names have been looked up, and in which terms and statements are told apart.

use std::collections::BTreeSet;
use std::ops::Range;

use num_integer::Integer;
use otf_numeration::{BigInt, Connective, Relation, System, Variable, Word};

/// What is true or false, once its free variables have values.
#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub(crate) span: Range<usize>,
    pub(crate) free: BTreeSet<Variable>,
    pub(crate) form: Form,
}

#[derive(Clone, Debug)]
pub(crate) enum Form {
    Comparison(Comparison, System, Box<[Term; 2]>),
    Call(Relation, Vec<Argument>),
    Not(Box<Statement>),
    Reverse(Box<Statement>),
    /// The connectives apply from left to right. A chain keeps long lists of conditions from nesting.
    Chain(Box<Statement>, Vec<(Connective, Statement)>),
    /// Each variable is free in the body, unless none is.
    Quantifier(Quantifier, Vec<Variable>, Box<Statement>),
}

/// What has a number as its value, or none.
#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub(crate) span: Range<usize>,
    /// That which holds at its operator.
    pub(crate) system: System,
    pub(crate) form: TermForm,
}

#[derive(Clone, Debug)]
pub(crate) enum TermForm {
    Variable(Variable),
    /// Arithmetic on constants alone is done already.
    Constant(BigInt),
    Letter(Word, Vec<Argument>),
    Arithmetic(Arithmetic, Box<[Term; 2]>),
}

/// What stands on a track of a predicate or a word.
#[derive(Clone, Debug)]
pub(crate) enum Argument {
    Term(Term),
    /// It passes its one free variable, and must hold.
    Condition(Statement),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arithmetic {
    Plus,
    Minus,
    Times,
    Divide,
}

impl Arithmetic {
    /// Over the integers. A divisor must not be 0.
    pub(crate) fn of(self, a: &BigInt, b: &BigInt) -> BigInt {
        match self {
            Self::Plus => a + b,
            Self::Minus => a - b,
            Self::Times => a * b,
            Self::Divide => a.div_floor(b),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}

impl Comparison {
    pub(crate) fn holds<T: Ord>(self, a: &T, b: &T) -> bool {
        match self {
            Self::Equal => a == b,
            Self::Unequal => a != b,
            Self::Less => a < b,
            Self::Greater => a > b,
            Self::AtMost => a <= b,
            Self::AtLeast => a >= b,
        }
    }

    /// The same comparison with its sides swapped.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Equal | Self::Unequal => self,
            Self::Less => Self::Greater,
            Self::Greater => Self::Less,
            Self::AtMost => Self::AtLeast,
            Self::AtLeast => Self::AtMost,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    Exists,
    All,
    InfinitelyMany,
}

impl Statement {
    /// The variables of its quantifier and of the like ones right within that, and what follows them.
    pub(crate) fn block(&self) -> (Vec<Variable>, &Self) {
        let (mut variables, mut body) = (Vec::new(), self);
        while let (Form::Quantifier(outer, ..), Form::Quantifier(inner, own, rest)) =
            (&self.form, &body.form)
            && inner == outer
        {
            variables.extend_from_slice(own);
            body = rest;
        }
        (variables, body)
    }
}

impl Term {
    pub(crate) fn add_variables(&self, variables: &mut BTreeSet<Variable>) {
        match &self.form {
            TermForm::Variable(variable) => drop(variables.insert(variable.clone())),
            TermForm::Constant(_) => {}
            TermForm::Letter(_, indices) => {
                indices.iter().for_each(|own| own.add_variables(variables))
            }
            TermForm::Arithmetic(_, sides) => {
                sides.iter().for_each(|own| own.add_variables(variables))
            }
        }
    }

    /// Whether it has one of finitely many values: it is made of constants and the letters of words.
    pub(crate) fn is_finite(&self) -> bool {
        match &self.form {
            TermForm::Variable(_) => false,
            TermForm::Constant(_) | TermForm::Letter(..) => true,
            TermForm::Arithmetic(_, sides) => sides.iter().all(Self::is_finite),
        }
    }
}

impl Argument {
    pub(crate) fn add_variables(&self, variables: &mut BTreeSet<Variable>) {
        match self {
            Self::Term(term) => term.add_variables(variables),
            Self::Condition(statement) => variables.extend(statement.free.iter().cloned()),
        }
    }
}
