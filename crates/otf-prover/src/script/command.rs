//! One command, as a part of its script's text.

use std::sync::Arc;

use super::keyword::Keyword;
use super::scanner::Scanner;
use crate::diagnostic::{Diagnostic, Error, Place, visible};
use crate::fault::{Fault, Span};

#[derive(Debug)]
pub(super) struct Source {
    pub(super) name: String,
    pub(super) text: String,
    /// The text with blanks for its comments.
    pub(super) code: String,
    pub(super) first_line: usize,
}

/// How much a command's terminator asks it to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// `;`
    Answer,
    /// `:`, for the size and the time of each subformula.
    Steps,
    /// `::`, for a detailed log too.
    Everything,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Terminator(Detail),
    Missing,
    /// It is a formula alone.
    Formula,
}

/// A command of a [`Script`](crate::Script). It is not parsed until it is run.
#[derive(Clone, Debug)]
pub struct Command {
    pub(super) source: Arc<Source>,
    /// Without its terminator.
    pub(super) span: Span,
    pub(super) earlier_end: usize,
    pub(super) line: usize,
    pub(super) ending: Ending,
    /// The scripts whose `load` commands have led here.
    pub(crate) loaders: Arc<[String]>,
}

impl Command {
    /// The command that evaluates a formula and keeps nothing. `name` is what errors call its text.
    pub fn formula(name: &str, formula: &str) -> Self {
        let source =
            Source { name: name.into(), text: formula.into(), code: formula.into(), first_line: 1 };
        let (span, ending) = (0..formula.len(), Ending::Formula);
        Self {
            source: source.into(),
            span,
            earlier_end: 0,
            line: 1,
            ending,
            loaders: Arc::default(),
        }
    }

    /// The name of its script.
    pub fn file(&self) -> &str {
        &self.source.name
    }

    /// The line at which it begins, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its text, with the terminator.
    pub fn text(&self) -> &str {
        &self.source.text[self.span.start..self.end()]
    }

    /// Its text after the comment lines that precede it, in a form that is safe to print.
    pub fn echo(&self) -> String {
        let mut before = self.source.text[self.earlier_end..self.span.start].lines();
        if self.earlier_end > 0 {
            before.next();
        }
        let comments = before.map(str::trim).filter(|line| line.starts_with(['#', '/']));
        let lines = Vec::from_iter(comments.chain(self.text().lines()));
        lines.join("\n").chars().map(visible).collect()
    }

    /// What its terminator asks for.
    pub fn detail(&self) -> Detail {
        if let Ending::Terminator(detail) = self.ending { detail } else { Detail::Answer }
    }

    /// Its first word, if that is a command's.
    pub fn keyword(&self) -> Option<Keyword> {
        if self.ending == Ending::Formula {
            Some(Keyword::Eval)
        } else {
            self.scanner().keyword().ok()
        }
    }

    /// An error of later work on its result, with its place.
    pub fn blamed_for(&self, error: otf_numeration::Error) -> Error {
        self.error(error.into())
    }

    /// The first comment within these bytes that looks like the call of a macro, with the name that it has.
    pub(crate) fn commented_call(&self, span: &Span) -> Option<(Span, &str)> {
        let Source { text, code, .. } = &*self.source;
        text.get(span.clone())?.match_indices('#').map(|(at, _)| span.start + at).find_map(|at| {
            let mut scanner = Scanner::within(text, at + 1..span.end);
            let name = scanner
                .name("")
                .ok()
                .filter(|_| scanner.comes("(") && code.as_bytes()[at] != b'#')?;
            Some((at..name.span.end, name.text))
        })
    }

    pub(super) fn end(&self) -> usize {
        self.span.end
            + match self.ending {
                Ending::Terminator(Detail::Everything) => 2,
                Ending::Terminator(_) => 1,
                Ending::Missing | Ending::Formula => 0,
            }
    }

    /// Its text on one line, without comments and terminator.
    pub(crate) fn title(&self) -> String {
        Vec::from_iter(self.source.code[self.span.clone()].split_whitespace()).join(" ")
    }

    pub(super) fn scanner(&self) -> Scanner<'_> {
        Scanner::within(&self.source.code, self.span.clone())
    }

    pub(crate) fn diagnostic(&self, fault: Fault) -> Diagnostic {
        let (Source { name, text, first_line, .. }, span) = (&*self.source, fault.span);
        // A blank of the code may stand for a part of a character.
        let span = span.unwrap_or_else(|| self.span.clone());
        let span = text.floor_char_boundary(span.start)..text.ceil_char_boundary(span.end);
        let shown = |text: String| text.chars().map(visible).collect();
        let place = Place::new(name, *first_line, text, &span);
        Diagnostic { place, message: shown(fault.message), remedy: fault.remedy.map(shown) }
    }

    pub(crate) fn error(&self, fault: Fault) -> Error {
        Error { stop: fault.stop, diagnostic: self.diagnostic(fault).into() }
    }
}
