//! A subset construction that makes each state when the product first reaches it.

use indexmap::IndexSet;
use otf_core::{FastHash, Move, Nfa, StateId};

/// A set of one NFA state has that state's number, so a nearly deterministic NFA needs few lookups.
/// The larger sets come after those. The empty set is no state.
pub(crate) struct Subsets<'a> {
    nfa: &'a Nfa,
    start: Option<StateId>,
    larger: IndexSet<Box<[StateId]>, FastHash>,
    /// The total size of the larger sets.
    members: usize,
    /// Buffers: the moves of a set's members, their targets on one letter, and the set's own moves.
    gathered: Vec<Move>,
    targets: Vec<StateId>,
    moves: Vec<Move>,
}

impl<'a> Subsets<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        let (larger, gathered, moves) = Default::default();
        let targets = nfa.initial().to_vec();
        let mut subsets = Self { nfa, start: None, larger, members: 0, gathered, targets, moves };
        subsets.start = (!nfa.initial().is_empty()).then(|| subsets.number_of_targets());
        subsets
    }

    pub(crate) fn start(&self) -> &Option<StateId> {
        &self.start
    }

    pub(crate) fn accepts(&self, state: StateId) -> bool {
        self.members(&state).iter().any(|&member| self.nfa.is_accepting(member))
    }

    /// See [`Side::moves`](crate::factor::Side::moves).
    pub(crate) fn moves(&mut self, state: StateId, partner: Option<&[Move]>) -> (&[Move], usize) {
        let (nfa, mut gathered, mut work) = (self.nfa, std::mem::take(&mut self.gathered), 0);
        gathered.clear();
        for &member in self.members(&state) {
            let own = nfa.moves(member);
            work += 1 + partner.map_or(0, |partner| partner.len().min(own.len()));
            match partner.filter(|partner| partner.len() < own.len()) {
                Some(partner) => partner
                    .chunk_by(|a, b| a.letter == b.letter)
                    .for_each(|same| gathered.extend(nfa.moves_on(member, same[0].letter))),
                None => gathered.extend(own),
            }
        }
        work += 4 * gathered.len();
        gathered.sort_unstable();
        gathered.dedup();
        self.moves.clear();
        for same in gathered.chunk_by(|a, b| a.letter == b.letter) {
            self.targets.clear();
            self.targets.extend(same.iter().map(|step| step.target));
            let target = self.number_of_targets();
            self.moves.push(Move { letter: same[0].letter, target });
        }
        self.gathered = gathered;
        (&self.moves, work)
    }

    pub(crate) fn memory(&self) -> usize {
        self.members * size_of::<StateId>() + 80 * self.larger.capacity()
    }

    fn members<'s>(&'s self, state: &'s StateId) -> &'s [StateId] {
        let position = state.index().checked_sub(self.nfa.state_count());
        position.map_or(std::slice::from_ref(state), |position| &self.larger[position])
    }

    fn number_of_targets(&mut self) -> StateId {
        if let [only] = self.targets[..] {
            return only;
        }
        let position = self.larger.get_index_of(&self.targets[..]).unwrap_or_else(|| {
            self.members += self.targets.len();
            self.larger.insert_full(self.targets[..].into()).0
        });
        StateId::new(self.nfa.state_count() + position)
    }
}
