//! Partition refinement and DFA minimization in `O(m log n)` time, for `m` transitions that are
//! really there: partial automata over wide alphabets cost nothing extra.
//!
//! ```
//! use otf_core::{Alphabet, Checkpoint, Dfa, Letter};
//!
//! // Two accepting states that take turns on the only letter.
//! let mut dfa = Dfa::new(Alphabet::new(["a"]), true);
//! let other = dfa.add_state(true);
//! dfa.set_row(Dfa::START, &[Letter::new(0)], [other]);
//! dfa.set_row(other, &[Letter::new(0)], [Dfa::START]);
//!
//! let minimal = otf_minimize::minimize(&dfa, &mut Checkpoint::unlimited())?;
//! assert_eq!(minimal.state_count(), 1);
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! This crate knows nothing of metastates or determinization.

mod blocks;
mod canonical;
mod liveness;
mod partition;
mod refiner;
mod relational;
mod splitters;

pub use canonical::{minimize, renumber};
pub use partition::{BlockId, Partition};
pub use refiner::Refiner;
pub use relational::refine_nfa;
