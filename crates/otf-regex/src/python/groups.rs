//! What a `(` opens.

use super::cursor::Cursor;
use super::escapes::BACKREFERENCE;
use super::flags::{Change, is_flag};
use super::unicode::is_identifier;
use crate::accepted::Refusal;

pub(super) enum Opening<'t> {
    Capture,
    /// A capture with this name, which stands at this offset.
    Named(&'t str, usize),
    /// `(?:`.
    Plain,
    Flags(Change<'t>),
    /// It has been read to its end.
    Comment,
}

const UNSUPPORTED: [(&str, &str); 7] = [
    ("P=", BACKREFERENCE),
    ("=", "look-ahead is not supported"),
    ("!", "look-ahead is not supported"),
    ("<=", "look-behind is not supported"),
    ("<!", "look-behind is not supported"),
    ("(", "conditionals are not supported"),
    (">", "atomic groups are not supported"),
];

/// Reads from after the `(` to the content of the group.
pub(super) fn read_opening<'t>(cursor: &mut Cursor<'t>) -> Result<Opening<'t>, Refusal> {
    let start = cursor.offset() - 1;
    let refuse = |cause| Err(Refusal::new(start, cause));
    if !cursor.accept("?") {
        Ok(Opening::Capture)
    } else if cursor.accept(":") {
        Ok(Opening::Plain)
    } else if cursor.accept("P<") {
        name(cursor)
    } else if cursor.accept("#") {
        if cursor.skip_past(')')? {
            Ok(Opening::Comment)
        } else {
            refuse("this comment is never closed")
        }
    } else if let Some((_, cause)) = UNSUPPORTED.iter().find(|(mark, _)| cursor.accept(mark)) {
        refuse(cause)
    } else {
        match cursor.peek() {
            Some(next) if next == '-' || is_flag(next) => Change::read(cursor).map(Opening::Flags),
            Some('<') => refuse("Python has no such group; a named one begins with (?P<"),
            _ => refuse("Python has no such group or flag"),
        }
    }
}

fn name<'t>(cursor: &mut Cursor<'t>) -> Result<Opening<'t>, Refusal> {
    let start = cursor.offset();
    if !cursor.skip_past('>')? {
        return Err(Refusal::new(start, "the name of this group lacks its `>`"));
    }
    match cursor.since(start).strip_suffix('>') {
        Some(name) if is_identifier(name) => Ok(Opening::Named(name, start)),
        _ => Err(Refusal::new(start, "the name of a group must be an identifier")),
    }
}
