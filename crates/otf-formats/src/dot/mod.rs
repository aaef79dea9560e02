//! The language of Graphviz, in the conventions of AutomataLib, of Walnut, and our own.

mod graph;
mod lexer;
mod read;
mod write;

pub(crate) use lexer::begins;
pub(crate) use read::read;
pub(crate) use write::{spell, write};

use crate::format::named_enum;

named_enum! {
    /// What the label of an edge holds.
    DotLabels {
        /// One letter, as AutomataLib writes it.
        Letter = "letter",
        /// Letters between commas. A tuple in brackets is one letter.
        List = "list",
    }
}

/// The graph's `comment` in our own files. Graphviz keeps it when it rewrites a graph.
const SIGNATURE: &str = "labels are lists of letters";
