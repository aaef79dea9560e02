//! Errors and warnings, with their place in a script.

use std::fmt;
use std::ops::Range;

use otf_core::Stop;

/// The characters of a line that are shown on either side of a place.
const CONTEXT: usize = 60;

/// A place in a script.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the script.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
    /// The line, or its part around the place.
    excerpt: String,
    /// The characters of the excerpt that are meant.
    marked: Range<usize>,
}

impl Place {
    /// The bytes `span` of a text whose first line has this number.
    pub(crate) fn new(file: &str, first_line: usize, text: &str, span: &Range<usize>) -> Self {
        let (before, rest) = text.split_at(span.start);
        let start = &before[before.rfind('\n').map_or(0, |at| at + 1)..];
        let end = rest.lines().next().unwrap_or("");
        let column = start.chars().count();
        let width = end[..span.len().min(end.len())].chars().count().clamp(1, 2 * CONTEXT);
        let skipped = column.saturating_sub(CONTEXT);
        let line = start.chars().skip(skipped).chain(end.chars().take(width + CONTEXT));
        Self {
            file: file.into(),
            line: first_line + before.matches('\n').count(),
            column: column + 1,
            excerpt: line.map(|own| if own == '\t' { ' ' } else { visible(own) }).collect(),
            marked: column - skipped..column - skipped + width,
        }
    }
}

/// A terminal must not act on what a script holds.
pub(crate) fn visible(character: char) -> char {
    if character.is_control() && !"\n\t".contains(character) { '\u{fffd}' } else { character }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// The text of an error or a warning. It is shown as its place and message, the line with carets, and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Where it arose.
    pub place: Place,
    /// What is wrong.
    pub message: String,
    /// What to do about it. A limit has none, since only the caller knows how to raise it.
    pub remedy: Option<String>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Place { line, excerpt, marked, .. } = &self.place;
        let margin = " ".repeat(line.to_string().len());
        let carets = " ".repeat(marked.start) + &"^".repeat(marked.len());
        write!(
            formatter,
            "{}: {}\n  {line} | {excerpt}\n  {margin} | {carets}",
            self.place, self.message
        )?;
        self.remedy.iter().try_for_each(|remedy| write!(formatter, "\ntip: {remedy}"))
    }
}

/// Why a command or a formula has no answer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) diagnostic: Box<Diagnostic>,
    pub(crate) stop: Option<Stop>,
}

impl Error {
    /// The place, the message and the remedy.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// The limit or the cancellation that ended the work, if it was no fault of the input.
    pub fn stop(&self) -> Option<Stop> {
        self.stop
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(formatter)
    }
}

impl std::error::Error for Error {}
