//! Mata's format: `@NFA-explicit` and `@NFA-bits`, and `@NFA` and `@NFA-BDD` of the older VTF.

mod letters;
mod read;
mod sections;
mod write;

pub(crate) use read::read;
pub(crate) use write::{spell, write, write_spelled};
