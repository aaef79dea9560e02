//! Reading and writing automata: BA, Walnut, `.mata`, AT&T text, Timbuk and DOT.
//!
//! ```
//! use otf_core::Checkpoint;
//! use otf_formats::{Format, ReadOptions, read, write_nfa};
//!
//! let mut checkpoint = Checkpoint::unlimited();
//! let document = read(&b"p\na,p->q\nq\n"[..], &ReadOptions::default(), &mut checkpoint)?;
//! assert_eq!(document.notation.format(), Format::Ba);
//!
//! let mut text = Vec::new();
//! write_nfa(&document.nfa, &document.notation.with_format(Format::Att), &mut text, &mut checkpoint)?;
//! assert_eq!(text, b"0\t1\ta\ta\n1\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A text that could mean two things is refused, and so is a letter that would read back as
//! another. This crate knows no determinization algorithm, and opens no file.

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
