//! The planner. It words a statement anew, so that its automata stay small.
//!
//! A [`Plan`] is a statement about the numbers of one system, and no longer about their numerals. All its relations accept only
//! valid numerals, with any padding. So any equivalent wording gives the same minimal DFA. [`lower`] says which statements have a
//! plan, [`rules`] and [`interval`] reword it, and [`run`] builds its automaton.

mod display;
mod interval;
mod lower;
mod memory;
mod rules;
mod run;
mod sum;

use std::collections::BTreeSet;
use std::sync::Arc;

use otf_numeration::{Bound, Relation, Variable};

pub(crate) use self::lower::Lowered;
pub use self::memory::Memory;
pub(crate) use self::rules::Planner;
pub use self::rules::Rules;
pub(crate) use self::run::Runner;
use self::sum::Sum;

#[derive(Clone, Debug)]
pub(crate) enum Plan {
    /// The sum is 0, or at most 0.
    Constraint(Sum, Bound),
    /// It is false where an argument is no number of the system.
    Call(Arc<Callee>, Vec<Sum>),
    Not(Box<Plan>),
    /// Each holds. Without any, it is true.
    All(Vec<Plan>),
    /// Exactly one holds.
    Differ(Box<[Plan; 2]>),
    Exists(Vec<Variable>, Box<Plan>),
    /// Two wordings of one statement. The first is expected to be faster.
    Race(Box<[Plan; 2]>),
}

#[derive(Debug)]
pub(crate) enum Callee {
    /// An automaton, with the pieces of text that stand around its arguments.
    Given(Relation, Vec<String>),
    Interval(Interval),
}

/// The body holds for some value of the variable in an interval. The arguments are the interval's first number if it has one, the
/// number after its last, and the parameters. Those and the variable are all that is free in the body.
#[derive(Debug)]
pub(crate) struct Interval {
    variable: Variable,
    has_low: bool,
    parameters: Vec<Variable>,
    body: Plan,
}

impl Plan {
    fn truth(is_true: bool) -> Self {
        if is_true { Self::All(Vec::new()) } else { Self::Not(Self::truth(true).into()) }
    }

    /// The plans right within it. That of an interval is closed off, and does not count.
    fn parts(&self) -> &[Self] {
        match self {
            Self::Constraint(..) | Self::Call(..) => &[],
            Self::Not(body) | Self::Exists(_, body) => std::slice::from_ref(body),
            Self::All(parts) => parts,
            Self::Differ(parts) | Self::Race(parts) => &parts[..],
        }
    }

    fn own_sums(&self) -> &[Sum] {
        match self {
            Self::Constraint(sum, _) => std::slice::from_ref(sum),
            Self::Call(_, arguments) => arguments,
            _ => &[],
        }
    }

    /// It, and all plans within it.
    fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut open = vec![self];
        std::iter::from_fn(move || {
            open.pop().inspect(|plan| open.extend(plan.parts().iter().rev()))
        })
    }

    fn free(&self) -> BTreeSet<Variable> {
        let mut free =
            BTreeSet::from_iter(self.own_sums().iter().flat_map(Sum::variables).cloned());
        self.parts().iter().for_each(|part| free.extend(part.free()));
        if let Self::Exists(bound, _) = self {
            free.retain(|own| !bound.contains(own));
        }
        free
    }

    /// Its nodes, with those of its intervals.
    fn size(&self) -> usize {
        let own = |plan: &Self| match plan {
            Self::Call(callee, _) if let Callee::Interval(interval) = &**callee => {
                1 + interval.body.size()
            }
            _ => 1,
        };
        self.descendants().map(own).sum()
    }

    /// What holds together to make it hold.
    fn into_conjuncts(self) -> Vec<Self> {
        if let Self::All(parts) = self { parts } else { vec![self] }
    }
}
