//! What a user should know about a text that was read.

use std::fmt;

use crate::remedy::{Message, Setting};

/// A remark on a reading that may not be what was meant. Like an error, it names the setting
/// that would change that reading.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) subject: Subject,
    pub(crate) message: Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subject {
    Automaton,
    Line(usize),
    Unused(Setting),
}

impl Note {
    /// The line that it is about, counted from 1.
    pub fn line(&self) -> Option<usize> {
        if let Subject::Line(line) = self.subject { Some(line) } else { None }
    }

    /// The text with its remedies, and without the line.
    pub fn message(&self) -> Message {
        self.message.clone()
    }

    /// The setting, if the note says that it has no effect.
    pub fn unused_setting(&self) -> Option<Setting> {
        if let Subject::Unused(setting) = self.subject { Some(setting) } else { None }
    }

    /// [`Self::unused_setting`] as a flag of the `otf` command, such as `--initial`.
    pub fn unused_flag(&self) -> Option<&'static str> {
        Some(match self.unused_setting()? {
            Setting::Digits => "--digits",
            Setting::AcceptOutput => "--accept-output",
            Setting::Outputs => "--outputs",
            Setting::Tracks => "--tracks",
            Setting::Epsilon => "--epsilon",
            Setting::Literal => "--literal",
            Setting::Automaton => "--automaton",
            Setting::AttDialect => "--att-dialect",
            Setting::Symbols => "--symbols",
            Setting::Side => "--side",
            Setting::Pairs => "--pairs",
            Setting::DropWeights => "--drop-weights",
            Setting::DotLabels => "--dot-labels",
            Setting::Initial => "--initial",
            _ => return None,
        })
    }
}

/// The text, without the line.
impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message.fmt(formatter)
    }
}
