#![doc = include_str!("../README.md")]

mod diagram;
mod geometry;
mod graph;
mod isotonic;
mod layout;
mod outline;
mod route;
mod scene;
mod svg;
mod text;

pub use diagram::{Diagram, DrawError};
pub use graph::Role;
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{self, Budget, Checkpoint, StateId, Stop};
