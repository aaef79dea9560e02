//! The rules for sequences.

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Factor, Node, Term};

impl Simplifier {
    pub(in crate::to_pattern) fn sequence(&mut self, parts: &[Term]) -> Term {
        let factors = parts.iter().flat_map(|&part| self.terms.factors(part));
        self.joined(factors.collect())
    }

    pub(super) fn joined(&mut self, mut waiting: Vec<Factor>) -> Term {
        // Both lists end at the factor in hand.
        waiting.reverse();
        let mut done = Vec::with_capacity(waiting.len());
        while let Some(mut factor) = waiting.pop() {
            self.steps += 1;
            if let Node::Sequence(body) = self.terms.node(factor.base) {
                // `ab(ab)*ab` is `(ab){2,}`.
                while take_from_end(&mut done, body.iter().rev())
                    || take_from_end(&mut waiting, body.iter())
                {
                    factor.count = factor.count.plus(Count::ONCE);
                }
            }
            match done.last().and_then(|&last| self.merged(last, factor)) {
                Some(merged) => {
                    done.pop();
                    waiting.extend(merged.into_iter().rev());
                }
                None => done.push(factor),
            }
        }
        self.terms.of_factors(&done)
    }

    /// Something simpler for two neighbours.
    fn merged(&mut self, first: Factor, second: Factor) -> Option<Vec<Factor>> {
        if first.base == second.base {
            return Some(vec![Factor { count: first.count.plus(second.count), ..first }]);
        }
        let kept = |factor: &Factor| factor.count != Count::NEVER;
        if let Some(second) = self.beside_wider_class(second, first) {
            return Some([first, second].into_iter().filter(kept).collect());
        }
        if let Some(first) = self.beside_wider_class(first, second) {
            return Some([first, second].into_iter().filter(kept).collect());
        }
        if first.count != Count::STAR || second.count != Count::STAR {
            return None;
        }
        // `a*(ba*)*` and `(a*b)*a*` are `(a|b)*`.
        let [early, late] = [first, second].map(|own| self.terms.factors(own.base));
        let (repeated, rest) = match (late.strip_suffix(&[first]), early.strip_prefix(&[second])) {
            (Some(rest), _) => (first.base, rest),
            (_, rest) => (second.base, rest?),
        };
        let rest = self.terms.of_factors(rest);
        let either = self.choice(&[repeated, rest]);
        let star = self.repeat(either, Count::STAR);
        Some(self.terms.factors(star))
    }

    /// Beside `[ab]*`, the repeat `a{2,5}` needs only its least count.
    fn beside_wider_class(&self, factor: Factor, neighbour: Factor) -> Option<Factor> {
        let least = Count::exactly(factor.count.least);
        if neighbour.count.most.is_some() || factor.count == least {
            return None;
        }
        match [factor, neighbour].map(|own| self.terms.node(own.base)) {
            [Node::Class(own), Node::Class(wider)] if own.union(wider) == *wider => {
                Some(Factor { count: least, ..factor })
            }
            _ => None,
        }
    }
}

/// Removes `body` from the end of `factors`, if it is there. It is given from that end on, and its
/// far end may be a part of a longer repeat.
fn take_from_end<'a>(
    factors: &mut Vec<Factor>,
    mut body: impl DoubleEndedIterator<Item = &'a Factor> + ExactSizeIterator,
) -> bool {
    let (Some(start), Some(far)) = (factors.len().checked_sub(body.len()), body.next_back()) else {
        return false;
    };
    let rest = factors[start].count.minus(far.count).filter(|_| factors[start].base == far.base);
    let Some(count) = rest.filter(|_| factors[start + 1..].iter().rev().eq(body)) else {
        return false;
    };
    factors[start].count = count;
    factors.truncate(start + usize::from(count != Count::NEVER));
    true
}
