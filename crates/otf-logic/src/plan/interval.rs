//! Indexing by the bound variable, and moving the other arithmetic outside its quantifier.
//!
//! `Et t<n & X[i+t]!=X[j+t]` becomes `Eu a<=u & u<b & X[u]!=X[u+d]` with `a=i`, `b=i+n` and `d=j-i`. The body then has two tracks
//! where it had three, and the quantifier ranges over an interval, for which `otf-numeration` has a construction of its own. As `d`
//! is a natural number, there is a second case for `j<i`, which indexes from `j`.

use std::collections::BTreeSet;
use std::sync::Arc;

use otf_numeration::{Bound, Variable};

use super::rules::MOST_COPIED;
use super::{Callee, Interval, Plan, Planner, Sum};

/// The construction lists all letters for each state, where products follow only the moves that exist.
const MOST_LETTERS: usize = 1 << 16;
/// Beyond these, it is not the first choice if it needs more tracks than the result has.
const FEW_LETTERS: usize = 1 << 9;

/// A quantifier's conjuncts, by their roles. Its variable lies from `low` to below `high`.
struct Parts<'p> {
    variable: &'p Variable,
    low: Sum,
    high: Sum,
    /// The other conjuncts that have the variable.
    body: Plan,
    /// The free variables of the whole.
    outer: BTreeSet<Variable>,
}

impl Planner<'_> {
    /// Another wording of `Exists`, and whether it is likely to be the faster one.
    pub(super) fn over_interval(
        self,
        variables: &[Variable],
        conjuncts: &[Plan],
    ) -> Option<(Plan, bool)> {
        if !self.system.is_ordered_by_digits()
            || conjuncts.iter().map(Plan::size).sum::<usize>() > MOST_COPIED
        {
            return None;
        }
        // Then no substitution can put a variable under a quantifier of its name.
        let free = BTreeSet::from_iter(conjuncts.iter().flat_map(Plan::free));
        let hides = |plan: &Plan| matches!(plan, Plan::Exists(bound, _) if bound.iter().any(|own| free.contains(own)));
        if conjuncts.iter().flat_map(Plan::descendants).any(hides) {
            return None;
        }
        match variables {
            [only] => {
                self.reindexed(only, conjuncts).or_else(|| self.below_quotient(only, conjuncts))
            }
            // The textbook's wording has an index for each word, and an equation between them.
            [first, second] => {
                [[first, second], [second, first]].into_iter().find_map(|[kept, solved]| {
                    self.reindexed(kept, &self.solved_for(solved, conjuncts)?.into_conjuncts())
                })
            }
            _ => None,
        }
    }

    /// For a bound such as `4*t<=3*p`. The greatest value that it allows becomes a variable.
    fn below_quotient(self, variable: &Variable, conjuncts: &[Plan]) -> Option<(Plan, bool)> {
        let (at, sum) = conjuncts.iter().enumerate().find_map(|(at, own)| match own {
            Plan::Constraint(sum, Bound::AtMost) if sum.factor(variable) > 1 => Some((at, sum)),
            _ => None,
        })?;
        let (greatest, mut conjuncts) =
            (Variable::from(&*format!("{variable}'0")), conjuncts.to_vec());
        conjuncts[at] =
            self.constraint(Sum::from(variable).plus(-1, &Sum::from(&greatest))?, Bound::AtMost);
        let (interval, is_promising) = self.reindexed(variable, &conjuncts)?;
        let allowed = sum.substituted(variable, &Sum::from(&greatest))?;
        let next = self.constraint(allowed.shifted(sum.factor(variable))?, Bound::AtMost);
        let body = Plan::all([self.constraint(allowed, Bound::AtMost), next.negated(), interval]);
        Some((Plan::Exists(vec![greatest], body.into()), is_promising))
    }

    /// The conjuncts without a variable that one of them gives the value of.
    fn solved_for(self, variable: &Variable, conjuncts: &[Plan]) -> Option<Plan> {
        let value = conjuncts.iter().find_map(|own| match own {
            Plan::Constraint(sum, Bound::Exactly) if sum.factor(variable).abs() == 1 => {
                Sum::default().plus(-sum.factor(variable), &sum.without(variable))
            }
            _ => None,
        })?;
        let substituted = self
            .mapped(&Plan::All(conjuncts.into()), &mut |sum| sum.substituted(variable, &value))?;
        Some(Plan::all([substituted, self.is_number(&value)]))
    }

    fn reindexed(self, variable: &Variable, conjuncts: &[Plan]) -> Option<(Plan, bool)> {
        let (mut low, mut high, mut body, mut others) = (None, None, Vec::new(), Vec::new());
        for conjunct in conjuncts {
            let bound = if let Plan::Constraint(sum, Bound::AtMost) = conjunct {
                Some((sum.factor(variable), sum.without(variable)))
            } else {
                None
            };
            match bound {
                Some((1, rest)) if high.is_none() => high = Some(rest.negated().shifted(1)?),
                // One that can be negative would not keep the variable from being so.
                Some((-1, rest)) if low.is_none() && rest.is_natural() => low = Some(rest),
                _ if conjunct.free().contains(variable) => body.push(conjunct.clone()),
                _ => others.push(conjunct.clone()),
            }
        }
        let outer = BTreeSet::from_iter(
            conjuncts.iter().flat_map(Plan::free).filter(|own| own != variable),
        );
        let (low, high) = (low.unwrap_or_default(), high?);
        let [after_low, before_high] =
            [low.plus(-1, &variable.into())?, Sum::from(variable).plus(-1, &high)?.shifted(1)?];
        let known = [after_low.plus(1, &before_high)?, after_low, before_high];
        let parts = Parts { variable, low, high, body: Plan::all(body).assuming(&known), outer };

        // The new variable is an argument that has the old one, so what that adds to it must keep it natural.
        let calls =
            Vec::from_iter(parts.body.descendants().filter(|own| matches!(own, Plan::Call(..))));
        let arguments =
            calls.iter().flat_map(|own| own.own_sums()).filter(|own| own.factor(variable) == 1);
        let (mut offsets, mut unsure) = (Vec::<Sum>::new(), Vec::new());
        for offset in
            arguments.map(|own| own.part(|own| parts.outer.contains(own))).chain([Sum::default()])
        {
            let kind =
                if offset.plus(1, &parts.low)?.is_natural() { &mut offsets } else { &mut unsure };
            if !kind.contains(&offset) {
                kind.push(offset);
            }
        }
        let alone = offsets
            .iter()
            .filter_map(|own| self.indexed_from(&parts, own, None))
            .map(|own| vec![own]);
        let pairs = offsets
            .iter()
            .enumerate()
            .flat_map(|(at, first)| offsets[at + 1..].iter().map(move |second| [first, second]));
        let in_cases = pairs.take(8).filter_map(|[first, second]| {
            Some(vec![
                self.indexed_from(&parts, first, Some(second))?,
                self.indexed_from(&parts, second, Some(first))?,
            ])
        });
        // An offset that cannot be indexed from lies after the other in one case, and as far before it in the second.
        let by_sign = offsets
            .iter()
            .flat_map(|own| unsure.iter().map(move |other| [own, other]))
            .take(8)
            .filter_map(|[own, other]| {
                let mirrored = own.plus(1, own)?.plus(-1, other)?;
                [other, &mirrored]
                    .map(|greater| self.indexed_from(&parts, own, Some(greater)))
                    .into_iter()
                    .collect()
            });
        let cost = |cases: &Vec<(Interval, Vec<Sum>)>| {
            cases.iter().map(|(own, _)| (own.parameters.len(), cases.len())).max()
        };
        let cases =
            alone.chain(in_cases).chain(by_sign).min_by_key(cost).filter(|_| !calls.is_empty())?;

        let (parameters, tracks) =
            (cost(&cases)?.0, cases.iter().map(|(_, arguments)| arguments.len()).max()?);
        let letters = self
            .system
            .digits()
            .len()
            .checked_pow(tracks.max(parameters + 1) as u32)
            .filter(|&own| own <= MOST_LETTERS)?;
        let saves_a_track = parameters < parts.outer.len();
        let is_promising = parameters <= 1
            && saves_a_track
            && (tracks <= parts.outer.len() || letters <= FEW_LETTERS);
        others.push(Plan::any(
            cases
                .into_iter()
                .map(|(own, arguments)| Plan::Call(Arc::new(Callee::Interval(own)), arguments)),
        ));
        Some((Plan::all(others), is_promising))
    }

    /// The interval and its arguments for the new variable `old + offset`. With a `greater` offset, it is only for the
    /// case that this is no less. `None` if a parameter could be negative.
    fn indexed_from(
        self,
        parts: &Parts<'_>,
        offset: &Sum,
        greater: Option<&Sum>,
    ) -> Option<(Interval, Vec<Sum>)> {
        let Parts { variable, low, high, body, outer } = parts;
        // The body keeps the variable's name. The difference comes first, and is a parameter in any case, since that makes the case.
        let old = Sum::from(*variable).plus(-1, offset)?;
        let mut values = Vec::new();
        if let Some(greater) = greater {
            values.push(greater.plus(-1, offset)?);
        }
        let mut parameter = |value: Sum| {
            let known = [1, -1].into_iter().find_map(|sign| {
                Some((
                    sign,
                    values.iter().position(|own| {
                        *own == if sign == 1 { value.clone() } else { value.negated() }
                    })?,
                ))
            });
            known.or_else(|| {
                let (sign, own) = [(1, value.clone()), (-1, value.negated())]
                    .into_iter()
                    .find(|(_, own)| own.is_natural())?;
                values.push(own);
                Some((sign, values.len() - 1))
            })
        };
        let name = |at: usize| Variable::from(&*format!("{variable}'{}", at + 1));
        let body = self.mapped(body, &mut |sum| {
            let sum = sum.substituted(variable, &old)?;
            let rest = sum.part(|own| outer.contains(own));
            if rest == Sum::default() {
                return Some(sum);
            }
            let (sign, at) = parameter(rest.clone())?;
            sum.plus(-1, &rest)?.plus(sign, &Sum::from(&name(at)))
        })?;
        let (first, last) = (low.plus(1, offset)?, high.plus(1, offset)?);
        let has_low = first != Sum::default();
        let interval = Interval {
            variable: (*variable).clone(),
            has_low,
            parameters: (0..values.len()).map(name).collect(),
            body,
        };
        Some((interval, has_low.then_some(first).into_iter().chain([last]).chain(values).collect()))
    }
}

impl Plan {
    /// Without the constraints that are settled for natural numbers where each of these sums is at most 0. Those are mostly guards.
    fn assuming(self, known: &[Sum]) -> Self {
        let follows = |plan: &Self| matches!(plan, Self::Constraint(sum, Bound::AtMost) if known.iter().any(|own| own.plus(-1, sum).is_some_and(|slack| slack.is_natural())));
        match self {
            Self::Constraint(..) if follows(&self) => Self::truth(true),
            Self::Constraint(..) if follows(&self.clone().negated()) => Self::truth(false),
            Self::Not(body) => body.assuming(known).negated(),
            Self::All(parts) => Self::all(parts.into_iter().map(|own| own.assuming(known))),
            other => other,
        }
    }
}
