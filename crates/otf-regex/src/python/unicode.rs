//! Python's kinds of characters.
//!
//! Python 3.11 has the tables of Unicode 14. Ours are newer, so we leave out what has been added since.

use std::sync::LazyLock;

use otf_core::CharSet;

use super::tree::{Category, CodePoint};
use crate::expression::known_class;

/// The characters that Python knows.
pub(super) static ASSIGNED: LazyLock<CharSet> = LazyLock::new(|| known_class(r"\p{Age=14.0}"));

fn assigned(source: &'static str) -> CharSet {
    known_class(source).intersection(&ASSIGNED)
}

/// Unlike Unicode's `\w`, Python's has all numbers, but no marks and only one connector. Its `\s` also
/// has the four separators of ASCII, unless it is confined to ASCII.
pub(super) fn category(category: Category, is_ascii: bool) -> &'static CharSet {
    static ASCII: LazyLock<[CharSet; 3]> =
        LazyLock::new(|| ["[0-9]", r"[\t-\r ]", "[0-9A-Za-z_]"].map(known_class));
    static UNICODE: LazyLock<[CharSet; 3]> =
        LazyLock::new(|| [r"\p{Nd}", r"[\t-\r\x1C-\x1F\x85\p{Z}]", r"[\p{L}\p{N}_]"].map(assigned));
    let [digits, spaces, words] = if is_ascii { &*ASCII } else { &*UNICODE };
    match category {
        Category::Digit => digits,
        Category::Space => spaces,
        Category::Word => words,
    }
}

/// As `str.isidentifier`.
pub(super) fn is_identifier(name: &str) -> bool {
    static FIRST: LazyLock<CharSet> = LazyLock::new(|| assigned(r"[\p{XID_Start}_]"));
    // These four are old, but were admitted to identifiers only after Unicode 14.
    static LATER: LazyLock<CharSet> =
        LazyLock::new(|| assigned(r"[\p{XID_Continue}--[\u200C\u200D\u30FB\uFF65]]"));
    let mut characters = name.chars();
    characters.next().is_some_and(|first| FIRST.contains(first))
        && characters.all(|later| LATER.contains(later))
}

/// The characters from `first` to `last`, which leaves out the surrogates.
pub(super) fn between(first: CodePoint, last: CodePoint) -> CharSet {
    let first = char::from_u32(first).unwrap_or('\u{E000}');
    CharSet::from(first..=char::from_u32(last).unwrap_or('\u{D7FF}'))
}
