//! The rules for repeats.

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Factor, Node, Term, Terms};

impl Simplifier {
    /// The count must allow more than none.
    pub(in crate::to_pattern) fn repeat(&mut self, mut base: Term, mut count: Count) -> Term {
        if self.terms.facts(base).has_empty_word {
            count.least = 0;
            if count == Count::OPTIONAL || base == Terms::EMPTY_WORD {
                return base;
            }
        }
        if count == Count::STAR || count == Count::PLUS {
            base = self.without_inner_repeats(base);
        }
        let inner = self.terms.as_factor(base);
        let merged = inner.count.times(count).map(|count| Factor { count, ..inner });
        self.terms.of_factors(&[merged.unwrap_or(Factor { base, count })])
    }

    /// A term with the same star: `a|b` for `a+|b`, and for `a*b?`.
    fn without_inner_repeats(&mut self, term: Term) -> Term {
        let parts = match self.terms.node(term) {
            Node::Choice(branches) => {
                Vec::from_iter(branches.iter().map(|&branch| self.terms.as_factor(branch)))
            }
            Node::Sequence(factors) if self.terms.facts(term).has_empty_word => factors.to_vec(),
            _ => return term,
        };
        self.steps += parts.len();
        if matches!(self.terms.node(term), Node::Choice(_))
            && parts.iter().all(|part| part.count == Count::ONCE)
        {
            return term;
        }
        let parts = Vec::from_iter(parts.into_iter().map(|part| match part.count.least {
            0 | 1 => part.base,
            _ => self.terms.of_factors(&[part]),
        }));
        self.choice(&parts)
    }
}
