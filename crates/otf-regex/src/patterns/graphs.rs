//! The graph of a list of patterns.

use std::ops::Range;
use std::rc::Rc;

use otf_core::{Checkpoint, Stop};

use super::{Patterns, Scope, Source};
use crate::PatternId;
use crate::expression::Expression;
use crate::graph::{Graph, START};
use crate::graph_letters::GraphLetters;
use crate::parse::Parsed;

impl Patterns {
    /// The graph of the accepted texts. In a search it has lost which pattern matched.
    pub(super) fn graph(&self, checkpoint: &mut Checkpoint) -> Result<Graph<PatternId>, Stop> {
        let mut graph = self.graph_to_ends_of_matches(checkpoint)?;
        if self.scope == Scope::Search {
            let afterwards = graph.add_state();
            graph.add_step_on_all(afterwards, afterwards);
            for (end, _) in
                std::mem::replace(&mut graph.ends, vec![(afterwards, PatternId::new(0))])
            {
                graph.add_skip(end, afterwards);
            }
        }
        Ok(graph)
    }

    pub(super) fn graph_to_ends_of_matches(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Graph<PatternId>, Stop> {
        self.graph_to_ends_of(0..self.len(), checkpoint)
    }

    fn in_scope<'p>(&self, parsed: &'p Parsed) -> &'p Expression {
        match &parsed.in_search {
            Some(expression) if self.scope == Scope::Search => expression,
            _ => &parsed.expression,
        }
    }

    pub(super) fn letters(&self, positions: Range<usize>) -> GraphLetters {
        if !self.syntax.reads_characters() {
            return GraphLetters::bytes();
        }
        let expressions = self.expressions().get(positions).unwrap_or_default().iter();
        let words = if let Source::Words(words) = &self.source { &words[..] } else { &[] };
        GraphLetters::characters(
            expressions.map(|parsed| self.in_scope(parsed)),
            words.iter().map(|(word, _)| &**word),
            || self.syntax.word_characters(),
        )
    }

    /// The graph of the expressions at these positions, or of all words.
    pub(super) fn graph_to_ends_of(
        &self,
        positions: Range<usize>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Graph<PatternId>, Stop> {
        let mut graph = Graph::new(Rc::new(self.letters(positions.clone())), checkpoint)?;
        if self.scope != Scope::Whole {
            graph.add_step_on_all(START, START);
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
                    let entry = graph.add_expression(self.in_scope(parsed), end, checkpoint)?;
                    graph.add_skip(START, entry);
                    graph.ends.push((end, PatternId::new(at)));
                }
            }
        }
        Ok(graph)
    }
}
