//! The vocabulary of the `otf` crates: automata, metastates, the [`Registry`] interface, and the
//! [`Checkpoint`] through which every long loop obeys limits and reports progress.
//!
//! ```
//! use otf_core::NfaBuilder;
//!
//! let mut builder = NfaBuilder::new();
//! let (start, end) = (builder.add_state(), builder.add_state());
//! let a = builder.letter("a");
//! builder.add_move(start, a, start);
//! builder.add_move(start, a, end);
//! builder.add_initial(start);
//! builder.add_accepting(end);
//! let nfa = builder.build();
//!
//! let a = nfa.alphabet().find("a").unwrap();
//! assert!(nfa.accepts(&[a, a]) && !nfa.accepts(&[]));
//! ```
//!
//! This crate knows no determinization algorithm and no file format.

mod alphabet;
mod builder;
mod control;
mod dfa;
mod groups;
mod ids;
mod letter_classes;
mod metastate;
mod nfa;
mod registry;
mod transform;

pub use alphabet::Alphabet;
pub use builder::{DraftLetter, NfaBuilder};
pub use control::{
    Budget, Checkpoint, Counts, IdleThreads, Lease, Phase, Progress, Snapshot, Stop, Supervisor,
    Watch,
};
pub use dfa::{Dfa, Row, ShapeId};
pub use groups::Groups;
pub use ids::{Letter, StateId};
pub use letter_classes::LetterClasses;
pub use metastate::{Metastate, MetastateList, StateSet, Universe};
pub use nfa::{Move, Nfa, Transition};
pub use registry::{Merge, Registry, Resolution};

/// The hasher of every table in the `otf` crates. No result depends on its seed.
pub type FastHash = std::hash::BuildHasherDefault<ahash::AHasher>;
