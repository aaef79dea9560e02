//! Building plans. Each constructor simplifies, and a quantifier is pushed as far inward as it goes.

use std::collections::BTreeSet;

use num_integer::Integer;
use otf_numeration::{Bound, Connective, System, Variable};

use super::{Plan, Sum};

/// A rule that copies a plan leaves larger ones alone, or nested quantifiers would double it at each level.
pub(super) const MOST_COPIED: usize = 200;

/// Which rules the planner has. None changes a result. They can be turned off one by one to test them, and to measure their gain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rules {
    /// Builds the automaton of a linear constraint in one step.
    pub linear: bool,
    /// Indexes by a bounded variable, and moves the other arithmetic outside its quantifier.
    pub intervals: bool,
    /// Pushes quantifiers inward.
    pub inward: bool,
    /// Orders conjuncts by their shared variables and their size.
    pub order: bool,
    /// Answers a quantifier that leaves no variable free by a search.
    pub search: bool,
    /// Reuses subformulas, also under other names.
    pub reuse: bool,
}

impl Rules {
    /// The default.
    pub const ALL: Self = Self {
        linear: true,
        intervals: true,
        inward: true,
        order: true,
        search: true,
        reuse: true,
    };
    /// A plan then only keeps its negations unbuilt.
    pub const NONE: Self = Self {
        linear: false,
        intervals: false,
        inward: false,
        order: false,
        search: false,
        reuse: false,
    };
}

/// Makes the plans for one system.
#[derive(Clone, Copy)]
pub(crate) struct Planner<'a> {
    pub(crate) system: &'a System,
    pub(crate) rules: Rules,
}

impl Plan {
    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Not(body) => *body,
            Self::Constraint(sum, Bound::AtMost)
                if let Some(opposite) = sum.negated().shifted(1) =>
            {
                Self::Constraint(opposite, Bound::AtMost)
            }
            other => Self::Not(other.into()),
        }
    }

    fn is_false(&self) -> bool {
        matches!(self, Self::Not(body) if matches!(&**body, Self::All(parts) if parts.is_empty()))
    }

    pub(super) fn all(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut conjuncts = Vec::new();
        for part in parts {
            if part.is_false() {
                return part;
            }
            // A long chain grows by one part at a time, and is not copied for that.
            if conjuncts.is_empty() {
                conjuncts = part.into_conjuncts()
            } else {
                conjuncts.extend(part.into_conjuncts())
            }
        }
        if conjuncts.len() == 1 { conjuncts.remove(0) } else { Self::All(conjuncts) }
    }

    pub(super) fn any(parts: impl IntoIterator<Item = Self>) -> Self {
        Self::all(parts.into_iter().map(Self::negated)).negated()
    }

    pub(crate) fn combined(self, connective: Connective, other: Self) -> Self {
        match connective {
            Connective::And => Self::all([self, other]),
            Connective::Or => Self::any([self, other]),
            Connective::Implies => Self::any([self.negated(), other]),
            Connective::Xor => Self::Differ([self, other].into()),
            Connective::Iff => Self::Differ([self, other].into()).negated(),
            _ => unreachable!("formulas have no other connective"),
        }
    }
}

impl Planner<'_> {
    /// `sum = 0` or `sum ≤ 0`, without a common factor.
    pub(super) fn constraint(self, mut sum: Sum, bound: Bound) -> Plan {
        let divisor = sum.factors.values().fold(0, |divisor: i64, factor| divisor.gcd(factor));
        if divisor == 0 || bound == Bound::Exactly && sum.constant % divisor != 0 {
            return Plan::truth(
                divisor == 0 && (sum.constant == 0 || bound == Bound::AtMost && sum.constant < 0),
            );
        }
        sum.factors.values_mut().for_each(|factor| *factor /= divisor);
        sum.constant = Integer::div_ceil(&sum.constant, &divisor);
        if !self.system.has_negative_numbers() {
            let is_positive = |own: &Sum| own.is_natural() && own.constant > 0;
            if is_positive(&sum) || bound == Bound::Exactly && is_positive(&sum.negated()) {
                return Plan::truth(false);
            }
            if bound == Bound::AtMost && sum.negated().is_natural() {
                return Plan::truth(true);
            }
        }
        Plan::Constraint(sum, bound)
    }

    /// The *guard* of a term: that it is a number of the system.
    pub(super) fn is_number(self, sum: &Sum) -> Plan {
        if self.system.has_negative_numbers() {
            Plan::truth(true)
        } else {
            self.constraint(sum.negated(), Bound::AtMost)
        }
    }

    /// The same plan with each sum changed. `None` if a change fails.
    pub(super) fn mapped(
        self,
        plan: &Plan,
        change: &mut dyn FnMut(&Sum) -> Option<Sum>,
    ) -> Option<Plan> {
        let mut parts = plan
            .parts()
            .iter()
            .map(|part| self.mapped(part, change))
            .collect::<Option<Vec<_>>>()?;
        Some(match plan {
            Plan::Constraint(sum, bound) => self.constraint(change(sum)?, *bound),
            Plan::Call(callee, arguments) => {
                Plan::Call(callee.clone(), arguments.iter().map(change).collect::<Option<_>>()?)
            }
            Plan::Not(_) => parts.pop()?.negated(),
            Plan::All(_) => Plan::all(parts),
            Plan::Differ(_) => Plan::Differ(parts.try_into().ok()?),
            Plan::Race(_) => Plan::Race(parts.try_into().ok()?),
            Plan::Exists(variables, _) => Plan::Exists(variables.clone(), parts.pop()?.into()),
        })
    }

    pub(crate) fn exists(self, variables: &[Variable], body: Plan) -> Plan {
        let free = body.free();
        let variables = Vec::from_iter(indexmap::IndexSet::<_>::from_iter(
            variables.iter().filter(|own| free.contains(own)).cloned(),
        ));
        if variables.is_empty() {
            return body;
        }
        // A search needs no determinization at all.
        if self.rules.search && variables.len() == free.len() {
            return Plan::Exists(variables, body.into());
        }
        if !self.rules.inward {
            return self.bind(variables, body.into_conjuncts());
        }
        match body {
            Plan::Not(opposite) if matches!(*opposite, Plan::All(_)) => Plan::any(
                opposite
                    .into_conjuncts()
                    .into_iter()
                    .map(|own| self.exists(&variables, own.negated())),
            ),
            body if variables.len() > 1 && body.size() <= MOST_COPIED => {
                let whole = self.bind(variables.clone(), body.clone().into_conjuncts());
                let (count, pushed) = (variables.len(), self.one_by_one(variables, body));
                match (&whole, &pushed) {
                    (Plan::Race(rivals), _) if rivals[0].bound_count() != count => whole,
                    (_, Plan::Exists(..)) if pushed.bound_count() == count => pushed,
                    // Several determinizations are mostly smaller than one, but need not be.
                    _ => Plan::Race([pushed, whole].into()),
                }
            }
            body if let Some(split) = self.case_by_case(&variables, &body) => {
                Plan::Race([split, self.one_by_one(variables, body)].into())
            }
            body => self.one_by_one(variables, body),
        }
    }

    /// Gives each case of a disjunction a quantifier of its own, if that takes fewer tracks. The other conjuncts must be constraints.
    fn case_by_case(self, variables: &[Variable], body: &Plan) -> Option<Plan> {
        let is_constraint = |own: &&Plan| matches!(own, Plan::Constraint(..));
        let (bounds, others): (Vec<_>, Vec<_>) = body.parts().iter().partition(is_constraint);
        let (Plan::All(_), [Plan::Not(opposite)]) = (body, &others[..]) else { return None };
        let Plan::All(cases) = &**opposite else { return None };
        let (tracks, calls) = (
            opposite.free(),
            Vec::from_iter(cases.iter().filter(|own| !is_constraint(own)).map(Plan::free)),
        );
        let saves = calls.iter().any(|own| {
            own.len() < tracks.len() || variables.iter().all(|bound| !own.contains(bound))
        });
        let case = |own: &Plan| {
            self.exists(
                variables,
                Plan::all(bounds.iter().copied().cloned().chain([own.clone().negated()])),
            )
        };
        (calls.len() > 1 && saves && body.size() * cases.len() <= MOST_COPIED)
            .then(|| Plan::any(cases.iter().map(case)))
    }

    /// Binds each variable around only the conjuncts that need it, beginning where that takes the fewest tracks.
    fn one_by_one(self, mut variables: Vec<Variable>, body: Plan) -> Plan {
        let mut conjuncts =
            Vec::from_iter(body.into_conjuncts().into_iter().map(|own| (own.free(), own)));
        loop {
            let reach = |variable: &Variable| {
                let users = conjuncts.iter().filter(|(free, _)| free.contains(variable));
                BTreeSet::from_iter(users.flat_map(|(free, _)| free).cloned())
            };
            let Some(tracks) = variables.iter().rev().map(reach).min_by_key(BTreeSet::len) else {
                return Plan::all(conjuncts.into_iter().map(|(_, own)| own));
            };
            // A conjunct that adds no track stays inside, where it may rule out much.
            let (inner, outer): (Vec<_>, Vec<_>) =
                conjuncts.into_iter().partition(|(free, _)| free.is_subset(&tracks));
            let (bound, rest) = variables
                .into_iter()
                .partition(|own| outer.iter().all(|(free, _)| !free.contains(own)));
            let plan = self.bind(bound, inner.into_iter().map(|(_, own)| own).collect());
            (variables, conjuncts) = (rest, outer);
            conjuncts.push((plan.free(), plan));
        }
    }

    fn bind(self, variables: Vec<Variable>, conjuncts: Vec<Plan>) -> Plan {
        let interval =
            self.rules.intervals.then(|| self.over_interval(&variables, &conjuncts)).flatten();
        let plain = Plan::Exists(variables, Plan::all(conjuncts).into());
        match interval {
            Some((interval, is_promising)) => {
                Plan::Race(if is_promising { [interval, plain] } else { [plain, interval] }.into())
            }
            None => plain,
        }
    }
}

impl Plan {
    fn bound_count(&self) -> usize {
        if let Self::Exists(variables, _) = self { variables.len() } else { 0 }
    }
}
