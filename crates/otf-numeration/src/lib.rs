#![doc = include_str!("../README.md")]

mod arithmetic;
mod audit;
mod built_in;
mod columns;
mod digitwise;
mod discovery;
mod error;
mod induction;
mod interval;
mod linear;
mod listing;
mod logic;
mod name;
mod numerals;
mod padding;
mod places;
mod relation;
mod system;
mod tuples;
mod values;
mod word;

pub use audit::{Auditor, audited};
pub use columns::{Column, Track};
pub use error::Error;
pub use linear::Bound;
pub use listing::Lasso;
pub use logic::{Connective, Padding};
pub use name::{SystemName, Variable};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use num_bigint::BigInt;
#[doc(no_inline)]
pub use otf_core::{self, Checkpoint, Dfa, Nfa};
#[doc(inline)]
pub use padding::Direction;
#[doc(hidden)]
pub use padding::{needs_repair, repair_padding};
pub use relation::Relation;
pub use system::{Automata, System};
pub use values::{Solutions, Value};
pub use word::Word;

/// The value of a digit.
pub type Digit = i32;
