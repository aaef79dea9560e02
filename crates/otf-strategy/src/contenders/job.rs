//! The jobs of the race.

use otf_core::Phase;

use crate::Algorithm;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    /// Computes the simulation preorder for the contenders that need it.
    Simulate,
    Split,
    /// Any other algorithm.
    Run(Algorithm),
}

impl Job {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Simulate => Phase::Simulation.name(),
            Self::Split => Algorithm::Split.name(),
            Self::Run(algorithm) => algorithm.name(),
        }
    }
}
