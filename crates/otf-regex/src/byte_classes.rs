//! From a graph to an NFA that reads one letter for each range of bytes that it treats alike.

use otf_core::{
    Alphabet, Checkpoint, Dfa, Letter, Nfa, OutputDfa, OutputNfa, StateId, Stop, Transition,
};

use crate::class::ByteRange;
use crate::graph::{Graph, START};

/// A partition of the bytes into ranges, called classes. Each class is a letter. The classes are in
/// the order of their bytes, so a DFA that is canonical over them is canonical over the bytes too.
#[derive(Debug)]
pub struct ByteClasses {
    ranges: Vec<ByteRange>,
    class_of: [u8; 256],
}

impl ByteClasses {
    /// A class begins with each byte for which `begins` holds.
    fn new(begins: impl Fn(u8) -> bool) -> Self {
        let (mut ranges, mut class_of) = (Vec::<ByteRange>::new(), [0; 256]);
        for byte in ByteRange::ALL.bytes() {
            match ranges.last_mut() {
                Some(range) if !begins(byte) => range.last = byte,
                _ => ranges.push(ByteRange::only(byte)),
            }
            class_of[usize::from(byte)] = (ranges.len() - 1) as u8;
        }
        Self { ranges, class_of }
    }

    /// Each byte is a class.
    pub(crate) fn single_bytes() -> Self {
        Self::new(|_| true)
    }

    /// The fewest classes such that each range in the graph is a union of classes.
    pub(crate) fn of<E>(graph: &Graph<E>) -> Self {
        let mut begins = [false; 257];
        for step in &graph.steps {
            begins[usize::from(step.range.first)] = true;
            begins[usize::from(step.range.last) + 1] = true;
        }
        Self::new(|byte| begins[usize::from(byte)])
    }

    pub(crate) fn len(&self) -> usize {
        self.ranges.len()
    }

    pub(crate) fn class(&self, byte: u8) -> Letter {
        Letter::new(self.class_of[usize::from(byte)].into())
    }

    /// An NFA of the graph's steps, without its skips, in which the ends accept. It also gets the
    /// `extra` moves, and `extra_letters` letters after the classes for them to use.
    pub(crate) fn nfa_of_steps<E>(
        &self,
        graph: &Graph<E>,
        (extra, extra_letters): (&[Transition], usize),
        checkpoint: &mut Checkpoint,
    ) -> Result<Nfa, Stop> {
        let classes =
            |range: ByteRange| self.class(range.first).index()..self.class(range.last).index() + 1;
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
        let (alphabet, accepting) =
            (Alphabet::numbered(self.len() + extra_letters), graph.ends.iter().map(|end| end.0));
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

    /// The same DFA over bytes, with each output renamed.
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
        Ok(OutputDfa::new(self.expand(dfa.dfa(), checkpoint)?, outputs))
    }

    /// The same DFA over bytes.
    pub(crate) fn expand(&self, dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let mut expanded = Dfa::new(Alphabet::bytes(), dfa.is_accepting(Dfa::START));
        dfa.states().skip(1).for_each(|state| _ = expanded.add_state(dfa.is_accepting(state)));
        let (mut letters, mut targets, mut lease) =
            (Vec::new(), Vec::new(), checkpoint.reserve(0)?);
        for state in dfa.states() {
            letters.clear();
            for (class, target) in dfa.row(state).iter() {
                letters.extend(
                    self.ranges[class.index()].bytes().map(|byte| Letter::new(byte.into())),
                );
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
