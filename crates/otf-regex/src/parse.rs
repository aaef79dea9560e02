//! Parsing a pattern, and refusing what no DFA of ours can do.

use otf_core::CharSet;
use regex_syntax::ast::{self, Ast, ErrorKind, RepetitionKind, RepetitionRange, Span};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, HirKind};

use crate::dialects::{self, Doubt, PatternNote};
use crate::expression::{Expression, Translator, characters_of};
use crate::walk::{Mode, is_word_boundary, walk};
use crate::{PatternId, ascii};

/// The most moves that writing out its repeats may add to a pattern.
const MAX_GROWTH: usize = 1 << 26;
/// The most groups within each other. It bounds our recursions.
const MAX_GROUPS: usize = 250;
/// The parser counts a group's repeat, choice and sequence as levels too, and a class as a few.
const MAX_LEVELS: u32 = 4 * MAX_GROUPS as u32 + 10;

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
    /// Whether the pattern is accepted with [`Syntax::ascii`].
    pub ascii_helps: bool,
    /// Whether the pattern is accepted with [`Syntax::characters`].
    pub characters_help: bool,
}

/// How patterns are read. The default is the syntax of the `regex` crate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct Syntax {
    is_ascii: bool,
    has_characters: bool,
}

impl Syntax {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether `\w`, `\d`, `\s`, `\b` and case folding know only ASCII, as with Python's `re.ASCII`.
    /// `.`, `\W` and `[^a]` still match any one character, and `(?u)` brings Unicode back.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns, Syntax};
    ///
    /// let patterns = Patterns::with_syntax([r"\w+\b."], Syntax::new().ascii(true))?;
    /// let table = patterns.table(&mut Checkpoint::unlimited())?;
    /// assert!(table.is_match("café") && !table.is_match("café!"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn ascii(self, is_ascii: bool) -> Self {
        Self { is_ascii, ..self }
    }

    /// Whether the letters are [classes of characters](otf_core::Alphabet::of_characters) instead of
    /// bytes. Unicode's word boundaries then work, and single bytes beyond ASCII do not. The letters cover
    /// every character, so a complement is over all text.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns, Syntax};
    ///
    /// let patterns = Patterns::with_syntax([r"a\b.*"], Syntax::new().characters(true))?;
    /// let dfa = patterns.dfa(&mut Checkpoint::unlimited())?;
    /// assert!(dfa.accepts_word("a—b".chars()) && !dfa.accepts_word("aé".chars()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn characters(self, has_characters: bool) -> Self {
        Self { has_characters, ..self }
    }

    pub(crate) fn reads_characters(self) -> bool {
        self.has_characters
    }

    /// What `\b` takes for a part of a word.
    pub(crate) fn word_characters(self) -> CharSet {
        match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(class)) => characters_of(&class),
            _ => unreachable!("the parser has Unicode's tables"),
        }
    }

    /// The error of each pattern that is refused, where [`Patterns`](crate::Patterns) gives only the first.
    ///
    /// ```
    /// let errors = otf_regex::Syntax::new().errors(["(", "a", "["]);
    /// assert_eq!(Vec::from_iter(errors.map(|error| error.pattern.index())), [0, 2]);
    /// ```
    pub fn errors(
        self,
        patterns: impl IntoIterator<Item: AsRef<str>>,
    ) -> impl Iterator<Item = PatternError> {
        self.parse_each(patterns).filter_map(Result::err)
    }

    pub(crate) fn parse_each(
        self,
        patterns: impl IntoIterator<Item: AsRef<str>>,
    ) -> impl Iterator<Item = Result<Parsed, PatternError>> {
        let mut translator = Translator::new(self.reads_characters());
        patterns.into_iter().enumerate().map(move |(index, text)| {
            let (text, pattern) = (text.as_ref(), PatternId::new(index));
            let helps = |other: Self| {
                let translator = &mut Translator::new(other.reads_characters());
                other != self && parse(text, pattern, other, translator).is_ok()
            };
            parse(text, pattern, self, &mut translator).map_err(|error| PatternError {
                ascii_helps: helps(self.ascii(true)),
                characters_help: helps(self.characters(true)),
                ..error
            })
        })
    }
}

/// A pattern, with what its text has shown.
#[derive(Clone, Debug)]
pub(crate) struct Parsed {
    pub(crate) expression: Expression,
    /// The first of each kind, in order.
    pub(crate) notes: Vec<PatternNote>,
    pub(crate) has_anchors: bool,
    /// Whether it has a class that [`Syntax::ascii`] would make smaller.
    pub(crate) shrinks_in_ascii: bool,
}

fn parse(
    text: &str,
    pattern: PatternId,
    syntax: Syntax,
    translator: &mut Translator,
) -> Result<Parsed, PatternError> {
    let column = |offset: usize| text[..offset].chars().count() + 1;
    let refusal = |span: &Span, cause: &dyn ToString| {
        let (offset, cause) = (span.start.offset, cause.to_string());
        PatternError {
            pattern,
            offset,
            column: column(offset),
            cause,
            ascii_helps: false,
            characters_help: false,
        }
    };
    let too_deep = || format!("groups, repeats or classes are nested more than {MAX_GROUPS} deep");
    let tree = ast::parse::ParserBuilder::new().nest_limit(MAX_LEVELS).build().parse(text);
    let mut tree = tree.map_err(|error| match (error.kind(), dialects::advice(text, &error)) {
        (ErrorKind::NestLimitExceeded(_), _) => refusal(error.span(), &too_deep()),
        (kind, Some(advice)) => refusal(error.span(), &format!("{kind}; {advice}")),
        (kind, None) => refusal(error.span(), kind),
    })?;

    let (mut suspects, mut notes) = (Suspects::default(), Vec::<PatternNote>::new());
    let (mut blanks, mut ignores_blanks) = (Vec::from_iter(dialects::unicode_blanks(text)), false);
    walk(&mut tree, &mut Mode::default(), &mut |node, mode| {
        dialects::doubts(text, node, mode, &mut |offset, doubt| {
            if notes.iter().all(|note| note.doubt != doubt) {
                notes.push(PatternNote { pattern, offset, column: column(offset), doubt });
            }
        });
        ignores_blanks |= mode.ignores_blanks;
        blanks.retain(|&offset| !dialects::holds(node, offset));
        suspects.visit(text, node, mode, syntax);
        if syntax.is_ascii {
            ascii::rewrite(node, mode);
        }
    });
    if let Some(&offset) = blanks.first().filter(|_| ignores_blanks) {
        notes.push(PatternNote {
            pattern,
            offset,
            column: column(offset),
            doubt: Doubt::UnicodeBlank,
        });
    }
    notes.sort_by_key(|note| note.offset);
    if let Some(span) = suspects.deep_group {
        return Err(refusal(&span, &too_deep()));
    }

    // Over bytes, `(?-u:\xFF)` is allowed.
    let hir =
        TranslatorBuilder::new().utf8(syntax.reads_characters()).build().translate(text, &tree);
    let hir = hir.map_err(|error| match error.kind() {
        hir::ErrorKind::InvalidUtf8 => {
            refusal(error.span(), &"this matches a single byte, but the letters are characters")
        }
        kind => refusal(error.span(), kind),
    })?;
    if !syntax.reads_characters() && hir.properties().look_set().contains_word_unicode() {
        let cause = r"a Unicode word boundary needs characters as letters; for an ASCII one, write (?-u:\b) and the like";
        let span = suspects.unicode_boundary.unwrap_or(*tree.span());
        let is_angle = matches!(&text[span.start.offset..span.end.offset], r"\<" | r"\>");
        let advice = if is_angle { "; for the character, leave out the backslash" } else { "" };
        return Err(refusal(&span, &format!("{cause}{advice}")));
    }
    let expression = translator.translate(&hir);
    if expression.size(|copies| copies) - expression.size(|_| 1) > MAX_GROWTH {
        let cause = format!("written out, the repeats would take more than {MAX_GROWTH} moves");
        return Err(refusal(
            &suspects.largest_count.map_or(*tree.span(), |(_, span)| span),
            &cause,
        ));
    }
    let has_anchors = !hir.properties().look_set().is_empty();
    let shrinks_in_ascii = suspects.shrinks_in_ascii && !syntax.reads_characters();
    Ok(Parsed { expression, notes, has_anchors, shrinks_in_ascii })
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
    fn visit(&mut self, text: &str, node: &Ast, mode: Mode, syntax: Syntax) {
        use RepetitionRange::{AtLeast, Bounded, Exactly};
        let span = *node.span();
        match node {
            _ if is_word_boundary(node) && mode.is_unicode.unwrap_or(!syntax.is_ascii) => {
                self.unicode_boundary.get_or_insert(span);
            }
            Ast::Group(_) if mode.depth == MAX_GROUPS => _ = self.deep_group.get_or_insert(span),
            Ast::ClassPerl(_) | Ast::ClassBracketed(_)
                if mode.is_unicode.is_none() && !syntax.is_ascii =>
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
