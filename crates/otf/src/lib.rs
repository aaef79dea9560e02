//! Turns an NFA into its minimal DFA.
//!
//! ```
//! use otf::{Budget, Checkpoint, Config};
//!
//! let nfa = otf::generate::nth_from_end(5);
//! let result = otf::canonize(&nfa, &Config::new(), &mut Checkpoint::new(Budget::new()))?;
//! assert_eq!(result.dfa.state_count(), 32);
//! # Ok::<(), otf::Stop>(())
//! ```
//!
//! This crate only re-exports the others.

pub use otf_core::*;
pub use otf_strategy::*;
pub use {
    otf_antichain as antichain, otf_congruence as congruence, otf_driver as driver,
    otf_formats as formats, otf_generate as generate, otf_lattice as lattice, otf_learn as learn,
    otf_minimize as minimize, otf_powerset as powerset, otf_simulation as simulation,
};
