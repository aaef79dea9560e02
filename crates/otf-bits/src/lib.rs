#![doc = include_str!("../README.md")]

mod automaton;
mod completion;
mod least;
mod reversal;
#[doc(hidden)]
pub mod spelled;

pub use automaton::{Automaton, Error};
pub use otf_core::{self, Budget, Checkpoint, Stop};
pub use otf_formats::{Format, ReadOptions};
pub use otf_strategy::{Config, Verdict};
