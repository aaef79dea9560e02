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
    /// The longest match that one more unit follows.
    pub(super) fn longest_prefix(&self, text: &[u8]) -> Option<(PatternId, usize)> {
        let (pattern, read) = self.table.longest_accepted(text)?;
        let starts_a_unit = |byte: &u8| self.unit == Unit::Byte || byte & 0xC0 != 0x80;
        Some((pattern, text[..read].iter().rposition(starts_a_unit).unwrap_or(0)))
    }
}

impl ByteTable {
    /// Adds a table that accepts a match with one more byte after it.
    pub(crate) fn with_lookahead(self, lookahead: Option<Self>) -> Self {
        let lookahead = lookahead.map(|table| Box::new(Lookahead { table, unit: Unit::Byte }));
        Self { lookahead, ..self }
    }

    /// Says that the table from [`Self::with_lookahead`], if there was one, reads a whole character
    /// after a match.

    pub(crate) fn looking_ahead_by_character(mut self) -> Self {
        if let Some(ahead) = &mut self.lookahead {
            ahead.unit = Unit::Character;
        }
        self
    }

    pub(crate) fn lookahead(&self) -> Option<&Lookahead> {
        self.lookahead.as_deref()
    }
}

#[cfg(test)]
mod tests {
    use crate::{ByteTable, Checkpoint, PatternId, Patterns};

    fn table(rule: &str) -> ByteTable {
        Patterns::new([rule]).unwrap().table(&mut Checkpoint::unlimited()).unwrap()
    }

    #[test]
    fn a_whole_character_is_given_back() {
        let words = table("[aé]+").with_lookahead(Some(table("[aé]+[^aé]")));
        assert_eq!(words.longest_prefix("aé€"), Some((PatternId::new(0), 5)));
        let words = words.looking_ahead_by_character();
        for text in ["aé", "aé ", "aéß", "aé€a", "aé𐐀"] {
            assert_eq!(words.longest_prefix(text), Some((PatternId::new(0), 3)), "{text}");
        }
        let spans =
            words.tokens("é€a").map(|item| item.map(|own| own.span).map_err(|own| own.span));
        assert_eq!(Vec::from_iter(spans), [Ok(0..2), Err(2..5), Ok(5..6)]);
    }

    #[test]
    fn the_unit_is_nothing_without_a_lookahead() {
        assert_eq!(table("a").looking_ahead_by_character(), table("a"));
    }
}
