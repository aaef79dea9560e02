#![doc = include_str!("../README.md")]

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
