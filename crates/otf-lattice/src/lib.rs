#![doc = include_str!("../README.md")]

mod classes;
mod closure;
mod locator;
mod recent;
mod registry;

pub use registry::Lattices;
