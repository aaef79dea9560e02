//! What a user should know about a text that was read.
//!
//! These are the notes, with those that the command adds:
//!
//! | Note | What to do |
//! |---|---|
//! | a label such as `ε` is read as a letter | `--epsilon LABEL`, or `--literal` to confirm it |
//! | `otf` had to guess which tool wrote the file | if the guess is wrong, pass the flag that the note names |
//! | a letter or a state begins or ends with an invisible character, such as U+200E or a blank that is kept | remove it, or `--literal` to confirm the name |
//! | a blank beyond ASCII is read as padding | remove it; no flag keeps it, but quotes do in Mata and DOT |
//! | a line of UTF-16 looks like another encoding | save the joined files as UTF-8, or `--literal` to confirm the line |
//! | no state accepts, or none is initial | check the export; a Mealy machine is no acceptor |
//! | a flag has no effect on this input | leave it out |
//! | two automata have no letter in common | check their names; a list's letters are bytes, named `97` and not `a`, unless you pass `--chars` |
//! | the output's extension names another format | `--to` |
//! | Timbuk's symbols without an argument are merged | nothing, if they only mark initial states |
//! | a Walnut file loses a dead state | `--outputs all`, if it is a word automaton |
//! | a BA file read with `--tracks` lists no accepting state | read Walnut's `.txt` instead: in BA this means that all states accept, but Walnut also exports the empty language this way |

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
