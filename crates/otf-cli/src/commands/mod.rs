//! One module for each subcommand, and `method` for the flags that choose an algorithm.

pub(crate) mod accepts;
pub(crate) mod canonize;
pub(crate) mod certify;
pub(crate) mod compare;
pub(crate) mod convert;
pub(crate) mod count;
pub(crate) mod generate;
pub(crate) mod info;
pub(crate) mod java;
mod method;
pub(crate) mod operations;
pub(crate) mod project;
pub(crate) mod prove;
pub(crate) mod reduce;
pub(crate) mod shortest;
pub(crate) mod subsets;
pub(crate) mod verify;
pub(crate) mod walnut;
pub(crate) mod words;
