#![doc = include_str!("../README.md")]

mod antichain;
mod candidates;
mod certificate;
mod fault;
mod find;
mod hints;
mod letters;
mod proof;
mod quotients;
mod routes;
mod split;
mod verify;

pub use certificate::Certificate;
#[doc(hidden)]
pub use fault::find_fault;
pub use find::{Outcome, certify};
pub use verify::verify;
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use {
    otf_check::{self as check, Failure, Minimality},
    otf_core::{self, Budget, Checkpoint, Dfa, Nfa, NfaBuilder, Stop},
    otf_strategy::minimal_dfa,
};
