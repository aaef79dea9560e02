#![doc = include_str!("../README.md")]
#![allow(unsafe_code, reason = "CPU dispatch, prefetching and page hints")]

mod construction;
mod hints;
mod isa;
mod kernel;
mod one_to_one;
mod slices;
mod store;

#[doc(hidden)]
pub use construction::{NewSets, Observer, Pruner, SubsetConstruction};
pub use hints::HugePages;
pub use isa::Isa;
pub use kernel::{Kernel, KernelKind, Origin, Successors};
pub use one_to_one::OneToOne;
pub use slices::{Lanes, Slices};
pub use store::{MetastateStore, SetHash, SetId};
