#![doc = include_str!("../README.md")]

mod batch;
mod explore;
mod partial;
mod search;
mod threshold;

pub use explore::determinize;
pub use threshold::{Adaptive, Growth, Interval, Never, Threshold};
