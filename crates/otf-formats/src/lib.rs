#![doc = include_str!("../README.md")]

mod align;
mod att;
mod ba;
mod bits;
mod captions;
mod characters;
mod detect;
mod document;
mod dot;
mod draft;
mod error;
mod foreign;
mod format;
mod formula;
mod invisible;
mod joined;
mod limits;
mod lines;
mod list;
mod load;
mod mata;
mod mona;
mod names;
mod notation;
mod note;
mod options;
mod pair;
mod picture;
mod read;
mod reading;
mod recent;
mod remedy;
mod rewrite;
mod sink;
mod spelling;
mod svg;
mod symbols;
mod syntax;
mod timbuk;
mod tracks;
mod transducer;
mod view;
mod walnut;
mod write;

pub use align::align;
#[doc(hidden)]
pub use bits::{Assignment, BitOrder, BitReading, Levels};
pub use document::Document;
pub use error::{AlignError, ReadError, WriteError};
pub use format::{AttDialect, DotLabels, Format, Side};
pub use list::List;
#[doc(hidden)]
pub use load::read_text;
pub use notation::Notation;
pub use note::Note;
pub use options::{OutputReading, ReadOptions};
#[doc(inline)]
pub use otf_core::DigitOrder;
pub use picture::Picture;
pub use read::read;
#[doc(hidden)]
pub use remedy::Excess;
pub use remedy::{Message, Remedy, Setting};
#[doc(hidden)]
pub use rewrite::Rewrite;
pub use symbols::Symbols;
pub use syntax::SyntaxError;
pub use tracks::{NumberSystem, Tracks};
pub use write::{write_dfa, write_nfa, write_output_dfa, write_output_nfa, write_symbols};
