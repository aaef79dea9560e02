//! The DFA under construction.

use fixedbitset::FixedBitSet;
use otf_core::{Alphabet, Checkpoint, Dfa, Letter, Merge, StateId, Stop};
use otf_minimize::{Partition, Refiner};

/// A partly explored DFA, addressed by the ids that the registry knows.
///
/// Those ids never change. The DFA's own numbers do: each minimization renumbers the states, so
/// that the next one costs only as much as what is left. `places` and `names` translate between the
/// two, as of the latest minimization. States that were added since need no table, because the ids
/// from `places.len()` on belong to the DFA states from `names.len()` on, in order.
pub(crate) struct PartialDfa {
    dfa: Dfa,
    /// The paper's `E'`, by DFA state.
    explored: FixedBitSet,
    /// By id.
    places: Vec<Place>,
    /// The registry's id for each DFA state.
    names: Vec<StateId>,
    partition: Partition,
    refiner: Refiner,
    merges: Vec<Merge>,
    spare: Vec<StateId>,
}

#[derive(Clone, Copy)]
enum Place {
    At(StateId),
    MergedInto(StateId),
}

impl PartialDfa {
    pub(crate) fn new(alphabet: Alphabet, accepting: bool) -> Self {
        Self {
            dfa: Dfa::new(alphabet, accepting),
            explored: FixedBitSet::new(),
            places: Vec::new(),
            names: Vec::new(),
            partition: Partition::default(),
            refiner: Refiner::new(),
            merges: Vec::new(),
            spare: Vec::new(),
        }
    }

    pub(crate) fn state_count(&self) -> usize {
        self.dfa.state_count()
    }

    /// Adds the state with the registry's next id.
    pub(crate) fn add_state(&mut self, accepting: bool) {
        self.dfa.add_state(accepting);
    }

    /// The DFA state for an id, following merges.
    #[inline]
    pub(crate) fn locate(&mut self, mut id: StateId) -> StateId {
        loop {
            match self.places.get(id.index()) {
                None => return StateId::new(id.index() - self.places.len() + self.names.len()),
                Some(&Place::At(state)) => return state,
                Some(&Place::MergedInto(next)) => {
                    if let further @ Place::MergedInto(_) = self.places[next.index()] {
                        self.places[id.index()] = further;
                    }
                    id = next;
                }
            }
        }
    }

    /// Gives a state its moves, into states from [`Self::locate`], and marks it explored.
    pub(crate) fn explore(&mut self, id: StateId, letters: &[Letter], targets: &[StateId]) {
        let state = self.locate(id);
        self.dfa.set_row(state, letters, targets.iter().copied());
        if state.index() >= self.explored.len() {
            self.explored.grow(2 * self.dfa.state_count());
        }
        self.explored.insert(state.index());
    }

    /// Merges the states that are equivalent whatever the unexplored ones turn out to be, and
    /// returns the merges.
    pub(crate) fn minimize(&mut self, checkpoint: &mut Checkpoint) -> Result<&[Merge], Stop> {
        self.list_new_states();
        self.partition_by_signature();
        self.refiner.refine(&self.dfa, &mut self.partition, checkpoint)?;
        self.renumber_ids();
        if !self.merges.is_empty() {
            self.merge_blocks(checkpoint)?;
            self.merges.sort_unstable();
        }
        Ok(&self.merges)
    }

    /// Enters the states that were added since the latest minimization in both tables.
    fn list_new_states(&mut self) {
        for state in self.dfa.states().skip(self.names.len()) {
            self.names.push(StateId::new(self.places.len()));
            self.places.push(Place::At(state));
        }
    }

    /// The paper's `sig`: explored states are told apart only by acceptance, and each other state
    /// gets a block of its own.
    fn partition_by_signature(&mut self) {
        let Self { dfa, explored, partition, .. } = self;
        let mut firsts = [None; 2];
        partition.assign(dfa.states().map(|state| match explored.contains(state.index()) {
            true => *firsts[usize::from(dfa.is_accepting(state))].get_or_insert(state),
            false => state,
        }));
    }

    /// Rewrites the tables for a DFA with one state for each block, and lists the merges. A block
    /// keeps the id of its first state.
    fn renumber_ids(&mut self) {
        let Self { dfa, explored, places, names, partition, merges, .. } = self;
        explored.grow(dfa.state_count());
        merges.clear();
        for state in dfa.states() {
            let (id, image) = (names[state.index()], partition.image(state));
            if partition.leader(partition.block(state)) == state {
                names[image.index()] = id;
                places[id.index()] = Place::At(image);
                explored.set(image.index(), explored.contains(state.index()));
            } else {
                let kept = names[image.index()];
                places[id.index()] = Place::MergedInto(kept);
                merges.push(Merge { kept, merged: id });
            }
        }
    }

    /// Makes each block one state of the DFA.
    fn merge_blocks(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let Self { dfa, explored, names, partition, spare, .. } = self;
        let _lease = checkpoint.reserve(dfa.memory().saturating_sub(size_of_val(&**spare)))?;
        dfa.merge_states(|state| partition.image(state), spare);
        names.truncate(dfa.state_count());
        explored.remove_range(dfa.state_count()..);
        Ok(())
    }

    pub(crate) fn memory(&self) -> usize {
        // The refiner and the partition keep some 50 bytes for each state that they have seen.
        let scratch = 50 * self.partition.state_count() + size_of_val(&*self.spare);
        self.dfa.memory() + size_of_val(&*self.places) + scratch
    }

    pub(crate) fn finish(self) -> Dfa {
        self.dfa
    }
}
