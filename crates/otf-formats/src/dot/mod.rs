//! The language of Graphviz, in the conventions of the tools that draw automata.
//!
//! A *marker* is a node that is no state, and only serves as the tail of an arrow into an initial state.

mod attributes;
mod blanks;
mod graph;
mod labels;
mod lexer;
mod ranges;
mod read;
mod split;
mod tool;
mod write;

pub(crate) use lexer::begins;
pub(crate) use read::read;
pub(crate) use write::{spell, write, write_ranges};

/// The name of our graphs that have an edge for each letter.
const OWN_NAME: &str = "otf";
/// What HFST writes above each graph.
const HFST_COMMENT: &str = "This graph generated with hfst-fst2txt";
/// The graph's `comment` in version 1 of our files, whose labels are lists.
const LIST_COMMENT: &str = "labels are lists of letters";
