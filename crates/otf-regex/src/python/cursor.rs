//! A position in a pattern.

use crate::accepted::Refusal;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'t> {
    text: &'t str,
    offset: usize,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, offset: 0 }
    }

    /// The bytes that have been read.
    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// What has been read from an earlier offset on.
    pub(super) fn since(&self, start: usize) -> &'t str {
        &self.text[start..self.offset]
    }

    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.offset..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn take(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.offset += character.len_utf8())
    }

    /// Reads `expected` if it comes next.
    pub(super) fn accept(&mut self, expected: &str) -> bool {
        let is_next = self.rest().starts_with(expected);
        self.offset += if is_next { expected.len() } else { 0 };
        is_next
    }

    /// Reads as many ASCII digits as there are, but no more than `most`.
    pub(super) fn digits(&mut self, radix: u32, most: usize) -> &'t str {
        let start = self.offset;
        self.offset += self.rest().chars().take(most).take_while(|own| own.is_digit(radix)).count();
        self.since(start)
    }

    /// Reads the character after a backslash that has just been read.
    pub(super) fn escaped(&mut self) -> Result<char, Refusal> {
        self.take().ok_or_else(|| Refusal::new(self.offset - 1, "the pattern ends in a backslash"))
    }

    /// Reads past the next `end`, and says whether there is one. Even in a comment, a backslash hides
    /// the character after it.
    pub(super) fn skip_past(&mut self, end: char) -> Result<bool, Refusal> {
        while let Some(character) = self.take() {
            if character == end {
                return Ok(true);
            }
            if character == '\\' {
                self.escaped()?;
            }
        }
        Ok(false)
    }
}
