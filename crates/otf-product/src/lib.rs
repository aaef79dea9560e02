#![doc = include_str!("../README.md")]

mod accept;
mod factor;
mod join;
mod overlap;
mod pairs;
mod product;
mod sets;
mod subsets;

pub use accept::Accept;
pub use factor::Factor;
pub use join::{Join, JoinedLetter};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{self, Alphabet, Budget, Checkpoint, Dfa, Letter, Nfa, StateId, Stop};
pub use product::Product;
