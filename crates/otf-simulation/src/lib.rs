//! Bisimulation and simulation: cheap, sound evidence that one state's language is equal to or
//! within another's, and the smaller automata that follow from it.
//!
//! ```
//! use otf_core::{Checkpoint, NfaBuilder};
//! use otf_simulation::Preorder;
//!
//! // `narrow` accepts "a"; `wide` accepts "a" and "b".
//! let mut builder = NfaBuilder::new();
//! let [narrow, wide, end] = [(); 3].map(|()| builder.add_state());
//! let (a, b) = (builder.letter("a"), builder.letter("b"));
//! builder.add_move(narrow, a, end);
//! builder.add_move(wide, a, end);
//! builder.add_move(wide, b, end);
//! builder.add_accepting(end);
//!
//! let preorder = Preorder::new(&builder.build(), &mut Checkpoint::unlimited())?;
//! assert!(preorder.simulates(wide, narrow) && !preorder.simulates(narrow, wide));
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! This crate knows nothing of determinization.

mod bisimulation;
mod fixpoint;
mod order;
mod preorder;
mod reduction;
mod rewriting;

pub use bisimulation::{backward_bisimulation, bisimulation_quotient, forward_bisimulation};
pub use order::{Normalizer, Order};
pub use preorder::Preorder;
pub use reduction::Simulated;
pub use rewriting::{isolate_accepting, isolate_initial};
