//! The rules for choices.

use otf_core::CharSet;

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Factor, Node, Term, Terms};

impl Simplifier {
    /// There must be an operand.
    pub(in crate::to_pattern) fn choice(&mut self, operands: &[Term]) -> Term {
        match *operands {
            [only] => return only,
            [Terms::EMPTY_WORD, other] | [other, Terms::EMPTY_WORD] => return self.optional(other),
            _ => {}
        }
        let (branches, mut has_empty_word) = self.flattened(operands.to_vec());
        let mut branches = self.with_counts_merged(branches);
        if self.levels > 0 && self.steps < self.last_step {
            self.levels -= 1;
            let factored = self.factored(branches, has_empty_word);
            self.levels += 1;
            let (flat, has_gained_empty_word) = self.flattened(factored);
            (branches, has_empty_word) = (flat, has_empty_word || has_gained_empty_word);
        }
        let branches = self.with_classes_merged(branches);
        let term = self.of_branches(branches);
        if has_empty_word { self.optional(term) } else { term }
    }

    /// It prefers `a*|b` to `(a+|b)?`.
    fn optional(&mut self, term: Term) -> Term {
        if let Node::Choice(branches) = self.terms.node(term)
            && !self.terms.facts(term).has_empty_word
            && let Some(at) =
                branches.iter().position(|&own| self.terms.as_factor(own).count == Count::PLUS)
        {
            let mut branches = branches.to_vec();
            branches[at] = self.repeat(branches[at], Count::OPTIONAL);
            return self.of_branches(branches);
        }
        self.repeat(term, Count::OPTIONAL)
    }

    /// The branches without choices among them, and whether the empty word was taken out of them.
    pub(super) fn flattened(&mut self, mut open: Vec<Term>) -> (Vec<Term>, bool) {
        let (mut branches, mut has_empty_word) = (Vec::new(), false);
        while let Some(term) = open.pop() {
            self.steps += 1;
            let Factor { base, count } = self.terms.as_factor(term);
            match self.terms.node(term) {
                _ if term == Terms::EMPTY_WORD => has_empty_word = true,
                Node::Choice(inner) => open.extend(inner),
                _ if count.least == 0 => {
                    has_empty_word = true;
                    let count = Count { least: 1, ..count };
                    open.push(self.terms.of_factors(&[Factor { base, count }]));
                }
                _ => branches.push(term),
            }
        }
        (branches, has_empty_word)
    }

    /// `a|a{2,3}` is `a{1,3}`, and `a|a` is `a`.
    fn with_counts_merged(&mut self, branches: Vec<Term>) -> Vec<Term> {
        let mut factors = Vec::from_iter(branches.into_iter().map(|own| self.terms.as_factor(own)));
        factors.sort_unstable();
        factors.dedup_by(|later, earlier| {
            let count = (later.base == earlier.base).then(|| earlier.count.or(later.count));
            count.flatten().map(|count| earlier.count = count).is_some()
        });
        factors.into_iter().map(|factor| self.terms.of_factors(&[factor])).collect()
    }

    fn with_classes_merged(&mut self, mut branches: Vec<Term>) -> Vec<Term> {
        let class =
            |term| if let Node::Class(set) = self.terms.node(term) { Some(set) } else { None };
        let sets = Vec::from_iter(branches.iter().filter_map(|&branch| class(branch)));
        if sets.len() > 1 {
            let all = sets.into_iter().flat_map(CharSet::ranges).collect();
            branches.retain(|&branch| class(branch).is_none());
            branches.push(self.terms.add(Node::Class(all)));
        }
        branches
    }

    fn of_branches(&mut self, mut branches: Vec<Term>) -> Term {
        branches.sort_unstable_by_key(|&branch| (self.terms.facts(branch).first, branch));
        branches.dedup();
        match branches[..] {
            [] => Terms::EMPTY_WORD,
            [only] => only,
            _ => self.terms.add(Node::Choice(branches.into())),
        }
    }
}
