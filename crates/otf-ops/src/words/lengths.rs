//! The lengths that a language has words of, in order.
//!
//! This is an A* search of the pairs of a state and a position in the word. A pair is taken up with
//! the length of the shortest word through it. So all work for a length is on the paths of its own
//! words, where a search position by position is quadratic for `.*a.{100000}`.

use std::collections::{BTreeMap, BTreeSet};

use otf_core::StateId;

use super::graph::Graph;

/// The bytes of an entry of the map, with the first node of its set.
const BYTES_PER_LENGTH: usize = 96;

/// A length, and at least those accepting states that its words lead to.
#[derive(Debug)]
pub(super) struct Length {
    pub(super) letters: usize,
    pub(super) ends: Vec<StateId>,
}

#[derive(Debug, Default)]
pub(super) struct Lengths {
    /// The states that wait for each length. Their positions follow from [`Graph::remaining`].
    waiting: BTreeMap<usize, BTreeSet<StateId>>,
    waiting_states: usize,
}

impl Lengths {
    pub(super) fn new(graph: &Graph) -> Self {
        let mut lengths = Self::default();
        for &state in graph.trimmed.initial() {
            lengths.wait(graph.remaining(state), state);
        }
        lengths
    }

    /// The next length, and the ticks that it took, which are at most linear in the automaton.
    pub(super) fn next(&mut self, graph: &Graph) -> Option<(Length, usize)> {
        let (letters, mut seen) = self.waiting.pop_first()?;
        self.waiting_states -= seen.len();
        let (mut open, mut work) = (Vec::from_iter(seen.iter().copied()), 0);
        while let Some(state) = open.pop() {
            let moves = graph.trimmed.moves(state);
            for step in moves {
                match 1 + graph.remaining(step.target) - graph.remaining(state) {
                    0 => open.extend(seen.insert(step.target).then_some(step.target)),
                    detour => self.wait(letters + detour, step.target),
                }
            }
            work += 16 * (1 + moves.len());
        }
        let ends = seen.into_iter().filter(|&state| graph.trimmed.is_accepting(state)).collect();
        Some((Length { letters, ends }, work))
    }

    pub(super) fn memory(&self) -> usize {
        self.waiting.len() * BYTES_PER_LENGTH + self.waiting_states * 3 * size_of::<StateId>()
    }

    fn wait(&mut self, length: usize, state: StateId) {
        self.waiting_states += usize::from(self.waiting.entry(length).or_default().insert(state));
    }
}
