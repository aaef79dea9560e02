//! Partitions of an automaton's states.

use std::hash::Hash;

use hashbrown::HashMap;
use otf_core::{FastHash, InvalidInput, StateId, Stop, define_id};

define_id! {
    /// A block of a [`Partition`].
    pub BlockId
}

/// A partition of states into blocks. Blocks are numbered in the order of their first states, so
/// equal partitions compare equal.
///
/// ```
/// use otf_minimize::{Partition, StateId};
///
/// let partition = Partition::by_key(["x", "y", "x"]);
/// assert_eq!(partition.block_count(), 2);
/// assert_eq!(partition.leader(partition.block(StateId::new(2))), StateId::new(0));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Partition {
    block_of: Vec<BlockId>,
    /// The first state of each block.
    leaders: Vec<StateId>,
}

impl Partition {
    /// Puts states with equal keys together. The iterator gives the key of each state in turn.
    pub fn by_key<K: Hash + Eq>(keys: impl IntoIterator<Item = K>) -> Self {
        let mut leaders: HashMap<K, StateId, FastHash> = HashMap::default();
        let mut partition = Self::default();
        let keys = keys.into_iter().enumerate();
        partition
            .assign(keys.map(|(state, key)| *leaders.entry(key).or_insert(StateId::new(state))));
        partition
    }

    /// Replaces the partition, reusing its memory. For each state in turn, the iterator gives an
    /// earlier state of its block, or the state itself to open a new block.
    ///
    /// # Panics
    /// If it gives a later state.
    #[doc(hidden)]
    pub fn assign(&mut self, companions: impl IntoIterator<Item = StateId>) {
        self.block_of.clear();
        self.leaders.clear();
        for companion in companions {
            let block = if companion.index() == self.block_of.len() {
                self.leaders.push(companion);
                BlockId::new(self.leaders.len() - 1)
            } else {
                self.block_of[companion.index()]
            };
            self.block_of.push(block);
        }
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.block_of.len()
    }

    /// Fails unless this is a partition of so many states.
    pub(crate) fn check_size(&self, states: usize) -> Result<(), Stop> {
        if self.state_count() == states {
            Ok(())
        } else {
            Err(Stop::Invalid(InvalidInput::OtherAutomaton))
        }
    }

    /// The number of blocks.
    pub fn block_count(&self) -> usize {
        self.leaders.len()
    }

    /// The block of a state.
    #[inline]
    pub fn block(&self, state: StateId) -> BlockId {
        self.block_of[state.index()]
    }

    /// The first state of a block, which represents it.
    #[inline]
    pub fn leader(&self, block: BlockId) -> StateId {
        self.leaders[block.index()]
    }

    /// The state of the quotient automaton that stands for a state: the number of its block.
    #[inline]
    pub fn image(&self, state: StateId) -> StateId {
        StateId::new(self.block(state).index())
    }
}
