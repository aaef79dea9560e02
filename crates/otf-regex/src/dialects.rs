//! Where our syntax differs from that of Python and Perl, from which many lists come.

use std::fmt;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassBracketed, ClassSet, ClassSetItem, ErrorKind, LiteralKind,
    RepetitionKind, RepetitionRange, SpecialLiteralKind,
};

use crate::PatternId;
use crate::walk::Mode;

/// A place in a pattern that its author may have meant otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternNote {
    /// Which pattern it is.
    pub pattern: PatternId,
    /// The bytes of the pattern before the place.
    pub offset: usize,
    /// The same position in characters, counted from 1.
    pub column: usize,
    /// What stands there.
    pub doubt: Doubt,
}

/// Something that is valid here, and means something else in Python or Perl. It displays as advice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// `[a[b]]`.
    NestedClass,
    /// `[[:alpha:]]`.
    PosixClass,
    /// `[a--b]`, `[a&&b]` or `[a~~b]`.
    ClassOperator,
    /// `[]-a]` or `[--a]`.
    LeadingRange,
    /// `(?x)[a b]`.
    BlankInClass,
    /// With the flag `x`, a blank beyond ASCII.
    UnicodeBlank,
    /// `a{1, 2}`.
    BlankInCount,
    /// `a*+`.
    Possessive,
    /// `a*?`. It makes a difference only to where a match ends, as in a lexer.
    LazyRepeat,
    /// `\<`, `\>` or `\b{start}`.
    WordEdge,
    /// `\v`.
    VerticalTab,
    /// `(?R)`.
    Recursion,
    /// Python's `$`. It makes a difference only in a lexer, which sees one character after a token.
    LastLineFeed,
}

impl fmt::Display for Doubt {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::NestedClass => {
                r"this `[` begins a class within a class; Python and Perl read it as a character, which here is \["
            }
            Self::PosixClass => "this is a POSIX class, as in Perl; Python reads its characters one by one",
            Self::ClassOperator => {
                "`--`, `&&` and `~~` combine classes here; Python and Perl read them as characters, which here need a backslash"
            }
            Self::LeadingRange => {
                "this `-` is a character here; Python and Perl read a range, whose first character here needs a backslash"
            }
            Self::BlankInClass => {
                "with the flag x, a class ignores blanks and comments here; Python and Perl keep them, which here takes a backslash"
            }
            Self::UnicodeBlank => "with the flag x, this blank is ignored here; Python and Perl keep it",
            Self::BlankInCount => "this is a count here; Python reads it as text, because of the blank",
            Self::Possessive => {
                "this is a repeat of a repeat here; Python and Perl read a possessive repeat, which may match fewer texts"
            }
            Self::LazyRepeat => {
                r#"a lazy repeat does not stop a longest match; leave the end out of what is repeated, as in "[^"]*""#
            }
            Self::WordEdge => "this is the start or end of a word here, unlike in Python and Perl; for characters, leave out the backslash",
            Self::VerticalTab => r"this is a vertical tab, as in Python; Perl reads any line break. \x0B is the same in all",
            Self::LastLineFeed => "in a lexer, this holds only at the end of the text, and not before a last line feed; (?m:$) holds before each",
Self::Recursion => "this flag makes CR end lines here; Perl reads a recursion",
        })
    }
}

/// Reports the doubts about one node of the pattern `text`, each with its offset.
pub(crate) fn doubts(text: &str, node: &Ast, mode: Mode, report: &mut dyn FnMut(usize, Doubt)) {
    use AssertionKind::{EndLine, EndText, NotWordBoundary, StartLine, StartText, WordBoundary};
    let (start, source) = (node.span().start.offset, source(text, node.span()));
    match node {
        Ast::Flags(_) if source == "(?R)" => report(start, Doubt::Recursion),
        Ast::Literal(literal) => in_literal(literal, report),
        Ast::Assertion(own) => match own.kind {
            StartLine | EndLine | StartText | EndText | WordBoundary | NotWordBoundary => {}
            _ => report(start, Doubt::WordEdge),
        },
        Ast::Repetition(repeat) => {
            let (at, kind) = (repeat.op.span.start.offset, &repeat.op.kind);
            let is_fixed = matches!(kind, RepetitionKind::Range(RepetitionRange::Exactly(_)));
            if *kind == RepetitionKind::OneOrMore && matches!(*repeat.ast, Ast::Repetition(_)) {
                report(at, Doubt::Possessive);
            }
            if repeat.greedy == mode.swaps_greed && !is_fixed {
                report(at, Doubt::LazyRepeat);
            }
            let count = self::source(text, &repeat.op.span).split_once('}');
            if count.is_some_and(|(count, _)| count.contains(char::is_whitespace)) {
                report(at, Doubt::BlankInCount);
            }
        }
        Ast::ClassBracketed(class) => in_class(source, class, mode, report),
        _ => {}
    }
}

/// The offsets of the blanks beyond ASCII. The flag `x` has dropped those that no node [holds](holds).
pub(crate) fn unicode_blanks(text: &str) -> impl Iterator<Item = usize> {
    text.char_indices().filter(|(_, c)| !c.is_ascii() && c.is_whitespace()).map(|(at, _)| at)
}

/// Whether the node is a literal or a class with the byte at this offset.
pub(crate) fn holds(node: &Ast, offset: usize) -> bool {
    matches!(node, Ast::Literal(_) | Ast::ClassBracketed(_))
        && (node.span().start.offset..node.span().end.offset).contains(&offset)
}

fn source<'t>(text: &'t str, span: &ast::Span) -> &'t str {
    &text[span.start.offset..span.end.offset]
}

fn in_literal(literal: &ast::Literal, report: &mut dyn FnMut(usize, Doubt)) {
    if literal.kind == LiteralKind::Special(SpecialLiteralKind::VerticalTab) {
        report(literal.span.start.offset, Doubt::VerticalTab);
    }
}

fn in_class(
    source: &str,
    class: &ClassBracketed,
    mode: Mode,
    report: &mut dyn FnMut(usize, Doubt),
) {
    let (start, opening) = (class.span.start.offset, 1 + usize::from(class.negated));
    if let [b'-' | b']', b'-', _, _, ..] = source.as_bytes()[opening..] {
        report(start + opening + 1, Doubt::LeadingRange);
    }
    let mut characters = source.char_indices().filter(|_| mode.ignores_blanks);
    while let Some((at, character)) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == '#' || character.is_whitespace() {
            report(start + at, Doubt::BlankInClass);
        }
    }
    let mut set = &class.kind;
    let item = loop {
        match set {
            ClassSet::Item(item) => break item,
            ClassSet::BinaryOp(operation) => set = &operation.lhs,
        }
        report(set.span().end.offset, Doubt::ClassOperator);
    };
    let items = if let ClassSetItem::Union(union) = item {
        &union.items[..]
    } else {
        std::slice::from_ref(item)
    };
    for item in items {
        match item {
            ClassSetItem::Bracketed(inner) => report(inner.span.start.offset, Doubt::NestedClass),
            ClassSetItem::Ascii(named) => report(named.span.start.offset, Doubt::PosixClass),
            ClassSetItem::Literal(literal) => in_literal(literal, report),
            _ => {}
        }
    }
}

/// How to write what a refused pattern probably means in Python or Perl.
pub(crate) fn advice(text: &str, error: &ast::Error) -> Option<String> {
    use ErrorKind::*;
    let (before, rest) = text.split_at(error.span().start.offset);
    let advice = match (error.kind(), source(text, error.span())) {
        (RepetitionCountDecimalEmpty, _)
            if before.ends_with('{')
                && let Some((most, _)) =
                    rest.strip_prefix(',').and_then(|rest| rest.split_once('}'))
                && most.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            return Some(format!("write {{0,{most}}}"));
        }
        (RepetitionCountDecimalEmpty | RepetitionCountUnclosed, _) => r"for a brace, write \{",
        (RepetitionMissing, _) if rest.starts_with('{') => r"for a brace, write \{",
        (ClassUnclosed, _) => r"for a bracket, write \[, also within a class",
        (ClassRangeLiteral, _) => r"for a hyphen, write \-",
        (ClassEscapeInvalid, r"\b") => r"for a backspace, write \x08",
        (ClassEscapeInvalid, r"\<" | r"\>") => "leave out the backslash",
        (EscapeUnrecognized, r"\Z") => r"for the end of the text, write \z",
        (EscapeUnrecognized, r"\e") => r"for the escape character, write \x1B",
        (EscapeUnrecognized, r"\h") => r"for a horizontal blank, write [\t\p{Zs}]",
        (EscapeUnrecognized, r"\R") => r"for a line break, write (?:\r\n|[\n\r]) or the like",
        (EscapeUnrecognized, r"\Q") => "put a backslash before each special character",
        (UnsupportedBackreference, r"\0") => {
            r"for an octal code, write it in hexadecimal, as in \x00"
        }
        (FlagUnrecognized, ">") => "atomic groups are not supported",
        (FlagUnrecognized, "#") => "comments need the flag x, and go from # to the end of the line",
        (FlagUnrecognized, "P") => "backreferences are not supported",
        _ => return None,
    };
    Some(advice.into())
}
