#![doc = include_str!("../README.md")]

mod explore;
mod partial;
mod threshold;

pub use explore::determinize;
pub use threshold::{Adaptive, Growth, Interval, Never, Threshold};
