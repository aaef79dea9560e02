#![doc = include_str!("../README.md")]

mod align;
mod att;
mod ba;
mod bits;
mod detect;
mod document;
mod dot;
mod draft;
mod epsilon;
mod error;
mod format;
mod limits;
mod lines;
mod load;
mod mata;
mod names;
mod notation;
mod options;
mod sink;
mod timbuk;
mod view;
mod walnut;
mod write;

pub use align::align;
pub use att::{AttDialect, Side, Symbols};
pub use document::{Document, read};
pub use dot::DotLabels;
pub use error::{AlignError, ReadError, SyntaxError, WriteError};
pub use format::Format;
pub use notation::Notation;
pub use options::ReadOptions;
pub use walnut::{DigitOrder, NumberSystem, Tracks};
pub use write::{write_dfa, write_nfa, write_symbols};
