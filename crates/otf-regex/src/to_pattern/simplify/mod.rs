//! Building terms in a short form. Every rule keeps the language.
//!
//! The rules call each other, so they are all methods of one type, in a file for each operator.

mod choice;
mod factoring;
mod periods;
mod repeat;
mod sequence;
#[cfg(test)]
mod tests;

use super::terms::{Term, Terms};

/// The steps that the rules may take for each byte of the operands. Factoring tries both ends at
/// each level, which could otherwise take exponential time.
const FUEL_PER_BYTE: usize = 64;

/// Makes terms, and simplifies each as it is made.
pub(super) struct Simplifier {
    pub(super) terms: Terms,
    /// How many more choices may be factored within those in progress. It bounds the recursion.
    levels: usize,
    /// The steps so far, and the step at which factoring ends for now.
    steps: usize,
    last_step: usize,
}

impl Simplifier {
    /// With no `levels`, it never factors.
    pub(super) fn new(levels: usize) -> Self {
        Self { terms: Terms::new(), levels, steps: 0, last_step: 0 }
    }

    /// Allows for the work on these operands.
    pub(super) fn refuel(&mut self, operands: &[Term]) {
        let lengths = operands.iter().map(|&term| self.terms.facts(term).length);
        self.last_step = lengths
            .fold(16, usize::saturating_add)
            .saturating_mul(FUEL_PER_BYTE)
            .saturating_add(self.steps);
    }

    /// The ticks since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        self.last_step = self.last_step.saturating_sub(self.steps);
        16 * std::mem::take(&mut self.steps)
    }
}
