#![doc = include_str!("../README.md")]

#[doc(hidden)]
pub mod bridge;
mod projection;

pub use projection::Projection;
