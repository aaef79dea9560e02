//! Parsing a pattern, and refusing what no DFA of ours can do.

use otf_core::CharSet;

use crate::accepted::{Accepted, Refusal};
use crate::dialects::PatternNote;
use crate::expression::{Expression, Translator};
use crate::{PatternId, default_syntax, python};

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
    is_python: bool,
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

    /// Whether patterns are read as the module `re` of Python 3.11 reads a `str`, with the tables of
    /// Unicode 14 that it has. The letters are then [characters](Self::characters), and [`Self::ascii`]
    /// is `re.ASCII`. [`Scope::Whole`](crate::Scope::Whole) is `re.fullmatch`, and
    /// [`Scope::Search`](crate::Scope::Search) is `re.search`.
    ///
    /// What `re` rejects is refused. So are backreferences, conditionals, look-around, atomic groups,
    /// possessive repeats, `\N{…}` and the flag `t`.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns, Scope, Syntax};
    ///
    /// let python = Syntax::new().python(true);
    /// let patterns = Patterns::with_syntax([r"{\d{,2}}$"], python)?.scope(Scope::Search);
    /// let table = patterns.table(&mut Checkpoint::unlimited())?;
    /// assert!(table.is_match("x{42}\n") && !table.is_match("x{42}\n\n"));
    /// assert_eq!(Patterns::with_syntax([r"(a)\1"], python).unwrap_err().column, 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn python(self, is_python: bool) -> Self {
        Self { is_python, ..self }
    }

    pub(crate) fn reads_characters(self) -> bool {
        self.has_characters || self.is_python
    }

    /// What `\b` takes for a part of a word.
    pub(crate) fn word_characters(self) -> CharSet {
        if self.is_python { python::word_characters() } else { default_syntax::word_characters() }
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
    /// What a search looks for instead, if that is something else.
    pub(crate) in_search: Option<Expression>,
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
    let error = |Refusal { offset, cause }| PatternError {
        pattern,
        offset,
        column: column(offset),
        cause,
        ascii_helps: false,
        characters_help: false,
    };
    let read = if syntax.is_python { python::read } else { default_syntax::read };
    let Accepted { expression, in_search, doubts, has_anchors, shrinks_in_ascii, largest_count } =
        read(text, syntax.is_ascii, translator).map_err(error)?;
    if expression.size(|copies| copies) - expression.size(|_| 1) > MAX_GROWTH {
        let cause = format!("written out, the repeats would take more than {MAX_GROWTH} moves");
        return Err(error(Refusal::new(largest_count, cause)));
    }
    let note = |(offset, doubt)| PatternNote { pattern, offset, column: column(offset), doubt };
    let notes = doubts.into_iter().map(note).collect();
    Ok(Parsed { expression, in_search, notes, has_anchors, shrinks_in_ascii })
}
