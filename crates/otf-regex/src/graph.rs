//! An NFA under construction. It has *steps*, which read a letter of a range, *skips*, which are
//! epsilon moves, and *ends*, which are accepting states with a value.

use std::rc::Rc;

use otf_core::{Checkpoint, Groups, Lease, StateId, Stop};

use crate::anchor::Anchor;
use crate::class::{ClassAutomaton, Next};
use crate::expression::Expression;
use crate::graph_letters::{GraphLetters, LetterRange};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub(crate) source: StateId,
    pub(crate) range: LetterRange,
    pub(crate) target: StateId,
}

/// An epsilon move. If it has an anchor, it can be taken only where that holds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Skip {
    pub(crate) source: StateId,
    pub(crate) anchor: Option<Anchor>,
    pub(crate) target: StateId,
}

/// `E` is the value of an end, such as the pattern that has matched there.
pub(crate) struct Graph<E> {
    pub(crate) letters: Rc<GraphLetters>,
    pub(crate) states: usize,
    pub(crate) steps: Vec<Step>,
    pub(crate) skips: Vec<Skip>,
    pub(crate) ends: Vec<(StateId, E)>,
    lease: Lease,
}

/// The parts of a graph, by state.
pub(crate) struct Rows {
    pub(crate) steps: Groups<Step>,
    pub(crate) skips: Groups<Skip>,
    /// Positions in the graph's list.
    pub(crate) ends: Groups<usize>,
}

/// The initial state of every graph.
pub(crate) const START: StateId = StateId::new(0);

impl<E> Graph<E> {
    pub(crate) fn new(
        letters: Rc<GraphLetters>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let lease = checkpoint.reserve(0)?;
        Ok(Self {
            letters,
            states: 1,
            steps: Vec::new(),
            skips: Vec::new(),
            ends: Vec::new(),
            lease,
        })
    }

    /// The same moves without ends, and the ends that they had.
    pub(crate) fn take_ends<F>(self) -> (Graph<F>, Vec<(StateId, E)>) {
        let Self { letters, states, steps, skips, ends, lease } = self;
        (Graph { letters, states, steps, skips, ends: Vec::new(), lease }, ends)
    }

    /// The graph of its texts read backwards, which has one end.
    pub(crate) fn reversed(self) -> Graph<()> {
        let (mut graph, ends) = self.take_ends();
        let end = graph.add_state();
        let moved = |state| if state == START { end } else { state };
        for step in &mut graph.steps {
            (step.source, step.target) = (moved(step.target), moved(step.source));
        }
        for skip in &mut graph.skips {
            let anchor = skip.anchor.map(Anchor::mirrored);
            *skip = Skip { source: moved(skip.target), anchor, target: moved(skip.source) };
        }
        ends.into_iter().for_each(|(state, _)| graph.add_skip(START, moved(state)));
        graph.ends.push((end, ()));
        graph
    }

    pub(crate) fn has_anchors(&self) -> bool {
        self.skips.iter().any(|skip| skip.anchor.is_some())
    }

    pub(crate) fn looks_two_ahead(&self) -> bool {
        self.skips.iter().any(|skip| skip.anchor.is_some_and(Anchor::looks_two_ahead))
    }

    pub(crate) fn rows(&self) -> Rows {
        let ends = self.ends.iter().enumerate().map(|(at, (state, _))| (state.index(), at));
        Rows {
            steps: Groups::new(
                self.states,
                self.steps.iter().map(|&step| (step.source.index(), step)),
            ),
            skips: Groups::new(
                self.states,
                self.skips.iter().map(|&skip| (skip.source.index(), skip)),
            ),
            ends: Groups::new(self.states, ends),
        }
    }

    /// The bytes of its [rows](Self::rows), and of a few tables by state.
    pub(crate) fn memory_of_rows(&self) -> usize {
        size_of_val(&*self.steps) + size_of_val(&*self.skips) + 48 * self.states
    }

    /// For each state, whether it can come to one of the goals without reading a letter.
    pub(crate) fn skipping_to(&self, goals: impl Iterator<Item = StateId>) -> Vec<bool> {
        let sources = Groups::new(
            self.states,
            self.skips.iter().map(|skip| (skip.target.index(), skip.source)),
        );
        let (mut open, mut reaches) = (Vec::from_iter(goals), vec![false; self.states]);
        while let Some(state) = open.pop() {
            if !reaches[state.index()] {
                reaches[state.index()] = true;
                open.extend_from_slice(sources.get(state.index()));
            }
        }
        reaches
    }

    /// Whether some match depends on the letter after it.
    pub(crate) fn looks_past_an_end(&self) -> bool {
        let may_end = self.skipping_to(self.ends.iter().map(|end| end.0));
        let looks_ahead = |skip: &Skip| skip.anchor.is_some_and(Anchor::looks_ahead);
        self.looks_two_ahead()
            || self.skips.iter().any(|skip| looks_ahead(skip) && may_end[skip.target.index()])
    }

    pub(crate) fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    pub(crate) fn add_step(&mut self, source: StateId, range: LetterRange, target: StateId) {
        self.steps.push(Step { source, range, target });
    }

    pub(crate) fn add_step_on_all(&mut self, source: StateId, target: StateId) {
        self.add_step(source, self.letters.all(), target);
    }

    pub(crate) fn add_skip(&mut self, source: StateId, target: StateId) {
        self.skips.push(Skip { source, anchor: None, target });
    }

    /// Applies the limits to what has been added.
    pub(crate) fn account(&mut self, work: usize, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        /// This leaves room within 32 bits for what is added between two calls.
        const MAX_STATES: usize = 1 << 31;
        if self.states > MAX_STATES {
            return Err(Stop::States(MAX_STATES));
        }
        checkpoint.tick(work)?;
        let bytes =
            size_of_val(&*self.steps) + size_of_val(&*self.skips) + size_of_val(&*self.ends);
        checkpoint.hold(&mut self.lease, bytes)
    }

    /// Returns a state from which the texts of `expression` lead to `next`. It adds no move to a state
    /// that is there already.
    pub(crate) fn add_expression(
        &mut self,
        expression: &Expression,
        next: StateId,
        checkpoint: &mut Checkpoint,
    ) -> Result<StateId, Stop> {
        self.account(8, checkpoint)?;
        Ok(match expression {
            Expression::Text(text) => self.add_text(text, next),
            Expression::Encoded(class) => self.add_class(class, next),
            Expression::Characters(class) => {
                let source = self.add_state();
                let ranges = self.letters.of_class(class).iter();
                self.steps.extend(ranges.map(|&range| Step { source, range, target: next }));
                source
            }
            &Expression::Anchor(anchor) => {
                let source = self.add_state();
                self.skips.push(Skip { source, anchor: Some(anchor), target: next });
                source
            }
            Expression::Sequence(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |next, part| self.add_expression(part, next, checkpoint))?,
            Expression::Choice(parts) => {
                let fork = self.add_state();
                for part in parts {
                    let entry = self.add_expression(part, next, checkpoint)?;
                    self.add_skip(fork, entry);
                }
                fork
            }
            Expression::Repeat { body, least, most } => {
                self.add_repeat(body, *least, *most, next, checkpoint)?
            }
        })
    }

    fn add_text(&mut self, text: &[u8], next: StateId) -> StateId {
        let mut letters = Vec::new();
        self.letters.spell(text, &mut letters);
        letters.into_iter().rev().fold(next, |next, letter| {
            let state = self.add_state();
            self.add_step(state, LetterRange::only(letter), next);
            state
        })
    }

    fn add_class(&mut self, class: &ClassAutomaton, next: StateId) -> StateId {
        let first = self.states;
        for row in &class.rows {
            let source = self.add_state();
            for &(range, leads) in row {
                let target =
                    if let Next::Row(row) = leads { StateId::new(first + row) } else { next };
                self.add_step(source, range.into(), target);
            }
        }
        StateId::new(self.states - 1)
    }

    /// `x{2,4}` becomes `xx(x(x)?)?`, which has one path for each number of copies. `xxx?x?` would
    /// have two paths for three copies.
    fn add_repeat(
        &mut self,
        body: &Expression,
        mut least: u32,
        most: Option<u32>,
        next: StateId,
        checkpoint: &mut Checkpoint,
    ) -> Result<StateId, Stop> {
        let mut entry = next;
        for _ in 0..most.map_or(1, |most| most - least) {
            let fork = self.add_state();
            let copy =
                self.add_expression(body, if most.is_some() { entry } else { fork }, checkpoint)?;
            self.add_skip(fork, copy);
            self.add_skip(fork, next);
            entry = fork;
            // The copy in a loop also serves as the last one that is required.
            if most.is_none() && least > 0 {
                (entry, least) = (copy, least - 1);
            }
        }
        (0..least).try_fold(entry, |entry, _| self.add_expression(body, entry, checkpoint))
    }

    /// Adds a trie of words below the start. `words` must be sorted.
    pub(crate) fn add_words<'w>(
        &mut self,
        words: impl Iterator<Item = (&'w [u8], E)>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        // The states along the previous word.
        let (mut path, mut previous, mut word) = (vec![START], Vec::new(), Vec::new());
        for (text, end) in words {
            std::mem::swap(&mut previous, &mut word);
            word.clear();
            self.letters.spell(text, &mut word);
            let common = word.iter().zip(&previous).take_while(|(a, b)| a == b).count();
            path.truncate(common + 1);
            for &letter in &word[common..] {
                let target = self.add_state();
                self.add_step(path[path.len() - 1], LetterRange::only(letter), target);
                path.push(target);
            }
            self.ends.push((path[word.len()], end));
            self.account(1 + word.len(), checkpoint)?;
        }
        Ok(())
    }
}
