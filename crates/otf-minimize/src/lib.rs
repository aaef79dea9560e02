#![doc = include_str!("../README.md")]

mod acyclic;
mod blocks;
mod canonical;
mod grouping;
mod liveness;
mod numbering;
mod partition;
mod quotient;
mod refiner;
mod relational;
mod rounds;
mod shares;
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
