//! Removing epsilon moves by subset construction.
//!
//! This serves a long chain of optional parts, such as `(ab)?(ca)?(bb)?…`. Keeping its states takes
//! a move from each part to each later one, while its DFA is no larger than the chain.
//!
//! Following the chain anew for each set would take quadratic time. So half of the work goes to the rows
//! of single nodes, from the chain's end backwards, and a walk stops at a node whose row is known.

use indexmap::IndexSet;

use super::network::Network;
use super::pruning::Pruning;
use crate::{
    Checkpoint, FastHash, Groups, Lease, Letter, LetterSlots, Nfa, StateId, Stop, Transition,
    define_id,
};

/// What a new set costs beside its members, in units of work and in bytes.
const SET_OVERHEAD: usize = 64;

define_id! {
    /// A pruned set of nodes. Not all become states.
    SetId
}

/// What a walk has found on one letter.
#[derive(Clone, Default)]
struct Targets {
    /// The set from the first known row. Most often it is all that there is.
    known: Option<SetId>,
    others: Vec<StateId>,
}

/// A construction that can be paused.
pub(super) struct Subsets<'n> {
    network: &'n Network,
    pruning: Pruning<'n>,
    sets: IndexSet<Box<[StateId]>, FastHash>,
    states: IndexSet<SetId, FastHash>,
    explored: usize,
    transitions: Vec<Transition>,
    accepting: Vec<StateId>,
    /// The rows that are known, last node first, and whether each accepts.
    rows: Groups<(Letter, SetId)>,
    row_accepts: Vec<bool>,
    /// For each node, the number of the latest walk that reached it.
    reached_by: Vec<usize>,
    slots: LetterSlots,
    /// By slot.
    targets: Vec<Targets>,
    work: usize,
    row_work: usize,
    set_bytes: usize,
    lease: Lease,
}

impl<'n> Subsets<'n> {
    pub(super) fn new(network: &'n Network, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let letters = network.moves.items().iter().map(|step| step.letter);
        let slots = LetterSlots::new(&network.alphabet, letters);
        let mut subsets = Self {
            network,
            pruning: Pruning::new(network, checkpoint)?,
            sets: IndexSet::default(),
            states: IndexSet::default(),
            explored: 0,
            transitions: Vec::new(),
            accepting: Vec::new(),
            rows: Groups::default(),
            row_accepts: Vec::new(),
            reached_by: vec![0; network.node_count()],
            targets: vec![Targets::default(); slots.count()],
            slots,
            work: 0,
            row_work: 0,
            set_bytes: 0,
            lease: checkpoint.reserve(0)?,
        };
        let start = network.initial.iter().map(|&node| StateId::new(node));
        let start = subsets.intern(&mut start.collect());
        subsets.states.insert(start);
        Ok(subsets)
    }

    /// Goes on until the automaton is complete, or its work so far exceeds `allowance`.
    pub(super) fn resume(
        &mut self,
        allowance: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Nfa>, Stop> {
        while self.explored < self.states.len() {
            if self.work > allowance {
                return Ok(None);
            }
            let before = self.work;
            match self.first_known().checked_sub(1) {
                Some(node) if 2 * self.row_work < self.work => {
                    let (row, accepts) = self.walk(vec![node]);
                    self.rows.push(row);
                    self.row_accepts.push(accepts);
                    self.row_work += self.work - before;
                }
                _ => self.explore_next(),
            }
            checkpoint.tick(self.work - before)?;
            let moves = self.rows.memory() + 2 * size_of_val(&*self.transitions);
            checkpoint.hold(&mut self.lease, self.set_bytes + moves)?;
        }
        let (alphabet, start) = (self.network.alphabet.clone(), StateId::default());
        let (transitions, accepting) =
            (self.transitions.iter().copied(), self.accepting.iter().copied());
        Ok(Some(Nfa::new(alphabet, self.states.len(), transitions, [start], accepting)))
    }

    /// The rows of this node and of all later ones are known.
    fn first_known(&self) -> usize {
        self.network.node_count() - self.row_accepts.len()
    }

    fn explore_next(&mut self) {
        let (source, set) = (StateId::new(self.explored), self.states[self.explored]);
        let members = self.sets[set.index()].iter().rev().map(|node| node.index());
        let (row, accepts) = self.walk(members.collect());
        self.explored += 1;
        self.accepting.extend(accepts.then_some(source));
        for (letter, set) in row {
            let target = StateId::new(self.states.insert_full(set).0);
            self.transitions.push(Transition { source, letter, target });
        }
    }

    /// The moves of some nodes and of those that their epsilon moves lead to, and whether any accepts.
    ///
    /// Where pruning fails, the known rows are large and repeat each other. So once they have cost as much
    /// as there are nodes, the walk does without them, and visits each node at most once.
    fn walk(&mut self, mut stack: Vec<usize>) -> (Vec<(Letter, SetId)>, bool) {
        let last_for_rows = self.work + self.network.node_count();
        let (network, number) = (self.network, 1 + self.explored + self.row_accepts.len());
        let (mut letters, mut accepts) = (Vec::new(), false);
        while let Some(node) = stack.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.reached_by[node], number) == number {
                continue;
            }
            let takes_row = node >= self.first_known() && self.work <= last_for_rows;
            let place = takes_row.then(|| network.node_count() - 1 - node);
            let mut add = |letter, known: Option<SetId>, members: &[StateId]| {
                let targets = &mut self.targets[self.slots.of(letter)];
                if targets.known.is_none() && targets.others.is_empty() {
                    letters.push(letter);
                }
                targets.known = targets.known.or(known);
                let members = if known.is_some() && known == targets.known { &[] } else { members };
                targets.others.extend_from_slice(members);
                self.work += 1 + members.len();
            };
            if let Some(place) = place {
                accepts |= self.row_accepts[place];
                let row = self.rows.get(place).iter();
                row.for_each(|&(letter, set)| add(letter, Some(set), &self.sets[set.index()]));
            } else {
                accepts |= network.accepts[node];
                stack.extend_from_slice(network.links.get(node));
                let row = network.moves.get(node).iter();
                row.for_each(|step| add(step.letter, None, &[step.target]));
            }
        }
        (letters.into_iter().map(|letter| (letter, self.take_targets(letter))).collect(), accepts)
    }

    fn take_targets(&mut self, letter: Letter) -> SetId {
        let slot = self.slots.of(letter);
        let Targets { known, mut others } = std::mem::take(&mut self.targets[slot]);
        let set = known.filter(|_| others.is_empty()).unwrap_or_else(|| {
            others.extend(known.iter().flat_map(|set| &self.sets[set.index()]));
            self.intern(&mut others)
        });
        others.clear();
        self.targets[slot].others = others;
        self.work += 4;
        set
    }

    fn intern(&mut self, set: &mut Vec<StateId>) -> SetId {
        self.work += SET_OVERHEAD / 2 + set.len();
        self.pruning.prune(set);
        SetId::new(self.sets.get_index_of(&set[..]).unwrap_or_else(|| {
            self.work += SET_OVERHEAD;
            self.set_bytes += SET_OVERHEAD + size_of_val(&set[..]);
            self.sets.insert_full(set[..].into()).0
        }))
    }
}
