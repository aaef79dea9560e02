//! Families of state sets that answer "is there a subset of this?" and "is there a superset?"
//! without a look at most of their sets.
//!
//! ```
//! use otf_antichain::Antichain;
//! use otf_core::{MetastateList, StateId, StateSet, Universe};
//!
//! let universe = Universe::new(8);
//! let mut sets = MetastateList::new(universe);
//! sets.push_sorted(&[1, 2, 3].map(StateId::new));
//! sets.push_sorted(&[1, 2].map(StateId::new));
//!
//! let mut minimal = Antichain::new(universe);
//! minimal.insert(sets.get(0), "large");
//! minimal.insert(sets.get(1), "small"); // displaces its superset
//! assert_eq!(minimal.len(), 1);
//!
//! let query = StateSet::of(universe, [1, 2, 7].map(StateId::new));
//! assert_eq!(minimal.find_subset(&query), Some(&"small"));
//! ```
//!
//! This crate knows nothing of automata or languages.

mod antichain;
mod columns;
mod index;
mod page;
mod postings;

pub use antichain::Antichain;
pub use index::{SetIndex, Slot};

/// The positions of the ones in a word.
#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        position
    })
}
