//! The paper's registries: [`Ccl`], the convexity closure lattice, and [`Ccls`], which adds
//! simulation.
//!
//! If two metastates have the same language, then so has every set that contains one of them and
//! lies within their union. A class of states is therefore a *lattice*: its minimal sets, and the
//! union of all its sets. A metastate that lies between the two need not be explored.
//!
//! ```
//! use otf_core::{MetastateList, Registry, StateId, Universe};
//!
//! let mut sets = MetastateList::new(Universe::new(5));
//! for members in [&[1, 2][..], &[3, 4], &[1, 2, 3]] {
//!     sets.push_sorted(&members.iter().map(|&s| StateId::new(s)).collect::<Vec<_>>());
//! }
//! let (p, q) = (StateId::new(0), StateId::new(1));
//! let mut registry = otf_lattice::Ccl::new(sets.universe());
//! registry.put(sets.get(0), p);
//! registry.put(sets.get(1), q);
//! assert_eq!(registry.get(sets.get(2)), None);
//! registry.unify(p, q);
//! assert_eq!(registry.get(sets.get(2)), Some(p));
//! ```
//!
//! This crate does not know the driver that calls it.

mod classes;
mod closure;
mod locator;
mod recent;
mod registry;

pub use registry::{Ccl, Ccls};
