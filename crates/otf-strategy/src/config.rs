//! The choices of a canonization.

use std::num::NonZeroUsize;
use std::str::FromStr;

use otf_driver::{Adaptive, Growth, Interval, Never, Threshold};

use crate::{Algorithm, RegistryKind, UnknownName};

/// How to canonize. Limits and threads are not here but in the [`Budget`](otf_core::Budget).
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_strategy::{Algorithm, Config, canonize};
///
/// // The word `aba` takes four states, and a complete DFA also has the dead state.
/// let nfa = otf_generate::chain(3);
/// let config = Config::new().algorithm(Algorithm::Brz).complete(true);
/// let result = canonize(&nfa, &config, &mut Checkpoint::unlimited())?;
/// assert_eq!((result.dfa.state_count(), result.stats.winner), (5, Algorithm::Brz));
/// # Ok::<(), otf_core::Stop>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Config {
    pub(crate) algorithm: Algorithm,
    pub(crate) threshold: ThresholdKind,
    pub(crate) registry: Option<RegistryKind>,
    pub(crate) complete: bool,
}

impl Config {
    /// The default algorithm, and a result without a dead state.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Chooses when the `otf` algorithms minimize on the way. The others ignore it.
    pub fn threshold(self, threshold: ThresholdKind) -> Self {
        Self { threshold, ..self }
    }

    /// Replaces the registry of one of the paper's algorithms. The others ignore it.
    pub fn registry(self, registry: RegistryKind) -> Self {
        Self { registry: Some(registry), ..self }
    }

    /// Adds the dead state to the result, where one is needed.
    pub fn complete(self, complete: bool) -> Self {
        Self { complete, ..self }
    }

    /// Whether the result is to have its dead state.
    #[doc(hidden)]
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

/// When the `otf` algorithms minimize on the way. The default is the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ThresholdKind {
    /// The paper's [`Adaptive`] threshold with this base.
    Adaptive(NonZeroUsize),
    /// Each time that so many more states have been explored.
    Interval(NonZeroUsize),
    /// When the DFA has doubled, and has grown by at least so many states.
    Growth(NonZeroUsize),
    /// Only at the end.
    Never,
}

impl Default for ThresholdKind {
    fn default() -> Self {
        Self::Adaptive(Adaptive::PAPER_BASE)
    }
}

impl ThresholdKind {
    pub(crate) fn build(self) -> Box<dyn Threshold> {
        match self {
            Self::Adaptive(base) => Box::new(Adaptive::new(base)),
            Self::Interval(length) => Box::new(Interval::new(length)),
            Self::Growth(least) => Box::new(Growth::new(100, least)),
            Self::Never => Box::new(Never),
        }
    }
}

/// Accepts `adaptive`, `interval` and `growth`, each with an optional `:N` that defaults to the
/// paper's 5000, and `never`.
impl FromStr for ThresholdKind {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let (name, number) = match text.split_once(':') {
            Some((name, number)) => (name, number.parse().ok()),
            None => (text, Some(Adaptive::PAPER_BASE)),
        };
        match (name, number) {
            ("adaptive", Some(base)) => Ok(Self::Adaptive(base)),
            ("interval", Some(length)) => Ok(Self::Interval(length)),
            ("growth", Some(least)) => Ok(Self::Growth(least)),
            _ if text == "never" => Ok(Self::Never),
            _ => Err(UnknownName::new(
                text,
                ["adaptive[:N]", "interval[:N]", "growth[:N]", "never (N is at least 1)"],
            )),
        }
    }
}
