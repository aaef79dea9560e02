//! Why reading or writing failed.

use otf_core::Stop;
use otf_draw::Diagram;

use crate::remedy::{IntoMessage, Message, Setting, message};
use crate::syntax::quote;
use crate::{DotLabels, Format};

/// Why an input gave no automaton.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The input is malformed, ambiguous or too large, or is not an acceptor of words.
    #[error("line {line}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The line, counted from 1.
        line: usize,
        /// What is wrong with it.
        cause: String,
        /// The cause with its remedies.
        message: Message,
    },
    /// The input could not be read or decompressed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl ReadError {
    /// The text with its remedies, and without the line.
    pub fn message(&self) -> Message {
        match self {
            Self::Invalid { message, .. } => message.clone(),
            Self::Io(_) | Self::Stopped(_) => message![self.to_string()],
        }
    }
}

pub(crate) fn invalid(line: usize, cause: impl IntoMessage) -> ReadError {
    let message = cause.into_message();
    ReadError::Invalid { line, cause: message.to_string(), message }
}

/// Returns a [`ReadError::Invalid`] with a formatted cause, or with the pieces of a message in brackets.
macro_rules! refuse {
    ($line:expr, [$($pieces:tt)+]) => {
        return Err($crate::error::invalid($line, $crate::remedy::message![$($pieces)+]))
    };
    ($line:expr, $($cause:tt)+) => {
        return Err($crate::error::invalid($line, format!($($cause)+)))
    };
}
pub(crate) use refuse;

/// Why an automaton was not written. A refusal comes before the first byte.
#[derive(Debug, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no way to write this letter so that it reads back the same.
    #[non_exhaustive]
    Letter {
        /// The letter's name.
        name: String,
        /// The format asked for.
        format: Format,
        /// The rule that the name breaks.
        cause: &'static str,
        /// What would help, if anything.
        advice: Option<Message>,
    },
    /// Walnut's format needs a header, and the notation has none.
    NoTracks,
    /// The automaton has outputs, and this format has none.
    NoOutputs(Format),
    /// Walnut's format needs an output for each state.
    StateWithoutOutput,
    /// Walnut's format has one output for each state, and a state has these two or more.
    SeveralOutputs(i32, i32),
    /// The classes of assignments have no formulas of a reasonable size.
    GuardSize,
    /// The automaton has too many states or edges to be drawn.
    PictureSize,
    /// BA cannot hold this name of a state, or two states have it.
    StateName(String),
    /// The output failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The format holds only assignments to bits, and these letters are none.
    NoBits,
    /// The format holds only DFAs.
    NoDfa,
    /// The letters are too many to list, and the format has no guards.
    OnlyGuards,
}

impl WriteError {
    /// The text with its remedies.
    pub fn message(&self) -> Message {
        use Setting::{AcceptOutput, Complete, Outputs, Tracks, WriteFormat};
        match self {
            Self::Letter { name, format, cause, advice } => {
                let name = quote(name);
                let text =
                    message![format!("the letter {name} cannot be written as {format}: {cause}")];
                advice.iter().fold(text, |text, advice| message![text, "; ", advice.clone()])
            }
            Self::NoTracks => message![
                "a Walnut file needs a header: give it with ",
                Tracks,
                ", as in ",
                Tracks.to("msd_2 msd_2")
            ],
            Self::NoOutputs(format) => message![
                format!("the automaton has outputs, which {format} cannot hold; write dot with "),
                WriteFormat,
                ", or for an acceptor leave out ",
                Outputs,
                ", and give a word automaton ",
                AcceptOutput
            ],
            Self::StateWithoutOutput => message![
                "a state, such as the dead one of ",
                Complete,
                ", has no output, which Walnut needs; write dot with ",
                WriteFormat
            ],
            Self::SeveralOutputs(first, second) => message![
                format!(
                    "a word has the outputs {first} and {second}, but Walnut allows one; pass "
                ),
                Outputs.to("least"),
                ", or write dot with ",
                WriteFormat
            ],
            Self::GuardSize => message![
                "the guards are too large to write as formulas; a DFA keeps its diagrams with ",
                WriteFormat.to(Format::Mona)
            ],
            Self::NoBits => message![
                "MONA's letters are assignments to bits, and these are not; choose another format with ",
                WriteFormat
            ],
            Self::NoDfa => message![
                "MONA's format holds only DFAs; canonize it first, or pass ",
                WriteFormat.to(Format::Mata)
            ],
            Self::OnlyGuards => message![
                "the letters are too many to list; pass ",
                WriteFormat.to(Format::Mata),
                " or ",
                WriteFormat.to(Format::Mona)
            ],
            Self::PictureSize => message![
                format!(
                    "a picture has at most {} states and {} edges; for Graphviz, write dot with ",
                    Diagram::MAX_STATES,
                    Diagram::MAX_EDGES
                ),
                Setting::WriteDotLabels.to(DotLabels::Ranges)
            ],
            Self::StateName(name) => message![
                format!("the state {} cannot be written as ba; write dot with ", quote(name)),
                WriteFormat
            ],
            Self::Io(error) => message![error.to_string()],
            Self::Stopped(stop) => message![stop.to_string()],
        }
    }
}

/// Why two documents have no common letters.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum AlignError {
    /// Their letters are of different kinds, or too many together.
    #[error("{0}")]
    Incompatible(String),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}
