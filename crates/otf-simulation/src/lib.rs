#![doc = include_str!("../README.md")]

mod bisimulation;
mod fixpoint;
mod order;
mod predecessors;
mod preorder;
mod reduction;
mod rewriting;
mod row;
mod thinning;

pub use bisimulation::{backward_bisimulation, bisimulation_quotient, forward_bisimulation};
pub use order::{Normalizer, Order};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{
    self, Alphabet, Budget, Checkpoint, InvalidInput, Letter, Nfa, NfaBuilder, StateId, Stop,
    Transition,
};
pub use otf_minimize::{BlockId, Partition};
pub use preorder::Preorder;
pub use reduction::Simulated;
pub use rewriting::{isolate_accepting, isolate_initial};

/// The number of states that a thread gets at a time.
const SHARE: usize = otf_core::size_threshold(1 << 11, 2);
