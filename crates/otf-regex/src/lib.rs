#![doc = include_str!("../README.md")]

mod anchor;
mod anchor_removal;
mod ascii;
mod byte_classes;
mod class;
mod default_syntax;
mod dialects;
mod encoding;
mod expression;
mod first_match;
mod graph;
mod lexer;
mod parse;
mod patterns;
mod python;
mod reading;
mod rust_source;
mod scan;
mod symbols;
mod table;
mod to_pattern;
mod walk;

// So that this crate can be a program's only dependency.
#[doc(hidden)]
pub use byte_classes::ByteClasses;
pub use dialects::{Doubt, PatternNote};
pub use encoding::ByteTableError;
pub use lexer::{LexerError, RuleFault};
#[doc(no_inline)]
pub use otf_core::{
    self, Budget, CharSet, Checkpoint, Dfa, Keep, Nfa, OutputDfa, OutputNfa, StateId, Stop,
};
pub use otf_strategy::{Verdict, equivalent, includes};
pub use parse::{PatternError, Syntax};
pub use patterns::{Patterns, Scope, compile};
pub use table::{ByteTable, Token, Tokens, Unmatched};
pub use to_pattern::{ToPatternError, to_pattern};

otf_core::define_id! {
    /// The position of a pattern in its list.
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    pub PatternId
}
