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
mod state_map;

pub use canonical::{minimal, minimize, renumber};
// So that this crate can be a program's only dependency.
pub use otf_core::{
    self, Alphabet, Budget, Checkpoint, Dfa, InvalidInput, Letter, Nfa, NfaBuilder, OutputDfa,
    StateId, Stop, TableError, Transition,
};
pub use partition::{BlockId, Partition};
pub use refiner::Refiner;
pub use relational::refine_nfa;
pub use state_map::{Minimized, minimize_coloured, minimize_outputs, minimize_with_map};
