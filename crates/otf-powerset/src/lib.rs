#![doc = include_str!("../README.md")]
#![allow(unsafe_code, reason = "CPU dispatch, prefetching and page hints")]

mod construction;
mod hints;
mod isa;
mod kernel;
mod one_to_one;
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
    slices::{Lanes, Slices},
    store::SetHash,
};
