//! The names of variables and of numeration systems.

use std::fmt;
use std::sync::Arc;

use crate::padding::Direction;

/// The name of a number. Variables are ordered by their bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Variable(Arc<str>);

impl Variable {
    /// The variables for tracks that are known only by their position, in order. No formula can name them.
    pub fn by_position(count: usize) -> Vec<Self> {
        (0..count).map(|position| Self(format!("%{position:02}").into())).collect()
    }

    /// Its name.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<&str> for Variable {
    fn from(name: &str) -> Self {
        Self(name.into())
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// The name of a numeration system with its direction, such as `lsd_fib`.
///
/// The direction is `msd` by default, and the system is base 2:
///
/// ```
/// use otf_numeration::SystemName;
///
/// let names = ["lsd_fib", "lsd", "fib", "msd5"].map(|text| SystemName::from(text).to_string());
/// assert_eq!(names, ["lsd_fib", "lsd_2", "msd_fib", "msd_5"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct SystemName {
    direction: Direction,
    stem: Arc<str>,
}

impl SystemName {
    /// The name of the system `stem`, such as `fib` or `neg_2`, in a direction.
    pub fn new(direction: Direction, stem: &str) -> Self {
        Self { direction, stem: stem.into() }
    }

    /// Which digit is read first.
    pub fn direction(&self) -> Direction {
        self.direction
    }

    /// The name without the direction.
    pub fn stem(&self) -> &str {
        &self.stem
    }

    /// The name of the same system in the other direction.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { direction: self.direction.reversed(), stem: self.stem.clone() }
    }
}

impl From<&str> for SystemName {
    fn from(text: &str) -> Self {
        let directed = [("msd", Direction::Msd), ("lsd", Direction::Lsd)]
            .into_iter()
            .find_map(|(prefix, direction)| Some((direction, text.strip_prefix(prefix)?)));
        let (direction, stem) = directed.unwrap_or((Direction::Msd, text));
        let stem = stem.strip_prefix('_').unwrap_or(stem);
        Self::new(direction, if stem.is_empty() { "2" } else { stem })
    }
}

impl fmt::Display for SystemName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = if self.direction == Direction::Msd { "msd" } else { "lsd" };
        write!(formatter, "{prefix}_{}", self.stem)
    }
}
