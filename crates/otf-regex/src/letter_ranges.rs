//! From a graph to an NFA that reads one letter for each range of bytes that it treats alike.

use otf_core::{
    Alphabet, Checkpoint, Dfa, Letter, Nfa, OutputDfa, OutputNfa, StateId, Stop, Transition,
};
use otf_minimize::{merge_characters, merge_characters_with_outputs};

use crate::graph::{Graph, START};
use crate::graph_letters::LetterRange;

/// A partition of a graph's letters into ranges, called classes. Each class is a letter. The classes are in
/// the order of their bytes, so a DFA that is canonical over them is canonical over the bytes too.
///
/// The letters of a graph over characters are as few as its patterns allow, so there each is a class.
#[derive(Debug)]
pub struct LetterRanges {
    /// The classes as letters.
    pub(crate) alphabet: Alphabet,
    ranges: Vec<LetterRange>,
    class_of: Vec<Letter>,
}

impl LetterRanges {
    /// Each letter is a class.
    pub(crate) fn single_letters<E>(graph: &Graph<E>) -> Self {
        let alphabet = graph.letters.alphabet.clone();
        let class_of = Vec::from_iter(alphabet.letters());
        Self { ranges: alphabet.letters().map(LetterRange::only).collect(), alphabet, class_of }
    }

    /// The fewest classes such that each range in the graph is a union of classes.
    pub(crate) fn of<E>(graph: &Graph<E>) -> Self {
        if graph.letters.alphabet.is_of_characters() {
            return Self::single_letters(graph);
        }
        Self::of_bytes(graph.steps.iter().map(|step| step.range))
    }

    /// The fewest classes such that each of these ranges of bytes is a union of classes.
    pub(crate) fn of_bytes(ranges: impl Iterator<Item = LetterRange>) -> Self {
        let mut begins = [false; 257];
        ranges.for_each(|range| {
            begins[range.first.index()] = true;
            begins[range.last.index() + 1] = true;
        });
        let (mut ranges, mut class_of) = (Vec::<LetterRange>::new(), Vec::with_capacity(256));
        for byte in Letter::first(256) {
            match ranges.last_mut() {
                Some(range) if !begins[byte.index()] => range.last = byte,
                _ => ranges.push(LetterRange::only(byte)),
            }
            class_of.push(Letter::new(ranges.len() - 1));
        }
        Self { alphabet: Alphabet::numbered(ranges.len()), ranges, class_of }
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges.len()
    }

    pub(crate) fn class(&self, byte: u8) -> Letter {
        self.class_of[usize::from(byte)]
    }

    /// The classes that make up a range.
    #[inline]
    pub(crate) fn within(&self, range: LetterRange) -> LetterRange {
        LetterRange {
            first: self.class_of[range.first.index()],
            last: self.class_of[range.last.index()],
        }
    }

    /// An NFA of the graph's steps, without its skips, in which the ends accept. It also gets the
    /// `extra` moves, and `extra_letters` letters after the classes for them to use.
    pub(crate) fn nfa_of_steps<E>(
        &self,
        graph: &Graph<E>,
        (extra, extra_letters): (&[Transition], usize),
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        let classes = |range| self.within(range).indices();
        let moves: usize = graph.steps.iter().map(|step| classes(step.range).len()).sum();
        checkpoint.tick(graph.states + moves)?;
        let _lease = checkpoint.reserve(8 * (graph.states + moves))?;
        let transitions = graph.steps.iter().flat_map(|step| {
            let (source, target) = (step.source, step.target);
            classes(step.range).map(move |class| Transition {
                source,
                letter: Letter::new(class),
                target,
            })
        });
        let transitions = transitions.chain(extra.iter().copied());
        let alphabet = match extra_letters {
            0 => self.alphabet.clone(),
            _ => Alphabet::numbered(self.len() + extra_letters),
        };
        let accepting = graph.ends.iter().map(|end| end.0);
        Ok(Nfa::new(alphabet, graph.states, transitions, [START], accepting))
    }

    /// The automaton of a graph that has no anchors.
    pub(crate) fn nfa<E>(
        &self,
        graph: &Graph<E>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        self.nfa_of_steps(graph, (&[], 0), checkpoint)?
            .with_epsilon_moves(&skips(graph), checkpoint)
    }

    /// Likewise, with the graph's ends as outputs.
    pub(crate) fn output_nfa<E: Ord + Copy>(
        &self,
        graph: &Graph<E>,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputNfa<E>, Stop> {
        let nfa = OutputNfa::new(
            self.nfa_of_steps(graph, (&[], 0), checkpoint)?,
            graph.ends.iter().copied(),
        );
        nfa.with_epsilon_moves(&skips(graph), checkpoint)
    }

    /// The canonical DFA over bytes or the fewest classes of characters, with each output renamed.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn expand_with_outputs<E: Ord + Copy, O: Ord + Clone>(
        &self,
        dfa: &OutputDfa<E>,
        rename: impl Fn(E) -> O,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputDfa<O>, Stop> {
        let outputs = dfa.all_outputs().map(|(state, &output)| (state, rename(output)));
        if self.alphabet.is_of_characters() {
            return merge_characters_with_outputs(
                OutputDfa::new(dfa.dfa().clone(), outputs),
                checkpoint,
            );
        }
        Ok(OutputDfa::new(self.over_bytes(dfa.dfa(), checkpoint)?, outputs))
    }

    /// The canonical DFA over bytes or the fewest classes of characters.
    pub(crate) fn expand(&self, dfa: Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        if self.alphabet.is_of_characters() {
            merge_characters(dfa, checkpoint)
        } else {
            self.over_bytes(&dfa, checkpoint)
        }
    }

    fn over_bytes(&self, dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let mut expanded = Dfa::new(Alphabet::bytes(), dfa.is_accepting(Dfa::START));
        dfa.states().skip(1).for_each(|state| _ = expanded.add_state(dfa.is_accepting(state)));
        let (mut letters, mut targets, mut lease) =
            (Vec::new(), Vec::new(), checkpoint.reserve(0)?);
        for state in dfa.states() {
            letters.clear();
            for (class, target) in dfa.row(state).iter() {
                letters.extend(self.ranges[class.index()].indices().map(Letter::new));
                targets.resize(letters.len(), target);
            }
            expanded.set_row(state, &letters, targets.drain(..));
            checkpoint.tick(1 + letters.len())?;
            checkpoint.hold(&mut lease, dfa.memory() + expanded.memory())?;
        }
        Ok(expanded)
    }
}

/// The epsilon moves of a graph that has no anchors.
pub(crate) fn skips<E>(graph: &Graph<E>) -> Vec<(StateId, StateId)> {
    graph.skips.iter().map(|skip| (skip.source, skip.target)).collect()
}
