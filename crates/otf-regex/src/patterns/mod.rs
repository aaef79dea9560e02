//! The entry point: a list of patterns, and what can be said of it without an automaton.

mod automata;
mod dictionary;
mod graphs;

use otf_core::{Budget, Checkpoint, Dfa, Stop};

use crate::parse::Parsed;
use crate::scan::first_ends;
use crate::{PatternError, PatternId, PatternNote, Syntax};

/// The minimal DFA for the texts that a pattern matches as a whole, without limits and on all cores.
///
/// ```
/// let dfa = otf_regex::compile("(a|b)*abb")?;
/// assert_eq!(dfa.state_count(), 4);
/// assert!(dfa.accepts_word(b"babb"));
/// assert!(otf_regex::compile(r"(a)\1").is_err());
/// # Ok::<(), otf_regex::PatternError>(())
/// ```
///
/// # Errors
/// Like [`Patterns::new`].
///
/// # Panics
/// If the result needs about 2³² states or more.
pub fn compile(pattern: &str) -> Result<Dfa, PatternError> {
    let dfa = Patterns::new([pattern])?.dfa(&mut Checkpoint::new(Budget::new()));
    Ok(dfa.unwrap_or_else(|stop| panic!("{stop}")))
}

/// A text is scanned for patterns of about so many moves at a time.
const BATCH_SIZE: usize = 1 << 22;

/// Which part of a text a pattern has to match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// All of it.
    #[default]
    Whole,
    /// Any part, as in `grep`. The outputs are only the patterns of the match that ends first.
    /// Remembering all patterns that have matched would take a state for each set of patterns.
    Search,
    /// A part that ends where the text does. By looking at the state after each byte, a scan finds
    /// the end of every match, and its patterns. `$` and `\b` see no text beyond that byte.
    Suffix,
}

/// Regular expressions or plain words, ready to become an automaton over [bytes](otf_core::Alphabet::bytes),
/// or over [characters](Syntax::characters).
///
/// A text is accepted if any of them matches. The methods named `_with_outputs` also say which: the
/// *outputs* of a state are the patterns that match the texts that lead to it.
///
/// ```
/// use otf_regex::{Checkpoint, Keep, PatternId, Patterns};
///
/// let patterns = Patterns::new(["[0-9]+", "[0-9a-f]+"])?;
/// let table = patterns.table_with_outputs(Keep::All, &mut Checkpoint::unlimited())?;
/// assert_eq!(table.matches("42"), [PatternId::new(0), PatternId::new(1)]);
/// assert_eq!(table.matches("ff"), [PatternId::new(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Patterns {
    source: Source,
    syntax: Syntax,
    scope: Scope,
}

#[derive(Clone, Debug)]
enum Source {
    Expressions(Vec<Parsed>),
    /// Sorted.
    Words(Vec<(Box<[u8]>, PatternId)>),
}

impl Patterns {
    /// Parses regular expressions.
    ///
    /// # Errors
    /// If one is malformed, has a backreference, look-around or, over bytes, a Unicode word boundary, or has
    /// repeats that stand for more than 2²⁶ moves, as `\w{5000}` does, or over 250 nested groups.
    pub fn new(patterns: impl IntoIterator<Item: AsRef<str>>) -> Result<Self, PatternError> {
        Self::with_syntax(patterns, Syntax::new())
    }

    /// Likewise in another syntax.
    ///
    /// # Errors
    /// Like [`Self::new`].
    pub fn with_syntax(
        patterns: impl IntoIterator<Item: AsRef<str>>,
        syntax: Syntax,
    ) -> Result<Self, PatternError> {
        let source = Source::Expressions(syntax.parse_each(patterns).collect::<Result<_, _>>()?);
        Ok(Self { source, syntax, scope: Scope::Whole })
    }

    /// Words that match only themselves. They may be any bytes, in any order.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns};
    ///
    /// let dfa = Patterns::words(["tops", "tap", "taps", "top"]).dfa(&mut Checkpoint::unlimited())?;
    /// assert_eq!(dfa.state_count(), 5);
    /// # Ok::<(), otf_regex::Stop>(())
    /// ```
    pub fn words(words: impl IntoIterator<Item: AsRef<[u8]>>) -> Self {
        Self::of_words(words.into_iter().map(|word| word.as_ref().into()), Syntax::new())
    }

    /// Like [`Self::words`], with [characters](Syntax::characters) as letters.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns};
    ///
    /// let dfa = Patterns::character_words(["né", "née"]).dfa(&mut Checkpoint::unlimited())?;
    /// assert!(dfa.state_count() == 4 && dfa.accepts_word("née".chars()));
    /// # Ok::<(), otf_regex::Stop>(())
    /// ```
    pub fn character_words(words: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let words = words.into_iter().map(|word| word.as_ref().as_bytes().into());
        Self::of_words(words, Syntax::new().characters(true))
    }

    fn of_words(words: impl Iterator<Item = Box<[u8]>>, syntax: Syntax) -> Self {
        let mut words =
            Vec::from_iter(words.enumerate().map(|(at, word)| (word, PatternId::new(at))));
        words.sort_unstable();
        Self { source: Source::Words(words), syntax, scope: Scope::Whole }
    }

    /// Chooses which part of a text has to match.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, Patterns, Scope};
    ///
    /// let table = Patterns::new(["ab"])?.scope(Scope::Suffix).table(&mut Checkpoint::unlimited())?;
    /// assert!(table.is_match("cab") && !table.is_match("abc"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scope(self, scope: Scope) -> Self {
        Self { scope, ..self }
    }

    /// The places that Python or Perl would read otherwise, in order. A pattern has at most one of each kind.
    ///
    /// ```
    /// use otf_regex::{Doubt, Patterns};
    ///
    /// let patterns = Patterns::new(["a+", "a++"])?;
    /// let note = patterns.notes().next().unwrap();
    /// assert_eq!((note.pattern.index(), note.column, note.doubt), (1, 3, Doubt::Possessive));
    /// # Ok::<(), otf_regex::PatternError>(())
    /// ```
    pub fn notes(&self) -> impl Iterator<Item = PatternNote> {
        self.expressions().iter().flat_map(|parsed| parsed.notes.iter().copied())
    }

    /// The expressions that match the empty text, if only beside certain bytes.
    #[doc(hidden)]
    pub fn matching_empty_text(&self) -> impl Iterator<Item = PatternId> {
        let numbered = PatternId::first(self.len()).zip(self.expressions());
        numbered.filter(|(_, parsed)| parsed.expression.may_be_empty()).map(|(pattern, _)| pattern)
    }

    /// Whether a table of them may need to see beyond a token, which their DFA cannot show.
    #[doc(hidden)]
    pub fn has_anchors(&self) -> bool {
        self.expressions().iter().any(|parsed| parsed.has_anchors)
    }

    /// The expression with the largest automaton, and whether [`Syntax::ascii`] would make that smaller.
    #[doc(hidden)]
    pub fn largest(&self) -> Option<(PatternId, bool)> {
        let numbered = self.expressions().iter().enumerate().rev();
        let (at, parsed) = numbered.max_by_key(|(_, own)| own.expression.size(|copies| copies))?;
        Some((PatternId::new(at), parsed.shrinks_in_ascii))
    }

    /// The outputs of one text, in order. This builds no DFA, and holds only a few large patterns' NFAs at a time.
    /// For many texts, a [table](Self::table_with_outputs) is faster.
    ///
    /// ```
    /// use otf_regex::{Checkpoint, PatternId, Patterns};
    ///
    /// // Their DFA would have 2¹⁰¹ states.
    /// let patterns = Patterns::new(["[ab]*a[ab]{100}", "b+"])?;
    /// assert_eq!(patterns.matches("bb", &mut Checkpoint::unlimited())?, [PatternId::new(1)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn matches(
        &self,
        text: impl AsRef<[u8]>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<PatternId>, Stop> {
        let (mut patterns, mut most, mut rest) = (Vec::new(), usize::MAX, self.expressions());
        // A word list has no expressions, and is scanned in the first round.
        loop {
            let (first, mut size) = (self.expressions().len() - rest.len(), 0);
            while size < BATCH_SIZE
                && let Some(parsed) = rest.split_off_first()
            {
                size = size.saturating_add(parsed.expression.size(|copies| copies));
            }
            let graph =
                self.graph_to_ends_of(first..self.expressions().len() - rest.len(), checkpoint)?;
            let mut letters = Vec::new();
            if !graph.letters.spell(text.as_ref(), &mut letters) {
                return Ok(Vec::new());
            }
            let least = if self.scope == Scope::Search { 0 } else { letters.len() };
            most = most.min(letters.len());
            if let Some((length, found)) = first_ends(&graph, &letters, least..=most, checkpoint)? {
                if length < most {
                    (patterns, most) = (Vec::new(), length);
                }
                patterns.extend(found);
            }
            if rest.is_empty() {
                break;
            }
        }
        patterns.sort_unstable();
        patterns.dedup();
        Ok(patterns)
    }

    pub(crate) fn len(&self) -> usize {
        match &self.source {
            Source::Expressions(expressions) => expressions.len(),
            Source::Words(words) => words.len(),
        }
    }

    fn expressions(&self) -> &[Parsed] {
        if let Source::Expressions(expressions) = &self.source { expressions } else { &[] }
    }
}
