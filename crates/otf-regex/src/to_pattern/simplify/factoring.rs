//! Taking common prefixes and suffixes out of a choice's branches.

use std::collections::BTreeSet;

use super::Simplifier;
use crate::to_pattern::count::Count;
use crate::to_pattern::terms::{Factor, Node, Term};

/// Up to this many branches, both ends get a turn at going first. With more, as in a list of
/// words, the prefixes go first.
const FEW_BRANCHES: usize = 6;

#[derive(Clone, Copy)]
enum End {
    Prefix,
    Suffix,
}

impl End {
    /// Turns a sequence so that this end is last, or back again.
    fn turned(self, mut factors: Vec<Factor>) -> Vec<Factor> {
        if let Self::Prefix = self {
            factors.reverse();
        }
        factors
    }
}

impl Simplifier {
    /// Branches with the same words, which may be choices. None may be the empty word, but if
    /// the choice has that besides, the result may include it.
    pub(super) fn factored(&mut self, branches: Vec<Term>, has_empty_word: bool) -> Vec<Term> {
        let after_prefixes = self.factored_at(End::Prefix, &branches, has_empty_word);
        let has_prefixes = after_prefixes.len() < branches.len();
        let usual = self.factored_at(End::Suffix, &after_prefixes, has_empty_word);
        if !has_prefixes || branches.len() > FEW_BRANCHES {
            return usual;
        }
        let after_suffixes = self.factored_at(End::Suffix, &branches, has_empty_word);
        if after_suffixes.len() == branches.len() {
            return usual;
        }
        let other = self.factored_at(End::Prefix, &after_suffixes, has_empty_word);
        std::cmp::min_by_key(usual, other, |branches| self.length_as_group(branches))
    }

    fn factored_at(&mut self, end: End, branches: &[Term], has_empty_word: bool) -> Vec<Term> {
        if branches.len() < 2 {
            return branches.to_vec();
        }
        let branches = self.regrouped(end, branches, has_empty_word);
        let mut rows =
            Vec::from_iter(branches.iter().map(|&own| (end.turned(self.terms.factors(own)), own)));
        self.steps += rows.iter().map(|row| row.0.len()).sum::<usize>();
        // A repeat that may be absent has something in common only with its equal.
        let key = |row: &(Vec<Factor>, Term)| {
            row.0.last().map(|last| (last.base, (last.count.least == 0).then_some(last.count)))
        };
        rows.sort_by_key(key);
        let mut result = Vec::new();
        for group in rows.chunk_by(|a, b| key(a) == key(b)) {
            let (sequences, apart): (Vec<_>, Vec<_>) = group.iter().cloned().unzip();
            let together = (group.len() > 1).then(|| self.with_common_end(end, sequences));
            // A lone branch saves the parentheses around the choice.
            let saved = if group.len() == rows.len() { 0 } else { 2 };
            let is_short = |&term: &Term| {
                self.terms.facts(term).length.saturating_add(saved) <= self.length_as_group(&apart)
            };
            result.extend(together.filter(is_short).map_or(apart, |term| vec![term]));
        }
        result
    }

    /// Makes `a|b|c(a|b)` into `(a|b)|c(a|b)`, whose branches have a common end. Beside the empty
    /// word, it likewise makes `a|ca?` into `a?|ca?`.
    fn regrouped(&mut self, end: End, branches: &[Term], has_empty_word: bool) -> Vec<Term> {
        let mut all = BTreeSet::from_iter(branches.iter().copied());
        for &branch in branches {
            let [_, .., last] = end.turned(self.terms.factors(branch))[..] else { continue };
            let whole = match (self.terms.node(last.base), last.count.least) {
                (_, 0) if has_empty_word => self.terms.of_factors(&[last]),
                (Node::Choice(_), 1..) => last.base,
                _ => continue,
            };
            let (parts, adds_empty_word) = self.flattened(vec![whole]);
            if (has_empty_word || !adds_empty_word) && parts.iter().all(|part| all.contains(part)) {
                for part in &parts {
                    all.remove(part);
                }
                all.insert(whole);
            }
        }
        all.into_iter().collect()
    }

    /// The choice of these [turned](End::turned) sequences, with their common end outside.
    fn with_common_end(&mut self, end: End, mut sequences: Vec<Vec<Factor>>) -> Term {
        let mut common = Vec::new();
        while let Some(shared) = shared_last(&sequences) {
            for sequence in &mut sequences {
                let last = sequence.pop().expect("it has a part in the shared factor");
                let count = last.count.minus(shared.count).expect("the shared count is within it");
                sequence.extend((count != Count::NEVER).then_some(Factor { count, ..last }));
            }
            common.push(shared);
        }
        let rests = Vec::from_iter(sequences.into_iter().map(|rest| self.joined(end.turned(rest))));
        let choice = self.choice(&rests);
        let mut factors = end.turned(self.terms.factors(choice));
        factors.extend(common.into_iter().rev());
        self.joined(end.turned(factors))
    }

    /// The bytes of a choice of these within a sequence.
    fn length_as_group(&self, branches: &[Term]) -> usize {
        let punctuation = if branches.len() > 1 { branches.len() + 1 } else { 0 };
        let lengths = branches.iter().map(|&branch| self.terms.facts(branch).length);
        lengths.fold(punctuation, usize::saturating_add)
    }
}

/// The greatest factor that all these end in.
fn shared_last(sequences: &[Vec<Factor>]) -> Option<Factor> {
    let mut shared = *sequences.first()?.last()?;
    for sequence in sequences {
        let last = sequence.last().filter(|last| last.base == shared.base)?;
        if last.count != shared.count {
            shared.count = Count::exactly(last.count.least.min(shared.count.least));
        }
    }
    (shared.count != Count::NEVER).then_some(shared)
}
