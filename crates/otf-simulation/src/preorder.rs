//! The simulation preorder.

use otf_core::{Checkpoint, Lease, Nfa, StateId, Stop};
use otf_minimize::Partition;
use roaring::RoaringBitmap;

use crate::fixpoint::{self, Row};

/// The largest simulation relation of an NFA. If `p` simulates `q`, it accepts every word that `q`
/// accepts.
#[derive(Debug)]
pub struct Preorder {
    /// For each state, the states that simulate it, itself included.
    above: Vec<RoaringBitmap>,
    _lease: Lease,
}

impl Preorder {
    /// The most states that the relation is computed for. It can take one bit for each pair of
    /// states, which is 8 GiB here.
    pub const MAX_STATES: usize = 1 << 18;

    /// Computes the relation. Fails with [`Stop::SimulationSize`] beyond [`Self::MAX_STATES`].
    pub fn new(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        if nfa.state_count() > Self::MAX_STATES {
            return Err(Stop::SimulationSize {
                states: nfa.state_count(),
                limit: Self::MAX_STATES,
            });
        }
        let rows = fixpoint::rows(nfa, checkpoint)?;
        let (mut above, mut bytes, mut lease) = (Vec::new(), 0, checkpoint.reserve(0)?);
        for row in rows {
            let row = match row {
                Row::List(mut list) => {
                    list.sort_unstable();
                    list.iter().map(|state| state.index() as u32).collect()
                }
                Row::Bitmap(set) => {
                    let bytes: Vec<u8> =
                        set.bitmap().iter().flat_map(|word| word.to_le_bytes()).collect();
                    RoaringBitmap::from_lsb0_bytes(0, &bytes)
                }
                Row::Open => unreachable!("the fixpoint closes every row"),
            };
            bytes += 96 + row.serialized_size();
            checkpoint.tick(row.serialized_size())?;
            checkpoint.hold(&mut lease, bytes)?;
            above.push(row);
        }
        Ok(Self { above, _lease: lease })
    }

    /// Whether `larger` simulates `smaller`.
    #[inline]
    pub fn simulates(&self, larger: StateId, smaller: StateId) -> bool {
        self.above[smaller.index()].contains(larger.index() as u32)
    }

    /// The states that simulate `state`, itself included, in order.
    pub fn above(&self, state: StateId) -> impl ExactSizeIterator<Item = StateId> + Clone {
        self.above[state.index()].iter().map(|other| StateId::new(other as usize))
    }

    /// The classes of states that simulate each other.
    pub fn equivalence(&self, checkpoint: &mut Checkpoint) -> Result<Partition, Stop> {
        // A state above another has no larger a row, and an equally large one only if equivalent.
        let sizes: Vec<_> = self.above.iter().map(RoaringBitmap::len).collect();
        let mut leaders = Vec::with_capacity(sizes.len());
        for state in StateId::first(sizes.len()) {
            leaders.extend(
                self.above(state).find(|other| sizes[other.index()] == sizes[state.index()]),
            );
            checkpoint.tick(sizes[state.index()] as usize)?;
        }
        let mut partition = Partition::default();
        partition.assign(leaders);
        Ok(partition)
    }

    /// Merges the states of `nfa`, for which this relation was computed, that simulate each other.
    pub fn quotient(&self, nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        Ok(crate::bisimulation::quotient(nfa, &self.equivalence(checkpoint)?))
    }
}
