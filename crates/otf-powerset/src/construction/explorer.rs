//! One thread's part in a round: computing successors, and looking them up.

use std::sync::{Mutex, PoisonError};

use otf_core::{Checkpoint, Lease, MetastateList, StateId, StateSet, Stop};

use super::Pruner;
use super::queue::{Queue, Span};
use super::rows::Rows;
use super::shard::Shard;
use super::table::{Misses, Table};
use crate::{Kernel, Origin};

/// The bytes of one move in [`Explorer::origins`] and [`Explorer::targets`].
const FOUND_MOVE_BYTES: usize = size_of::<Origin>() + size_of::<StateId>();

/// The states that are left for this round.
pub(super) struct Supply<'q> {
    pub(super) queue: &'q mut Queue,
    pub(super) left: usize,
    /// The states that a thread takes at a time, unless its kernel wants more.
    pub(super) piece: usize,
    /// The round ends when a thread has this many bytes of rows and misses.
    pub(super) full_bytes: usize,
}

pub(super) struct Explorer<'a> {
    pub(super) kernel: Kernel<'a>,
    pruner: Option<Box<dyn Pruner<'a> + 'a>>,
    /// What it has taken, found and done in this round.
    pub(super) taken: Vec<Span>,
    pub(super) rows: Rows,
    pub(super) misses: Misses,
    pub(super) lookup_work: usize,
    batch: MetastateList,
    /// The states of one chunk's sets, where letters share them.
    shared: Vec<StateId>,
    /// The batch's moves, in the order that the kernel found them.
    origins: Vec<Origin>,
    targets: Vec<StateId>,
    /// Where the next move of each row goes.
    places: Vec<usize>,
    lease: Lease,
}

impl<'a> Explorer<'a> {
    pub(super) fn new(
        kernel: Kernel<'a>,
        pruner: Option<Box<dyn Pruner<'a> + 'a>>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let universe = kernel.universe();
        let (taken, rows, shared, origins, targets, places) = Default::default();
        Ok(Self {
            kernel,
            pruner,
            taken,
            rows,
            misses: Misses::new(universe),
            lookup_work: 0,
            batch: MetastateList::new(universe),
            shared,
            origins,
            targets,
            places,
            lease: checkpoint.reserve(0)?,
        })
    }

    /// An explorer for another thread, which shares this one's tables.
    pub(super) fn fork(&self, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Self::new(self.kernel.fork(), self.pruner.as_ref().map(|own| own.fork()), checkpoint)
    }

    /// The bytes that one batch takes, going by the latest.
    pub(super) fn scratch_memory(&self) -> usize {
        let moves = self.targets.len();
        self.input_memory()
            + output_memory(self.pruner.as_deref(), moves)
            + Rows::MOVE_BYTES * moves
    }

    /// The bytes of the batch, and of the kernel's buffers.
    fn input_memory(&self) -> usize {
        self.kernel.own_memory() + self.batch.memory()
    }

    /// Explores states until the round has none left.
    pub(super) fn explore<S: Shard>(
        &mut self,
        supply: &Mutex<Supply<'_>>,
        table: &Table<S>,
        accepting: &StateSet,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let mut taken = std::mem::take(&mut self.taken);
        taken.clear();
        self.misses.clear();
        self.lookup_work = 0;
        while let Some(before) = self.take_piece(supply, &mut taken) {
            let mut sets = table.sets(&taken[before..]);
            loop {
                self.batch.clear();
                sets.by_ref()
                    .take(self.kernel.broad_batch_size())
                    .for_each(|set| self.batch.push(set));
                if self.batch.is_empty() {
                    break;
                }
                self.rows.accepting.extend(self.batch.iter().map(|set| set.meets(accepting)));
                self.find_moves(table, checkpoint)?;
                self.sort_into_rows();
            }
        }
        self.taken = taken;
        Ok(())
    }

    /// Appends the next states to `taken`, and returns where they begin there.
    fn take_piece(&mut self, supply: &Mutex<Supply<'_>>, taken: &mut Vec<Span>) -> Option<usize> {
        let mut supply = supply.lock().unwrap_or_else(PoisonError::into_inner);
        let is_full = self.rows.memory() + self.misses.memory() > supply.full_bytes;
        // The first piece is always taken, so that a round makes progress under any limit.
        if supply.left == 0 || is_full && !taken.is_empty() {
            supply.left = 0;
            return None;
        }
        let count =
            supply.piece.next_multiple_of(self.kernel.broad_batch_size()).min(supply.queue.len());
        supply.left = supply.left.saturating_sub(count);
        let before = taken.len();
        self.rows.begin_piece(supply.queue.take(count, taken));
        Some(before)
    }

    fn find_moves<S: Shard>(
        &mut self,
        table: &Table<S>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        // The rows count twice, because those of the round before are still being recorded.
        let held = 2 * self.rows.memory() + self.input_memory();
        let Self { kernel, pruner, misses, shared, origins, targets, .. } = self;
        origins.clear();
        targets.clear();
        kernel.shared_successors(&self.batch, checkpoint, &mut |successors, checkpoint| {
            let sets = match pruner {
                Some(pruner) => pruner.prune(successors.sets(), checkpoint)?,
                None => successors.sets(),
            };
            if let Some(positions) = successors.set_positions() {
                shared.clear();
                table.look_up(sets, shared, misses);
                targets.extend(positions.iter().map(|&at| shared[at as usize]));
            } else {
                table.look_up(sets, targets, misses);
            }
            origins.extend_from_slice(successors.origins());
            let work = 8 * sets.len() + sets.memory() / 32;
            self.lookup_work += work;
            checkpoint.tick(work)?;
            let output = output_memory(pruner.as_deref(), targets.len());
            checkpoint.hold(&mut self.lease, held + output + misses.memory())
        })
    }

    /// The moves of each source already come in the order of their letters.
    fn sort_into_rows(&mut self) {
        let Self { rows, origins, targets, places, batch, .. } = self;
        let (first_row, first_move) = (rows.lengths.len(), rows.targets.len());
        rows.lengths.resize(first_row + batch.len(), 0);
        let lengths = &mut rows.lengths[first_row..];
        let mut is_sorted = true;
        let mut latest = 0;
        for run in origins.chunk_by(|a, b| a.source() == b.source()) {
            lengths[run[0].source()] += run.len();
            is_sorted &= latest <= run[0].source();
            latest = run[0].source();
        }
        rows.letters.extend(origins.iter().map(|origin| origin.letter()));
        rows.targets.extend_from_slice(targets);
        if is_sorted {
            return;
        }
        places.clear();
        places.extend(
            lengths
                .iter()
                .scan(first_move, |next, length| Some(std::mem::replace(next, *next + length))),
        );
        for (origin, &target) in origins.iter().zip(&*targets) {
            let place = &mut places[origin.source()];
            (rows.letters[*place], rows.targets[*place]) = (origin.letter(), target);
            *place += 1;
        }
    }
}

/// The bytes that grow while a batch is explored: the pruner's, and those of the moves found so far.
fn output_memory(pruner: Option<&dyn Pruner<'_>>, moves: usize) -> usize {
    pruner.map_or(0, Pruner::memory) + FOUND_MOVE_BYTES * moves
}
