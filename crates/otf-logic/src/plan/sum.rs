//! Linear terms over the integers.

use std::collections::BTreeMap;
use std::fmt;

use otf_numeration::{BigInt, Variable};

/// An operation that would pass these gives `None`, and its formula keeps the wording that it has.
const MAX_FACTOR: u64 = 1 << 30;
const MAX_CONSTANT: u64 = 1 << 60;

/// A constant, plus multiples of variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sum {
    /// None is 0.
    pub(super) factors: BTreeMap<Variable, i64>,
    pub(super) constant: i64,
}

impl From<&Variable> for Sum {
    fn from(variable: &Variable) -> Self {
        Self { factors: [(variable.clone(), 1)].into(), constant: 0 }
    }
}

impl Sum {
    pub(super) fn of_constant(value: &BigInt) -> Option<Self> {
        Self::default().shifted(value.try_into().ok()?)
    }

    pub(super) fn shifted(&self, constant: i64) -> Option<Self> {
        self.plus(1, &Self { constant, ..Self::default() })
    }

    /// With a multiple of another added.
    pub(super) fn plus(&self, factor: i64, other: &Self) -> Option<Self> {
        let added = |own: i64, other: i64, most| {
            own.checked_add(other.checked_mul(factor)?).filter(|sum| sum.unsigned_abs() <= most)
        };
        let mut sum = Self {
            factors: self.factors.clone(),
            constant: added(self.constant, other.constant, MAX_CONSTANT)?,
        };
        for (variable, &other) in &other.factors {
            sum.factors.insert(variable.clone(), added(self.factor(variable), other, MAX_FACTOR)?);
        }
        sum.factors.retain(|_, factor| *factor != 0);
        Some(sum)
    }

    pub(super) fn negated(&self) -> Self {
        Self::default().plus(-1, self).expect("the bounds are the same on both sides")
    }

    pub(super) fn factor(&self, variable: &Variable) -> i64 {
        self.factors.get(variable).copied().unwrap_or(0)
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.factors.keys()
    }

    /// Only the multiples of some variables, without the constant.
    pub(super) fn part(&self, is_kept: impl Fn(&Variable) -> bool) -> Self {
        let kept = self.factors.iter().filter(|(own, _)| is_kept(own));
        Self { factors: kept.map(|(own, &factor)| (own.clone(), factor)).collect(), constant: 0 }
    }

    pub(super) fn without(&self, variable: &Variable) -> Self {
        Self { constant: self.constant, ..self.part(|own| own != variable) }
    }

    pub(super) fn substituted(&self, variable: &Variable, value: &Self) -> Option<Self> {
        self.without(variable).plus(self.factor(variable), value)
    }

    /// Whether it is a natural number wherever its variables are.
    pub(super) fn is_natural(&self) -> bool {
        self.constant >= 0 && self.factors.values().all(|&factor| factor > 0)
    }

    pub(super) fn as_variable(&self) -> Option<&Variable> {
        let (variable, factor) = self.factors.first_key_value()?;
        ((self.factors.len(), *factor, self.constant) == (1, 1, 0)).then_some(variable)
    }

    /// Its positive terms, and the others without their sign.
    pub(super) fn sides(&self) -> [Self; 2] {
        [self.clone(), self.negated()].map(|own| Self {
            constant: own.constant.max(0),
            ..own.part(|variable| own.factor(variable) > 0)
        })
    }
}

impl fmt::Display for Sum {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [added, subtracted] = self.sides().map(|side| {
            let multiples = side.factors.iter().map(|(own, factor)| {
                if *factor == 1 { own.to_string() } else { format!("{factor}*{own}") }
            });
            Vec::from_iter(multiples.chain((side.constant != 0).then(|| side.constant.to_string())))
        });
        formatter.write_str(&if added.is_empty() { "0".into() } else { added.join("+") })?;
        subtracted.iter().try_for_each(|term| write!(formatter, "-{term}"))
    }
}
