//! Random rules and texts.

use otf_regex::{ByteTable, Checkpoint, Keep, PatternId, Patterns, Syntax};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const ATOMS: &[&str] = &[
    "a",
    "a",
    "b",
    "b",
    "c",
    "ab",
    " ",
    "é",
    "€",
    "[ab]",
    "[ac1]",
    "[^a]",
    "[^b ]",
    r"(?-u:\xC3)",
];
const ANCHORS: &[&str] = &[r"(?-u:\b)", r"(?-u:\B)", "$", "(?m:$)"];

/// Pieces of texts. The last three are no UTF-8.
const PIECES: &[&[u8]] = &[
    b"a",
    b"a",
    b"a",
    b"b",
    b"b",
    b"ab",
    b"c",
    b"1",
    b" ",
    b"\n",
    b"aaaaaaaaa",
    "é".as_bytes(),
    "€".as_bytes(),
    "𐐀".as_bytes(),
    b"\xC3",
    b"\xA9",
    b"\xFF",
];

/// Rules, which may match the empty text or never win, and those of them that are skipped.
#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) patterns: Vec<String>,
    pub(crate) skipped: Vec<usize>,
    pub(crate) has_characters: bool,
}

impl Rules {
    pub(crate) fn new(patterns: &[&str], skipped: &[usize]) -> Self {
        Self {
            patterns: patterns.iter().map(|&own| own.into()).collect(),
            skipped: skipped.into(),
            has_characters: false,
        }
    }

    pub(crate) fn table(&self) -> ByteTable {
        let patterns =
            Patterns::with_syntax(&self.patterns, Syntax::new().characters(self.has_characters))
                .unwrap();
        let table = patterns.table_with_outputs(Keep::All, &mut Checkpoint::unlimited()).unwrap();
        table.skipping(self.skipped.iter().copied().map(PatternId::new))
    }
}

fn pattern() -> impl Strategy<Value = String> {
    select(ATOMS).prop_map(String::from).prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            2 => vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            1 => vec(inner.clone(), 2).prop_map(|parts| format!("(?:{})", parts.join("|"))),
            2 => (inner, select(&["*", "+", "+", "?", "{2}"][..]))
                .prop_map(|(inner, repeat)| format!("(?:{inner}){repeat}")),
        ]
    })
}

pub(crate) fn rules_without_anchors() -> impl Strategy<Value = Rules> {
    rules_from(pattern())
}

/// About half of these need a lookahead.
pub(crate) fn rules() -> impl Strategy<Value = Rules> {
    let anchor = prop_oneof![4 => Just(""), 1 => select(ANCHORS)];
    rules_from((pattern(), anchor).prop_map(|(pattern, anchor)| pattern + anchor))
}

/// Like [`rules`], with Unicode's word boundaries.
pub(crate) fn rules_over_characters() -> impl Strategy<Value = Rules> {
    rules().prop_map(|rules| {
        let unicode = |pattern: &String| pattern.replace(r"\xC3", "1").replace("(?-u:", "(?:");
        Rules {
            patterns: rules.patterns.iter().map(unicode).collect(),
            has_characters: true,
            ..rules
        }
    })
}

fn rules_from(pattern: impl Strategy<Value = String>) -> impl Strategy<Value = Rules> {
    (vec(pattern, 1..5), vec(0..5_usize, 0..3)).prop_map(|(patterns, skipped)| Rules {
        patterns,
        skipped,
        has_characters: false,
    })
}

pub(crate) fn text() -> impl Strategy<Value = Vec<u8>> {
    vec(select(PIECES), 0..10).prop_map(|pieces| pieces.concat())
}
