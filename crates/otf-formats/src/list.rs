//! Reading a list with one item a line, such as patterns or words, of which the caller makes an automaton.

use std::io::Read;

use otf_core::{Checkpoint, Lease, Nfa, OutputNfa};

use crate::load::{Utf16, load_bytes};
use crate::reading::Reading;
use crate::remedy::{Setting, message};
use crate::{Document, Format, Notation, Note, OutputReading, ReadError, ReadOptions};

/// A text whose lines are kept as they are, blanks included.
#[doc(hidden)]
#[derive(Debug)]
pub struct List {
    text: Vec<u8>,
    keeps_empty_lines: bool,
    notes: Vec<Note>,
    _lease: Lease,
}

impl List {
    /// Reads bytes, or UTF-16 with a byte-order mark, either of which may be compressed with gzip.
    ///
    /// # Errors
    /// If the input holds a zero byte, is too large or cannot be read, or at a limit of the
    /// checkpoint's budget.
    pub fn read(
        mut input: impl Read,
        options: &ReadOptions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ReadError> {
        let (mut text, _lease) =
            load_bytes(&mut input, options.max_decompressed, Utf16::ByMark, checkpoint)?;
        let mark = "\u{feff}".as_bytes();
        text.drain(..if text.starts_with(mark) { mark.len() } else { 0 });
        let mut list = Self { text, keeps_empty_lines: true, notes: Vec::new(), _lease };

        let reading = Reading::new(options);
        let first_empty = list.items().find(|(_, item)| item.is_empty()).map(|(line, _)| line);
        if let Some(line) = first_empty.filter(|_| !reading.is_literal()) {
            let text = "empty lines are skipped; if they are the empty word, pass ";
            reading.note(line, message![text, Setting::Literal]);
            list.keeps_empty_lines = false;
        }
        if let Some((line, _)) = list.items().find(|(_, item)| str::from_utf8(item).is_err()) {
            reading.note(line, "this is not UTF-8, so its bytes are taken as they are");
        }
        let ends_in_blank =
            |(_, item): &(usize, &[u8])| item.last().is_some_and(u8::is_ascii_whitespace);
        if let Some((line, _)) = list.items().find(ends_in_blank).filter(|_| !reading.is_literal())
        {
            let text = "the blank at the end of this line counts; ";
            reading.note(line, message![text, Setting::Literal, " confirms that"]);
        }
        if list.items().next().is_none() {
            reading.note(1, "the list is empty, and so is the language");
        }
        if options.outputs == OutputReading::Always {
            reading.declare_outputs(1)?;
        }
        list.notes = reading.into_notes();
        Ok(list)
    }

    /// Each item after the number of its line, counted from 1.
    pub fn items(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let lines = self.text.split_inclusive(|&byte| byte == b'\n');
        let items = (1..).zip(lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line)));
        items.filter(|(_, item)| self.keeps_empty_lines || !item.is_empty())
    }

    /// The document of the list's automaton, which by default is written as BA.
    pub fn into_document(self, nfa: Nfa) -> Document {
        Document { nfa, notation: Notation::new(Format::Ba), notes: self.notes, outputs: None }
    }

    /// Likewise for an automaton with outputs, which by default is written as DOT.
    pub fn into_document_with_outputs(self, nfa: &OutputNfa<i32>) -> Document {
        let outputs = Some(nfa.all_outputs().map(|(state, &output)| (state, output)).collect());
        Document {
            nfa: nfa.nfa().clone(),
            notation: Notation::new(Format::Dot),
            notes: self.notes,
            outputs,
        }
    }
}
