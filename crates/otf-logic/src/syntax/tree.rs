//! A formula as it is written. Terms and statements are not told apart yet, since an argument may be either.

use std::ops::Range;

use otf_numeration::{BigInt, Connective, SystemName, Variable};

use crate::statement::{Arithmetic, Comparison, Quantifier};

/// A numeration system, as a marker such as `?msd_fib` names it.
#[derive(Clone, Debug)]
pub(crate) struct Marker {
    pub(crate) name: SystemName,
    pub(crate) span: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
    /// With any parentheses around it.
    pub(crate) span: Range<usize>,
    /// That which holds at its operator.
    pub(crate) marker: Marker,
    pub(crate) kind: Kind,
    pub(crate) operands: Vec<Node>,
    /// The nodes on its longest branch.
    pub(crate) height: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Variable(Variable),
    /// A number or a letter.
    Constant(BigInt),
    /// Its operands are the indices.
    Word(String),
    /// Its operands are the arguments.
    Call(String),
    Negative,
    Arithmetic(Arithmetic),
    Comparison(Comparison),
    Not,
    Reverse,
    /// Only a token has this kind.
    Connective(Connective),
    /// The connectives between its operands, which apply from left to right.
    Chain(Vec<Connective>),
    Quantifier(Quantifier, Vec<Variable>),
}
