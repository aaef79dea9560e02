#![doc = include_str!("../README.md")]

mod commands;
mod diagnostic;
mod fault;
mod files;
mod outcome;
mod pattern;
mod prover;
mod script;
mod store;
mod texts;
mod tracks;
mod words;

pub use diagnostic::{Diagnostic, Error, Place};
pub use files::{Files, Fill, Found, Shelf};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{self, Budget, Checkpoint, Stop};
#[doc(no_inline)]
pub use otf_logic::{self, Method, Step};
#[doc(no_inline)]
pub use otf_numeration::{self, BigInt, Relation, Solutions, Value, Variable, Word};
pub use outcome::{Listener, Outcome, Verdict};
pub use prover::Prover;
#[doc(hidden)]
pub use prover::notation;
pub use script::{Command, Detail, Keyword, Script};
