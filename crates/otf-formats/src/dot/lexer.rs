//! The tokens of DOT.

use otf_core::{Checkpoint, Stop};

use super::{HFST_COMMENT, blanks};
use crate::ReadError;
use crate::error::refuse;
use crate::lines::{is_blank, quoted_length};
use crate::syntax::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Word(&'t str),
    /// What stands between the quotes, escapes included.
    Quoted(&'t str),
    Html(&'t str),
    Arrow,
    Mark(u8),
    End,
}

impl<'t> Token<'t> {
    pub(super) fn is_keyword(self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    pub(super) fn id(self) -> Option<&'t str> {
        if let Self::Word(id) | Self::Quoted(id) | Self::Html(id) = self { Some(id) } else { None }
    }
}

pub(super) struct Lexer<'t, 'c> {
    text: &'t str,
    rest: &'t str,
    is_from_graphviz: bool,
    /// Whether HFST's comment has come since the last graph opened.
    has_hfst_comment: bool,
    /// The line on which `token` ends.
    pub(super) line: usize,
    /// The next token.
    pub(super) token: Token<'t>,
    pub(super) checkpoint: &'c mut Checkpoint,
}

/// Whether a text opens a graph.
pub(crate) fn begins(text: &str, checkpoint: &mut Checkpoint) -> Result<bool, Stop> {
    match Lexer::new(text, checkpoint).and_then(|mut lexer| lexer.opening()) {
        Err(ReadError::Stopped(stop)) => Err(stop),
        result => Ok(result.is_ok()),
    }
}

pub(super) struct Opening<'t> {
    pub(super) is_strict: bool,
    pub(super) is_directed: bool,
    pub(super) has_hfst_comment: bool,
    pub(super) name: Option<&'t str>,
}

impl<'t, 'c> Lexer<'t, 'c> {
    pub(super) fn new(text: &'t str, checkpoint: &'c mut Checkpoint) -> Result<Self, ReadError> {
        let mut lexer = Self {
            text,
            rest: text,
            is_from_graphviz: blanks::is_from_graphviz(text),
            has_hfst_comment: false,
            line: 1,
            token: Token::End,
            checkpoint,
        };
        lexer.take()?;
        Ok(lexer)
    }

    /// Reads up to the brace that opens a graph.
    pub(super) fn opening(&mut self) -> Result<Opening<'t>, ReadError> {
        let is_strict = self.token.is_keyword("strict") && self.take().map(|_| true)?;
        let is_directed = self.token.is_keyword("digraph");
        if !is_directed && !self.token.is_keyword("graph") {
            refuse!(self.line, "expected `digraph`");
        }
        self.take()?;
        let name = if self.token.id().is_some() { self.take()?.id() } else { None };
        if self.token != Token::Mark(b'{') {
            refuse!(self.line, "expected `{{`");
        }
        let has_hfst_comment = std::mem::take(&mut self.has_hfst_comment);
        Ok(Opening { is_strict, is_directed, has_hfst_comment, name })
    }

    pub(super) fn accept(&mut self, mark: u8) -> Result<bool, ReadError> {
        Ok(self.token == Token::Mark(mark) && self.take().map(|_| true)?)
    }

    /// Takes a name or a value.
    pub(super) fn value(&mut self) -> Result<Token<'t>, ReadError> {
        match self.token {
            Token::End => refuse!(self.line, "the graph is not closed"),
            Token::Mark(mark) => refuse!(self.line, "expected a name, not `{}`", char::from(mark)),
            Token::Arrow => refuse!(self.line, "expected a name, not `->`"),
            _ => self.take(),
        }
    }

    pub(super) fn take(&mut self) -> Result<Token<'t>, ReadError> {
        let next = self.scan()?;
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn skip(&mut self, length: usize) -> Result<&'t str, Stop> {
        let (skipped, rest) = self.rest.split_at(length);
        self.line += skipped.bytes().filter(|&byte| byte == b'\n').count();
        self.rest = rest;
        self.checkpoint.reach_line(self.line);
        self.checkpoint.tick(length)?;
        Ok(skipped)
    }

    fn scan(&mut self) -> Result<Token<'t>, ReadError> {
        loop {
            self.skip(self.rest.len() - self.rest.trim_ascii_start().len())?;
            if let Some(name) = self.name_with_blanks() {
                self.skip(name.len())?;
                return Ok(Token::Word(name));
            }
            self.skip(self.rest.len() - self.rest.trim_start_matches(is_blank).len())?;
            let (text, line) = (self.rest, self.line);
            let length = match text.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => text.find('\n').unwrap_or(text.len()),
                [b'/', b'*', ..] => match text[2..].find("*/") {
                    Some(length) => length + 4,
                    None => refuse!(line, "a comment is not closed"),
                },
                // HFST parts the graphs of an archive with this line.
                [b'-', b'-', ..]
                    if self.token == Token::Mark(b'}')
                        && text[2..].trim_start_matches(is_blank).starts_with("//") =>
                {
                    2
                }
                _ => return self.scan_token(),
            };
            let comment = self.skip(length)?;
            self.has_hfst_comment |= comment.replace(is_blank, " ").contains(HFST_COMMENT);
        }
    }

    #[inline]
    fn name_with_blanks(&self) -> Option<&'t str> {
        if !self.is_from_graphviz && self.token != Token::Mark(b'=') {
            return None;
        }
        let before = &self.text[..self.text.len() - self.rest.len()];
        blanks::name_with_blanks(before, self.rest, self.is_from_graphviz)
    }

    /// HFST does not protect the quotes in a graph's name, which fills the line up to the brace.
    fn hfst_name_length(&self) -> Option<usize> {
        if !self.has_hfst_comment || !self.token.is_keyword("digraph") {
            return None;
        }
        let line = self.rest[1..].lines().next()?;
        line.trim_ascii_end().strip_suffix("\" {").map(str::len)
    }

    fn scan_token(&mut self) -> Result<Token<'t>, ReadError> {
        let (text, line) = (self.rest, self.line);
        let (token, length) = match *text.as_bytes() {
            [] => (Token::End, 0),
            [b'-', b'>', ..] => (Token::Arrow, 2),
            [mark @ (b'{' | b'}' | b'[' | b']' | b';' | b',' | b'=' | b':'), ..] => {
                (Token::Mark(mark), 1)
            }
            [b'"', ..] => {
                let Some(length) = self.hfst_name_length().or_else(|| quoted_length(&text[1..]))
                else {
                    refuse!(line, "a quote is not closed");
                };
                (Token::Quoted(&text[1..=length]), length + 2)
            }
            [b'<', ..] => {
                let mut depth = 0_isize;
                let end = text.bytes().position(|byte| {
                    depth += isize::from(byte == b'<') - isize::from(byte == b'>');
                    depth == 0
                });
                let Some(end) = end else { refuse!(line, "an HTML string is not closed") };
                (Token::Html(&text[1..end]), end + 1)
            }
            _ => {
                let body = text.strip_prefix('-').unwrap_or(text);
                let rest = body.trim_start_matches(|c| blanks::is_name_part(c) && !is_blank(c));
                if rest.len() == body.len() {
                    refuse!(
                        line,
                        "{} is not understood",
                        quote(text.lines().next().unwrap_or(text))
                    );
                }
                (Token::Word(&text[..text.len() - rest.len()]), text.len() - rest.len())
            }
        };
        self.skip(length)?;
        Ok(token)
    }
}
