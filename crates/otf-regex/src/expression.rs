//! A pattern, reduced to what decides its language.

use std::sync::Arc;

use indexmap::IndexMap;
use otf_core::{CharSet, FastHash};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::anchor::{Anchor, NEIGHBOURS, Neighbour};
use crate::class::ClassAutomaton;

/// What a state counts for in [`Expression::size`], in moves.
const STATE_SIZE: usize = 8;

/// A syntax tree. The parser limits its depth, so recursion over it is safe.
#[derive(Clone, Debug)]
pub(crate) enum Expression {
    /// Over characters it is UTF-8.
    Text(Box<[u8]>),
    /// A class, in a pattern over bytes.
    Encoded(Arc<ClassAutomaton>),
    /// A class, in a pattern over characters.
    Characters(Arc<CharSet>),
    Anchor(Anchor),
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat {
        body: Box<Expression>,
        least: u32,
        most: Option<u32>,
    },
}

/// Builds each class once, however many patterns have it.
pub(crate) struct Translator {
    reads_characters: bool,
    classes: IndexMap<CharSet, Expression, FastHash>,
}

impl Translator {
    pub(crate) fn new(reads_characters: bool) -> Self {
        Self { reads_characters, classes: IndexMap::default() }
    }

    pub(crate) fn reads_characters(&self) -> bool {
        self.reads_characters
    }

    pub(crate) fn translate(&mut self, hir: &Hir) -> Expression {
        match hir.kind() {
            HirKind::Empty => Expression::Sequence(Vec::new()),
            HirKind::Concat(parts) => Expression::Sequence(self.translate_all(parts)),
            HirKind::Alternation(parts) => Expression::Choice(self.translate_all(parts)),
            HirKind::Literal(literal) => Expression::Text(literal.0.clone()),
            HirKind::Class(Class::Bytes(bytes)) if !self.reads_characters => {
                Expression::Encoded(Arc::new(ClassAutomaton::of_bytes(bytes)))
            }
            HirKind::Class(class) => self.class(characters_of(class)),
            HirKind::Look(look) => Expression::Anchor(Anchor::new(*look)),
            HirKind::Capture(capture) => self.translate(&capture.sub),
            HirKind::Repetition(repetition) => Expression::Repeat {
                body: Box::new(self.translate(&repetition.sub)),
                least: repetition.min,
                most: repetition.max,
            },
        }
    }

    /// A plain loop, since each level of a deep pattern would stack the frames of an iterator.
    fn translate_all(&mut self, parts: &[Hir]) -> Vec<Expression> {
        let mut expressions = Vec::with_capacity(parts.len());
        for part in parts {
            expressions.push(self.translate(part));
        }
        expressions
    }

    pub(crate) fn class(&mut self, characters: CharSet) -> Expression {
        let build = |characters: &CharSet| {
            if self.reads_characters {
                Expression::Characters(Arc::new(characters.clone()))
            } else {
                Expression::Encoded(Arc::new(ClassAutomaton::of_characters(characters)))
            }
        };
        self.classes.entry(characters).or_insert_with_key(build).clone()
    }
}

/// A class that this crate itself spells, in the syntax of the `regex` crate.
pub(crate) fn known_class(source: &'static str) -> CharSet {
    match regex_syntax::parse(source).map(Hir::into_kind) {
        Ok(HirKind::Class(class)) => characters_of(&class),
        _ => unreachable!("the parser has Unicode's tables"),
    }
}

/// A class of bytes must be ASCII.
fn characters_of(class: &Class) -> CharSet {
    match class {
        Class::Unicode(class) => class.iter().map(|range| range.start()..=range.end()).collect(),
        Class::Bytes(class) => {
            class.iter().map(|range| char::from(range.start())..=char::from(range.end())).collect()
        }
    }
}

impl Expression {
    /// Whether it matches the empty prefix of some text.
    pub(crate) fn may_be_empty(&self) -> bool {
        NEIGHBOURS.into_iter().any(|after| self.is_empty_before(after))
    }

    fn is_empty_before(&self, after: Neighbour) -> bool {
        match self {
            Self::Text(text) => text.is_empty(),
            Self::Encoded(_) | Self::Characters(_) => false,
            Self::Anchor(anchor) => anchor.allows_after(Neighbour::Nothing).contains(after),
            Self::Sequence(parts) => parts.iter().all(|part| part.is_empty_before(after)),
            Self::Choice(parts) => parts.iter().any(|part| part.is_empty_before(after)),
            Self::Repeat { body, least, .. } => *least == 0 || body.is_empty_before(after),
        }
    }

    /// An estimate of the moves in its NFA. A repeat that needs `n` copies of its body is
    /// counted as having `copies(n)`.
    pub(crate) fn size(&self, copies: fn(u32) -> u32) -> usize {
        let own = match self {
            Self::Text(text) => text.len() * STATE_SIZE,
            Self::Characters(_) => STATE_SIZE,
            Self::Encoded(class) => class.byte_moves + class.rows.len() * STATE_SIZE,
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
