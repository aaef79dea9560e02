#![doc = include_str!("../README.md")]

mod attempt;
#[cfg(test)]
mod model;
mod policy;
mod race;
mod restarts;
mod rules;
mod run_queue;
mod scheduler;

pub use attempt::{Attempt, attempt};
// So that this crate can be a program's only dependency.
#[doc(no_inline)]
pub use otf_core::{self, Budget, Checkpoint, Stop};
pub use policy::{Evidence, Forecast, Past, Policy, Turn};
pub use race::race;
pub use restarts::Restarts;
