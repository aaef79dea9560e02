//! Test support for the `otf` crates and for registries written elsewhere.
//!
//! ```
//! use otf_core::Universe;
//!
//! otf_testkit::check_registry(|nfa| otf_powerset::OneToOne::new(Universe::of(nfa)))?;
//! # Ok::<(), otf_testkit::Violation>(())
//! ```
//!
//! The oracles share no code with the fast algorithms.

pub mod arbitrary;
mod conformance;
pub mod oracle;

pub use conformance::{Violation, check_registry, check_registry_with};
