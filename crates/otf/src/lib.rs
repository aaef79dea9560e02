#![cfg_attr(feature = "canonize", doc = include_str!("../README.md"))]
#![cfg_attr(
    not(feature = "canonize"),
    doc = "Automata and limits; the `canonize` feature adds the algorithms."
)]

#[cfg(feature = "bits")]
pub use otf_bits as bits;
#[cfg(feature = "certify")]
pub use otf_certify as certify;
pub use otf_core::{
    Alphabet, AsLetter, Budget, CharSet, Checkpoint, Counts, Dfa, DraftLetter, Fate, InvalidInput,
    Keep, Lease, Letter, Merge, Metastate, MetastateList, Move, Nfa, NfaBuilder, OutputDfa,
    OutputNfa, Phase, Progress, Registry, Resolution, Row, Snapshot, StateId, StateSet, Stop,
    TableCell, TableError, Transition, Universe, Watch,
};
#[doc(hidden)]
pub use otf_core::{Groups, LetterClasses, NoDfa, ShapeId, is_visible, wording};
#[cfg(feature = "formats")]
pub use otf_formats as formats;
#[cfg(feature = "generate")]
pub use otf_generate as generate;
#[cfg(feature = "ops")]
pub use otf_ops as ops;
#[cfg(feature = "prover")]
pub use otf_prover as prover;
#[cfg(feature = "regex")]
pub use otf_regex as regex;
// A glob would also put the hidden items of that crate into these docs.
#[cfg(feature = "canonize")]
#[doc(hidden)]
pub use otf_strategy::Parts;
#[cfg(feature = "canonize")]
pub use otf_strategy::{
    Algorithm, Canonized, CanonizedOutputs, Config, RegistryKind, Stats, ThresholdKind,
    UnknownName, Verdict, canonize, canonize_outputs, equivalent, equivalent_outputs, includes,
    includes_outputs, minimal_dfa, reduce, reduce_outputs,
};
#[cfg(feature = "walnut")]
pub use otf_walnut as walnut;
#[cfg(feature = "canonize")]
pub use {
    otf_antichain as antichain, otf_congruence as congruence, otf_driver as driver,
    otf_lattice as lattice, otf_learn as learn, otf_minimize as minimize, otf_powerset as powerset,
    otf_product as product, otf_simulation as simulation,
};
