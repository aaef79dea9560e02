//! The entry point: a list of patterns, and the automata that it can become.

use std::ops::Range;

use otf_core::{Budget, Checkpoint, Dfa, Keep, Nfa, OutputDfa, OutputNfa, Stop};
use otf_strategy::{Config, canonize, canonize_outputs};

use crate::anchor_removal::without_anchors;
use crate::byte_classes::{ByteClasses, skips};
use crate::class::ByteRange;
use crate::expression::Expression;
use crate::first_match::{Kind, first_match};
use crate::graph::{Graph, START};
use crate::parse::Parsed;
use crate::scan::first_ends;
use crate::{ByteTable, PatternError, PatternId, PatternNote, Syntax};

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

/// Regular expressions or plain words, ready to become an automaton over [bytes](otf_core::Alphabet::bytes).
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
    /// If one is malformed, has a backreference, look-around or a Unicode word boundary, or has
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
        Ok(Self { source, scope: Scope::Whole })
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
        let numbered = words.into_iter().enumerate();
        let mut words =
            Vec::from_iter(numbered.map(|(at, word)| (word.as_ref().into(), PatternId::new(at))));
        words.sort_unstable();
        Self { source: Source::Words(words), scope: Scope::Whole }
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

    /// The expression with the largest automaton, and whether [`Syntax::ascii`] would make that smaller.
    #[doc(hidden)]
    pub fn largest(&self) -> Option<(PatternId, bool)> {
        let numbered = self.expressions().iter().enumerate().rev();
        let (at, parsed) = numbered.max_by_key(|(_, own)| own.expression.size(|copies| copies))?;
        Some((PatternId::new(at), parsed.shrinks_in_ascii))
    }

    /// The outputs of one text, in order. This builds no DFA, and holds one pattern's NFA at a time.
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
        let text = text.as_ref();
        let least = if self.scope == Scope::Search { 0 } else { text.len() };
        let mut found = Vec::new();
        for at in 0..self.expressions().len().max(1) {
            let graph = self.graph_to_ends_of(at..at + 1, checkpoint)?;
            found.extend(first_ends(&graph, text, least, checkpoint)?);
        }
        let first = found.iter().map(|&(end, _)| end).min();
        found.retain(|&(end, _)| Some(end) == first);
        let mut patterns = Vec::from_iter(found.into_iter().flat_map(|(_, patterns)| patterns));
        patterns.sort_unstable();
        Ok(patterns)
    }

    /// An NFA, for operations or comparisons that may not need the DFA.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn nfa(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        ByteClasses::single_bytes().nfa(&self.graph(checkpoint)?, checkpoint)
    }

    /// An NFA of the texts read backwards. Reversing [`Self::nfa`] can give one that is far harder to canonize.
    #[doc(hidden)]
    pub fn reversed_nfa(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let graph = self.graph(checkpoint)?;
        let steps = ByteClasses::single_bytes().nfa_of_steps(&graph, (&[], 0), checkpoint)?;
        let turned = Vec::from_iter(skips(&graph).into_iter().map(|(from, to)| (to, from)));
        let _lease = checkpoint.reserve(2 * steps.memory())?;
        steps.reverse().with_epsilon_moves(&turned, checkpoint)
    }

    /// An NFA with outputs over classes of bytes, to be canonized with the same `keep`.
    #[doc(hidden)]
    pub fn nfa_over_classes(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<(ByteClasses, OutputNfa<PatternId>), Stop> {
        let graph = self.graph_to_ends_of_matches(checkpoint)?;
        if self.scope == Scope::Search {
            let is_word = |parsed: &Parsed| matches!(parsed.expression, Expression::Bytes(_));
            let kind = if self.expressions().iter().all(is_word) { Kind::Words } else { Kind::Any };
            return first_match(graph, kind, keep, checkpoint);
        }
        over_own_classes(graph, checkpoint)
    }

    /// An NFA whose outputs are the patterns that match. For [`Scope::Search`] it is the minimal DFA.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn nfa_with_outputs(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputNfa<PatternId>, Stop> {
        if self.scope == Scope::Search {
            let dfa = self.dfa_with_outputs(Keep::All, checkpoint)?;
            let _lease = checkpoint.reserve(3 * dfa.dfa().memory())?;
            return Ok(dfa.to_nfa());
        }
        ByteClasses::single_bytes().output_nfa(&self.graph(checkpoint)?, checkpoint)
    }

    /// The canonical DFA: minimal, without a dead state, and numbered breadth-first.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn dfa(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let (classes, dfa) = self.over_classes(checkpoint)?;
        classes.expand(&dfa, checkpoint)
    }

    /// The canonical DFA with outputs. They are all the patterns that match ([`Keep::All`]), or only
    /// the earliest of those in the list ([`Keep::Least`]).
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn dfa_with_outputs(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputDfa<PatternId>, Stop> {
        let (classes, dfa) = self.over_classes_with_outputs(keep, checkpoint)?;
        classes.expand_with_outputs(&dfa, |pattern| pattern, checkpoint)
    }

    /// [`Self::dfa`] as a table. It does not tell the patterns apart, and reports any match as pattern 0.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn table(&self, checkpoint: &mut Checkpoint) -> Result<ByteTable, Stop> {
        let (classes, dfa) = self.over_classes(checkpoint)?;
        let outputs = Vec::from_iter(dfa.accepting().map(|state| (state, PatternId::new(0))));
        let table = ByteTable::new(&classes, &OutputDfa::new(dfa, outputs), checkpoint)?;
        self.with_lookahead(table, None, checkpoint)
    }

    /// [`Self::dfa_with_outputs`] as a table.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn table_with_outputs(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<ByteTable, Stop> {
        let (classes, dfa) = self.over_classes_with_outputs(keep, checkpoint)?;
        let table = ByteTable::new(&classes, &dfa, checkpoint)?;
        self.with_lookahead(table, Some(keep), checkpoint)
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

    /// Adds the table of the matches that one more byte follows, if that byte can matter. Without
    /// `keep`, the patterns are not told apart.
    fn with_lookahead(
        &self,
        table: ByteTable,
        keep: Option<Keep>,
        checkpoint: &mut Checkpoint,
    ) -> Result<ByteTable, Stop> {
        if self.scope != Scope::Whole || !self.expressions().iter().any(|own| own.has_anchors) {
            return Ok(table);
        }
        let mut graph = self.graph_to_ends_of_matches(checkpoint)?;
        if !graph.looks_past_an_end() {
            return Ok(table);
        }
        for (end, pattern) in std::mem::take(&mut graph.ends) {
            let later = graph.add_state();
            graph.add_step(end, ByteRange::ALL, later);
            graph.ends.push((later, keep.map_or(PatternId::new(0), |_| pattern)));
        }
        let _lease = checkpoint.reserve(size_of_val(table.moves()))?;
        let (classes, nfa) = over_own_classes(graph, checkpoint)?;
        let dfa = canonize_outputs(&nfa, keep.unwrap_or_default(), &Config::new(), checkpoint)?.dfa;
        Ok(table.with_lookahead(ByteTable::new(&classes, &dfa, checkpoint)?))
    }

    fn over_classes(&self, checkpoint: &mut Checkpoint) -> Result<(ByteClasses, Dfa), Stop> {
        let graph = self.graph(checkpoint)?;
        let classes = ByteClasses::of(&graph);
        let nfa = classes.nfa(&graph, checkpoint)?;
        drop(graph);
        let _lease = checkpoint.reserve(nfa.memory())?;
        Ok((classes, canonize(&nfa, &Config::new(), checkpoint)?.dfa))
    }

    fn over_classes_with_outputs(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<(ByteClasses, OutputDfa<PatternId>), Stop> {
        let (classes, nfa) = self.nfa_over_classes(keep, checkpoint)?;
        Ok((classes, canonize_outputs(&nfa, keep, &Config::new(), checkpoint)?.dfa))
    }

    /// The graph of the accepted texts, without anchors. In a search it has lost which pattern matched.
    fn graph(&self, checkpoint: &mut Checkpoint) -> Result<Graph<PatternId>, Stop> {
        let mut graph = self.graph_to_ends_of_matches(checkpoint)?;
        if self.scope == Scope::Search {
            let afterwards = graph.add_state();
            graph.add_step(afterwards, ByteRange::ALL, afterwards);
            for (end, _) in
                std::mem::replace(&mut graph.ends, vec![(afterwards, PatternId::new(0))])
            {
                graph.add_skip(end, afterwards);
            }
        }
        without_anchors(graph, checkpoint)
    }

    fn graph_to_ends_of_matches(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Graph<PatternId>, Stop> {
        self.graph_to_ends_of(0..self.len(), checkpoint)
    }

    /// The graph of the expressions at these positions, or of all words.
    fn graph_to_ends_of(
        &self,
        positions: Range<usize>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Graph<PatternId>, Stop> {
        let mut graph = Graph::new(checkpoint)?;
        if self.scope != Scope::Whole {
            graph.add_step(START, ByteRange::ALL, START);
        }
        match &self.source {
            Source::Words(words) => {
                graph.add_words(
                    words.iter().map(|(word, pattern)| (&**word, *pattern)),
                    checkpoint,
                )?;
            }
            Source::Expressions(expressions) => {
                for (at, parsed) in positions.clone().zip(&expressions[positions.start..]) {
                    let end = graph.add_state();
                    let entry = graph.add_expression(&parsed.expression, end, checkpoint)?;
                    graph.add_skip(START, entry);
                    graph.ends.push((end, PatternId::new(at)));
                }
            }
        }
        Ok(graph)
    }
}

fn over_own_classes(
    graph: Graph<PatternId>,
    checkpoint: &mut Checkpoint,
) -> Result<(ByteClasses, OutputNfa<PatternId>), Stop> {
    let graph = without_anchors(graph, checkpoint)?;
    let classes = ByteClasses::of(&graph);
    let nfa = classes.output_nfa(&graph, checkpoint)?;
    Ok((classes, nfa))
}
