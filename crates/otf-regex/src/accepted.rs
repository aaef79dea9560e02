//! What the parser of any syntax makes of a pattern.

use crate::dialects::Doubt;
use crate::expression::Expression;

/// The most groups within each other. It bounds our recursions.
pub(crate) const MAX_GROUPS: usize = 250;

/// An accepted pattern. Its positions are offsets in bytes.
pub(crate) struct Accepted {
    pub(crate) expression: Expression,
    /// What a search looks for instead, if that is something else.
    pub(crate) in_search: Option<Expression>,
    /// The first of each kind, in order.
    pub(crate) doubts: Vec<(usize, Doubt)>,
    pub(crate) has_anchors: bool,
    /// Whether it has a class that would be smaller in ASCII.
    pub(crate) shrinks_in_ascii: bool,
    /// The place to blame if the repeats are too large.
    pub(crate) largest_count: usize,
}

/// Why a pattern is not accepted.
#[derive(Debug)]
pub(crate) struct Refusal {
    /// The bytes before the fault.
    pub(crate) offset: usize,
    pub(crate) cause: String,
}

impl Refusal {
    pub(crate) fn new(offset: usize, cause: impl ToString) -> Self {
        Self { offset, cause: cause.to_string() }
    }

    pub(crate) fn too_deep(offset: usize) -> Self {
        let cause = format!("groups, repeats or classes are nested more than {MAX_GROUPS} deep");
        Self { offset, cause }
    }
}
