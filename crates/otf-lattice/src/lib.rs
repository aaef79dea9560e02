#![doc = include_str!("../README.md")]

mod classes;
mod closure;
mod groups;
mod locator;
mod pruning;
mod recent;
mod registry;

#[doc(hidden)]
pub use pruning::Pruning;
pub use registry::Lattices;
