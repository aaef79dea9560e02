//! How often something is repeated.

use std::fmt;

/// The counts from `least` to `most`. Neither exceeds the automaton's states, since a longer path has a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Count {
    pub(super) least: usize,
    /// `None` if there is no end.
    pub(super) most: Option<usize>,
}

impl Count {
    pub(super) const NEVER: Self = Self::exactly(0);
    pub(super) const ONCE: Self = Self::exactly(1);
    pub(super) const OPTIONAL: Self = Self { least: 0, most: Some(1) };
    pub(super) const STAR: Self = Self { least: 0, most: None };
    pub(super) const PLUS: Self = Self { least: 1, most: None };

    pub(super) const fn exactly(count: usize) -> Self {
        Self { least: count, most: Some(count) }
    }

    /// That of two repeats in a row.
    pub(super) fn plus(self, other: Self) -> Self {
        Self {
            least: self.least + other.least,
            most: self.most.zip(other.most).map(|(a, b)| a + b),
        }
    }

    /// A count that gives this one if `part` is [added](Self::plus).
    pub(super) fn minus(self, part: Self) -> Option<Self> {
        let least = self.least.checked_sub(part.least)?;
        let most = match (self.most, part.most) {
            (None, None) => Some(least),
            (None, Some(_)) => None,
            (Some(own), taken) => Some(own.checked_sub(taken?).filter(|&most| most >= least)?),
        };
        Some(Self { least, most })
    }

    /// That of this repeat within an `outer` one, unless it has gaps as in `(a{2})*`.
    pub(super) fn times(self, outer: Self) -> Option<Self> {
        // The first gap is the widest.
        let first_end =
            if outer.least == 0 { Some(0) } else { self.most.map(|most| most * outer.least) };
        let has_no_gap = outer.most == Some(outer.least)
            || first_end.is_none_or(|end| (outer.least + 1) * self.least <= end + 1);
        let most = self.most.zip(outer.most).map(|(a, b)| a * b);
        has_no_gap.then_some(Self { least: self.least * outer.least, most })
    }

    /// The counts of either, unless there is a gap. `later` must not begin before this.
    pub(super) fn or(self, later: Self) -> Option<Self> {
        let most = self.most.zip(later.most).map(|(a, b)| a.max(b));
        self.most.is_none_or(|end| later.least <= end + 1).then_some(Self { most, ..self })
    }

    /// The bytes that it displays as.
    pub(super) fn length(self) -> usize {
        match self {
            Self::OPTIONAL | Self::STAR | Self::PLUS => 1,
            _ => self.to_string().len(),
        }
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::OPTIONAL => formatter.write_str("?"),
            Self::STAR => formatter.write_str("*"),
            Self::PLUS => formatter.write_str("+"),
            Self { least, most: None } => write!(formatter, "{{{least},}}"),
            Self { least, most: Some(most) } if least == most => write!(formatter, "{{{least}}}"),
            Self { least, most: Some(most) } => write!(formatter, "{{{least},{most}}}"),
        }
    }
}
