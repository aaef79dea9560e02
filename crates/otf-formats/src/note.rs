//! What a user should know about a text that was read.

use std::fmt;

/// A remark on a reading that may not be what was meant. Like an error, it names the `otf` flag
/// that would change that reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) subject: Subject,
    pub(crate) text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Automaton,
    Line(usize),
    UnusedFlag(Flag),
}

/// The options that matter only for some texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Digits,
    Tracks,
    AcceptOutput,
    Outputs,
    Epsilon,
    Literal,
    Automaton,
    AttDialect,
    Symbols,
    Side,
    Pairs,
    DropWeights,
    DotLabels,
    Initial,
}

impl Flag {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Digits => "--digits",
            Self::AcceptOutput => "--accept-output",
            Self::Outputs => "--outputs",
            Self::Tracks => "--tracks",
            Self::Epsilon => "--epsilon",
            Self::Literal => "--literal",
            Self::Automaton => "--automaton",
            Self::AttDialect => "--att-dialect",
            Self::Symbols => "--symbols",
            Self::Side => "--side",
            Self::Pairs => "--pairs",
            Self::DropWeights => "--drop-weights",
            Self::DotLabels => "--dot-labels",
            Self::Initial => "--initial",
        }
    }
}

impl Note {
    /// The line that it is about, counted from 1.
    pub fn line(&self) -> Option<usize> {
        if let Subject::Line(line) = self.subject { Some(line) } else { None }
    }

    /// The flag, such as `--initial`, if the note says that it has no effect.
    pub fn unused_flag(&self) -> Option<&'static str> {
        if let Subject::UnusedFlag(flag) = self.subject { Some(flag.name()) } else { None }
    }
}

/// The text, without the line.
impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
