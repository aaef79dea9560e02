//! Refining a partition of a DFA's states: Moore's algorithm on hashes, then Hopcroft's if needed.
//!
//! Each state has a *colour*, a 32-bit hash. A round mixes the colours of a state's successors into
//! its own. Every few rounds, the blocks are split by hash, and an exact check tests whether they
//! are stable. A hash collision can only fail to separate two states, which the check notices, so no
//! result depends on the hash.
//!
//! In most DFAs from subset construction, short words tell the states apart. A few rounds then
//! suffice, are several times faster than Hopcroft's algorithm, and need no inverse of the
//! transitions. For the other, *deep* DFAs, the work of the rounds is capped at `O(m log n)`, and
//! [`crate::splitters`] finishes the job.
//!
//! Unlike [`crate::rounds`], this starts from any partition, and skips states that are alone in
//! their block.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use otf_core::{Checkpoint, Dfa, StateId, Stop, Transition, size_threshold};

use crate::Partition;
use crate::splitters::Splitters;

/// States between two checkpoints.
const STRIDE: usize = size_threshold(1 << 10, 3);
/// The states that a thread takes at a time. Fewer would not be worth waking it for.
const CHUNK: usize = size_threshold(1 << 16, 4);
/// The rounds between two calls of [`Refiner::regroup`], which costs more than a round.
const ROUNDS: usize = size_threshold(3, 1);
/// The cap on the rounds: on average, each of `n` states takes part in `2 log n` and this many more.
const SPARE_ROUNDS: usize = size_threshold(8, 0);

/// While there are fewer blocks than this, slow growth means a deep automaton.
const FEW_BLOCKS: usize = size_threshold(64, 4);

/// Refines partitions of DFAs, and keeps its memory from one call to the next.
#[derive(Default)]
pub struct Refiner {
    /// For each state, its *leader*: the first state of its block.
    leaders: Vec<StateId>,
    /// Equivalent states have equal colours.
    colours: Vec<u32>,
    /// The states that are not alone in their blocks, in order.
    active: Vec<StateId>,
    /// The full hash behind each active state's colour.
    hashes: Vec<u64>,
    shards: Vec<Shard>,
    /// Scratch space: the leaders whose blocks have another state.
    is_shared: FixedBitSet,
    splitters: Splitters,
}

/// One thread's part of [`Refiner::regroup`]: the states whose hashes lie in one range.
#[derive(Default)]
struct Shard {
    groups: HashTable<Group>,
    /// The new leader of each of the shard's states, in order.
    leaders: Vec<StateId>,
}

impl Shard {
    /// Finds the new leader of each state. A state is given as the group that it would lead, and
    /// joins an earlier group instead if that has the same hash and old leader.
    fn group(
        &mut self,
        mut states: impl Iterator<Item = Group>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { groups, leaders } = self;
        let mut lease = checkpoint.reserve(0)?;
        // The table indexes by low bits, which a multiplication mixes least.
        let key = |group: &Group| group.hash.rotate_left(32);
        groups.clear();
        leaders.clear();
        let mut batch = Vec::new();
        loop {
            batch.extend(states.by_ref().take(STRIDE));
            if batch.is_empty() {
                return Ok(());
            }
            let (bytes, len) = (groups.allocation_size(), groups.len() + STRIDE);
            checkpoint
                .hold(&mut lease, otf_core::hash_table_peak(bytes, len, groups.capacity()))?;
            checkpoint.tick(8 * batch.len())?;
            leaders.extend(batch.drain(..).map(|new| {
                let same =
                    |group: &Group| group.hash == new.hash && group.old_leader == new.old_leader;
                groups.entry(key(&new), same, key).or_insert(new).get().leader
            }));
        }
    }
}

/// A new block: the states of one old block that have the same hash.
#[derive(Clone, Copy)]
struct Group {
    hash: u64,
    old_leader: StateId,
    leader: StateId,
}

/// Adds a value to a hash. The high bits of the result are the best mixed.
#[inline]
pub(crate) fn mix(hash: u64, value: impl Into<u64>) -> u64 {
    (hash.rotate_left(29) ^ value.into()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Refiner {
    /// A refiner that holds no memory yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Refines `partition` as little as possible so that states of one block have moves on the
    /// same letters into the same blocks.
    ///
    /// A missing move differs from every move that is there. Acceptance counts only as far as
    /// `partition` reflects it.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget, and with [`Stop::Invalid`] if the partition has
    /// another number of states, or if a move leads to a state that does not exist.
    pub fn refine(
        &mut self,
        dfa: &Dfa,
        partition: &mut Partition,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        partition.check_size(dfa.state_count())?;
        dfa.check_targets()?;
        self.refine_checked(dfa, partition, checkpoint)
    }

    /// [`Self::refine`], for arguments that have passed its checks.
    pub(crate) fn refine_checked(
        &mut self,
        dfa: &Dfa,
        partition: &mut Partition,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let states = dfa.state_count();
        let _lease = checkpoint.reserve(32 * states)?;
        self.start(dfa, partition);
        let mut allowance = states * (SPARE_ROUNDS + 2 * states.ilog2() as usize);
        let (mut stable, mut blocks) = (self.is_stable(dfa, checkpoint)?, 0);
        while !stable && allowance > 0 {
            for _ in 0..ROUNDS {
                self.recolour(dfa, checkpoint)?;
            }
            allowance = allowance.saturating_sub(ROUNDS * self.active.len());
            let before = blocks;
            blocks = self.regroup(checkpoint)?;
            stable = self.is_stable(dfa, checkpoint)?;
            // Few blocks that grow slowly are the sign of a deep automaton, so give up sooner.
            if blocks.abs_diff(before) <= ROUNDS && blocks < FEW_BLOCKS {
                allowance /= 4;
            }
        }
        partition.assign(self.leaders.iter().copied());
        if stable { Ok(()) } else { self.finish_by_splitters(dfa, partition, checkpoint) }
    }

    /// A state's first colour stands for its block and for the letters that it has moves on.
    fn start(&mut self, dfa: &Dfa, partition: &Partition) {
        self.leaders.clear();
        self.leaders.extend(dfa.states().map(|state| partition.leader(partition.block(state))));
        self.colours.clear();
        self.colours.extend(dfa.states().zip(&self.leaders).map(|(state, leader)| {
            let hash = mix(mix(1, leader.index() as u32), dfa.row(state).shape().index() as u32);
            (hash >> 32) as u32
        }));
        self.active.clear();
        self.active.extend(dfa.states());
        self.drop_singletons();
    }

    /// Removes the states that are alone in their blocks from `active`.
    fn drop_singletons(&mut self) {
        let Self { leaders, active, is_shared, .. } = self;
        is_shared.clear();
        is_shared.grow(leaders.len());
        for &state in active.iter().filter(|&&state| leaders[state.index()] != state) {
            is_shared.insert(leaders[state.index()].index());
        }
        active.retain(|state| is_shared.contains(leaders[state.index()].index()));
    }

    /// One round over the active states.
    fn recolour(&mut self, dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let Self { colours, active, hashes, .. } = self;
        hashes.resize(active.len(), 0);
        let chunks = active.chunks(CHUNK).zip(hashes.chunks_mut(CHUNK));
        checkpoint.share(chunks, |(states, hashes), checkpoint| {
            let colours = &colours[..];
            for (&state, hash) in states.iter().zip(hashes) {
                let targets = dfa.row(state).targets();
                let own = mix(1, colours[state.index()]);
                *hash = targets.iter().fold(own, |hash, target| mix(hash, colours[target.index()]));
                checkpoint.tick(1 + targets.len())?;
            }
            Ok(())
        })?;
        active
            .iter()
            .zip(hashes)
            .for_each(|(state, hash)| colours[state.index()] = (*hash >> 32) as u32);
        Ok(())
    }

    /// Splits the blocks of the active states by hash, and returns how many blocks they become.
    fn regroup(&mut self, checkpoint: &mut Checkpoint) -> Result<usize, Stop> {
        let Self { leaders, active, hashes, shards, .. } = self;
        let wanted = active.len().div_ceil(CHUNK);
        let count = if wanted > 1 { wanted.min(1 + checkpoint.idle_threads()) } else { 1 };
        shards.resize_with(count, Shard::default);
        let shard_of = |hash: u64| (((hash & 0xffff_ffff) * count as u64) >> 32) as usize;
        checkpoint.share(shards.iter_mut().enumerate(), |(index, shard), checkpoint| {
            let own = active.iter().zip(&*hashes).filter(|&(_, &hash)| shard_of(hash) == index);
            shard.group(
                own.map(|(&state, &hash)| Group {
                    hash,
                    old_leader: leaders[state.index()],
                    leader: state,
                }),
                checkpoint,
            )
        })?;
        let mut found: Vec<_> = shards.iter().map(|shard| shard.leaders.iter()).collect();
        for (state, &hash) in active.iter().zip(&*hashes) {
            leaders[state.index()] =
                *found[shard_of(hash)].next().expect("each state is in one shard");
        }
        self.drop_singletons();
        Ok(self.shards.iter().map(|shard| shard.groups.len()).sum())
    }

    /// The exact check: whether each state has moves on the same letters, and into the same blocks,
    /// as its leader.
    fn is_stable(&self, dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<bool, Stop> {
        let leader = |state: &StateId| self.leaders[state.index()];
        let is_stable = AtomicBool::new(true);
        checkpoint.share(self.active.chunks(CHUNK), |states, checkpoint| {
            for state in states
                .iter()
                .take_while(|_| is_stable.load(Relaxed))
                .filter(|&state| leader(state) != *state)
            {
                let (own, expected) = (dfa.row(*state), dfa.row(leader(state)));
                let pairs = own.targets().iter().zip(expected.targets());
                // Without an early exit, the cache misses of a row overlap.
                if own.shape() != expected.shape()
                    || pairs.fold(false, |differs, (a, b)| differs | (leader(a) != leader(b)))
                {
                    is_stable.store(false, Relaxed);
                }
                checkpoint.tick(1 + 2 * own.targets().len())?;
            }
            Ok(())
        })?;
        Ok(is_stable.into_inner())
    }

    fn finish_by_splitters(
        &mut self,
        dfa: &Dfa,
        partition: &mut Partition,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        // A state that is alone cannot be split off, so its moves do not matter.
        let count = self.active.iter().map(|&state| dfa.row(state).targets().len()).sum();
        let _lease = checkpoint.reserve(Splitters::memory(dfa.state_count(), count))?;
        let transitions = self.active.iter().flat_map(|&source| {
            dfa.row(source).iter().map(move |(letter, target)| Transition {
                source,
                letter,
                target,
            })
        });
        self.splitters.load(partition, dfa.alphabet(), transitions);
        self.splitters.run(None, partition, checkpoint)
    }
}

impl std::fmt::Debug for Refiner {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Refiner").finish_non_exhaustive()
    }
}
