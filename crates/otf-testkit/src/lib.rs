//! Test support for the `otf` crates and for registries written elsewhere.
//!
//! ```
//! let nfa = otf_generate::nth_from_end(3);
//! assert_eq!(otf_testkit::oracle::canonize(&nfa).state_count(), 8);
//! ```
//!
//! The oracles share no code with the fast algorithms.

pub mod arbitrary;
pub mod oracle;
