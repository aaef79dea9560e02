//! Automata without epsilon moves.

/// Letters are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Letter(pub u32);

/// States are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(pub u32);

/// A source, a letter and a target.
pub type Move = (State, Letter, State);

impl State {
    pub(crate) fn new(index: usize) -> Self {
        Self(index.try_into().expect("no memory holds 2^32 states"))
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// An NFA. Its initial states and its moves are sorted, without repetitions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    pub(crate) initial: Vec<State>,
    pub(crate) accepting: Vec<bool>,
    pub(crate) moves: Vec<Move>,
    /// The moves of state `s` are `moves[first[s]..first[s + 1]]`.
    first: Vec<usize>,
}

impl Automaton {
    /// `accepting` has an entry for each state. Returns `None` if any other state is named.
    pub fn new(initial: Vec<State>, accepting: Vec<bool>, moves: Vec<Move>) -> Option<Self> {
        let named = moves.iter().flat_map(|(source, _, target)| [source, target]);
        let is_valid = named.chain(&initial).all(|state| state.index() < accepting.len());
        is_valid.then(|| Self::of(initial, accepting, moves))
    }

    pub(crate) fn of(initial: Vec<State>, accepting: Vec<bool>, mut moves: Vec<Move>) -> Self {
        let initial = Vec::from_iter(std::collections::BTreeSet::from_iter(initial));
        moves.sort_unstable();
        moves.dedup();
        let first = (0..=accepting.len()).map(|s| moves.partition_point(|m| m.0.index() < s));
        Self { first: first.collect(), initial, accepting, moves }
    }

    pub(crate) fn states(&self) -> impl Iterator<Item = State> {
        (0..self.accepting.len()).map(State::new)
    }

    pub(crate) fn moves_of(&self, state: State) -> &[Move] {
        &self.moves[self.first[state.index()]..self.first[state.index() + 1]]
    }

    pub(crate) fn targets(&self, state: State, letter: Letter) -> impl Iterator<Item = State> {
        let moves = self.moves_of(state);
        let from_letter = moves[moves.partition_point(|m| m.1 < letter)..].iter();
        from_letter.take_while(move |m| m.1 == letter).map(|m| m.2)
    }

    /// One more than the greatest letter.
    pub(crate) fn letter_bound(&self) -> usize {
        self.moves.iter().map(|m| m.1.0 as usize + 1).max().unwrap_or(0)
    }

    pub(crate) fn is_deterministic(&self) -> bool {
        self.initial.len() <= 1 && self.moves.is_sorted_by(|a, b| (a.0, a.1) < (b.0, b.1))
    }

    /// The automaton of the reversed words, on the same states.
    pub(crate) fn reversed(&self) -> Self {
        let accepting = self.states().map(|s| self.initial.binary_search(&s).is_ok()).collect();
        let initial = self.states().filter(|state| self.accepting[state.index()]).collect();
        Self::of(initial, accepting, self.moves.iter().map(|&(p, a, q)| (q, a, p)).collect())
    }

    /// For each state, whether some word leads to it.
    pub(crate) fn reachable(&self) -> Vec<bool> {
        let (mut is_reached, mut open) = (vec![false; self.accepting.len()], self.initial.clone());
        while let Some(state) = open.pop() {
            if !std::mem::replace(&mut is_reached[state.index()], true) {
                open.extend(self.moves_of(state).iter().map(|m| m.2));
            }
        }
        is_reached
    }

    /// Drops every way into the states that accept no word. The language stays the same.
    pub(crate) fn without_dead_ends(&self) -> Self {
        let is_live = self.reversed().reachable();
        let moves = self.moves.iter().copied().filter(|m| is_live[m.2.index()]).collect();
        let initial = self.initial.iter().copied().filter(|s| is_live[s.index()]).collect();
        Self::of(initial, self.accepting.clone(), moves)
    }
}
