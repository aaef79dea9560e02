//! An automaton whose edges read terms.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use otf_core::{CharSet, Checkpoint, FastHash, Letter, Move, Nfa, StateId, Stop};

use super::terms::{Node, Term, Terms};

/// The bytes of a state with the first nodes of its maps, and of a branch with an edge to itself.
const BYTES_PER_STATE: usize = 600;
const BYTES_PER_BRANCH: usize = 96;

/// The branches of a choice that is made only once the edge is removed. Making it anew for each
/// branch would be quadratic.
#[derive(Default)]
struct Edge {
    branches: Vec<Term>,
    size: u64,
}

/// Some edges at a state, without its loop.
#[derive(Clone, Copy, Default)]
pub(super) struct Bundle {
    pub(super) edges: u64,
    /// About the bytes of their terms.
    pub(super) size: u64,
}

#[derive(Default)]
struct State {
    edges: BTreeMap<StateId, Edge>,
    sources: BTreeSet<StateId>,
    incoming: Bundle,
    outgoing: Bundle,
}

/// It has the states of an NFA, and then a start and an end, which the empty word links to those.
pub(super) struct Graph {
    states: Vec<State>,
    pub(super) start: StateId,
    pub(super) end: StateId,
    /// That of all edges.
    pub(super) size: u64,
    branches: usize,
}

impl Graph {
    /// Every letter must have characters.
    pub(super) fn new(
        nfa: &Nfa,
        terms: &mut Terms,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let mut lease = checkpoint.reserve(nfa.state_count() * BYTES_PER_STATE)?;
        let [start, end] = [0, 1].map(|more| StateId::new(nfa.state_count() + more));
        let states = (0..=end.index()).map(|_| State::default()).collect();
        let mut graph = Self { states, start, end, size: 0, branches: 0 };
        // A class such as that of all word characters takes long to put together.
        let mut classes = HashMap::<Vec<Letter>, Term, FastHash>::default();
        for source in nfa.states() {
            let mut moves = nfa.moves(source).to_vec();
            moves.sort_by_key(|step| step.target);
            for same in moves.chunk_by(|a: &Move, b| a.target == b.target) {
                let letters = same.iter().map(|step| step.letter).collect();
                let class = *classes.entry(letters).or_insert_with_key(|letters| {
                    let sets = letters.iter().filter_map(|&own| nfa.alphabet().characters(own));
                    terms.add(Node::Class(sets.flat_map(CharSet::ranges).collect()))
                });
                graph.add(source, class, same[0].target, terms);
            }
            checkpoint.tick(64 * (1 + moves.len()))?;
            checkpoint.hold(&mut lease, graph.memory() + terms.memory())?;
        }
        nfa.initial().iter().for_each(|&state| graph.add(start, Terms::EMPTY_WORD, state, terms));
        nfa.accepting().for_each(|state| graph.add(state, Terms::EMPTY_WORD, end, terms));
        Ok(graph)
    }

    /// Adds a branch to an edge, which may be new.
    pub(super) fn add(&mut self, source: StateId, term: Term, target: StateId, terms: &Terms) {
        let edge = self.states[source.index()].edges.entry(target).or_default();
        let is_new = edge.branches.is_empty();
        let size = terms.facts(term).length as u64 + u64::from(!is_new);
        edge.branches.push(term);
        edge.size += size;
        (self.size, self.branches) = (self.size + size, self.branches + 1);
        if let Ok([from, to]) = self.states.get_disjoint_mut([source.index(), target.index()]) {
            to.sources.insert(source);
            for bundle in [&mut from.outgoing, &mut to.incoming] {
                *bundle =
                    Bundle { edges: bundle.edges + u64::from(is_new), size: bundle.size + size };
            }
        }
    }

    /// Removes an edge, if it is there, and returns its branches.
    pub(super) fn remove(&mut self, source: StateId, target: StateId) -> Option<Vec<Term>> {
        let Edge { branches, size } = self.states[source.index()].edges.remove(&target)?;
        (self.size, self.branches) = (self.size - size, self.branches - branches.len());
        if let Ok([from, to]) = self.states.get_disjoint_mut([source.index(), target.index()]) {
            to.sources.remove(&source);
            for bundle in [&mut from.outgoing, &mut to.incoming] {
                *bundle = Bundle { edges: bundle.edges - 1, size: bundle.size - size };
            }
        }
        Some(branches)
    }

    /// The other states with an edge to this one, and those with an edge from it.
    pub(super) fn neighbours(&self, state: StateId) -> [Vec<StateId>; 2] {
        let State { edges, sources, .. } = &self.states[state.index()];
        [
            sources.iter().copied().collect(),
            edges.keys().copied().filter(|&own| own != state).collect(),
        ]
    }

    /// The incoming and the outgoing edges of a state, and the size of its loop.
    pub(super) fn bundles(&self, state: StateId) -> (Bundle, Bundle, u64) {
        let State { edges, incoming, outgoing, .. } = &self.states[state.index()];
        (*incoming, *outgoing, edges.get(&state).map_or(0, |edge| edge.size + 1))
    }

    pub(super) fn memory(&self) -> usize {
        self.states.len() * BYTES_PER_STATE + self.branches * BYTES_PER_BRANCH
    }
}
