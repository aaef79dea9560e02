//! Writing `abcabcabc` as `(abc){3}`.
//!
//! This waits for the finished term. In a part of a sequence, it could begin at the wrong place of
//! a period, and would hide common prefixes.

use std::collections::HashMap;

use otf_core::{Checkpoint, FastHash, Stop};

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Factor, Node, Term};

/// The most factors of a period. Each is tried at each position.
const LONGEST_PERIOD: usize = 64;

impl Simplifier {
    /// This recurses as deep as the term nests.
    pub(in crate::to_pattern) fn with_periods_folded(
        &mut self,
        term: Term,
        known: &mut HashMap<Term, Term, FastHash>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Term, Stop> {
        if let Some(&folded) = known.get(&term) {
            return Ok(folded);
        }
        let folded = match self.terms.node(term) {
            Node::Class(_) => term,
            Node::Choice(branches) => {
                let mut branches = branches.clone();
                for branch in &mut branches {
                    *branch = self.with_periods_folded(*branch, known, checkpoint)?;
                }
                self.terms.add(Node::Choice(branches))
            }
            Node::Sequence(factors) => {
                let mut factors = factors.to_vec();
                for factor in &mut factors {
                    factor.base = self.with_periods_folded(factor.base, known, checkpoint)?;
                }
                self.fold(&factors, checkpoint)?
            }
        };
        known.insert(term, folded);
        Ok(folded)
    }

    fn fold(&mut self, mut rest: &[Factor], checkpoint: &mut Checkpoint) -> Result<Term, Stop> {
        let mut done = Vec::new();
        while let Some(&first) = rest.first() {
            checkpoint.tick(LONGEST_PERIOD.min(rest.len()))?;
            // The bytes saved, the factors covered, and what replaces them.
            let mut best = (0, 1, first);
            for period in 2..=LONGEST_PERIOD.min(rest.len() / 2) {
                let body = &rest[..period];
                let times = rest.chunks(period).take_while(|&chunk| chunk == body).count();
                if times > 1 {
                    checkpoint.tick(times * period)?;
                    let repeat =
                        Factor { base: self.terms.of_factors(body), count: Count::exactly(times) };
                    let spelled = times.saturating_mul(self.terms.length_of(body));
                    let saved = spelled.saturating_sub(self.terms.length_of(&[repeat]));
                    if saved > best.0 {
                        best = (saved, times * period, repeat);
                    }
                }
            }
            done.push(best.2);
            rest = &rest[best.1..];
        }
        Ok(self.terms.of_factors(&done))
    }
}
