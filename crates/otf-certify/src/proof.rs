//! The steps of a proof. They name automata by their address, so proofs can be joined end to end.

use std::borrow::Cow;
use std::sync::Arc;

use otf_core::{Checkpoint, Groups, Lease, Letter, Nfa, StateId, Stop, define_id};

/// An automaton that claims can name.
#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) nfa: Nfa,
    _lease: Lease,
}

impl Automaton {
    pub(crate) fn new(nfa: Nfa, checkpoint: &mut Checkpoint) -> Result<Arc<Self>, Stop> {
        Ok(Arc::new(Self { _lease: checkpoint.reserve(nfa.memory())?, nfa }))
    }
}

/// Whether a claim is proven on the automata or on their reverses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// The automaton as such a proof sees it. Applied again, this gives the automaton back.
    pub(crate) fn view(self, nfa: &Nfa) -> Cow<'_, Nfa> {
        match self {
            Self::Forward => Cow::Borrowed(nfa),
            Self::Backward => Cow::Owned(nfa.reverse()),
        }
    }
}

/// The language of `left` lies within the union of those of `rights`.
#[derive(Debug)]
pub(crate) struct Claim {
    pub(crate) left: Arc<Automaton>,
    pub(crate) rights: Vec<Arc<Automaton>>,
    pub(crate) rule: Rule,
}

#[derive(Debug)]
pub(crate) enum Rule {
    /// The checker walks through the product by itself.
    Product,
    Pairs {
        direction: Direction,
        simulation: Simulation,
        pairs: Pairs,
    },
}

/// For each state, some that it simulates. The states of the right automata are numbered first, and
/// those of the left one after them.
pub(crate) type Simulation = Groups<StateId>;

define_id! {
    /// The number of a pair in its claim.
    pub(crate) PairId
}

impl PairId {
    /// The parent of the first pairs. As a cover, it means that a simulation needs no pair.
    pub(crate) const START: Self = Self::new(0);
}

/// A pair is the successor of its parent by one move of the parent's state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin {
    pub(crate) parent: PairId,
    /// That of the move, among those of its source.
    pub(crate) position: u32,
}

/// Pairs of a left state and a set of right states that accepts all its words.
#[derive(Debug)]
pub(crate) struct Pairs {
    /// For each pair but the start.
    pub(crate) origins: Vec<Origin>,
    /// For each pair, the pair that covers each of its moves.
    pub(crate) covers: Groups<PairId>,
    pub(crate) _lease: Lease,
}

impl Claim {
    /// A claim that needs no pairs. Each of `matches` is a state of `left` and a state of `right`
    /// that simulates it.
    pub(crate) fn by_simulation(
        direction: Direction,
        [left, right]: [&Arc<Automaton>; 2],
        matches: impl Iterator<Item = (StateId, StateId)> + Clone,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let offset = right.nfa.state_count();
        let shifted = |state: StateId| StateId::new(offset + state.index());
        let simulation =
            Groups::new(offset, matches.map(|(lower, upper)| (upper.index(), shifted(lower))));
        let starts = match direction {
            Direction::Forward => left.nfa.initial().len(),
            Direction::Backward => left.nfa.accepting().count(),
        };
        let mut covers = Groups::default();
        covers.push(std::iter::repeat_n(PairId::START, starts));
        let _lease = checkpoint.reserve(simulation.memory())?;
        let pairs = Pairs { origins: Vec::new(), covers, _lease };
        let rule = Rule::Pairs { direction, simulation, pairs };
        Ok(Self { left: left.clone(), rights: vec![right.clone()], rule })
    }
}

/// Why a search ended without a proof.
#[derive(Debug)]
pub(crate) enum NoProof {
    /// The claim is false: only its left side accepts this word.
    Word(Vec<Letter>),
    Stopped(Stop),
}

impl From<Stop> for NoProof {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// What a search that was not stopped has found: a proof, or a word that refutes its claim.
pub(crate) type Finding<T> = Result<T, Vec<Letter>>;

/// Sets a stop apart from an answer, for those who retry after a stop.
pub(crate) fn finding<T>(result: Result<T, NoProof>) -> Result<Finding<T>, Stop> {
    match result {
        Ok(proof) => Ok(Ok(proof)),
        Err(NoProof::Word(word)) => Ok(Err(word)),
        Err(NoProof::Stopped(stop)) => Err(stop),
    }
}
