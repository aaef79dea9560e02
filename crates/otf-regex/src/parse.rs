//! Parsing a pattern, and refusing what no DFA of ours can do.

use std::convert::Infallible;

use regex_syntax::ast::{self, AssertionKind, Ast, Flag, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::PatternId;
use crate::expression::{Expression, Translator};

/// The most moves that writing out its repeats may add to a pattern.
const MAX_GROWTH: usize = 1 << 26;

/// A pattern that is malformed, or that cannot be made into a DFA.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the pattern at index {}, column {column}: {cause}", pattern.index())]
#[non_exhaustive]
pub struct PatternError {
    /// Which pattern it is.
    pub pattern: PatternId,
    /// The bytes of the pattern before the fault.
    pub offset: usize,
    /// The same position in characters, counted from 1.
    pub column: usize,
    /// What is wrong there.
    pub cause: String,
}

pub(crate) fn parse(
    text: &str,
    pattern: PatternId,
    translator: &mut Translator,
) -> Result<Expression, PatternError> {
    let refusal = |span: &Span, cause: &dyn ToString| {
        let offset = span.start.offset;
        PatternError {
            pattern,
            offset,
            column: text[..offset].chars().count() + 1,
            cause: cause.to_string(),
        }
    };
    let tree = ast::parse::Parser::new().parse(text).map_err(|e| refusal(e.span(), e.kind()))?;
    // The text is bytes, so `(?-u:\xFF)` is allowed.
    let hir = TranslatorBuilder::new().utf8(false).build().translate(text, &tree);
    let hir = hir.map_err(|error| refusal(error.span(), error.kind()))?;
    let suspects = || ast::visit(&tree, Suspects::default()).unwrap_or_else(|never| match never {});
    let Some(expression) = translator.translate(&hir) else {
        let cause = r"a Unicode word boundary is not supported; for an ASCII one, write (?-u:\b) and the like";
        return Err(refusal(&suspects().unicode_boundary.unwrap_or(*tree.span()), &cause));
    };
    if expression.size(|copies| copies) - expression.size(|_| 1) > MAX_GROWTH {
        let cause = format!("written out, the repeats would take more than {MAX_GROWTH} moves");
        return Err(refusal(
            &suspects().largest_count.map_or(*tree.span(), |(_, span)| span),
            &cause,
        ));
    }
    Ok(expression)
}

/// Finds the positions that an error should point at. Only the syntax tree has positions.
#[derive(Default)]
struct Suspects {
    is_ascii: bool,
    /// `is_ascii` outside each open group.
    outside: Vec<bool>,
    /// The first Unicode word boundary.
    unicode_boundary: Option<Span>,
    largest_count: Option<(u32, Span)>,
}

impl Suspects {
    fn apply(&mut self, flags: &ast::Flags) {
        self.is_ascii = flags.flag_state(Flag::Unicode).map_or(self.is_ascii, |is_on| !is_on);
    }
}

impl ast::Visitor for Suspects {
    type Output = Self;
    type Err = Infallible;

    fn finish(self) -> Result<Self, Infallible> {
        Ok(self)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Infallible> {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        use RepetitionRange::{AtLeast, Bounded, Exactly};
        match node {
            Ast::Flags(set) => self.apply(&set.flags),
            Ast::Group(group) => {
                self.outside.push(self.is_ascii);
                group.flags().into_iter().for_each(|flags| self.apply(flags));
            }
            Ast::Assertion(assertion)
                if !self.is_ascii
                    && !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) =>
            {
                self.unicode_boundary.get_or_insert(assertion.span);
            }
            Ast::Repetition(repetition) => {
                if let RepetitionKind::Range(Exactly(count) | AtLeast(count) | Bounded(_, count)) =
                    repetition.op.kind
                    && self.largest_count.is_none_or(|(largest, _)| count > largest)
                {
                    self.largest_count = Some((count, repetition.op.span));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = node {
            self.is_ascii = self.outside.pop().unwrap_or_default();
        }
        Ok(())
    }
}
