//! The automata and tables that a list of patterns can become.
//!
//! The patterns become a [`Graph`], whose steps read ranges of letters. Its anchors are
//! [removed](crate::anchor_removal), and its NFA is canonized, for which this crate lies above `otf-strategy`.
//!
//! - Over bytes, a class of characters is a small automaton of its own in the graph. The NFA has one letter for
//!   each [range](LetterRanges) that the graph treats alike, and only the finished DFA gets the 256 bytes back.
//! - Over characters, the letters are the classes that the patterns tell apart. [UTF-8](crate::encoding) comes
//!   last, when a table is asked for.

use otf_core::{Checkpoint, Dfa, Keep, Nfa, OutputDfa, OutputNfa, Stop};
use otf_strategy::{Config, canonize, canonize_outputs};

use super::{Patterns, Scope, Source, dictionary};
use crate::anchor::Anchor;
use crate::anchor_removal::without_anchors;
use crate::expression::Expression;
use crate::first_match::{Kind, first_match};
use crate::graph::Graph;
use crate::letter_ranges::LetterRanges;
use crate::parse::Parsed;
use crate::table::Unit;
use crate::{ByteTable, PatternId};

impl Patterns {
    /// An NFA, for operations or comparisons that may not need the DFA.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn nfa(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let graph = without_anchors(self.graph(checkpoint)?, checkpoint)?;
        LetterRanges::single_letters(&graph).nfa(&graph, checkpoint)
    }

    /// An NFA of the texts read backwards. Reversing [`Self::nfa`] can give one that is far harder to canonize.
    #[doc(hidden)]
    pub fn reversed_nfa(&self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let graph = self.graph(checkpoint)?;
        if self.expressions().is_empty() || graph.looks_two_ahead() {
            let graph = without_anchors(graph, checkpoint)?;
            return Ok(LetterRanges::single_letters(&graph).nfa(&graph, checkpoint)?.reverse());
        }
        let graph = without_anchors(graph.reversed(), checkpoint)?;
        LetterRanges::single_letters(&graph).nfa(&graph, checkpoint)
    }

    /// An NFA with outputs over classes of bytes, to be canonized with the same `keep`.
    #[doc(hidden)]
    pub fn nfa_over_classes(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<(LetterRanges, OutputNfa<PatternId>), Stop> {
        let graph = self.graph_to_ends_of_matches(checkpoint)?;
        if self.scope == Scope::Search {
            let is_word = |parsed: &Parsed| matches!(parsed.expression, Expression::Text(_));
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
        self.nfa_for_keeping(Keep::All, checkpoint)
    }

    /// Like [`Self::nfa_with_outputs`], but it may lack the outputs that `keep` drops.
    #[doc(hidden)]
    pub fn nfa_for_keeping(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputNfa<PatternId>, Stop> {
        if self.scope == Scope::Search {
            let dfa = self.dfa_with_outputs(keep, checkpoint)?;
            let _lease = checkpoint.reserve(3 * dfa.dfa().memory())?;
            return Ok(dfa.to_nfa());
        }
        let graph = without_anchors(self.graph(checkpoint)?, checkpoint)?;
        LetterRanges::single_letters(&graph).output_nfa(&graph, checkpoint)
    }

    /// The canonical DFA: minimal, without a dead state, and numbered breadth-first. Over characters
    /// it has the fewest classes, so patterns with one language give equal DFAs.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn dfa(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        if let (Source::Words(words), Scope::Whole) = (&self.source, self.scope) {
            let words = words.iter().map(|(word, _)| &**word);
            return dictionary::minimal_dfa(words, &self.letters(0..0), checkpoint);
        }
        let (classes, dfa) = self.over_classes(checkpoint)?;
        classes.expand(dfa, checkpoint)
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
        let table = ByteTable::over(&classes, &OutputDfa::new(dfa, outputs), checkpoint)?;
        self.looking_ahead(table, None, checkpoint)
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
        let table = ByteTable::over(&classes, &dfa, checkpoint)?;
        self.looking_ahead(table, Some(keep), checkpoint)
    }

    fn looking_ahead(
        &self,
        table: ByteTable,
        keep: Option<Keep>,
        checkpoint: &mut Checkpoint,
    ) -> Result<ByteTable, Stop> {
        let unit = if self.syntax.reads_characters() { Unit::Character } else { Unit::Byte };
        Ok(table.with_lookahead(self.lookahead(keep, checkpoint)?, unit))
    }

    /// The rules that win in a lexer before some byte, if that byte can matter. The DFA may lack them.
    #[doc(hidden)]
    pub fn winners_before_a_byte(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<PatternId>, Stop> {
        let table = self.lookahead(Some(Keep::Least), checkpoint)?;
        Ok(table.iter().flat_map(ByteTable::all_patterns).collect())
    }

    /// The table of the matches that one more letter follows, if that letter can matter. Without
    /// `keep`, the patterns are not told apart.
    fn lookahead(
        &self,
        keep: Option<Keep>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<ByteTable>, Stop> {
        if self.scope != Scope::Whole || !self.has_anchors() {
            return Ok(None);
        }
        let mut graph = self.graph_to_ends_of_matches(checkpoint)?;
        if !graph.looks_past_an_end() {
            return Ok(None);
        }
        for skip in &mut graph.skips {
            skip.anchor = skip.anchor.map(Anchor::looking_one_ahead);
        }
        for (end, pattern) in std::mem::take(&mut graph.ends) {
            let later = graph.add_state();
            graph.add_step_on_all(end, later);
            graph.ends.push((later, keep.map_or(PatternId::new(0), |_| pattern)));
        }
        let (classes, nfa) = over_own_classes(graph, checkpoint)?;
        let dfa = canonize_outputs(&nfa, keep.unwrap_or_default(), &Config::new(), checkpoint)?.dfa;
        ByteTable::over(&classes, &dfa, checkpoint).map(Some)
    }

    fn over_classes(&self, checkpoint: &mut Checkpoint) -> Result<(LetterRanges, Dfa), Stop> {
        let graph = without_anchors(self.graph(checkpoint)?, checkpoint)?;
        let classes = LetterRanges::of(&graph);
        let nfa = classes.nfa(&graph, checkpoint)?;
        drop(graph);
        let _lease = checkpoint.reserve(nfa.memory())?;
        Ok((classes, canonize(&nfa, &Config::new(), checkpoint)?.dfa))
    }

    fn over_classes_with_outputs(
        &self,
        keep: Keep,
        checkpoint: &mut Checkpoint,
    ) -> Result<(LetterRanges, OutputDfa<PatternId>), Stop> {
        let (classes, nfa) = self.nfa_over_classes(keep, checkpoint)?;
        Ok((classes, canonize_outputs(&nfa, keep, &Config::new(), checkpoint)?.dfa))
    }
}

fn over_own_classes(
    graph: Graph<PatternId>,
    checkpoint: &mut Checkpoint,
) -> Result<(LetterRanges, OutputNfa<PatternId>), Stop> {
    let graph = without_anchors(graph, checkpoint)?;
    let classes = LetterRanges::of(&graph);
    let nfa = classes.output_nfa(&graph, checkpoint)?;
    Ok((classes, nfa))
}
