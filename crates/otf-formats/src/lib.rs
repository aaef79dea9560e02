//! Reading and writing automata.
//!
//! ```
//! use otf_core::Checkpoint;
//!
//! let nfa = otf_formats::ba::read(b"p\na,p->p\na,p->q\nq\n", &mut Checkpoint::unlimited())?;
//! assert_eq!(nfa.state_count(), 2);
//! # Ok::<(), otf_formats::ReadError>(())
//! ```
//!
//! This crate knows no algorithm, and opens no file.

pub mod ba;
mod error;
mod names;

pub use error::{ReadError, WriteError};
