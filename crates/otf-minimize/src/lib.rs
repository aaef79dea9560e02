#![doc = include_str!("../README.md")]

mod acyclic;
mod blocks;
mod canonical;
mod characters;
mod chunks;
mod grouping;
mod liveness;
mod numbering;
mod partition;
mod quotient;
mod refiner;
mod relational;
mod rounds;
mod splitters;
mod state_map;

pub use canonical::{minimal, minimize, renumber};
pub use characters::{merge_characters, merge_characters_with_outputs};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{
    self, Alphabet, Budget, Checkpoint, Dfa, InvalidInput, Letter, Nfa, NfaBuilder, OutputDfa,
    StateId, Stop, TableError, Transition,
};
pub use partition::{BlockId, Partition};
#[doc(hidden)]
pub use refiner::Refiner;
#[doc(hidden)]
pub use relational::refine_nfa;
pub use state_map::{Minimized, minimize_coloured, minimize_outputs, minimize_with_map};
