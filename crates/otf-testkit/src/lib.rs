#![doc = include_str!("../README.md")]

pub mod arbitrary;
mod conformance;
pub mod oracle;

pub use conformance::{Violation, check_registry, check_registry_with};
