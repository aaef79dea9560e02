//! A formula as it is written. Terms and formulas are told apart only when they are evaluated, since
//! an argument may be either.

use std::ops::Range;
use std::sync::Arc;

use otf_numeration::{BigInt, Connective, Direction, Variable};

/// A numeration system, as a marker names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Marker {
    pub(crate) direction: Direction,
    pub(crate) name: Arc<str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Node {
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
    Connective(Connective),
    Quantifier(Quantifier, Vec<Variable>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arithmetic {
    Plus,
    Minus,
    Times,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comparison {
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    Exists,
    All,
    InfinitelyMany,
}
