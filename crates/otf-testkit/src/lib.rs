#![doc = include_str!("../README.md")]

pub mod arbitrary;
mod conformance;
mod inflate;
pub mod oracle;

pub use conformance::{Violation, check_registry, check_registry_with};
pub use inflate::Inflated;
use otf_core::{Budget, Checkpoint};

/// Starts a run without limits on so many threads.
///
/// # Panics
/// If that is zero.
#[doc(hidden)]
pub fn with_threads(count: usize) -> Checkpoint {
    Checkpoint::new(Budget::new().threads(count.try_into().expect("a run needs a thread")))
}
