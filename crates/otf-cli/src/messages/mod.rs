//! Wording that belongs to no single command.

pub(crate) mod help;
pub(crate) mod remedies;
pub(crate) mod wording;
