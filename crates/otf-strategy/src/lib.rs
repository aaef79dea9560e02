#![doc = include_str!("../README.md")]

mod algorithm;
mod auto;
mod canonize;
mod compare;
mod config;
mod contender;
mod deterministic;
mod estimator;
mod outputs;
mod parts;
mod pipeline;
mod plain_first;
mod prefixes;
mod product;
#[cfg(feature = "threads")]
mod race;
mod reduce;
mod registries;
mod restarts;
mod retry;
mod split;
mod tiny;
mod union;

pub use algorithm::{Algorithm, UnknownName};
pub use canonize::{Canonized, Stats, canonize, minimal_dfa};
pub use compare::{equivalent, includes};
pub use config::{Config, ThresholdKind};
pub use otf_learn::Verdict;
pub use outputs::{
    CanonizedOutputs, canonize_outputs, equivalent_outputs, includes_outputs, reduce_outputs,
};
pub use reduce::reduce;
pub use registries::RegistryKind;
#[doc(hidden)]
pub use {
    contender::{is_own_failure, own_failure},
    parts::Parts,
    restarts::Restarts,
    retry::within,
};
