#![doc = include_str!("../README.md")]

mod accepted;
mod anchor;
mod anchor_removal;
mod any_table;
mod ascii;
mod class;
mod default_syntax;
mod dialects;
mod encoding;
mod expression;
mod first_match;
mod graph;
mod graph_letters;
mod known_classes;
mod letter_ranges;
mod lexer;
mod parse;
mod patterns;
mod python;
mod rust_source;
mod scan;
mod surrogates;
mod table;
mod to_pattern;
mod walk;

// So that this crate can be a program's only dependency.
pub use any_table::ByteTableError;
pub use dialects::{Doubt, PatternNote};
pub use known_classes::known_classes;
#[doc(hidden)]
pub use letter_ranges::LetterRanges;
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
