//! The bounds on an input, which `docs/formats.md` lists. All are far above real use.

pub(crate) const LINE_BYTES: usize = 1 << 28;
pub(crate) const DECOMPRESSED_BYTES: u64 = 1 << 32;
/// One more line of the greatest length still leaves every id within 32 bits.
pub(crate) const NAMES: usize = 1 << 31;
/// Of parentheses in a formula, and of subgraphs. It exceeds what a written guard can need.
pub(crate) const NESTING: usize = 4096;
/// The transitions that wildcards, guards or edges between subgraphs stand for.
pub(crate) const EXPANSION: usize = 1 << 28;
/// The letters of a Walnut header, and the classes of assignments.
pub(crate) const LETTERS: usize = 1 << 22;
/// A set of tracks is a `u64`.
pub(crate) const TRACKS: usize = 64;
pub(crate) const VARIABLES: usize = 1024;
pub(crate) const DIAGRAM_NODES: usize = 1 << 24;
/// The paths of a diagram bound the size of every guard written from it.
pub(crate) const GUARD_PATHS: usize = 1 << 22;
/// The nodes that one guard may take to build, in an order of the bits that was chosen for it.
pub(crate) const GUARD_NODES: usize = 1 << 20;
