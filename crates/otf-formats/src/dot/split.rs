//! The ways to cut a label into its parts.

use crate::invisible::is_unicode_blank;
use crate::lines::trim;
use crate::transducer::Weight;

/// Removes the backslashes that protect characters.
pub(super) fn unescape(label: &str) -> String {
    let (mut name, mut chars) = (String::new(), label.chars());
    while let Some(c) = chars.next() {
        name.extend(if c == '\\' { chars.next() } else { Some(c) });
    }
    name
}

/// Our lists, in which a backslash protects a comma.
pub(super) fn escaped_list(label: &str) -> Vec<String> {
    let (mut names, mut name, mut chars) = (Vec::new(), String::new(), label.chars().peekable());
    while let Some(c) = chars.next() {
        match c {
            '\\' => name.extend(chars.next()),
            ',' => {
                chars.next_if_eq(&' ');
                names.push(std::mem::take(&mut name));
            }
            _ => name.push(c),
        }
    }
    names.push(name);
    names
}

/// A list between commas or line breaks, in which a tuple in brackets is one letter.
pub(super) fn outside_brackets(label: &str) -> Vec<String> {
    let mut depth = 0_isize;
    let parts = label.split(|c| {
        depth += nesting(c);
        c == ',' && depth <= 0
    });
    let parts = parts.enumerate().map(|(at, part)| if at > 0 { after_comma(part) } else { part });
    parts.flat_map(|part| part.split("\\n")).map(|part| part.trim_ascii().into()).collect()
}

/// A blank beyond ASCII is part of a letter, except in place of the blank that follows a comma.
fn after_comma(part: &str) -> &str {
    part.strip_prefix(is_unicode_blank).filter(|rest| !trim(rest).is_empty()).unwrap_or(part)
}

fn nesting(c: char) -> isize {
    isize::from(matches!(c, '[' | '(')) - isize::from(matches!(c, ']' | ')'))
}

/// The position of the first `separator` after the first character, so that `,` can be a letter.
fn find_after_first(text: &str, separator: &str) -> Option<usize> {
    let first = text.chars().next()?.len_utf8();
    Some(first + text[first..].find(separator)?)
}

/// A list that a tool has joined without any escapes. A lone bracket is a letter, but one that
/// opens a longer name, as in `(0, 1)`, keeps that together.
pub(super) fn joined_by(label: &str, separator: &str) -> Vec<String> {
    let (mut parts, mut rest) = (Vec::new(), Some(label));
    while let Some(text) = rest {
        let end = find_after_first(text, separator);
        parts.push(&text[..end.unwrap_or(text.len())]);
        rest = end.map(|end| &text[end + separator.len()..]);
    }
    let depth = |part: &str| if part.len() > 1 { part.chars().map(nesting).sum() } else { 0 };
    let is_balanced = parts.iter().map(|part| depth(part)).sum::<isize>() == 0;
    let mut open = 0;
    let groups = parts.split_inclusive(|part| {
        open += depth(part);
        open <= 0 || !is_balanced
    });
    groups.map(|group| group.join(separator)).collect()
}

/// foma ends each symbol with a blank or with `\n`. A blank can be a symbol, also within `<a:b>`.
pub(super) fn foma_list(mut label: &str) -> Vec<String> {
    let mut parts = Vec::new();
    while let Some(first) = label.chars().next() {
        let start = if label.starts_with("< :") { "< :".len() } else { first.len_utf8() };
        let is_end = |at: &usize| match label.as_bytes()[*at - 1..] {
            [b':', b' ', b'>', ..] => first != '<',
            [_, b' ', ..] | [_, b'\\', b'n', ..] => true,
            _ => false,
        };
        let end = (start..label.len()).find(is_end).unwrap_or(label.len());
        let (part, rest) = label.split_at(end);
        parts.push(part.into());
        label = rest.strip_prefix(' ').or(rest.strip_prefix("\\n")).unwrap_or(rest);
    }
    parts
}

/// What stands before a final `/weight`, and that weight.
pub(super) fn weighted(text: &str) -> Option<(&str, Weight)> {
    let (rest, weight) = text.rsplit_once('/').filter(|(rest, _)| !rest.is_empty())?;
    // HFST puts a state's weight on a line of its own.
    Some((rest, Weight::parse(weight.trim_start_matches("\\n").trim_end())?))
}

/// The side of a pair such as `a:a`, whatever it holds.
pub(super) fn repeated(text: &str) -> Option<&str> {
    let (side, rest) = text.split_at_checked(text.len() / 2)?;
    (!side.is_empty() && rest.strip_prefix(':') == Some(side)).then_some(side)
}

/// The ways to read a text as `input:output`.
pub(super) fn pairs(text: &str) -> impl Iterator<Item = [&str; 2]> {
    let ways = text.match_indices(':').map(|(at, _)| [&text[..at], &text[at + 1..]]);
    ways.filter(|sides| !sides.contains(&""))
}

/// HFST cuts a label off at this many bytes, or before the character that would pass them.
const HFST_LABEL_BYTES: usize = 63;

/// Whether HFST may have lost the end of this label.
pub(super) fn is_cut_off(label: &str) -> bool {
    let label = label.strip_suffix(' ').unwrap_or(label);
    let room = if label.is_ascii() && !label.ends_with(", ") { 0 } else { 3 };
    label.len() + room >= HFST_LABEL_BYTES
}

pub(super) fn hfst_list(label: &str) -> Vec<String> {
    let label = label.strip_suffix(' ').unwrap_or(label);
    // HFST protects a quote once more for each later letter of the label.
    let pieces = Vec::from_iter(label.split('"'));
    let (last, others) = pieces.split_last().expect("a split has a piece");
    let text: String =
        others.iter().flat_map(|piece| [piece.trim_end_matches('\\'), "\""]).collect();
    joined_by(&(text + last), ", ")
}
