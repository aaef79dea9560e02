//! From the operands of a command line to automata. [`files`] is the way in.

pub(crate) mod characters;
pub(crate) mod files;
pub(crate) mod flags;
pub(crate) mod lists;
pub(crate) mod notes;
pub(crate) mod operands;
mod origin;
pub(crate) mod outputs;
pub(crate) mod per_file;
