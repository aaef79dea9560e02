//! The table of all metastates, divided by hash into [shards](Shard).
//!
//! A small table is one shard. A large one has several for each thread, and fewer under a tight memory
//! limit. Bitmaps of a few words are stored in the table itself, in buckets of one cache line.

use std::sync::{Mutex, PoisonError};

use otf_core::{
    Checkpoint, Groups, Metastate, MetastateList, StateId, Stop, Universe, size_threshold,
};

use super::queue::{Queue, ShardId, Span};
use super::shard::Shard;
use crate::SetHash;

/// A table has one shard until it holds this many bytes.
const UNDIVIDED_BYTES: usize = size_threshold(1 << 18, 1 << 9);
/// What a shard may hold unused: the rest of a huge page, and the blocks that it has outgrown.
const SHARD_SLACK_BYTES: usize = size_threshold(2 << 20, 1 << 8);
/// The sets whose slots are loaded together.
const RUN: usize = size_threshold(128, 2);

/// The successors that one thread did not find in a round, with repetitions.
pub(super) struct Misses {
    sets: MetastateList,
    hashes: Vec<SetHash>,
    by_shard: Groups<usize>,
    /// Scratch space for one call of [`Table::look_up`]: all hashes, and the sets to look at closely.
    scratch: (Vec<SetHash>, Vec<usize>),
}

impl Misses {
    pub(super) fn new(universe: Universe) -> Self {
        let (hashes, by_shard, scratch) = Default::default();
        Self { sets: MetastateList::new(universe), hashes, by_shard, scratch }
    }

    pub(super) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(super) fn clear(&mut self) {
        self.sets.clear();
        self.hashes.clear();
    }

    pub(super) fn memory(&self) -> usize {
        self.sets.memory() + 16 * self.len()
    }
}

pub(super) struct Table<S> {
    universe: Universe,
    /// A power of two of them.
    shards: Vec<S>,
    len: usize,
}

impl<S: Shard> Table<S> {
    pub(super) fn new(universe: Universe, shards: usize) -> Self {
        let shard = |index| S::new(universe, index as f64 / shards as f64);
        Self { universe, shards: (0..shards).map(shard).collect(), len: 0 }
    }

    pub(super) fn is_divided(&self) -> bool {
        self.shards.len() > 1
    }

    /// Divides a table that has grown large. Small ones are spared the cost of many shards.
    pub(super) fn divide_if_large(&mut self, queue: &mut Queue, checkpoint: &Checkpoint) {
        if self.is_divided() || self.memory_before(0) <= UNDIVIDED_BYTES {
            return;
        }
        let affordable = (checkpoint.buffer_allowance() / SHARD_SLACK_BYTES).max(16);
        let wanted = checkpoint.thread_limit().clamp(2, 64).next_power_of_two() * 8;
        let count = wanted.min(1 << affordable.ilog2());
        let whole = std::mem::replace(self, Self::new(self.universe, count));
        let explored = std::mem::take(queue).taken();
        for set in (0..whole.len).map(|position| whole.shards[0].set(position)) {
            self.intern(set, S::hash(set), queue);
        }
        queue.take(explored, &mut Vec::new());
    }

    #[inline(always)]
    fn shard(&self, hash: SetHash) -> &S {
        &self.shards[hash.shard(self.shards.len())]
    }

    pub(super) fn sets<'t>(&'t self, spans: &'t [Span]) -> impl Iterator<Item = Metastate<'t>> {
        spans.iter().flat_map(|span| {
            let shard = &self.shards[span.shard.index()];
            span.positions().map(|position| shard.set(position))
        })
    }

    /// Says that some states have been explored, as have all earlier ones.
    pub(super) fn release(&mut self, spans: &[Span]) {
        // Dividing needs all sets.
        if self.is_divided() {
            for span in spans {
                self.shards[span.shard.index()].release(span.positions().end);
            }
        }
    }

    /// Appends the state of each set to `states`. A set that has none is added to `misses`, and gets
    /// a placeholder: the number of sets in the table, plus its position in `misses`.
    pub(super) fn look_up(
        &self,
        sets: &MetastateList,
        states: &mut Vec<StateId>,
        misses: &mut Misses,
    ) {
        let ((hashes, others), before) = (&mut misses.scratch, states.len());
        hashes.resize(sets.len(), SetHash::default());
        others.clear();
        states.resize(before + sets.len(), StateId::default());
        let states = &mut states[before..];
        S::quick_find_all(&self.shards, sets, hashes, states, others);
        if self.is_divided() {
            others.iter().for_each(|&at| self.shard(hashes[at]).prefetch_more(hashes[at]));
        }
        for &at in &*others {
            let (set, hash) = (sets.get(at), hashes[at]);
            states[at] = self.shard(hash).find(set, hash).unwrap_or_else(|| {
                misses.sets.push(set);
                misses.hashes.push(hash);
                StateId::new(self.len + misses.hashes.len() - 1)
            });
        }
    }

    /// The state of a set. A new one gets the next state, and is queued.
    #[inline]
    pub(super) fn intern(
        &mut self,
        set: Metastate<'_>,
        hash: SetHash,
        queue: &mut Queue,
    ) -> StateId {
        let id = ShardId::new(hash.shard(self.shards.len()));
        let shard = &mut self.shards[id.index()];
        shard.find(set, hash).unwrap_or_else(|| {
            let state = queue.add(Span::new(id, shard.len()..shard.len() + 1));
            shard.insert(set, hash, state);
            self.len += 1;
            state
        })
    }

    /// Interns one thread's misses on this thread, and gives their states.
    pub(super) fn intern_all(
        &mut self,
        misses: &Misses,
        states: &mut Vec<StateId>,
        queue: &mut Queue,
    ) {
        let sets = misses.sets.iter().zip(&misses.hashes);
        states.clear();
        states.extend(sets.map(|(set, &hash)| self.intern(set, hash, queue)));
    }

    /// Prepares misses for [`Self::intern_in_parallel`].
    pub(super) fn sort_by_shard(&self, misses: &mut Misses) {
        let shards = misses.hashes.iter().map(|hash| hash.shard(self.shards.len()));
        misses.by_shard.refill(self.shards.len(), shards.zip(0..));
    }

    /// Interns several threads' misses, a shard on each thread, and gives the states of each list.
    pub(super) fn intern_in_parallel<'s>(
        &mut self,
        lists: &[&Misses],
        states: impl Iterator<Item = &'s mut Vec<StateId>>,
        queue: &mut Queue,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let mut answers = vec![Vec::new(); self.shards.len()];
        let items = self.shards.iter_mut().zip(&mut answers).enumerate();
        let shared_queue = Mutex::new(&mut *queue);
        checkpoint.share(items, |(index, (shard, answers)), checkpoint| {
            let id = ShardId::new(index);
            let distinct = without_repetitions(lists, id, answers, checkpoint)?;
            if distinct.is_empty() {
                return Ok(());
            }
            let span = Span::new(id, shard.len()..shard.len() + distinct.len());
            let first =
                shared_queue.lock().unwrap_or_else(PoisonError::into_inner).add(span).index();
            answers.iter_mut().for_each(|state| *state = StateId::new(first + state.index()));
            let mut states = (first..).map(StateId::new);
            distinct.chunks(RUN).try_for_each(|run| {
                run.iter().for_each(|&(_, hash)| shard.prefetch_slot(hash));
                run.iter().for_each(|&(_, hash)| shard.prefetch_more(hash));
                run.iter()
                    .zip(&mut states)
                    .for_each(|(&(set, hash), state)| shard.insert(set, hash, state));
                checkpoint.tick(run.len())
            })
        })?;
        self.len = queue.added();

        let mut answers = Vec::from_iter(answers.iter().map(|answers| answers.iter()));
        for (misses, states) in lists.iter().zip(states) {
            states.resize(misses.len(), StateId::default());
            for (index, answers) in answers.iter_mut().enumerate() {
                let positions = misses.by_shard.get(index).iter();
                positions.zip(answers).for_each(|(&at, &state)| states[at] = state);
            }
        }
        Ok(())
    }

    /// The bytes in use, with those of the larger tables that so many more sets would need.
    pub(super) fn memory_before(&self, incoming: usize) -> usize {
        let each = incoming.div_ceil(self.shards.len());
        self.shards.iter().map(|shard| shard.memory_before(each + each / 4)).sum()
    }
}

/// The distinct misses that belong to a shard. Appends the number of each miss among them to `numbers`.
fn without_repetitions<'m>(
    lists: &[&'m Misses],
    shard: ShardId,
    numbers: &mut Vec<StateId>,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<(Metastate<'m>, SetHash)>, Stop> {
    let count: usize = lists.iter().map(|misses| misses.by_shard.get(shard.index()).len()).sum();
    let mut distinct: Vec<(Metastate<'m>, SetHash)> = Vec::with_capacity(count);
    // Open-addressed. A slot has a number plus one, or zero.
    let mut slots = vec![0_u32; (4 * count).next_power_of_two()];
    numbers.reserve(count);
    for Misses { sets, hashes, by_shard, .. } in lists {
        for &position in by_shard.get(shard.index()) {
            let (set, hash) = (sets.get(position), hashes[position]);
            let mut at = hash.home(slots.len());
            while let Some(number) = slots[at].checked_sub(1)
                && !matches!(distinct[number as usize], (own, known) if known == hash && own == set)
            {
                at = (at + 1) & (slots.len() - 1);
            }
            if slots[at] == 0 {
                distinct.push((set, hash));
                slots[at] = distinct.len() as u32;
            }
            numbers.push(StateId::new(slots[at] as usize - 1));
            checkpoint.tick(1)?;
        }
    }
    Ok(distinct)
}
