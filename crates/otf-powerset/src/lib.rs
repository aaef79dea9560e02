#![doc = include_str!("../README.md")]
#![allow(unsafe_code, reason = "CPU dispatch, prefetching and allocators")]

mod construction;
mod hints;
mod isa;
mod kernel;
mod one_to_one;
mod or_else;
mod slices;
mod store;

pub use one_to_one::OneToOne;
pub use store::{MetastateStore, SetId};
// These serve the other `otf` crates.
#[doc(hidden)]
pub use {
    construction::{NewSets, Observer, Pruner, SubsetConstruction},
    hints::HugePages,
    isa::Isa,
    kernel::{Kernel, KernelKind, Origin, Successors},
    or_else::OrElse,
    slices::{Lanes, Slices},
    store::SetHash,
};
