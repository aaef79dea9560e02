//! Cutting a whole text into tokens.

use std::iter::FusedIterator;
use std::ops::Range;

use super::ByteTable;
use crate::PatternId;

/// A piece of a text that a rule matches. [`ByteTable::tokens`] has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// The first rule that matches it.
    pub rule: PatternId,
    /// Its bytes in the text, of which there is at least one.
    pub span: Range<usize>,
}

/// A character at which no token starts. [`ByteTable::tokens`] has an example.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("no rule matches at byte {}", span.start)]
pub struct Unmatched {
    /// Its bytes in the text, or a single byte if no character of UTF-8 starts there.
    pub span: Range<usize>,
}

/// The iterator of [`ByteTable::tokens`].
#[derive(Clone, Debug)]
#[must_use = "an iterator does nothing until it is used"]
pub struct Tokens<'a> {
    table: &'a ByteTable,
    text: &'a [u8],
    /// Where the next token starts.
    at: usize,
}

impl ByteTable {
    /// Adds to the rules that [`Self::tokens`] leaves out, such as those for blanks and comments.
    /// They still compete with the others, and all other methods still report them.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, PatternId, Patterns};
    ///
    /// let lexer = Patterns::new(["[a-z]+", " +"])?.lexer(&mut Checkpoint::unlimited())?;
    /// assert_eq!(lexer.tokens("to be").count(), 3);
    /// assert_eq!(lexer.skipping([PatternId::new(1)]).tokens("to be").count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn skipping(mut self, rules: impl IntoIterator<Item = PatternId>) -> Self {
        self.skipped.extend(rules);
        self.skipped.sort_unstable();
        self.skipped.dedup();
        self
    }

    pub(crate) fn skipped(&self) -> &[PatternId] {
        &self.skipped
    }

    /// The tokens of a text, each the [longest prefix](Self::longest_prefix) of the rest. Where
    /// that is empty or there is none, one character is an error, and the tokens go on after it.
    ///
    /// The time is quadratic in the text if rules keep reading far past the token that wins, as
    /// `a` and `a+b` do on `aaa…`.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, PatternId, Patterns, Token, Unmatched};
    ///
    /// let lexer = Patterns::new(["[a-z]+", "[0-9]+"])?.lexer(&mut Checkpoint::unlimited())?;
    /// let mut tokens = lexer.tokens("pay€20");
    /// assert_eq!(tokens.next(), Some(Ok(Token { rule: PatternId::new(0), span: 0..3 })));
    /// assert_eq!(tokens.next(), Some(Err(Unmatched { span: 3..6 })));
    /// assert_eq!(tokens.next(), Some(Ok(Token { rule: PatternId::new(1), span: 6..8 })));
    /// assert_eq!(tokens.next(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tokens<'a>(&'a self, text: &'a (impl AsRef<[u8]> + ?Sized)) -> Tokens<'a> {
        Tokens { table: self, text: text.as_ref(), at: 0 }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token, Unmatched>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.at < self.text.len() {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let Some((rule, length @ 1..)) = self.table.longest_prefix(rest) else {
                self.at += first_character_length(rest);
                return Some(Err(Unmatched { span: start..self.at }));
            };
            self.at += length;
            if self.table.skipped.binary_search(&rule).is_err() {
                return Some(Ok(Token { rule, span: start..self.at }));
            }
        }
        None
    }
}

impl FusedIterator for Tokens<'_> {}

/// It is 1 if the text starts with no character.
fn first_character_length(text: &[u8]) -> usize {
    let is_valid =
        |&length: &usize| text.get(..length).is_some_and(|own| str::from_utf8(own).is_ok());
    (1..=4).find(is_valid).unwrap_or(1)
}
