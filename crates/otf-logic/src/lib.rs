#![doc = include_str!("../README.md")]

mod definitions;
mod direct;
mod error;
mod evaluate;
mod formula;
mod observer;
mod plan;
mod resolve;
mod statement;
mod steps;
mod syntax;

pub use definitions::{Definitions, Library, LookUp};
pub use error::{Cause, Error};
pub use formula::{Evaluation, Formula, Method};
pub use observer::{Clash, ClashKind, Observer, Step};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_numeration::{
    self, BigInt, Checkpoint, Dfa, Relation, System, SystemName, Track, Value, Variable, Word,
};
pub use plan::{Memory, Rules};
#[doc(hidden)]
pub use syntax::is_in_name;
