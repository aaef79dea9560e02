//! The generated twin of [`ByteTable::tokens`].

use super::ranges;
use crate::ByteTable;

const TOKENS: &str = r#"
/// A piece of a text that a rule matches.
#[allow(unreachable_pub)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// The first rule that matches it.
    pub rule: usize,
    /// Its bytes in the text, of which there is at least one.
    pub span: core::ops::Range<usize>,
}

/// A character at which no token starts.
#[allow(unreachable_pub)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unmatched {
    /// Its bytes in the text, or a single byte if no character of UTF-8 starts there.
    pub span: core::ops::Range<usize>,
}

impl core::fmt::Display for Unmatched {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(formatter, "no rule matches at byte {}", self.span.start)
    }
}

impl core::error::Error for Unmatched {}

/// The iterator of [`tokens`].
#[allow(unreachable_pub)]
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing until it is used"]
pub struct Tokens<'a> {
    text: &'a [u8],
    at: usize,
}

/// The tokens of a text, without those of skipped rules. Each is the longest prefix of the rest that
/// matches. Where that is empty or there is none, one character is an error, and the tokens go on.
#[allow(unreachable_pub)]
#[inline]
pub fn tokens(text: &[u8]) -> Tokens<'_> {
    Tokens { text, at: 0 }
}

impl Iterator for Tokens<'_> {
    type Item = core::result::Result<Token, Unmatched>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (text, mut start) = (self.text, self.at);
        while start < text.len() {
            let Some((rule, end)) = $SCAN else {
                self.at = start + first_character_length(&text[start..]);
                return Some(Err(Unmatched { span: start..self.at }));
            };
            if !is_skipped(rule) {
                self.at = end;
                return Some(Ok(Token { rule, span: start..end }));
            }
            start = end;
        }
        self.at = start;
        None
    }
}

impl core::iter::FusedIterator for Tokens<'_> {}

#[inline(always)]
$IS_SKIPPED

#[cold]
fn first_character_length(text: &[u8]) -> usize {
    let is_character = |bytes: &[u8]| core::str::from_utf8(bytes).is_ok();
    (1..=4).find(|&length| text.get(..length).is_some_and(is_character)).unwrap_or(1)
}

const _: () = {
    let _ = (longest_prefix, tokens);
};
"#;

pub(super) fn source(table: &ByteTable) -> String {
    let scan = match table.lookahead() {
        None => "longest_at(text, start)",
        // Only with a lookahead can `longest_at` find an empty match.
        Some(_) => "longest_at(text, start).filter(|&(_, end)| end > start)",
    };
    let skipped = Vec::from_iter(table.skipped().iter().map(|rule| rule.index()));
    let is_skipped = if skipped.is_empty() {
        "fn is_skipped(_: usize) -> bool {\n    false\n}".into()
    } else {
        let rules = ranges::pattern(&skipped);
        format!("fn is_skipped(rule: usize) -> bool {{\n    matches!(rule, {rules})\n}}")
    };
    TOKENS.replace("$SCAN", scan).replace("$IS_SKIPPED", &is_skipped)
}
