//! Mata's format: `@NFA-explicit`, the older `@NFA`, and `@NFA-bits`.

pub(crate) mod formula;
mod read;
mod tokens;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write, write_bits};
