//! From text to a tree: macros are pasted in, and the result is cut into tokens and parsed.

mod lexer;
mod macros;
mod parser;
mod tree;

pub use lexer::is_in_name;
pub(crate) use lexer::{MAX_DIGITS, too_large};
pub(crate) use macros::Expansion;
pub(crate) use parser::parse;
pub(crate) use tree::{Kind, Marker, Node};
