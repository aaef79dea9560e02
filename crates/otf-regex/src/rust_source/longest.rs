//! The generated twin of [`ByteTable::longest_prefix`], and `longest_at`, which `tokens` shares.

use std::collections::HashSet;

use otf_core::FastHash;

use super::{arrays, scan};
use crate::ByteTable;
use crate::table::Unit;

const LONGEST: &str = "
/// The longest prefix of a text that matches, as its first pattern and its length.
#[allow(unreachable_pub)]
#[inline]
pub fn longest_prefix(text: &[u8]) -> Option<(usize, usize)> {
    $PREFIX
}

/// The first pattern and the end of the longest match at `start`, which is before the text's end.
#[inline(always)]
fn longest_at(text: &[u8], start: usize) -> Option<(usize, usize)> {
    $AT
}
";

const PREFIX: &str =
    "longest_at(text, 0).or_else(|| patterns_at(START).first().map(|&pattern| (pattern, 0)))";

const PREFIX_LOOKING_AHEAD: &str = "match text {
        [] => patterns_at(START).first().map(|&pattern| (pattern, 0)),
        _ => longest_at(text, 0),
    }";

/// Only a match that ends the text needs the first automaton.
const AT_WITH_TWO_SCANS: &str = "match scan(text, start).0 {
        Some((pattern, end)) if end == text.len() => Some((pattern, end)),
        _ => lookahead::before_a_unit(text, start).0,
    }";

/// Twice as fast, but right only if the lookahead [follows](follows_every_match) every match.
const AT_WITH_ONE_SCAN: &str = "let (longest, reached) = lookahead::before_a_unit(text, start);
    if reached < text.len() {
        return longest;
    }
    matches(&text[start..]).first().map(|&pattern| (pattern, reached)).or(longest)";

/// The same two over characters, where a byte that is no UTF-8 ends the text too.
const AT_WITH_TWO_SCANS_OF_CHARACTERS: &str =
    "let empty = patterns_at(START).first().map(|&pattern| (pattern, start));
    match scan(text, start).0.or(empty) {
        Some((pattern, end)) if !lookahead::sees_more(&text[end..]) => Some((pattern, end)),
        _ => lookahead::before_a_unit(text, start).0,
    }";

const AT_WITH_ONE_SCAN_OF_CHARACTERS: &str = "let (longest, reached) = lookahead::before_a_unit(text, start);
    if text.get(reached).is_some_and(u8::is_ascii) && text[reached.saturating_sub(1)].is_ascii() {
        return longest;
    }
    let end = start + text[start..reached].utf8_chunks().next().map_or(0, |chunk| chunk.valid().len());
    if lookahead::sees_more(&text[end..]) {
        return longest;
    }
    matches(&text[start..end]).first().map(|&pattern| (pattern, end)).or(longest)";

const BEFORE_A_BYTE: &str = "
#[inline(always)]
pub(super) fn before_a_unit(text: &[u8], start: usize) -> (Option<(usize, usize)>, usize) {
    let (longest, reached) = scan(text, start);
    (longest.map(|(pattern, end)| (pattern, end - 1)), reached)
}
";

const BEFORE_A_CHARACTER: &str = "
#[inline(always)]
pub(super) fn before_a_unit(text: &[u8], start: usize) -> (Option<(usize, usize)>, usize) {
    let (longest, reached) = scan(text, start);
    let Some((pattern, mut end)) = longest else { return (None, reached) };
    end -= 1;
    while end > start && text[end] & 0xC0 == 0x80 {
        end -= 1;
    }
    (Some((pattern, end)), reached)
}

pub(super) fn sees_more(rest: &[u8]) -> bool {
    rest[..rest.len().min(4)].utf8_chunks().next().is_some_and(|first| !first.valid().is_empty())
}
";

pub(super) fn source(table: &ByteTable) -> String {
    let longest = |prefix, at| LONGEST.replace("$PREFIX", prefix).replace("$AT", at);
    let Some(ahead) = table.lookahead() else {
        return longest(PREFIX, "scan(text, start).0") + &scan::source(table);
    };
    let [with_one_scan, with_two_scans] = match ahead.unit {
        Unit::Byte => [AT_WITH_ONE_SCAN, AT_WITH_TWO_SCANS],
        Unit::Character => [AT_WITH_ONE_SCAN_OF_CHARACTERS, AT_WITH_TWO_SCANS_OF_CHARACTERS],
    };
    let own = if follows_every_match(&ahead.table, table) {
        longest(PREFIX_LOOKING_AHEAD, with_one_scan)
    } else {
        longest(PREFIX_LOOKING_AHEAD, with_two_scans) + &scan::source(table)
    };
    let (comment, before_a_unit) = match ahead.unit {
        Unit::Byte => ("The matches with one more byte after them.", BEFORE_A_BYTE),
        Unit::Character => ("The matches with one more character after them.", BEFORE_A_CHARACTER),
    };
    let (arrays, scan) = (arrays::source(&ahead.table), scan::source(&ahead.table));
    format!("{own}\n/// {comment}\nmod lookahead {{{arrays}{scan}{before_a_unit}}}\n")
}

/// Whether the lookahead is known to be alive wherever the table is. That is so for `if\b`, but not
/// for `if\z`.
fn follows_every_match(ahead: &ByteTable, table: &ByteTable) -> bool {
    // Both come from the same rules, so there are few pairs, unless a stored table was made up.
    let most_pairs = 4 * (table.state_count() + ahead.state_count());
    let mut pending = vec![(ByteTable::START, ByteTable::START)];
    let mut seen = HashSet::<_, FastHash>::default();
    while let Some((own, other)) = pending.pop() {
        if other == ByteTable::DEAD || seen.len() > most_pairs {
            return false;
        }
        let pairs = (0..=u8::MAX).map(|byte| (table.next(own, byte), ahead.next(other, byte)));
        pending.extend(pairs.filter(|&pair| pair.0 != ByteTable::DEAD && seen.insert(pair)));
    }
    true
}
