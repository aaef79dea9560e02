//! Algorithm 1 of Nicol and Frohme, "Deconstructing Subset Construction: Reducing While
//! Determinizing": subset construction that minimizes on the way and tells a
//! [`Registry`](otf_core::Registry) what it finds.
//!
//! ```
//! use otf_core::{Checkpoint, Universe};
//! use otf_driver::{Adaptive, determinize};
//! use otf_powerset::OneToOne;
//!
//! let nfa = otf_generate::nth_from_end(4);
//! let mut registry = OneToOne::new(Universe::of(&nfa));
//! let dfa = determinize(&nfa, &mut registry, Adaptive::paper(), &mut Checkpoint::unlimited())?;
//! assert_eq!(dfa.state_count(), 16);
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! This crate knows no registry but through the trait.

mod explore;
mod partial;
mod threshold;

pub use explore::determinize;
pub use threshold::{Adaptive, Growth, Interval, Never, Threshold};
