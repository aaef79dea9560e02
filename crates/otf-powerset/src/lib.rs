//! The inner loops of subset construction: successors of metastates, and a store that gives each
//! distinct metastate a number.
//!
//! ```
//! use otf_core::{Checkpoint, MetastateList, Universe};
//! use otf_powerset::{Kernel, MetastateStore};
//!
//! let nfa = otf_generate::nth_from_end(3);
//! let mut batch = MetastateList::new(Universe::of(&nfa));
//! batch.push_sorted(nfa.initial());
//!
//! let mut store = MetastateStore::new(batch.universe());
//! Kernel::new(&nfa).successors(&batch, &mut Checkpoint::unlimited(), |successors, _| {
//!     successors.sets().iter().for_each(|set| drop(store.intern(set)));
//!     Ok(())
//! })?;
//! assert_eq!(store.len(), 2);
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! This is the only `otf` crate with SIMD or `unsafe`. It knows nothing of language equivalence.

#![allow(unsafe_code, reason = "CPU dispatch, prefetching and page hints")]

mod hints;
mod isa;
mod kernel;
mod one_to_one;
mod slices;
mod store;

pub use hints::HugePages;
pub use isa::Isa;
pub use kernel::{Kernel, KernelKind, Origin, Successors};
pub use one_to_one::OneToOne;
pub use slices::{Lanes, Slices};
pub use store::{MetastateStore, SetHash, SetId};
