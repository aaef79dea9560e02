#![doc = include_str!("../README.md")]

mod closure;
mod complement;
mod count;
mod identity;
mod letters;
mod paths;
mod product;
mod quotient;
mod regular;
mod sample;
mod shortest;
mod subsets;
mod trace;
mod turns;
mod weights;
mod word;
mod words;

pub use complement::{complement, complement_dfa};
pub use count::{count, count_of_length};
pub use identity::{counterexample, normal_form};
pub use letters::{erase, rename};
#[doc(no_inline)]
pub use num_bigint::BigUint;
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{
    self, Alphabet, AsLetter, Budget, CharSet, Checkpoint, Dfa, Letter, Nfa, NfaBuilder, StateId,
    Stop, TableError,
};
pub use otf_strategy::{Config, Verdict, canonize, equivalent, includes, minimal_dfa};
pub use paths::is_finite;
pub use product::{difference, disjoint, intersection, symmetric_difference};
pub use quotient::{left_quotient, prefixes, right_quotient};
pub use regular::{concatenation, repeat, reverse, star, union};
pub use sample::Sampler;
pub use shortest::{shortest_accepted, shortest_rejected};
pub use subsets::{Subsets, subsets};
pub use trace::Trace;
pub use word::Word;
pub use words::Words;
