//! The syntax tree. It keeps apart whatever `re` does, since the form of a pattern can change its answers.

use super::flags::Flags;

/// A character or a surrogate. An escape can name a surrogate, but no text has one.
pub(super) type CodePoint = u32;

/// A whole pattern, with what its text has shown. Positions are offsets in bytes.
#[derive(Default)]
pub(super) struct Tree {
    pub(super) nodes: Vec<Node>,
    /// The global flags.
    pub(super) flags: Flags,
    pub(super) has_anchors: bool,
    pub(super) first_lazy_repeat: Option<usize>,
    /// Without the flag `m`.
    pub(super) first_dollar: Option<usize>,
    /// The count and its position.
    pub(super) largest_count: Option<(u32, usize)>,
}

/// A part of a sequence. The parser limits the depth, so recursion over it is safe.
pub(super) enum Node {
    Atom(Atom),
    /// A group that captures or sets flags, and the flags within it. Other groups leave no trace.
    Group(Flags, Vec<Node>),
    Choice(Vec<Vec<Node>>),
    Repeat {
        body: Vec<Node>,
        least: u32,
        most: Option<u32>,
    },
}

#[derive(PartialEq, Eq)]
pub(super) enum Atom {
    Literal(CodePoint),
    /// A negated class of one literal.
    AllBut(CodePoint),
    Class(Class),
    Dot,
    Assertion(Assertion),
}

#[derive(PartialEq, Eq)]
pub(super) struct Class {
    pub(super) is_negated: bool,
    pub(super) members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Member {
    Literal(CodePoint),
    Range(CodePoint, CodePoint),
    Category(Category),
    Outside(Category),
}

/// `\d`, `\s` or `\w`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Category {
    Digit,
    Space,
    Word,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Assertion {
    Caret,
    Dollar,
    TextStart,
    TextEnd,
    Boundary,
    NoBoundary,
}
