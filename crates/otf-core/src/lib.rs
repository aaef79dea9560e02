#![doc = include_str!("../README.md")]

mod alphabet;
mod as_letter;
mod builder;
mod char_set;
mod control;
mod dfa;
mod digit_order;
mod epsilon;
mod groups;
mod ids;
mod invalid;
mod letter_classes;
mod letter_slots;
mod metastate;
mod nfa;
mod numerals;
mod outputs;
mod registry;
#[cfg(feature = "serde")]
mod stored;
mod table;
mod thresholds;
mod transform;
mod union_find;
#[doc(hidden)]
pub mod wording;

pub use alphabet::Alphabet;
pub use as_letter::AsLetter;
pub use builder::{DraftLetter, NfaBuilder};
pub use char_set::CharSet;
#[doc(hidden)]
pub use char_set::is_visible;
pub use control::{
    Budget, Checkpoint, Counts, Fate, IdleThreads, Lease, Phase, Progress, Snapshot, Stop,
    Supervisor, Watch,
};
#[doc(hidden)]
pub use control::{OwnCount, OwnLayers, OwnStates, hash_table_peak, walk_levels};
#[doc(hidden)]
pub use dfa::NoDfa;
pub use dfa::{Dfa, Row, ShapeId};
pub use digit_order::DigitOrder;
pub use groups::Groups;
pub use ids::{Letter, StateId};
pub use invalid::InvalidInput;
pub use letter_classes::LetterClasses;
pub use letter_slots::LetterSlots;
pub use metastate::{Metastate, MetastateList, StateSet, Universe};
pub use nfa::{Move, Nfa, Transition};
pub use outputs::{EndMarkers, Keep, OutputDfa, OutputNfa};
pub use registry::{Merge, Registry, Resolution};
pub use table::{TableCell, TableError};
pub use thresholds::size_threshold;
pub use union_find::UnionFind;

/// The hasher of every table in the `otf` crates. No result depends on its seed.
#[doc(hidden)]
pub type FastHash = std::hash::BuildHasherDefault<ahash::AHasher>;
