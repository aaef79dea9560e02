//! The pieces that commands and the headers of files are made of.

use std::str::FromStr;

use otf_logic::is_in_name;
use otf_numeration::{Digit, SystemName};

use super::keyword::Keyword;
use crate::fault::{Fault, Span, closest, fault};

/// Some text with its place.
#[derive(Clone, Debug)]
pub(crate) struct Piece<'t> {
    pub(crate) text: &'t str,
    pub(crate) span: Span,
}

impl Piece<'_> {
    /// The command that it names. The remedy serves if no command has a similar name.
    pub(crate) fn keyword(&self, remedy: &str) -> Result<Keyword, Fault> {
        Keyword::named(self.text).ok_or_else(|| {
            let meant = closest(self.text, Keyword::ALL.iter().map(|own| own.name()));
            let remedy = meant.map_or(remedy.into(), |meant| format!("did you mean `{meant}`?"));
            fault(format!("there is no command `{}`", self.text), remedy).at(&self.span)
        })
    }
}

/// A track as it is written.
#[derive(Clone, Debug)]
pub(crate) enum TrackName {
    System(SystemName, Span),
    Digits(Vec<Digit>),
}

/// Its faults have a place. Whoever knows what is being read gives them a remedy.
#[derive(Clone)]
pub(crate) struct Scanner<'t> {
    /// Up to the end of what is read.
    text: &'t str,
    at: usize,
}

impl<'t> Scanner<'t> {
    /// It leaves out the blanks at the end, so that what is missing there is not blamed on the next line.
    pub(crate) fn within(text: &'t str, span: Span) -> Self {
        let at = span.start;
        Self { text: &text[..at + text[span].trim_end().len()], at }
    }

    /// Skips blanks, and gives what follows.
    pub(crate) fn rest(&mut self) -> &'t str {
        let rest = self.text[self.at..].trim_start();
        self.at = self.text.len() - rest.len();
        rest
    }

    /// The byte that comes next, which may be a blank.
    pub(crate) fn position(&self) -> usize {
        self.at
    }

    pub(crate) fn is_done(&mut self) -> bool {
        self.rest().is_empty()
    }

    pub(crate) fn comes(&mut self, text: &str) -> bool {
        self.rest().starts_with(text)
    }

    pub(crate) fn skips(&mut self, text: &str) -> bool {
        let comes = self.comes(text);
        self.at += if comes { text.len() } else { 0 };
        comes
    }

    pub(crate) fn expect(&mut self, text: &str) -> Result<(), Fault> {
        if self.skips(text) {
            return Ok(());
        }
        let (fault, end) =
            (self.expected(&format!("`{text}`")), self.text[..self.at].trim_end().len());
        // It is missing at the end of a line, and the next one is not to blame.
        let ends_line = self.text[end..self.at].contains('\n');
        Err(if ends_line { Fault { span: Some(end..end), remedy: None, ..fault } } else { fault })
    }

    pub(crate) fn expected(&mut self, what: &str) -> Fault {
        let rest = self.rest();
        let name = rest.len() - rest.trim_start_matches(is_in_name).len();
        let span = self.at..self.at + name.max(rest.chars().next().map_or(0, char::len_utf8));
        let remedy =
            rest.starts_with(['“', '”', '„', '\'', '‘']).then(|| "use plain double quotes".into());
        Fault { message: format!("expected {what}"), remedy, span: Some(span), stop: None }
    }

    /// The next so many bytes.
    pub(crate) fn take(&mut self, length: usize) -> Piece<'t> {
        let text = &self.rest()[..length];
        self.at += length;
        Piece { text, span: self.at - length..self.at }
    }

    pub(crate) fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> Piece<'t> {
        let rest = self.rest();
        self.take(rest.len() - rest.trim_start_matches(belongs).len())
    }

    pub(crate) fn comes_name(&mut self) -> bool {
        self.rest().starts_with(|first: char| first.is_ascii_alphabetic())
    }

    pub(crate) fn name(&mut self, what: &str) -> Result<Piece<'t>, Fault> {
        if self.comes_name() { Ok(self.take_while(is_in_name)) } else { Err(self.expected(what)) }
    }

    /// An integer, in which a blank may follow the sign.
    pub(crate) fn integer<T: FromStr>(&mut self) -> Result<T, Fault> {
        let start = self.take(0).span.start;
        let sign = if !self.skips("+") && self.skips("-") { "-" } else { "" };
        let digits = self.take_while(|own| own.is_ascii_digit());
        if digits.text.is_empty() {
            return Err(self.expected("a number"));
        }
        let beyond =
            || Fault { span: Some(start..digits.span.end), ..self.expected("a number in range") };
        format!("{sign}{}", digits.text).parse().ok().ok_or_else(beyond)
    }

    /// One digit, or an integer in brackets.
    pub(crate) fn letter(&mut self) -> Result<Digit, Fault> {
        if self.skips("[") {
            let letter = self.integer()?;
            return self.expect("]").map(|()| letter);
        }
        let digit = self.rest().chars().next().and_then(|own| own.to_digit(10));
        let digit = digit.ok_or_else(|| self.expected("a digit, or a number in brackets"))?;
        self.take(1);
        Ok(digit as Digit)
    }

    /// The text between quotes.
    pub(crate) fn quoted(&mut self, what: &str) -> Result<Piece<'t>, Fault> {
        if !self.skips("\"") {
            return Err(self.expected(&format!("{what} in quotes")));
        }
        let start = self.at;
        let unclosed = || fault("this quote is never closed", "close it before the command ends");
        let length =
            self.text[start..].find('"').ok_or_else(|| unclosed().at(&(start - 1..start)))?;
        self.at += length + 1;
        Ok(Piece { text: &self.text[start..start + length], span: start..start + length })
    }

    /// A numeration system or a set of digits.
    pub(crate) fn track(&mut self) -> Result<TrackName, Fault> {
        if !self.skips("{") {
            let name = self.take_while(is_in_name);
            if name.text.is_empty() {
                return Err(self.expected("a system such as msd_2, or a set such as {0, 1}"));
            }
            return Ok(TrackName::System(name.text.into(), name.span));
        }
        let mut digits = indexmap::IndexSet::from([self.integer::<Digit>()?]);
        while self.skips(",") {
            digits.insert(self.integer()?);
        }
        self.expect("}").map(|()| TrackName::Digits(digits.into_iter().collect()))
    }

    /// The first word of a command. Prefixes such as `[strategy 6 BRZ]` steer Walnut's algorithms, and are skipped.
    pub(super) fn keyword(&mut self) -> Result<Keyword, Fault> {
        while self.skips("[") {
            if !self.skips("strategy") && !self.skips("export") {
                return Err(self.expected("`strategy` or `export`"));
            }
            let belongs = |own: char| is_in_name(own) || own.is_whitespace() || own == '*';
            // One that is never closed takes nothing of the next line.
            let is_closed = self.rest().trim_start_matches(belongs).starts_with(']');
            self.take_while(|own| belongs(own) && (is_closed || own != '\n'));
            self.expect("]")?;
        }
        let remedy = "`help;` lists the commands; a formula goes into one, as in eval \"Ex x>1\";";
        self.name("a command")?.keyword(remedy)
    }
}
