//! Subset construction on all threads: a breadth-first search that needs no registry.
//!
//! The table of metastates is divided by hash into *shards*, each a hash table of its own. The
//! construction works in rounds of two steps, and no step locks that table:
//!
//! 1. *Explore.* Each thread takes a run of states (a *piece*) from the queue, computes their
//!    successors, and looks those up. The table is only read. A state's moves are its *row*, and the
//!    successors that are not in the table are *misses*. Meanwhile the calling thread adds the rows
//!    of the round before to the DFA.
//! 2. *Intern.* The misses enter the table and become states. Each thread writes to one shard at a
//!    time.
//!
//! The states' numbers depend on the threads' timing. The set of metastates does not, and
//! minimization numbers the states anew.

mod bucket;
mod explorer;
mod keyed;
mod queue;
mod rows;
mod shard;
mod table;

use std::sync::Mutex;

use otf_core::{
    Checkpoint, Dfa, Lease, Metastate, MetastateList, Nfa, OwnCount, StateSet, Stop, Universe,
    size_threshold,
};

use self::explorer::{Explorer, Supply};
use self::keyed::Keyed;
use self::queue::Queue;
use self::rows::Rows;
use self::shard::{Indexed, Shard};
use self::table::Table;
use crate::Kernel;

/// The work of one piece, in the ticks of [`Checkpoint::tick`].
const PIECE_WORK: usize = size_threshold(1 << 16, 1 << 5);
/// The pieces of a round, for each thread. On average, half a piece is lost to waiting at its end.
const PIECES: usize = size_threshold(48, 3);
/// The most bytes of rows and misses that one thread gathers in a round.
const FULL_BYTES: usize = size_threshold(12 << 20, 1 << 10);
/// Beyond its first batch, a round explores at most this fraction of the states so far, so the
/// counts are never far behind.
const ROUND_FRACTION: usize = size_threshold(4, 1);
/// From this many bytes on, a round's misses are interned in parallel.
const MANY_MISSED_BYTES: usize = size_threshold(1 << 17, 64);
/// The memory is counted again after this many more bytes of rows and misses.
const UNCOUNTED_BYTES: usize = size_threshold(1 << 15, 16);

/// Replaces sets by others of the same language, so that more of them are equal.
pub trait Pruner<'a>: Send {
    /// One set for each of `sets`. Pruning them again would not change them.
    ///
    /// # Errors
    /// Passes on a [`Stop`] of the `checkpoint`.
    fn prune<'s>(
        &'s mut self,
        sets: &'s MetastateList,
        checkpoint: &mut Checkpoint,
    ) -> Result<&'s MetastateList, Stop>;

    /// A pruner with the same results, for another thread.
    fn fork(&self) -> Box<dyn Pruner<'a> + 'a>;

    /// The bytes in use.
    fn memory(&self) -> usize;
}

/// Metastates that a construction has found.
pub type NewSets<'i, 's> = &'i mut dyn Iterator<Item = Metastate<'s>>;

/// Sees each metastate of a construction once.
pub trait Observer {
    /// Takes note of some metastates, and of the ticks spent on lookups since the last call.
    ///
    /// # Errors
    /// Any [`Stop`] ends the construction.
    fn observe(
        &mut self,
        sets: NewSets<'_, '_>,
        lookup_work: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop>;

    /// The bytes in use.
    fn memory(&self) -> usize;
}

/// The subset construction of an automaton.
pub struct SubsetConstruction<'a> {
    nfa: &'a Nfa,
    pruner: Option<Box<dyn Pruner<'a> + 'a>>,
    observer: Option<Box<dyn Observer + 'a>>,
}

impl<'a> SubsetConstruction<'a> {
    /// The plain construction.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, pruner: None, observer: None }
    }

    /// Prunes each set before it is looked up.
    #[must_use]
    pub fn pruned(self, pruner: impl Pruner<'a> + 'a) -> Self {
        Self { pruner: Some(Box::new(pruner)), ..self }
    }

    /// Shows the metastates to an observer.
    #[must_use]
    pub fn observed(self, observer: impl Observer + 'a) -> Self {
        Self { observer: Some(Box::new(observer)), ..self }
    }

    /// A DFA with one state for each reachable metastate but the empty one.
    ///
    /// # Errors
    /// If the run reaches a limit, or is cancelled.
    pub fn run(self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        let universe = Universe::of(self.nfa);
        let run = match universe.states() {
            _ if !universe.is_inline() => Self::run_with::<Indexed>,
            ..=64 => Self::run_with::<Keyed<1, 0, 5>>,
            65..=72 => Self::run_with::<Keyed<1, 1, 4>>,
            73..=128 => Self::run_with::<Keyed<2, 0, 3>>,
            129..=136 => Self::run_with::<Keyed<2, 1, 3>>,
            137..=192 => Self::run_with::<Keyed<3, 0, 2>>,
            _ => Self::run_with::<Indexed>,
        };
        checkpoint.call(|checkpoint| run(self, checkpoint))
    }

    fn run_with<S: Shard>(self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        Search::<S>::start(self, checkpoint)?.finish(checkpoint)
    }
}

struct Search<'a, S> {
    table: Table<S>,
    queue: Queue,
    accepting: StateSet,
    explorers: Vec<Explorer<'a>>,
    observer: Option<Box<dyn Observer + 'a>>,
    dfa: Dfa,
    /// The rows of each explorer. Those of the first `busy` come from the latest round, and are not
    /// in the DFA yet.
    rows: Vec<Rows>,
    busy: usize,
    /// The states that make a piece of work, going by the latest round.
    piece: usize,
    lease: Lease,
    uncounted_bytes: usize,
    /// Where letters are spelled, it counts the metastates that were explored.
    own: OwnCount,
}

impl<'a, S: Shard> Search<'a, S> {
    fn start(
        construction: SubsetConstruction<'a>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let SubsetConstruction { nfa, mut pruner, observer } = construction;
        let universe = Universe::of(nfa);
        let accepting = StateSet::of(universe, nfa.accepting());
        let mut initial = MetastateList::new(universe);
        initial.push_sorted(nfa.initial());
        let start = match &mut pruner {
            Some(pruner) => pruner.prune(&initial, checkpoint)?.get(0),
            None => initial.get(0),
        };
        let (mut table, mut queue) = (Table::new(universe, 1), Queue::default());
        table.intern(start, S::hash(start), &mut queue);
        Ok(Self {
            dfa: Dfa::new(nfa.alphabet().clone(), start.meets(&accepting)),
            table,
            queue,
            accepting,
            explorers: vec![Explorer::new(Kernel::new(nfa), pruner, checkpoint)?],
            observer,
            rows: vec![Rows::default()],
            busy: 0,
            piece: 1,
            lease: checkpoint.reserve(0)?,
            uncounted_bytes: 0,
            own: OwnCount::new(nfa, checkpoint),
        })
    }

    fn finish(mut self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        while self.queue.len() > 0 {
            let before = self.queue.taken();
            self.explore(checkpoint)?;
            self.intern(checkpoint)?;
            let (explored, found) = (self.queue.taken() - before, self.queue.added());
            let states = self.own.among(found);
            checkpoint.count(|counts| {
                counts.explored += explored;
                (counts.queued, counts.states, counts.kept) = (self.queue.len(), states, found);
            })?;
        }
        rows::record(&mut self.rows[..self.busy], &mut self.dfa, checkpoint)?;
        checkpoint.count(|counts| {
            counts.intermediate_states = counts.intermediate_states.max(counts.states)
        })?;
        Ok(self.dfa)
    }

    /// The threads for the next round, and the states that they should explore.
    fn plan(&self, checkpoint: &Checkpoint) -> (usize, usize) {
        let available = self.queue.len().min(self.queue.taken() / ROUND_FRACTION);
        let pieces = available / self.piece.max(self.explorers[0].kernel.broad_batch_size());
        let threads = if pieces < 2 {
            1
        } else {
            let fitting = checkpoint.buffer_allowance() / (1 + self.explorers[0].scratch_memory());
            pieces.min(1 + checkpoint.idle_threads()).min(fitting.max(2))
        };
        let piece = self.piece.next_multiple_of(self.explorers[0].kernel.broad_batch_size());
        // On one thread a round is a single batch, so that the slots which its lookups missed are
        // still in the cache when they are filled.
        (threads, if threads == 1 { 1 } else { available.min(threads * PIECES * piece) })
    }

    /// The first step of a round.
    fn explore(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let (threads, left) = self.plan(checkpoint);
        while self.explorers.len() < threads {
            self.explorers.push(self.explorers[0].fork(checkpoint)?);
            self.rows.push(Rows::default());
        }
        let Self { table, queue, accepting, explorers, observer, dfa, rows, busy, .. } = self;
        let (table, before) = (&*table, queue.taken());
        let explorers = &mut explorers[..threads];
        explorers.iter_mut().for_each(|explorer| explorer.rows.reset(queue.added()));
        let piece = if threads == 1 { 1 } else { self.piece };
        let full_bytes = FULL_BYTES.min(checkpoint.buffer_allowance() / threads);
        let supply = Mutex::new(Supply { queue, left, piece, full_bytes });
        let catch_up =
            |checkpoint: &mut Checkpoint| rows::record(&mut rows[..*busy], dfa, checkpoint);
        checkpoint.share_after(catch_up, explorers.iter_mut(), |explorer, checkpoint| {
            explorer.explore(&supply, table, accepting, checkpoint)?;
            if threads > 1 {
                table.sort_by_shard(&mut explorer.misses);
            }
            Ok(())
        })?;
        *busy = threads;
        let mut work = 0;
        for explorer in explorers {
            work += explorer.lookup_work + explorer.kernel.take_work();
            self.own.add_sets(table.sets(&explorer.taken));
            if let Some(observer) = observer {
                observer.observe(
                    &mut table.sets(&explorer.taken),
                    explorer.lookup_work,
                    checkpoint,
                )?;
            }
        }
        self.piece = (PIECE_WORK / (work / (queue.taken() - before)).max(1)).max(1);
        Ok(())
    }

    /// The second step of a round.
    fn intern(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let Self { table, queue, explorers, rows, .. } = self;
        let (explorers, rows) = (&mut explorers[..self.busy], &mut rows[..self.busy]);
        let (mut missed, mut missed_bytes) = (0, 0);
        for (explorer, rows) in explorers.iter_mut().zip(&mut *rows) {
            table.release(&explorer.taken);
            std::mem::swap(&mut explorer.rows, rows);
            missed += explorer.misses.len();
            missed_bytes += explorer.misses.memory();
            self.uncounted_bytes += rows.memory() + explorer.misses.memory();
        }
        if self.uncounted_bytes > UNCOUNTED_BYTES {
            let incoming = missed + UNCOUNTED_BYTES / 16;
            let observer = self.observer.as_ref().map_or(0, |observer| observer.memory());
            let own = table.memory_before(incoming) + queue.memory() + self.dfa.memory();
            checkpoint.hold(&mut self.lease, own + observer + missed_bytes)?;
            self.uncounted_bytes = 0;
        }
        if self.busy > 1 && table.is_divided() && missed_bytes >= MANY_MISSED_BYTES {
            let lists = Vec::from_iter(explorers.iter().map(|explorer| &explorer.misses));
            let states = rows.iter_mut().map(|rows| &mut rows.missed);
            return table.intern_in_parallel(&lists, states, queue, checkpoint);
        }
        for (explorer, rows) in explorers.iter().zip(rows) {
            table.intern_all(&explorer.misses, &mut rows.missed, queue);
        }
        table.divide_if_large(queue, checkpoint);
        Ok(())
    }
}
