//! The names of the algorithms.

use std::fmt;
use std::str::FromStr;

/// A way to canonize. The first eight are the paper's configurations.
///
/// All give the same DFA. A *metastate* is a set of the NFA's states, and the paper is Nicol and
/// Frohme's "Deconstructing Subset Construction: Reducing While Determinizing".
///
/// ```
/// use otf_strategy::Algorithm;
///
/// assert_eq!("otf-s".parse(), Ok(Algorithm::OtfS));
/// assert_eq!(Algorithm::default().name(), "auto");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Subset construction, then minimization.
    Sc,
    /// Subset construction on metastates pruned by simulation.
    ScS,
    /// The paper's Algorithm 1, which minimizes while it determinizes, with the CCL registry.
    Otf,
    /// Algorithm 1 with the CCLS registry, which adds simulation.
    OtfS,
    /// Brzozowski's algorithm: determinize the reverse, twice.
    Brz,
    /// Brzozowski's algorithm with [`Self::ScS`] as its first phase.
    BrzS,
    /// Brzozowski's algorithm with [`Self::Otf`] as its first phase.
    BrzOtf,
    /// Brzozowski's algorithm with [`Self::OtfS`] as its first phase.
    BrzOtfS,
    /// Guess and prove, which treats metastates as equivalent until a word distinguishes them.
    Learn,
    /// Guess and prove on metastates pruned by simulation.
    LearnS,
    /// Canonizes the parts of a union, and joins the results two at a time.
    Split,
    /// Subset construction and, if that shows signs of a blow-up, a race between several others.
    #[default]
    Auto,
}

impl Algorithm {
    /// All algorithms.
    pub const ALL: &[Algorithm] = &[
        Self::Sc,
        Self::ScS,
        Self::Otf,
        Self::OtfS,
        Self::Brz,
        Self::BrzS,
        Self::BrzOtf,
        Self::BrzOtfS,
        Self::Learn,
        Self::LearnS,
        Self::Split,
        Self::Auto,
    ];

    /// Our name, then those of the authors' Java tool.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Sc => &["sc"],
            Self::ScS => &["sc-s", "SCS"],
            Self::Otf => &["otf", "CCL"],
            Self::OtfS => &["otf-s", "CCLS"],
            Self::Brz => &["brz"],
            Self::BrzS => &["brz-s", "BRZS"],
            Self::BrzOtf => &["brz-otf", "BRZ-CCL"],
            Self::BrzOtfS => &["brz-otf-s", "BRZ-CCLS"],
            Self::Learn => &["learn"],
            Self::LearnS => &["learn-s"],
            Self::Split => &["split"],
            Self::Auto => &["auto"],
        }
    }

    /// Whether this is one of the paper's eight configurations.
    pub fn is_from_paper(self) -> bool {
        !matches!(self, Self::Learn | Self::LearnS | Self::Split | Self::Auto)
    }

    /// The name on the command line and in statistics.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// Accepts our names and those of the authors' Java tool, in any case.
impl FromStr for Algorithm {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let is_named =
            |algorithm: &Self| algorithm.names().iter().any(|name| name.eq_ignore_ascii_case(text));
        let known = Self::ALL.iter().copied();
        known.clone().find(is_named).ok_or_else(|| UnknownName::new(text, known.map(Self::name)))
    }
}

/// The error of parsing an [`Algorithm`], or a kind of threshold or registry. It lists the valid
/// names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{given:?} is not one of: {}", expected.join(", "))]
pub struct UnknownName {
    given: String,
    expected: Vec<&'static str>,
}

impl UnknownName {
    pub(crate) fn new(given: &str, expected: impl IntoIterator<Item = &'static str>) -> Self {
        Self { given: given.to_owned(), expected: expected.into_iter().collect() }
    }
}
