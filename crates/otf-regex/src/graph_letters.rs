//! What a graph reads: bytes, or the classes of characters that its patterns tell apart.

use std::ops::Range;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use otf_core::{Alphabet, CharSet, FastHash, Letter};

use crate::anchor::{Anchor, Neighbour};
use crate::class::ByteRange;
use crate::expression::Expression;

/// The letters from `first` to `last`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LetterRange {
    pub(crate) first: Letter,
    pub(crate) last: Letter,
}

impl LetterRange {
    pub(crate) fn only(letter: Letter) -> Self {
        Self { first: letter, last: letter }
    }

    pub(crate) fn indices(self) -> Range<usize> {
        self.first.index()..self.last.index() + 1
    }
}

impl From<ByteRange> for LetterRange {
    fn from(ByteRange { first, last }: ByteRange) -> Self {
        Self { first: Letter::new(first.into()), last: Letter::new(last.into()) }
    }
}

/// The letters of a graph.
pub(crate) struct GraphLetters {
    pub(crate) alphabet: Alphabet,
    /// The letters of each class of the patterns, by its address. A repeat asks for them again and again.
    by_class: IndexMap<usize, Vec<LetterRange>, FastHash>,
    /// Empty unless some anchor asks about them.
    wide_words: CharSet,
}

impl GraphLetters {
    pub(crate) fn bytes() -> Self {
        Self {
            alphabet: Alphabet::bytes(),
            by_class: IndexMap::default(),
            wide_words: CharSet::default(),
        }
    }

    /// Classes that cover all characters, and that these expressions and words treat alike.
    pub(crate) fn characters<'a>(
        expressions: impl Iterator<Item = &'a Expression>,
        words: impl Iterator<Item = &'a [u8]>,
        word_characters: impl FnOnce() -> CharSet,
    ) -> Self {
        let mut parts = Parts::default();
        expressions.for_each(|expression| parts.visit(expression));
        words.for_each(|word| parts.add_text(word));
        let matters = |kind| parts.anchors.iter().any(|anchor| anchor.tells_from_other(kind));
        let ascii =
            |kind| (0..0x80).filter(move |&byte| Neighbour::of(byte) == kind).map(char::from);
        let kinds = [Neighbour::LineFeed, Neighbour::Return, Neighbour::AsciiWord];
        let kinds =
            kinds.into_iter().filter(|&kind| matters(kind)).map(|kind| ascii(kind).collect());
        let wide = || word_characters().intersection(&('\u{80}'..=char::MAX).into());
        let wide_words = matters(Neighbour::WideWord).then(wide).unwrap_or_default();

        let more = (0..0x80)
            .filter(|&byte| parts.ascii_singles >> byte & 1 == 1)
            .map(|byte: u8| char::from(byte));
        let singles = parts.singles.iter().copied().chain(more).map(CharSet::from);
        let others = Vec::from_iter(singles.chain(kinds).chain([CharSet::all()]));
        let classes = IndexSet::<_, FastHash>::from_iter(parts.classes.values().copied());
        let alphabet =
            Alphabet::of_characters(classes.into_iter().chain(&others).chain([&wide_words]));
        let runs = |class| {
            let letters = alphabet.letters_within(class);
            let runs = letters.chunk_by(|a, b| a.index() + 1 == b.index());
            runs.map(|run| LetterRange { first: run[0], last: run[run.len() - 1] }).collect()
        };
        let by_class =
            parts.classes.iter().map(|(&address, class)| (address, runs(class))).collect();
        Self { alphabet, by_class, wide_words }
    }

    pub(crate) fn all(&self) -> LetterRange {
        LetterRange { first: Letter::new(0), last: Letter::new(self.alphabet.len() - 1) }
    }

    /// The letters of a class of the expressions that these letters were made for.
    pub(crate) fn of_class(&self, class: &Arc<CharSet>) -> &[LetterRange] {
        &self.by_class[&Arc::as_ptr(class).addr()]
    }

    /// Appends the letters of a text, and says whether it has any: characters need UTF-8.
    pub(crate) fn spell(&self, text: &[u8], letters: &mut Vec<Letter>) -> bool {
        if !self.alphabet.is_of_characters() {
            letters.extend(text.iter().map(|&byte| Letter::new(byte.into())));
            return true;
        }
        let Ok(text) = str::from_utf8(text) else { return false };
        letters.extend(text.chars().filter_map(|character| self.alphabet.class_of(character)));
        true
    }

    /// What a letter is to the anchors. A class may mix kinds that no anchor tells from [`Neighbour::Other`].
    pub(crate) fn neighbour(&self, letter: Letter) -> Neighbour {
        let least = self.alphabet.characters(letter).and_then(|class| class.ranges().next());
        match least.map(|range| *range.start()) {
            None => Neighbour::of(letter.index() as u8),
            Some(character) if self.wide_words.contains(character) => Neighbour::WideWord,
            Some(character) => u8::try_from(character).map_or(Neighbour::Other, Neighbour::of),
        }
    }
}

/// What the letters must tell apart.
#[derive(Default)]
struct Parts<'a> {
    singles: IndexSet<char, FastHash>,
    /// More of them, by their bits. A word list would otherwise hash each of its characters.
    ascii_singles: u128,
    classes: IndexMap<usize, &'a CharSet, FastHash>,
    anchors: IndexSet<Anchor, FastHash>,
}

impl<'a> Parts<'a> {
    fn add_text(&mut self, text: &[u8]) {
        if text.is_ascii() {
            return text.iter().for_each(|&byte| self.ascii_singles |= 1 << byte);
        }
        self.singles.extend(String::from_utf8_lossy(text).chars());
    }

    fn visit(&mut self, expression: &'a Expression) {
        match expression {
            Expression::Text(text) => self.add_text(text),
            Expression::Characters(class) => {
                _ = self.classes.insert(Arc::as_ptr(class).addr(), class)
            }
            Expression::Anchor(anchor) => _ = self.anchors.insert(*anchor),
            Expression::Sequence(parts) | Expression::Choice(parts) => {
                for part in parts {
                    self.visit(part);
                }
            }
            Expression::Repeat { body, .. } => self.visit(body),
            Expression::Encoded(_) => {}
        }
    }
}
