//! The search for a word that an NFA accepts and a DFA does not, where each state of the DFA meets
//! many of the NFA. It takes those 64 at a time, and finds their successors with the subset kernels.
//!
//! A search by pairs would visit a state of the DFA once for each state of the NFA that it meets.

use std::collections::VecDeque;

use hashbrown::HashMap;
use otf_core::{
    Checkpoint, FastHash, Letter, Metastate, MetastateList, Nfa, StateId, StateSet, Stop, Universe,
    define_id, hash_table_peak,
};
use otf_powerset::Kernel;

use crate::factor::Side;

define_id!(VisitId);

/// A word leads the DFA to `state`, and the NFA to some states that have not met `state` before.
#[derive(Clone, Copy)]
struct Visit {
    /// `None` is the dead state.
    state: Option<StateId>,
    parent: Option<(VisitId, Letter)>,
}

/// A shortest word that only `nfa` accepts.
pub(crate) fn only_first(
    nfa: &Nfa,
    mut dfa: Side<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let (universe, mut kernel) = (Universe::of(nfa), Kernel::new(nfa));
    let accepting = StateSet::of(universe, nfa.accepting());
    let (mut batch, mut lease) = (MetastateList::new(universe), checkpoint.reserve(0)?);
    let mut walk = Walk::default();
    batch.push_sorted(nfa.initial());
    walk.arrive(Visit { state: dfa.starts().first().copied(), parent: None }, batch.get(0));

    let (mut done, mut members) = (0, Vec::new());
    while done < walk.visits.len() {
        batch.clear();
        for (id, visit) in walk.visits.iter().enumerate().skip(done).take(kernel.batch_size()) {
            members.clear();
            let length = walk.lengths.pop_front().expect("each waiting visit has one");
            members.extend(walk.waiting.drain(..length).flat_map(Block::states));
            batch.push_sorted(&members);
            if !dfa.accepts(visit.state) && batch.get(id - done).meets(&accepting) {
                return Ok(Some(word_to(VisitId::new(id), |id| walk.visits[id.index()].parent)));
            }
        }
        kernel.successors(&batch, checkpoint, |chunk, checkpoint| {
            chunk.sets().iter().zip(chunk.origins()).try_for_each(|(set, origin)| {
                let (id, letter) = (VisitId::new(done + origin.source()), origin.letter());
                let state = dfa.next(walk.visits[id.index()].state, letter);
                walk.arrive(Visit { state, parent: Some((id, letter)) }, set);
                checkpoint.tick(16 * (1 + set.bitmap().map_or_else(|| set.len(), <[_]>::len)))
            })
        })?;
        done += batch.len();
        checkpoint.hold(&mut lease, walk.memory())?;
        checkpoint
            .count(|counts| (counts.explored, counts.queued) = (done, walk.visits.len() - done))?;
    }
    Ok(None)
}

/// The word that leads to `end`, given the step by which a search came to each place.
pub(crate) fn word_to<T: Copy>(end: T, origin: impl Fn(T) -> Option<(T, Letter)>) -> Vec<Letter> {
    let path = std::iter::successors(origin(end), |&(earlier, _)| origin(earlier));
    let mut word = Vec::from_iter(path.map(|(_, letter)| letter));
    word.reverse();
    word
}

/// Some of the 64 states from `64 * position` on.
#[derive(Clone, Copy)]
struct Block {
    position: u32,
    bits: u64,
}

impl Block {
    fn states(mut self) -> impl Iterator<Item = StateId> {
        std::iter::from_fn(move || {
            let lowest = (self.bits != 0).then(|| self.bits.trailing_zeros())?;
            self.bits &= self.bits - 1;
            Some(StateId::new((64 * self.position + lowest) as usize))
        })
    }
}

#[derive(Default)]
struct Walk {
    visits: Vec<Visit>,
    /// For a state of the DFA and a block's position, the states of the NFA that it has met.
    met: HashMap<u64, u64, FastHash>,
    /// The new states of the visits that are not explored yet, one visit after the other.
    waiting: VecDeque<Block>,
    /// How many blocks each of those visits has.
    lengths: VecDeque<usize>,
}

impl Walk {
    /// Records the visit, unless its state has met all of `set` before.
    fn arrive(&mut self, visit: Visit, set: Metastate<'_>) {
        let state = visit.state.map_or(0, |state| state.index() as u64 + 1);
        let before = self.waiting.len();
        let mut meet = |Block { position, bits }| {
            let met = self.met.entry(state << 32 | u64::from(position)).or_default();
            if bits & !*met != 0 {
                self.waiting.push_back(Block { position, bits: bits & !*met });
                *met |= bits;
            }
        };
        if let Some(bitmap) = set.bitmap() {
            let blocks = (0..).zip(bitmap).map(|(position, &bits)| Block { position, bits });
            blocks.filter(|block| block.bits != 0).for_each(meet);
        } else {
            for state in set.iter().map(StateId::index) {
                meet(Block { position: (state / 64) as u32, bits: 1 << (state % 64) });
            }
        }
        if self.waiting.len() > before {
            self.lengths.push_back(self.waiting.len() - before);
            self.visits.push(visit);
        }
    }

    fn memory(&self) -> usize {
        let queues = self.waiting.capacity() * size_of::<Block>()
            + self.lengths.capacity() * size_of::<usize>();
        let table =
            hash_table_peak(self.met.allocation_size(), self.met.len(), self.met.capacity());
        size_of_val(&*self.visits) + queues + table
    }
}
