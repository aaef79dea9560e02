//! The AT&T text of OpenFst, foma and HFST: one arc or final state on each line.

mod read;
mod record;
mod survey;
mod symbols;
mod write;

pub(crate) use read::read;
pub use symbols::Symbols;
pub(crate) use write::{speller, write};

use crate::format::named_enum;

named_enum! {
    /// A dialect of AT&T text.
    AttDialect {
        /// OpenFst with `--acceptor`: one label and perhaps a weight. The first line's state
        /// starts, and label number 0 is epsilon.
        Acceptor = "acceptor",
        /// OpenFst with an input and an output label.
        OpenFst = "openfst",
        /// Two labels between tabs. State 0 starts, and `@0@` is epsilon.
        Foma = "foma",
        /// Like foma, with weights and with names such as `@_SPACE_@`.
        Hfst = "hfst",
    }
}

impl AttDialect {
    fn is_openfst(self) -> bool {
        matches!(self, Self::Acceptor | Self::OpenFst)
    }
}

named_enum! {
    /// One of the two labels of a transducer's arc.
    Side {
        /// The first.
        Input = "input",
        /// The second.
        Output = "output",
    }
}

const FOMA_EPSILON: [&str; 2] = ["@0@", "@_EPSILON_SYMBOL_@"];
/// What OpenFst's tables usually call number 0.
const OPENFST_EPSILON: [&str; 2] = ["<eps>", "<epsilon>"];
const HFST_ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// Whether foma and HFST take a label for any symbol, or for a flag diacritic.
fn is_special(label: &str) -> bool {
    matches!(label, "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" | "@_DEFAULT_SYMBOL_@")
        || matches!(
            label.as_bytes(),
            [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', .., b'@']
        )
}
