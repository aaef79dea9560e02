//! Distinguishing suffixes: words that some metastates accept and others reject.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use otf_core::{
    Checkpoint, FastHash, Letter, Metastate, MetastateList, Nfa, StateId, Stop, Universe,
};
use otf_powerset::{MetastateStore, SetId};

use super::sample::Signatures;

/// A growing list of words, each held as the set of the states that accept it: a metastate of the
/// reversed automaton. Each word is an earlier one with a letter in front.
///
/// Words of two kinds are added alternately:
///
/// - A shortest word that each state accepts. These suit unions of patterns, where a state accepts
///   what few others do.
/// - Extensions of whichever word the fewest states accept. These suit other automata, whose
///   metastates are large and accept almost every word.
pub(super) struct Suffixes {
    reverse: Nfa,
    acceptors: MetastateStore,
    /// The suffix that a letter in front of another makes.
    longer: HashMap<(Letter, SetId), SetId, FastHash>,
    /// The states in breadth-first order from the accepting ones, each with the first letter of its
    /// shortest word and the position of the state that this letter leads to.
    tree: Vec<(StateId, Option<(Letter, usize)>)>,
    /// The shortest word of each of the first states of `tree`.
    shortest: Vec<SetId>,
    /// The suffixes that are yet to be extended, by the number of states that accept them.
    rarest: BinaryHeap<Reverse<(usize, SetId)>>,
    /// The untried extensions of the suffix that was last taken from `rarest`.
    pending: Vec<(Letter, SetId)>,
}

/// The empty word.
const EMPTY: SetId = SetId::new(0);

impl Suffixes {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let reverse = nfa.reverse();
        let mut tree = Vec::from_iter(reverse.initial().iter().map(|&state| (state, None)));
        let mut is_met = Vec::from_iter(nfa.states().map(|state| nfa.is_accepting(state)));
        let (accepting, mut next) = (tree.len(), 0);
        while next < tree.len() {
            for step in reverse.moves(tree[next].0) {
                if !std::mem::replace(&mut is_met[step.target.index()], true) {
                    tree.push((step.target, Some((step.letter, next))));
                }
            }
            next += 1;
        }
        let mut suffixes = Self {
            acceptors: MetastateStore::new(Universe::of(nfa)),
            longer: HashMap::default(),
            shortest: vec![EMPTY; accepting],
            rarest: BinaryHeap::new(),
            pending: Vec::new(),
            tree,
            reverse,
        };
        suffixes.intern(&Vec::from_iter(nfa.accepting()));
        suffixes
    }

    pub(super) fn len(&self) -> usize {
        self.acceptors.len()
    }

    /// The states that accept a suffix.
    pub(super) fn acceptors(&self, position: usize) -> Metastate<'_> {
        self.acceptors.get(SetId::new(position))
    }

    /// Whether [`Self::grow`] has no more to add.
    pub(super) fn is_complete(&self) -> bool {
        self.shortest.len() == self.tree.len() && self.pending.is_empty() && self.rarest.is_empty()
    }

    /// Adds up to a round of suffixes, or as many as `allowed` work gives. Returns the work done.
    pub(super) fn grow(
        &mut self,
        allowed: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<usize, Stop> {
        let (goal, mut work) = (self.len() + Signatures::ROUND, 0);
        while self.len() < goal && work < allowed && !self.is_complete() {
            let before = work;
            if let Some(&(_, Some((letter, next)))) = self.tree.get(self.shortest.len()) {
                let suffix = self.prepend(letter, self.shortest[next], &mut work);
                self.shortest.push(suffix);
            }
            self.extend_rarest(&mut work);
            checkpoint.tick(work - before)?;
        }
        Ok(work)
    }

    fn extend_rarest(&mut self, work: &mut usize) {
        if let Some((letter, suffix)) = self.pending.pop() {
            self.prepend(letter, suffix, work);
        } else if let Some(Reverse((_, suffix))) = self.rarest.pop() {
            let moves =
                self.acceptors.get(suffix).iter().flat_map(|state| self.reverse.moves(state));
            self.pending.extend(moves.map(|step| (step.letter, suffix)));
            *work += 2 * self.pending.len();
            self.pending.sort_unstable();
            self.pending.dedup();
        }
    }

    fn prepend(&mut self, letter: Letter, suffix: SetId, work: &mut usize) -> SetId {
        *work += 4;
        if let Some(&known) = self.longer.get(&(letter, suffix)) {
            return known;
        }
        let later = self.acceptors.get(suffix);
        let moves = later.iter().flat_map(|state| self.reverse.moves_on(state, letter));
        let mut states = Vec::from_iter(moves.map(|step| step.target));
        *work += 16 + 2 * later.len() + 4 * states.len();
        states.sort_unstable();
        states.dedup();
        let longer = self.intern(&states);
        self.longer.insert((letter, suffix), longer);
        longer
    }

    fn intern(&mut self, states: &[StateId]) -> SetId {
        let mut list = MetastateList::new(self.acceptors.universe());
        list.push_sorted(states);
        let (suffix, is_new) = self.acceptors.intern(list.get(0));
        self.rarest.extend(is_new.then_some(Reverse((states.len(), suffix))));
        suffix
    }

    pub(super) fn memory(&self) -> usize {
        self.reverse.memory() + self.acceptors.memory() + 64 * (self.tree.len() + self.longer.len())
    }
}
