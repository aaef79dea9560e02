//! The tokens of a line of a `.mata` file.

use std::borrow::Cow;

use crate::lines::{is_blank, quoted_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'t> {
    Word(&'t str),
    /// What stands between the quotes, escapes included.
    Quoted(&'t str),
    Operator(u8),
}

impl<'t> Token<'t> {
    pub(crate) fn name(self) -> Option<&'t str> {
        match self {
            Self::Word(name) | Self::Quoted(name) => Some(name),
            Self::Operator(_) => None,
        }
    }
}

/// As in Mata, `\"` is the only escape that loses its backslash.
pub(crate) fn unescape(name: &str) -> Cow<'_, str> {
    if name.contains('"') { name.replace("\\\"", "\"").into() } else { name.into() }
}

#[inline]
pub(crate) fn ends_word(c: char) -> bool {
    matches!(c, '(' | ')' | '&' | '|' | '!' | '#' | '"' | '@' | '%') || is_blank(c)
}

/// The tokens up to a comment. A backslash that joins two lines is a blank.
#[derive(Clone)]
pub(crate) struct Tokens<'t> {
    pub(crate) rest: &'t str,
}

impl<'t> Tokens<'t> {
    #[inline]
    pub(crate) fn next(&mut self) -> Result<Option<Token<'t>>, &'static str> {
        loop {
            let text = self.rest.trim_start_matches(is_blank);
            let (token, rest) = match text.as_bytes().first() {
                None | Some(b'#') => return Ok(None),
                Some(b'@' | b'%') => return Err("a name with `@` or `%` needs quotes"),
                Some(&operator @ (b'(' | b')' | b'&' | b'|' | b'!')) => {
                    (Token::Operator(operator), &text[1..])
                }
                Some(b'"') => {
                    let end = 1 + quoted_length(&text[1..]).ok_or("a quote is not closed")?;
                    (Token::Quoted(&text[1..end]), &text[end + 1..])
                }
                Some(_) => {
                    let (word, rest) = text.split_at(text.find(ends_word).unwrap_or(text.len()));
                    if rest.starts_with('"') {
                        return Err("a quote cannot begin inside a name");
                    }
                    let joins = |_: &&str| {
                        rest.chars().find(|&c| c == '\n' || !is_blank(c)).is_none_or(|c| c == '\n')
                    };
                    (Token::Word(word.strip_suffix('\\').filter(joins).unwrap_or(word)), rest)
                }
            };
            self.rest = rest;
            if token != Token::Word("") {
                return Ok(Some(token));
            }
        }
    }
}
