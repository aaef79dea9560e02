//! Removing epsilon moves by subset construction, which follows them anew for each set.
//!
//! This serves a long chain of optional parts, such as `(ab)?(ca)?(bb)?…`. Keeping its states takes
//! a move from each part to each later one, while its DFA is no larger than the chain.

use indexmap::IndexSet;

use super::network::Network;
use crate::{Checkpoint, FastHash, Lease, Letter, LetterSlots, Nfa, StateId, Stop, Transition};

/// What a new set costs beside its members, in units of work and in bytes.
const SET_OVERHEAD: usize = 64;

/// A construction that can be paused. A set names its nodes by the starts of their spans, and
/// leaves out those that lie in another member's span.
pub(super) struct Subsets<'n> {
    network: &'n Network,
    /// By the start of its span.
    nodes: Vec<usize>,
    sets: IndexSet<Box<[StateId]>, FastHash>,
    explored: usize,
    transitions: Vec<Transition>,
    accepting: Vec<StateId>,
    /// For each node, the number of explored sets when it was last reached.
    reached_at: Vec<usize>,
    slots: LetterSlots,
    /// For each slot, the targets that were found for the current set.
    targets: Vec<Vec<StateId>>,
    work: usize,
    set_bytes: usize,
    lease: Lease,
}

impl<'n> Subsets<'n> {
    pub(super) fn new(network: &'n Network, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let mut nodes = vec![0; network.node_count()];
        network.spans.iter().enumerate().for_each(|(node, span)| nodes[span.start] = node);
        let letters = network.moves.items().iter().map(|step| step.letter);
        let slots = LetterSlots::new(&network.alphabet, letters);
        let mut subsets = Self {
            network,
            nodes,
            sets: IndexSet::default(),
            explored: 0,
            transitions: Vec::new(),
            accepting: Vec::new(),
            reached_at: vec![0; network.node_count()],
            targets: vec![Vec::new(); slots.count()],
            slots,
            work: 0,
            set_bytes: 0,
            lease: checkpoint.reserve(0)?,
        };
        let mut start = Vec::from_iter(network.initial.iter().map(|&node| subsets.name(node)));
        subsets.intern(&mut start);
        Ok(subsets)
    }

    /// Goes on until the automaton is complete, or its work so far exceeds `allowance`.
    pub(super) fn resume(
        &mut self,
        allowance: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Nfa>, Stop> {
        while self.explored < self.sets.len() {
            if self.work > allowance {
                return Ok(None);
            }
            let before = self.work;
            self.explore_next();
            checkpoint.tick(self.work - before)?;
            checkpoint
                .hold(&mut self.lease, self.set_bytes + 2 * size_of_val(&*self.transitions))?;
        }
        let (alphabet, start) = (self.network.alphabet.clone(), StateId::default());
        let (transitions, accepting) =
            (self.transitions.iter().copied(), self.accepting.iter().copied());
        Ok(Some(Nfa::new(alphabet, self.sets.len(), transitions, [start], accepting)))
    }

    fn name(&self, node: usize) -> StateId {
        StateId::new(self.network.spans[node].start)
    }

    fn explore_next(&mut self) {
        let (network, source) = (self.network, StateId::new(self.explored));
        let members = self.sets[self.explored].iter().rev();
        let mut stack = Vec::from_iter(members.map(|name| self.nodes[name.index()]));
        let (mut letters, mut accepts): (Vec<Letter>, _) = (Vec::new(), false);
        self.explored += 1;
        while let Some(node) = stack.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.reached_at[node], self.explored) == self.explored {
                continue;
            }
            accepts |= network.accepts[node];
            stack.extend(network.links.get(node).iter().copied());
            for step in network.moves.get(node) {
                let name = self.name(step.target.index());
                let targets = &mut self.targets[self.slots.of(step.letter)];
                if targets.is_empty() {
                    letters.push(step.letter);
                }
                targets.push(name);
                self.work += 1;
            }
        }
        self.accepting.extend(accepts.then_some(source));
        for letter in letters {
            let mut set = std::mem::take(&mut self.targets[self.slots.of(letter)]);
            let target = self.intern(&mut set);
            self.transitions.push(Transition { source, letter, target });
            set.clear();
            self.targets[self.slots.of(letter)] = set;
        }
    }

    fn intern(&mut self, set: &mut Vec<StateId>) -> StateId {
        let span = |name: &StateId| &self.network.spans[self.nodes[name.index()]];
        set.sort_unstable();
        set.dedup_by(|later, kept| span(kept).contains(&later.index()));
        self.work += SET_OVERHEAD / 2;
        StateId::new(self.sets.get_index_of(&set[..]).unwrap_or_else(|| {
            self.work += SET_OVERHEAD;
            self.set_bytes += SET_OVERHEAD + size_of_val(&set[..]);
            self.sets.insert_full(set[..].into()).0
        }))
    }
}
