//! Proving an adder.

use otf_core::Checkpoint;

use crate::error::Error;
use crate::logic::Connective::{And, Xor};
use crate::name::Variable;
use crate::system::System;

impl System {
    /// Whether its adder is right, given its valid numerals and their order.
    ///
    /// `x + 0 = z` must hold exactly if `x = z`, and `x + next(y) = next(z)` exactly if `x + y = z`, where `next` comes from the order
    /// alone. On the natural numbers also `x + next(y)` must never be 0. That leaves one relation.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn adds_by_induction(&self, checkpoint: &mut Checkpoint) -> Result<bool, Error> {
        let [u, v, x, y, z] = &["u", "v", "x", "y", "z"].map(Variable::from);
        let apart = self.less([x, z], checkpoint)?.through(
            z,
            &self.less([z, y], checkpoint)?,
            checkpoint,
        )?;
        let next =
            self.less([x, y], checkpoint)?.combine(And, &apart.not(checkpoint)?, checkpoint)?;
        let [after_y, after_z] =
            [[y, u], [z, v]].map(|pair| next.applied(&pair.map(Variable::clone), checkpoint));

        let sum = self.sum([x, y, z], checkpoint)?;
        let plus_zero = sum.through(y, &self.spelled(y, &[], checkpoint)?, checkpoint)?;
        let plus_next = self.sum([x, u, v], checkpoint)?.through(u, &after_y?, checkpoint)?;
        let step = plus_next.through(v, &after_z?, checkpoint)?;
        let gives_zero = plus_next.through(v, &self.spelled(v, &[], checkpoint)?, checkpoint)?;
        Ok(plus_zero.combine(Xor, &self.equal([x, z], checkpoint)?, checkpoint)?.is_empty()
            && step.combine(Xor, &sum, checkpoint)?.is_empty()
            && gives_zero.is_empty() != self.has_negative_numbers())
    }
}
