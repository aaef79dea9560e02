//! Finding the parts that an NFA is a union of.

use otf_core::{Groups, Nfa, StateId, Transition, UnionFind};

/// Splitting pays only if the largest part has at most this share of the states. Otherwise, as for
/// a hard automaton beside one word, it only takes time from the other contenders.
const LARGEST_PART: f64 = 0.9;

/// The parts of a trim NFA: its connected components once the *endpoints* are set aside.
///
/// An endpoint is a source or a sink, loops aside: an initial state that no other state leads to,
/// or a state that leads to no other. An accepting path can meet endpoints only at its two ends, so
/// it lies within one component and the endpoints next to it. The language is therefore the union
/// of the parts' languages.
#[derive(Debug)]
pub struct Parts<'n> {
    nfa: &'n Nfa,
    /// The transitions of each part, other than the endpoints' loops. Moves between endpoints, and
    /// endpoints that accept the empty word, belong to the first part.
    transitions: Groups<Transition>,
    members: Groups<StateId>,
    is_endpoint: Vec<bool>,
    /// By endpoint.
    endpoint_loops: Groups<Transition>,
}

impl<'n> Parts<'n> {
    /// Finds the parts in linear time.
    pub fn of(nfa: &'n Nfa) -> Self {
        let states = nfa.state_count();
        let is_endpoint = find_endpoints(nfa);
        let (part_of, count) = components(nfa, &is_endpoint);
        let is_endpoint_loop =
            |t: &Transition| t.source == t.target && is_endpoint[t.source.index()];
        let part = |t: Transition| (part_of[t.source.index()].max(part_of[t.target.index()]), t);
        let transitions =
            Groups::new(count.max(1), nfa.transitions().filter(|t| !is_endpoint_loop(t)).map(part));
        let members =
            Groups::new(count.max(1), nfa.states().map(|state| (part_of[state.index()], state)));
        let endpoint_loops = Groups::new(
            states,
            nfa.transitions().filter(is_endpoint_loop).map(|t| (t.source.index(), t)),
        );
        Self { nfa, transitions, members, is_endpoint, endpoint_loops }
    }

    /// The number of parts, which is at least one.
    pub fn count(&self) -> usize {
        self.members.keys()
    }

    /// Whether there are several parts, of which none is nearly the whole.
    pub fn are_worth_taking_apart(&self) -> bool {
        self.count() > 1 && self.largest_share() <= LARGEST_PART
    }

    /// The share of the states that the largest part has.
    fn largest_share(&self) -> f64 {
        let size = |part| {
            self.members.get(part).iter().filter(|state| !self.is_endpoint[state.index()]).count()
        };
        let sizes = (0..self.count()).map(size);
        sizes.clone().max().unwrap_or(0) as f64 / sizes.sum::<usize>().max(1) as f64
    }

    /// One part, in time that depends only on its own size.
    pub(crate) fn get(&self, part: usize) -> Nfa {
        self.with_origins(part).0.trim()
    }

    /// One part, not trimmed, and for each of its states the state of the whole that it copies.
    pub fn with_origins(&self, part: usize) -> (Nfa, Vec<StateId>) {
        let (nfa, transitions) = (self.nfa, self.transitions.get(part));
        let mut states = self.members.get(part).to_vec();
        states.extend(
            transitions
                .iter()
                .flat_map(|t| [t.source, t.target])
                .filter(|state| self.is_endpoint[state.index()]),
        );
        states.sort_unstable();
        states.dedup();
        let local = |state| StateId::new(states.partition_point(|&other| other < state));
        let loops = states.iter().flat_map(|state| self.endpoint_loops.get(state.index())).copied();
        let renamed: Vec<_> = transitions
            .iter()
            .copied()
            .chain(loops)
            .map(|t| Transition { source: local(t.source), target: local(t.target), ..t })
            .collect();
        let initial = states.iter().filter(|state| nfa.initial().binary_search(state).is_ok());
        let accepting = states.iter().filter(|&&state| nfa.is_accepting(state));
        let (initial, accepting) = (initial.map(|&s| local(s)), accepting.map(|&s| local(s)));
        let alphabet = nfa.alphabet().clone();
        (Nfa::new(alphabet, states.len(), renamed.into_iter(), initial, accepting), states)
    }
}

/// Whether each state is an endpoint.
fn find_endpoints(nfa: &Nfa) -> Vec<bool> {
    let states = nfa.state_count();
    let (mut is_entered, mut is_left) = (vec![false; states], vec![false; states]);
    for t in nfa.transitions().filter(|t| t.source != t.target) {
        (is_left[t.source.index()], is_entered[t.target.index()]) = (true, true);
    }
    (0..states).map(|state| !is_entered[state] || !is_left[state]).collect()
}

/// The component of each state, which is 0 for an endpoint, and the number of components.
fn components(nfa: &Nfa, is_endpoint: &[bool]) -> (Vec<usize>, usize) {
    let states = nfa.state_count();
    let mut connected = UnionFind::new(states);
    for t in nfa
        .transitions()
        .filter(|t| !is_endpoint[t.source.index()] && !is_endpoint[t.target.index()])
    {
        connected.join(t.source.index(), t.target.index());
    }
    let (mut part_of, mut count) = (vec![0; states], 0);
    for state in (0..states).filter(|&state| !is_endpoint[state]) {
        // A root is the first state of its component, so it has its number before the others ask.
        let root = connected.root(state);
        part_of[state] = if root == state { count } else { part_of[root] };
        count += usize::from(root == state);
    }
    (part_of, count)
}
