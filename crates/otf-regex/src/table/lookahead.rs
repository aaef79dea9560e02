//! The second table, with which `$` and `\b` see what follows a match.

use super::ByteTable;
use crate::PatternId;

/// How much is read after a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub(crate) enum Unit {
    Byte,
    /// A whole one, in UTF-8.
    Character,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lookahead {
    /// Accepts a match with one more unit after it, and so never the empty text.
    pub(crate) table: ByteTable,
    pub(crate) unit: Unit,
}

impl Lookahead {
    /// Whether a text begins with a unit. To the anchors, a byte that is no UTF-8 ends a text of characters.
    pub(super) fn sees_more(&self, rest: &[u8]) -> bool {
        let first = rest[..rest.len().min(4)].utf8_chunks().next();
        first.is_some_and(|first| self.unit == Unit::Byte || !first.valid().is_empty())
    }

    /// The longest match that one more unit follows.
    pub(super) fn longest_prefix(&self, text: &[u8]) -> Option<(PatternId, usize)> {
        let (pattern, read) = self.table.longest_accepted(text)?;
        let starts_a_unit = |byte: &u8| self.unit == Unit::Byte || byte & 0xC0 != 0x80;
        Some((pattern, text[..read].iter().rposition(starts_a_unit).unwrap_or(0)))
    }
}

impl ByteTable {
    /// Adds a table that accepts a match with one more unit after it.
    pub(crate) fn with_lookahead(self, lookahead: Option<Self>, unit: Unit) -> Self {
        Self { lookahead: lookahead.map(|table| Box::new(Lookahead { table, unit })), ..self }
    }

    pub(crate) fn lookahead(&self) -> Option<&Lookahead> {
        self.lookahead.as_deref()
    }
}
