#![doc = include_str!("../README.md")]

mod anchor;
mod anchor_removal;
mod byte_classes;
mod class;
mod expression;
mod first_match;
mod graph;
mod parse;
mod patterns;
mod rust_source;
mod table;

// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{self, Budget, Checkpoint, Dfa, Keep, Nfa, OutputDfa, OutputNfa, StateId, Stop};
pub use otf_strategy::{Verdict, equivalent, includes};
pub use parse::PatternError;
pub use patterns::{Patterns, Scope, compile};
pub use table::ByteTable;

otf_core::define_id! {
    /// The position of a pattern in its list.
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    pub PatternId
}
