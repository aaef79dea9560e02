//! One module for each subcommand.

pub(crate) mod canonize;
pub(crate) mod convert;
pub(crate) mod info;
