//! Lines and words of a loaded text.

use otf_core::{Checkpoint, Stop};

/// The lines of a text that are not blank.
#[derive(Clone)]
pub(crate) struct Lines<'t> {
    rest: &'t str,
    number: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Line<'t> {
    /// Counted from 1.
    pub(crate) number: usize,
    /// Without padding.
    pub(crate) text: &'t str,
    pub(crate) padded: &'t str,
}

impl<'t> Lines<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        Self { rest: text, number: 0 }
    }

    #[inline]
    pub(crate) fn next(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<Line<'t>>, Stop> {
        while !self.rest.is_empty() {
            let end = memchr::memchr(b'\n', self.rest.as_bytes()).unwrap_or(self.rest.len());
            let padded = &self.rest[..end];
            self.rest = self.rest.get(end + 1..).unwrap_or("");
            self.number += 1;
            checkpoint.reach_line(self.number);
            checkpoint.tick(1 + end)?;
            let text = trim(padded);
            if !text.is_empty() {
                return Ok(Some(Line { number: self.number, text, padded }));
            }
        }
        Ok(None)
    }

    /// Skips lines for as long as `take` uses them, but not for so long that a limit could be
    /// missed. It gets the remaining text, and gives back what follows one whole line.
    #[inline]
    pub(crate) fn take_while(
        &mut self,
        checkpoint: &mut Checkpoint,
        mut take: impl FnMut(&[u8]) -> Option<&[u8]>,
    ) -> Result<(), Stop> {
        let mut rest = self.rest.as_bytes();
        for _ in 0..1 << 12 {
            let Some(after) = take(rest) else { break };
            (rest, self.number) = (after, self.number + 1);
        }
        let taken = self.rest.len() - rest.len();
        self.rest = &self.rest[taken..];
        checkpoint.reach_line(self.number);
        checkpoint.tick(taken)
    }

    /// Like [`Self::next`], past the lines that begin with one of the `marks`.
    #[inline]
    pub(crate) fn next_uncommented(
        &mut self,
        marks: &[u8],
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Line<'t>>, Stop> {
        loop {
            match self.next(checkpoint)? {
                Some(line) if marks.contains(&line.text.as_bytes()[0]) => {}
                line => return Ok(line),
            }
        }
    }
}

/// White space, and the invisible characters that copying and concatenating leave behind.
#[inline]
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

#[inline]
pub(crate) fn trim(text: &str) -> &str {
    let is_tight = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    let bytes = text.as_bytes();
    if is_tight(bytes.first()) && is_tight(bytes.last()) {
        text
    } else {
        text.trim_matches(is_blank)
    }
}

pub(crate) fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> + Clone {
    text.split(is_blank).filter(|word| !word.is_empty())
}

pub(crate) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Of zeros alone, one stays. The number must not be empty.
#[inline]
pub(crate) fn without_leading_zeros(number: &str) -> &str {
    &number[(number.len() - number.trim_start_matches('0').len()).min(number.len() - 1)..]
}

/// A finite number, or infinity. HFST writes a decimal comma where the locale has one.
pub(crate) fn number(text: &str) -> Option<f64> {
    let value: f64 = text.parse().or_else(|_| text.replacen(',', ".", 1).parse()).ok()?;
    (value.is_finite() || value == f64::INFINITY).then_some(value)
}

/// A field without its blanks if it is a number, and else as it is. No number holds a blank.
pub(crate) fn trim_number(field: &str) -> &str {
    let trimmed = trim(field);
    if trimmed.len() < field.len() && number(trimmed).is_some() { trimmed } else { field }
}

/// The two sides of the first `->`.
pub(crate) fn split_arrow(text: &str) -> Option<(&str, &str)> {
    let at = text.as_bytes().windows(2).position(|pair| pair == b"->")?;
    Some((&text[..at], &text[at + 2..]))
}

/// The bytes before the first quote that no backslash escapes.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}
