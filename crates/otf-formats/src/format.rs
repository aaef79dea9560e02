//! The formats and their dialects, by name.

use crate::syntax::named_enum;

named_enum! {
    /// A file format.
    Format {
        /// The format of RABIT and AutomataLib.
        Ba = "ba",
        /// Walnut's `.txt`.
        Walnut = "walnut",
        /// Mata's format, with explicit letters or with guards over bits.
        Mata = "mata",
        /// The AT&T text of OpenFst, foma and HFST.
        Att = "att",
        /// Timbuk's tree automata, with unary symbols as letters.
        Timbuk = "timbuk",
        /// The language of Graphviz.
        Dot = "dot",
        /// MONA's external format for DFAs over bits.
        Mona = "mona",
    }
}

impl Format {
    /// The format that a file name's extension, without its dot, stands for.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "txt" => Some(Self::Walnut),
            "tmb" => Some(Self::Timbuk),
            "gv" => Some(Self::Dot),
            name => name.parse().ok(),
        }
    }
}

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
    pub(crate) fn is_openfst(self) -> bool {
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

named_enum! {
    /// What the label of an edge holds.
    DotLabels {
        /// One letter, as AutomataLib and AALpy write it.
        Letter = "letter",
        /// Letters between commas. A tuple in brackets is one letter.
        List = "list",
        /// Letters and ranges between commas, such as `a-z, _`, as in a [`Picture`](crate::Picture).
        Ranges = "ranges",
    }
}

/// The kinds of `.mata` section whose letters are names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MataDialect {
    /// `@NFA-explicit`.
    Explicit,
    /// `@NFA`, as in VTF.
    Legacy,
    /// VTF's `@NFA` or `@NFA-BDD`, in which each letter is a string of so many bits.
    Vectors { bits: usize, is_bdd: bool },
}
