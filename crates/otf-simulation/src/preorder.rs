//! The simulation preorder.

use otf_core::{Checkpoint, InvalidInput, Lease, Nfa, StateId, Stop};
use otf_minimize::Partition;
use roaring::RoaringBitmap;

use crate::row::Row;
use crate::{SHARE, fixpoint};

/// The largest simulation relation of an NFA. If `p` simulates `q`, it accepts every word that `q`
/// accepts.
///
/// The [crate's docs](crate) have an example.
#[derive(Debug)]
pub struct Preorder {
    /// For each state, the states that simulate it, itself included.
    above: Vec<RoaringBitmap>,
    /// The automaton that it was computed for.
    nfa: Nfa,
    _leases: Vec<Lease>,
}

impl Preorder {
    /// The most states that the relation is computed for. It can take one bit for each pair of
    /// states, which is 8 GiB here.
    pub const MAX_STATES: usize = 1 << 18;

    /// Computes the relation.
    ///
    /// # Errors
    /// [`Stop::SimulationSize`] beyond [`Self::MAX_STATES`], or another [`Stop`] if the checkpoint
    /// reaches a limit or is cancelled.
    pub fn new(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        if nfa.state_count() > Self::MAX_STATES {
            return Err(Stop::SimulationSize {
                states: nfa.state_count(),
                limit: Self::MAX_STATES,
            });
        }
        let (mut rows, _rows_lease) = fixpoint::rows(nfa, checkpoint)?;
        let mut above = vec![RoaringBitmap::new(); rows.len()];
        let mut leases =
            rows.chunks(SHARE).map(|_| checkpoint.reserve(0)).collect::<Result<Vec<_>, _>>()?;
        let shares = rows.chunks_mut(SHARE).zip(above.chunks_mut(SHARE)).zip(&mut leases);
        checkpoint.share(shares, |((rows, above), lease), checkpoint| {
            let mut bytes = 0;
            rows.iter_mut().zip(above).try_for_each(|(row, above)| {
                *above = std::mem::replace(row, Row::Unconfined).compress();
                bytes += 96 + above.serialized_size();
                checkpoint.hold(lease, bytes)?;
                checkpoint.tick(above.serialized_size())
            })
        })?;
        leases.push(checkpoint.reserve(nfa.memory())?);
        Ok(Self { above, nfa: nfa.clone(), _leases: leases })
    }

    /// Whether `larger` simulates `smaller`.
    ///
    /// # Panics
    /// If the automaton lacks either state.
    #[inline]
    pub fn simulates(&self, larger: StateId, smaller: StateId) -> bool {
        assert!(larger.max(smaller).index() < self.above.len(), "the NFA has no such state");
        self.above[smaller.index()].contains(larger.index() as u32)
    }

    /// The states that simulate `state`, itself included, in order.
    pub fn above(&self, state: StateId) -> impl ExactSizeIterator<Item = StateId> + Clone {
        self.above[state.index()].iter().map(|other| StateId::new(other as usize))
    }

    /// The classes of states that simulate each other.
    ///
    /// # Errors
    /// If the checkpoint reaches a limit or is cancelled.
    pub fn equivalence(&self, checkpoint: &mut Checkpoint) -> Result<Partition, Stop> {
        // If `p` simulates `q`, the row of `p` is a subset of that of `q`. So the two are equivalent
        // exactly if their rows are equally large.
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
    ///
    /// # Errors
    /// [`Stop::Invalid`] if it was computed for other moves or other accepting states, or another
    /// [`Stop`] if the checkpoint reaches a limit or is cancelled.
    pub fn quotient(&self, nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let is_own = nfa.state_count() == self.nfa.state_count()
            && nfa.accepting().eq(self.nfa.accepting())
            && nfa.transitions().eq(self.nfa.transitions());
        if !is_own {
            return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
        }
        Ok(crate::bisimulation::quotient(nfa, &self.equivalence(checkpoint)?))
    }
}
