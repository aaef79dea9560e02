#![doc = include_str!("../README.md")]

mod acyclic;
mod blocks;
mod canonical;
mod liveness;
mod partition;
mod refiner;
mod relational;
mod splitters;

pub use canonical::{minimize, renumber};
// So that this crate can be a program's only dependency.
pub use otf_core::{
    self, Alphabet, Budget, Checkpoint, Dfa, InvalidInput, Letter, Nfa, NfaBuilder, StateId, Stop,
    Transition,
};
pub use partition::{BlockId, Partition};
pub use refiner::Refiner;
pub use relational::refine_nfa;
