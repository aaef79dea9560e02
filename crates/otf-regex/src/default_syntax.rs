//! Reading a pattern in the syntax of the `regex` crate.

use otf_core::CharSet;
use regex_syntax::ast::{self, Ast, ErrorKind, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::accepted::{Accepted, MAX_GROUPS, Refusal};
use crate::dialects::{self, Doubt};
use crate::expression::{Translator, known_class};
use crate::walk::{Mode, is_word_boundary, walk};
use crate::{ascii, surrogates};

/// The parser counts a group's repeat, choice and sequence as levels too, and a class as a few.
const MAX_LEVELS: u32 = 4 * MAX_GROUPS as u32 + 10;

pub(crate) fn word_characters() -> CharSet {
    known_class(r"\w")
}

pub(crate) fn read(
    text: &str,
    is_ascii: bool,
    translator: &mut Translator,
) -> Result<Accepted, Refusal> {
    let refusal =
        |span: &Span, cause: &dyn ToString| Refusal::new(span.start.offset, cause.to_string());
    let tree = ast::parse::ParserBuilder::new().nest_limit(MAX_LEVELS).build().parse(text);
    let mut tree = tree.map_err(|error| match (error.kind(), dialects::advice(text, &error)) {
        (ErrorKind::NestLimitExceeded(_), _) => Refusal::too_deep(error.span().start.offset),
        (kind, Some(advice)) => refusal(error.span(), &format!("{kind}; {advice}")),
        (kind, None) => refusal(error.span(), kind),
    })?;

    let (mut suspects, mut doubts) = (Suspects::default(), Vec::new());
    let (mut blanks, mut ignores_blanks) = (Vec::from_iter(dialects::unicode_blanks(text)), false);
    walk(&mut tree, &mut Mode::default(), &mut |node, mode| {
        dialects::doubts(text, node, mode, &mut |offset, doubt| {
            if doubts.iter().all(|&(_, known)| known != doubt) {
                doubts.push((offset, doubt));
            }
        });
        ignores_blanks |= mode.ignores_blanks;
        blanks.retain(|&offset| !dialects::holds(node, offset));
        suspects.visit(text, node, mode, is_ascii);
        surrogates::rewrite(text, node, mode);
        if is_ascii {
            ascii::rewrite(node, mode);
        }
    });
    if let Some(&offset) = blanks.first().filter(|_| ignores_blanks) {
        doubts.push((offset, Doubt::UnicodeBlank));
    }
    doubts.sort_by_key(|&(offset, _)| offset);
    if let Some(span) = suspects.deep_group {
        return Err(Refusal::too_deep(span.start.offset));
    }

    let reads_characters = translator.reads_characters();
    // Over bytes, `(?-u:\xFF)` is allowed.
    let hir = TranslatorBuilder::new().utf8(reads_characters).build().translate(text, &tree);
    let hir = hir.map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            refusal(error.span(), &"this matches a single byte, but the letters are characters")
        }
        kind => refusal(error.span(), kind),
    })?;
    if !reads_characters && hir.properties().look_set().contains_word_unicode() {
        let cause = r"a Unicode word boundary needs characters as letters; for an ASCII one, write (?-u:\b) and the like";
        let span = suspects.unicode_boundary.unwrap_or(*tree.span());
        let is_angle = matches!(&text[span.start.offset..span.end.offset], r"\<" | r"\>");
        let advice = if is_angle { "; for the character, leave out the backslash" } else { "" };
        return Err(refusal(&span, &format!("{cause}{advice}")));
    }
    Ok(Accepted {
        expression: translator.translate(&hir),
        in_search: None,
        doubts,
        has_anchors: !hir.properties().look_set().is_empty(),
        shrinks_in_ascii: suspects.shrinks_in_ascii && !reads_characters,
        largest_count: suspects.largest_count.map_or(*tree.span(), |(_, span)| span).start.offset,
    })
}

/// What an error should point at. Only the syntax tree has positions.
#[derive(Default)]
struct Suspects {
    /// The first Unicode word boundary.
    unicode_boundary: Option<Span>,
    largest_count: Option<(u32, Span)>,
    deep_group: Option<Span>,
    shrinks_in_ascii: bool,
}

impl Suspects {
    fn visit(&mut self, text: &str, node: &Ast, mode: Mode, is_ascii: bool) {
        use RepetitionRange::{AtLeast, Bounded, Exactly};
        let span = *node.span();
        match node {
            _ if is_word_boundary(node) && mode.is_unicode.unwrap_or(!is_ascii) => {
                self.unicode_boundary.get_or_insert(span);
            }
            Ast::Group(_) if mode.depth == MAX_GROUPS => _ = self.deep_group.get_or_insert(span),
            Ast::ClassPerl(_) | Ast::ClassBracketed(_)
                if mode.is_unicode.is_none() && !is_ascii =>
            {
                let source = &text[span.start.offset..span.end.offset];
                self.shrinks_in_ascii |= [r"\w", r"\W", r"\d", r"\D", r"\s", r"\S"]
                    .iter()
                    .any(|class| source.contains(class));
            }
            Ast::Repetition(repetition) => {
                if let RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) =
                    repetition.op.kind
                    && self.largest_count.is_none_or(|(largest, _)| count >= largest)
                {
                    self.largest_count = Some((count, repetition.op.span));
                }
            }
            _ => {}
        }
    }
}
