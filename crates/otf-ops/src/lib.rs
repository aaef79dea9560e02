#![doc = include_str!("../README.md")]

mod complement;
mod letters;
mod product;
mod quotient;
mod regular;
mod shortest;
mod turns;

pub use complement::{complement, complement_dfa};
pub use letters::{erase, rename};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{
    self, Alphabet, AsLetter, Budget, CharSet, Checkpoint, Dfa, Letter, Nfa, NfaBuilder, StateId,
    Stop, TableError,
};
pub use otf_strategy::{Config, Verdict, canonize, equivalent, includes, minimal_dfa};
pub use product::{difference, intersection};
pub use quotient::{left_quotient, right_quotient};
pub use regular::{concatenation, reverse, star, union};
pub use shortest::{shortest_accepted, shortest_rejected};
