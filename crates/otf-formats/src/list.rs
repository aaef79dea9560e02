//! Reading a list with one item a line, such as patterns or words, of which the caller makes an automaton.
//!
//! A line ends at LF, CR or both. Byte-order marks at its start are dropped. Blanks and other invisible
//! characters are part of the line. A note names a blank at its end, any other invisible character at either
//! end, and a byte-order mark inside it. There are no comments. Empty lines are skipped, with a note, unless
//! `--literal` makes them the empty word. A word that is not UTF-8 is taken as its bytes, with a note. UTF-16
//! needs a byte-order mark, and a zero byte is refused.

use std::io::Read;

use otf_core::{Checkpoint, Lease, Nfa, OutputNfa, Stop};

use crate::invisible::{BYTE_ORDER_MARK, is_invisible, named};
use crate::load::{Loaded, Utf16, load_bytes};
use crate::reading::Reading;
use crate::remedy::{Setting, message};
use crate::{Document, Format, Notation, Note, OutputReading, ReadError, ReadOptions, Rewrite};

const MARK: &[u8] = "\u{feff}".as_bytes();

/// A text whose lines are kept as they are, blanks included, but for byte-order marks at their start.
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
        let Loaded { mut text, joined_line, lease: _lease } =
            load_bytes(&mut input, options.max_decompressed, Utf16::ByMark, checkpoint)?;
        remove_marks(&mut text, checkpoint)?;
        let mut list = Self { text, keeps_empty_lines: true, notes: Vec::new(), _lease };

        let reading = Reading::new(options);
        reading.note_joined(joined_line);
        let first_empty = list.items().find(|(_, item)| item.is_empty()).map(|(line, _)| line);
        if let Some(line) = first_empty.filter(|_| !reading.is_literal()) {
            let text = "empty lines are skipped; if they are the empty word, pass ";
            reading.note(line, message![text, Setting::Literal]);
            list.keeps_empty_lines = false;
        }
        if let Some((line, _)) = list.items().find(|(_, item)| str::from_utf8(item).is_err()) {
            reading.note(line, "this is not UTF-8, so its bytes are taken as they are");
        }
        for find in [blank_at_end, invisible_at_end, invisible_at_start, mark_inside] {
            let first = list.items().find_map(|(line, item)| Some((line, find(item)?)));
            if let Some((line, what)) = first {
                reading.note_unless_literal(line, format!("{what} this line counts"));
            }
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

    /// A list without lines, for a caller whose items come from elsewhere. It has notes on unused options.
    ///
    /// # Errors
    /// If the run is past its memory limit.
    pub fn empty(options: &ReadOptions, checkpoint: &mut Checkpoint) -> Result<Self, ReadError> {
        let (reading, _lease) = (Reading::new(options), checkpoint.reserve(0)?);
        if options.outputs == OutputReading::Always {
            reading.declare_outputs(1)?;
        }
        Ok(Self { text: Vec::new(), keeps_empty_lines: false, notes: reading.into_notes(), _lease })
    }

    /// Each item after the number of its line, counted from 1.
    pub fn items(&self) -> impl Iterator<Item = (usize, &[u8])> {
        let lines = self.text.split_inclusive(|&byte| byte == b'\n');
        let items = (1..).zip(lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line)));
        items.filter(|(_, item)| self.keeps_empty_lines || !item.is_empty())
    }

    /// The document of the list's automaton, which by default is written as BA.
    pub fn into_document(self, nfa: Nfa) -> Document {
        Document {
            nfa,
            notation: Notation::new(Format::Ba),
            notes: self.notes,
            outputs: None,
            rewrite: Some(Rewrite::List),
            kept: Default::default(),
        }
    }

    /// Likewise for an automaton with outputs, which by default is written as DOT.
    pub fn into_document_with_outputs(self, nfa: &OutputNfa<i32>) -> Document {
        let outputs = Some(nfa.all_outputs().map(|(state, &output)| (state, output)).collect());
        Document {
            nfa: nfa.nfa().clone(),
            notation: Notation::new(Format::Dot),
            notes: self.notes,
            outputs,
            rewrite: Some(Rewrite::List),
            kept: Default::default(),
        }
    }
}

/// Removes the byte-order marks that begin lines. Joined files have one for each file.
fn remove_marks(text: &mut Vec<u8>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
    let (mut kept, mut from) = (0, 0);
    while let Some(length) = memchr::memmem::find(&text[from..], MARK) {
        checkpoint.tick(1 + length)?;
        let at = from + length;
        let before = if length > 0 { text.get(at - 1) } else { text[..kept].last() };
        let end = if before.is_none_or(|&byte| byte == b'\n') { at } else { at + MARK.len() };
        text.copy_within(from..end, kept);
        (kept, from) = (kept + end - from, at + MARK.len());
    }
    text.drain(kept..from);
    Ok(())
}

fn blank_at_end(item: &[u8]) -> Option<String> {
    matches!(item, [.., b' ' | b'\t']).then(|| "the blank at the end of".into())
}

/// Blanks and tabs are left out: at the start of a line they show as indentation.
fn is_unseen(c: &char) -> bool {
    is_invisible(*c) && !matches!(c, ' ' | '\t')
}

fn invisible_at_end(item: &[u8]) -> Option<String> {
    let tail = item.last().filter(|byte| !byte.is_ascii_graphic()).map(|_| item.utf8_chunks())?;
    let last = tail.last().filter(|chunk| chunk.invalid().is_empty())?.valid().chars().next_back();
    last.filter(is_unseen).map(|c| format!("{} at the end of", named(c)))
}

fn invisible_at_start(item: &[u8]) -> Option<String> {
    let head = item.first().filter(|byte| !byte.is_ascii_graphic()).map(|_| item.utf8_chunks());
    let first = head?.next()?.valid().chars().next();
    // A line of one character has had its note.
    let first = first.filter(|c| is_unseen(c) && c.len_utf8() < item.len());
    first.map(|c| format!("{} at the start of", named(c)))
}

/// Where a joined file lacked its last line end, two items have run together.
fn mark_inside(item: &[u8]) -> Option<String> {
    let is_inside = !item.is_ascii() && item.windows(MARK.len() + 1).any(|w| w.starts_with(MARK));
    is_inside.then(|| format!("{} inside", named(BYTE_ORDER_MARK)))
}
