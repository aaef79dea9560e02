//! Messages whose advice each front end can put in its own words, so that no library names a flag.

use std::fmt;

macro_rules! settings {
    ($($(#[$doc:meta])* $variant:ident = $name:literal,)+) => {
        /// Something that a caller chooses. Those for reading are the methods of
        /// [`ReadOptions`](crate::ReadOptions) with the same [name](Self::name).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $($(#[$doc])* $variant,)+
        }

        impl Setting {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name, such as `att_dialect`.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

settings! {
    /// The format to read.
    Format = "format",
    /// Walnut's header, for reading or [for writing](crate::Notation::with_tracks).
    Tracks = "tracks",
    /// The digits of a number system.
    Digits = "digits",
    /// The outputs whose states accept.
    AcceptOutput = "accept_output",
    /// Whether outputs are kept, and [which](otf_core::Keep).
    Outputs = "outputs",
    /// A label for the empty word.
    Epsilon = "epsilon",
    /// Whether names that look special are ordinary.
    Literal = "literal",
    /// Which automaton of a file to read.
    Automaton = "automaton",
    /// The dialect in which AT&T text is read.
    AttDialect = "att_dialect",
    /// The symbol table with which AT&T text is read.
    Symbols = "symbols",
    /// The side of a transducer to keep.
    Side = "side",
    /// Whether a transducer's pairs are letters.
    Pairs = "pairs",
    /// Whether weights are ignored.
    DropWeights = "drop_weights",
    /// What a comma in a DOT label means.
    DotLabels = "dot_labels",
    /// An initial node of a DOT graph.
    Initial = "initial",
    /// The most that gzip data may unpack to.
    MaxDecompressed = "max_decompressed",
    /// The [format to write](crate::Notation::with_format).
    WriteFormat = "write_format",
    /// The [dialect in which AT&T text is written](crate::Notation::with_att_dialect).
    WriteDialect = "write_dialect",
    /// Whether AT&T text is written [with a symbol table](crate::Notation::with_symbol_table).
    WriteSymbols = "write_symbols",
    /// Whether a DFA is [given a dead state](otf_core::Dfa::complete) before it is written.
    Complete = "complete",
    /// What the [labels of DOT that is written](crate::Notation::with_dot_labels) hold.
    WriteDotLabels = "write_dot_labels",
}

impl Setting {
    pub(crate) fn to(self, value: impl ToString) -> Remedy {
        Remedy { setting: self, value: Some(value.to_string()) }
    }
}

/// A setting that a [`Message`] is about. Giving, changing or leaving it out may help, as the message says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remedy {
    /// Which one.
    pub setting: Setting,
    /// The value that the message names, if any, as the setting's type parses it.
    pub value: Option<String>,
}

/// The library's own wording, such as `` `side="input"` ``.
impl fmt::Display for Remedy {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value.as_ref().map_or(String::new(), |value| format!("={value:?}"));
        write!(formatter, "`{}{value}`", self.setting.name())
    }
}

/// What guards over bits need too many of.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excess {
    Classes,
    Moves,
    Variables,
    Nodes,
    NodesInEachOrder,
    FormulaBytes,
}

impl fmt::Display for Excess {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Classes => "classes of assignments",
            Self::Moves => "moves",
            Self::Variables => "variables together",
            Self::Nodes => "nodes in their decision diagram",
            Self::NodesInEachOrder => {
                "nodes in the decision diagram of one of them, in each order of the bits that was tried"
            }
            Self::FormulaBytes => "bytes for one formula",
        })
    }
}

/// The text of an error or a note, with its [remedies](Remedy) as values.
///
/// ```
/// use otf_formats::{ReadOptions, Remedy, Setting, read};
///
/// let mut checkpoint = otf_core::Checkpoint::unlimited();
/// let error = read(&b"0 1 a a 2.5\n1"[..], &ReadOptions::default(), &mut checkpoint).unwrap_err();
/// let message = error.message();
/// assert!(message.remedies().any(|remedy| remedy.setting == Setting::DropWeights));
///
/// let keyword = |remedy: &Remedy| format!("{}=True", remedy.setting.name());
/// assert!(message.worded(keyword).ends_with("ignore weights with drop_weights=True"));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Message(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Piece {
    Text(String),
    Remedy(Remedy),
    Excess(Excess),
}

impl Message {
    /// The remedies, in the order of the text.
    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Text(_) | Piece::Excess(_) => None,
            Piece::Remedy(remedy) => Some(remedy),
        })
    }

    /// The text, with each remedy as `word` gives it.
    pub fn worded(&self, mut word: impl FnMut(&Remedy) -> String) -> String {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Remedy(remedy) => word(remedy),
            Piece::Excess(excess) => excess.to_string(),
        };
        self.0.iter().map(text).collect()
    }

    /// Whether it is about too many of these. No setting helps then, but a front end may know another way.
    #[doc(hidden)]
    pub fn is_about(&self, excess: Excess) -> bool {
        self.0.contains(&Piece::Excess(excess))
    }

    pub(crate) fn and(mut self, more: impl IntoMessage) -> Self {
        self.0.extend(more.into_message().0);
        self
    }
}

impl fmt::Display for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.worded(Remedy::to_string))
    }
}

/// A message, or a piece of one.
pub(crate) trait IntoMessage {
    fn into_message(self) -> Message;
}

impl IntoMessage for Message {
    fn into_message(self) -> Message {
        self
    }
}

impl IntoMessage for String {
    fn into_message(self) -> Message {
        Message(vec![Piece::Text(self)])
    }
}

impl IntoMessage for &str {
    fn into_message(self) -> Message {
        self.to_owned().into_message()
    }
}

impl IntoMessage for Remedy {
    fn into_message(self) -> Message {
        Message(vec![Piece::Remedy(self)])
    }
}

impl IntoMessage for Excess {
    fn into_message(self) -> Message {
        Message(vec![Piece::Excess(self)])
    }
}

impl IntoMessage for Setting {
    fn into_message(self) -> Message {
        Remedy { setting: self, value: None }.into_message()
    }
}

/// A [`Message`] of texts, settings, remedies and other messages, end to end.
macro_rules! message {
    ($($piece:expr),+ $(,)?) => {
        $crate::remedy::Message::default()$(.and($piece))+
    };
}
pub(crate) use message;
