#![doc = include_str!("../README.md")]

mod algorithm;
mod auto;
mod canonize;
mod compare;
mod config;
mod contenders;
mod deterministic;
mod least_output;
mod outputs;
mod prefixes;
mod reduce;
mod registries;
mod split;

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
pub use split::Parts;
