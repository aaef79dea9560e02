//! The sections of a file, and the lines that make up their records.

use otf_core::Checkpoint;

use crate::error::refuse;
use crate::formula::tokens::Tokens;
use crate::lines::{Line, Lines, trim};
use crate::syntax::quote;
use crate::{ReadError, limits};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Explicit,
    Bits,
    Vtf,
    VtfBdd,
}

pub(super) fn section(record: &str, line: usize) -> Result<Section, ReadError> {
    Ok(match trim(record.split('#').next().unwrap_or(record)) {
        "@NFA-explicit" => Section::Explicit,
        "@NFA-bits" => Section::Bits,
        "@NFA" => Section::Vtf,
        "@NFA-BDD" => Section::VtfBdd,
        other => {
            refuse!(line, "{} is not @NFA-explicit, @NFA-bits, @NFA or @NFA-BDD", quote(other))
        }
    })
}

/// Whether the rest of a section has the key `%Transitions`.
pub(super) fn announces_moves(
    mut lines: Lines<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<bool, ReadError> {
    while let Some(line) = lines.next(checkpoint)?.filter(|line| !line.text.starts_with('@')) {
        if line.text.starts_with("%Transitions") {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A line with those that final backslashes join to it.
pub(super) fn joined<'t>(
    text: &'t str,
    first: Line<'t>,
    lines: &mut Lines<'t>,
    checkpoint: &mut Checkpoint,
) -> Result<&'t str, ReadError> {
    let offset = |line: Line<'_>| line.text.as_ptr().addr() - text.as_ptr().addr();
    let (mut last, mut record) = (first, first.text);
    while last.text.ends_with('\\') {
        let mut tokens = Tokens { rest: last.text.trim_start_matches(['%', '@']) };
        while let Ok(Some(_)) = tokens.next() {}
        if trim(tokens.rest).starts_with('#') {
            refuse!(
                last.number,
                "a backslash after a comment may or may not join lines; remove it"
            );
        }
        match lines.next(checkpoint)? {
            Some(next) if next.number == last.number + 1 => last = next,
            Some(_) => refuse!(last.number, "the backslash joins an empty line; remove either"),
            None => break,
        }
        record = &text[offset(first)..offset(last) + last.text.len()];
        if record.len() > limits::LINE_BYTES {
            refuse!(
                first.number,
                "the joined line is longer than {} MiB",
                limits::LINE_BYTES >> 20
            );
        }
    }
    Ok(record)
}
