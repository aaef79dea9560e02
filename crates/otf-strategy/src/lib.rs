//! Canonization in one call. Every algorithm gives the same DFA, state for state.
//!
//! ```
//! use otf_core::Checkpoint;
//! use otf_strategy::{Algorithm, Config, canonize};
//!
//! let nfa = otf_generate::counted_repeat(10);
//! let config = Config::new().algorithm(Algorithm::OtfS);
//! let result = canonize(&nfa, &config, &mut Checkpoint::unlimited())?;
//! assert_eq!(result.dfa.state_count(), 12);
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! This crate combines the algorithms. It knows no file format.

mod algorithm;
mod auto;
mod canonize;
mod compare;
mod config;
mod contender;
mod parts;
mod pipeline;
#[cfg(feature = "threads")]
mod race;
mod reduce;
mod registries;
mod retry;
mod split;
mod union;

pub use algorithm::{Algorithm, UnknownName};
pub use canonize::{Canonized, Stats, canonize};
pub use compare::{equivalent, includes};
pub use config::{Config, ThresholdKind};
pub use otf_learn::Verdict;
pub use reduce::reduce;
pub use registries::RegistryKind;
