//! A pattern, reduced to what decides its language.

use std::sync::Arc;

use indexmap::IndexMap;
use otf_core::FastHash;
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::anchor::{Anchor, NEIGHBOURS, Neighbour};
use crate::class::ClassAutomaton;

/// What a state counts for in [`Expression::size`], in moves.
const STATE_SIZE: usize = 8;

/// A syntax tree. The parser limits its depth, so recursion over it is safe.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    Bytes(Box<[u8]>),
    Class(Arc<ClassAutomaton>),
    Anchor(Anchor),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat { body: Box<Expression>, least: u32, most: Option<u32> },
}

/// Builds the automaton of each class once, however many patterns have it.
#[derive(Default)]
pub(crate) struct Translator {
    unicode_classes: IndexMap<Vec<(char, char)>, Arc<ClassAutomaton>, FastHash>,
}

impl Translator {
    /// Gives `None` if the pattern has an assertion that is no [`Anchor`].
    pub(crate) fn translate(&mut self, hir: &Hir) -> Option<Expression> {
        Some(match hir.kind() {
            HirKind::Empty => Expression::Sequence(Vec::new()),
            HirKind::Concat(parts) => Expression::Sequence(self.translate_all(parts)?),
            HirKind::Alternation(parts) => Expression::Choice(self.translate_all(parts)?),
            HirKind::Literal(literal) => Expression::Bytes(literal.0.clone()),
            HirKind::Class(class) => Expression::Class(self.automaton(class)),
            HirKind::Look(look) => Expression::Anchor(Anchor::new(*look)?),
            HirKind::Capture(capture) => self.translate(&capture.sub)?,
            HirKind::Repetition(repetition) => Expression::Repeat {
                body: Box::new(self.translate(&repetition.sub)?),
                least: repetition.min,
                most: repetition.max,
            },
        })
    }

    /// A plain loop, since each level of a deep pattern would stack the frames of an iterator.
    fn translate_all(&mut self, parts: &[Hir]) -> Option<Vec<Expression>> {
        let mut expressions = Vec::with_capacity(parts.len());
        for part in parts {
            expressions.push(self.translate(part)?);
        }
        Some(expressions)
    }

    fn automaton(&mut self, class: &Class) -> Arc<ClassAutomaton> {
        let build = || Arc::new(ClassAutomaton::new(class));
        let Class::Unicode(characters) = class else { return build() };
        let ranges = characters.iter().map(|range| (range.start(), range.end())).collect();
        self.unicode_classes.entry(ranges).or_insert_with(build).clone()
    }
}

impl Expression {
    /// Whether it matches the empty prefix of some text.
    pub(crate) fn may_be_empty(&self) -> bool {
        NEIGHBOURS.into_iter().any(|after| self.is_empty_before(after))
    }

    fn is_empty_before(&self, after: Neighbour) -> bool {
        match self {
            Self::Bytes(bytes) => bytes.is_empty(),
            Self::Class(_) => false,
            Self::Anchor(anchor) => anchor.allows_after(Neighbour::Nothing).contains(after),
            Self::Sequence(parts) => parts.iter().all(|part| part.is_empty_before(after)),
            Self::Choice(parts) => parts.iter().any(|part| part.is_empty_before(after)),
            Self::Repeat { body, least, .. } => *least == 0 || body.is_empty_before(after),
        }
    }

    /// An estimate of the moves in its NFA over bytes. A repeat that needs `n` copies of its body is
    /// counted as having `copies(n)`.
    pub(crate) fn size(&self, copies: fn(u32) -> u32) -> usize {
        let own = match self {
            Self::Bytes(bytes) => bytes.len() * STATE_SIZE,
            Self::Class(class) => class.byte_moves + class.rows.len() * STATE_SIZE,
            Self::Anchor(_) => 0,
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().map(|part| part.size(copies)).fold(0, usize::saturating_add)
            }
            Self::Repeat { body, least, most } => {
                body.size(copies).saturating_mul(copies(most.unwrap_or(*least).max(1)) as usize)
            }
        };
        own.saturating_add(STATE_SIZE)
    }
}
