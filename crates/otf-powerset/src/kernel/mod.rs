//! Successors of metastates, by the method that suits their size and density.
//!
//! Each method is called a *kernel*, and has its own file. The caller passes a *batch* of sets, and
//! gets their successors back in *chunks*, each a [`Successors`]. Work is counted in the ticks of
//! [`Checkpoint::tick`], each about one memory access.
//!
//! | kernel | for |
//! |---|---|
//! | `inline.rs` | small automata |
//! | `sparse.rs` | small sets of a large automaton |
//! | `grouped.rs` | such sets over a wide alphabet |
//! | `sliced.rs` | large sets of a large automaton |
//!
//! In a large automaton, the kernel is chosen for each batch from the sizes of its sets. The grouped one
//! serves only the parallel construction, and is switched off for a while whenever it saves too few
//! successors.

mod grouped;
mod inline;
mod sliced;
mod sparse;

use std::sync::{Arc, OnceLock};

use otf_core::{
    Checkpoint, InvalidInput, Lease, Letter, MetastateList, Nfa, Stop, Universe, size_threshold,
};

use self::grouped::{Grouped, LetterGroups};
use self::inline::{Inline, InlineTables};
use self::sliced::{ByLetter, Sliced};
use self::sparse::{Positions, Sparse};
use crate::{Isa, Lanes};

/// Successors handed over at a time, where the kernel has the choice: enough to overlap the cache
/// misses of their lookups, and few enough to stay in the cache.
const CHUNK: usize = size_threshold(256, 8);
/// Beyond this many NFA states, a small batch is no better than a single set. Its only gain is that
/// lookups overlap, and those cost little beside the successors of large sets.
const MANY_STATES: usize = size_threshold(4096, 9);
/// From this many letters on, grouping them may pay.
const MANY_LETTERS: usize = size_threshold(24, 2);
/// Letters are grouped once the work so far is this many times the automaton's moves.
const GROUPING_DELAY: usize = size_threshold(4, 0);
/// Whether grouping pays is decided anew whenever it has found this many moves.
const GROUPING_TRIAL: usize = size_threshold(1 << 14, 16);
/// If grouping has saved less than a third of the successors, it is off for this many ticks.
const GROUPING_REST: usize = size_threshold(1 << 23, 64);

/// A method of computing successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KernelKind {
    /// For small automata: tables indexed by a few states at a time give all letters at once.
    Inline,
    /// For small sets of a large automaton: follow each member's moves.
    Sparse,
    /// For large sets of a large automaton: 512 sets are transposed (*bit slicing*), so that one OR
    /// for each transition serves them all.
    Sliced,
}

/// Where a successor came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin {
    source: u32,
    letter: Letter,
}

impl Origin {
    /// The position of the source in its batch.
    #[inline]
    pub fn source(self) -> usize {
        self.source as usize
    }

    /// The letter that was read.
    #[inline]
    pub fn letter(self) -> Letter {
        self.letter
    }
}

/// Some of the successors of a batch. None is empty.
#[derive(Clone, Debug)]
pub struct Successors {
    sets: MetastateList,
    origins: Vec<Origin>,
    /// For each origin, the position of its set. If this is empty, each has a set of its own.
    set_positions: Vec<u32>,
}

impl Successors {
    fn new(universe: Universe) -> Self {
        Self { sets: MetastateList::new(universe), origins: Vec::new(), set_positions: Vec::new() }
    }

    fn clear(&mut self) {
        self.sets.clear();
        self.origins.clear();
        self.set_positions.clear();
    }

    /// The position of each origin's set, if origins share sets.
    pub(crate) fn set_positions(&self) -> Option<&[u32]> {
        (!self.set_positions.is_empty()).then_some(&self.set_positions)
    }

    /// The sets.
    pub fn sets(&self) -> &MetastateList {
        &self.sets
    }

    /// The origin of each set.
    pub fn origins(&self) -> &[Origin] {
        &self.origins
    }
}

type Consumer<'c> = dyn FnMut(&Successors, &mut Checkpoint) -> Result<(), Stop> + 'c;

/// Computes successors in one NFA. It builds each method's tables when it first needs them.
///
/// ```
/// use otf_core::{Checkpoint, MetastateList, Universe};
/// use otf_powerset::Kernel;
///
/// let nfa = otf_generate::nth_from_end(3);
/// let mut batch = MetastateList::new(Universe::of(&nfa));
/// batch.push_sorted(nfa.initial());
///
/// let mut found = 0;
/// Kernel::new(&nfa).successors(&batch, &mut Checkpoint::unlimited(), |successors, _| {
///     found += successors.sets().len();
///     Ok(())
/// })?;
/// assert_eq!(found, 2);
/// # Ok::<(), otf_core::Stop>(())
/// ```
pub struct Kernel<'n> {
    nfa: &'n Nfa,
    isa: Isa,
    /// The method for all batches, unless each gets its own.
    forced: Option<KernelKind>,
    inline: InlineTables,
    sparse: Option<Sparse>,
    positions: Positions,
    sliced: Option<Sliced>,
    by_letter: ByLetter,
    grouped: Option<Grouped>,
    letter_groups: Arc<OnceLock<(Arc<LetterGroups>, Lease)>>,
    /// The `work` from which on letters are grouped.
    grouping_due: usize,
    /// The sets and the moves that grouping has found since it was last judged.
    grouping_trial: (usize, usize),
    /// The estimated moves out of a set like the latest.
    moves_each: f64,
    /// The ticks so far, and those of them that [`Self::take_work`] has reported.
    work: usize,
    reported_work: usize,
    /// How many times faster the sliced method would be than the sparse one, on a full batch of sets
    /// like the latest.
    slicing_gain: f64,
    chunk: Successors,
}

impl<'n> Kernel<'n> {
    /// A kernel that picks the method for each batch, and the best instructions of this CPU.
    pub fn new(nfa: &'n Nfa) -> Self {
        let forced = Inline::suits(nfa).then_some(KernelKind::Inline);
        let mut kernel = Self { forced, ..Self::fixed(nfa, KernelKind::Sparse, Isa::best()) };
        if forced.is_some() {
            kernel.inline.start_small(nfa);
        }
        kernel
    }

    /// A kernel with one method and instruction set, for tests and benchmarks. The tables of
    /// [`KernelKind::Inline`] are quadratic in the states.
    pub fn fixed(nfa: &'n Nfa, kind: KernelKind, isa: Isa) -> Self {
        let chunk = Successors::new(Universe::of(nfa));
        Self {
            nfa,
            isa,
            forced: Some(kind),
            inline: InlineTables::new(),
            sparse: None,
            positions: Arc::default(),
            sliced: None,
            by_letter: Arc::default(),
            grouped: None,
            letter_groups: Arc::default(),
            grouping_due: GROUPING_DELAY * nfa.transition_count(),
            grouping_trial: (0, 0),
            moves_each: 0.0,
            work: 0,
            reported_work: 0,
            slicing_gain: 0.0,
            chunk,
        }
    }

    /// A kernel for another thread, which shares this one's tables.
    pub(crate) fn fork(&self) -> Self {
        Self {
            forced: self.forced,
            inline: self.inline.clone(),
            positions: self.positions.clone(),
            by_letter: self.by_letter.clone(),
            letter_groups: self.letter_groups.clone(),
            slicing_gain: self.slicing_gain,
            work: self.work,
            reported_work: self.work,
            ..Self::fixed(self.nfa, KernelKind::Sparse, self.isa)
        }
    }

    pub(crate) fn universe(&self) -> Universe {
        Universe::of(self.nfa)
    }

    /// The ticks since the last call.
    pub(crate) fn take_work(&mut self) -> usize {
        self.work - std::mem::replace(&mut self.reported_work, self.work)
    }

    /// The number of sets that the next batch should have, if that many are at hand.
    pub fn batch_size(&self) -> usize {
        self.batch_size_unless_gain(2.0)
    }

    /// Like [`Self::batch_size`], for a caller whom large batches cost something.
    pub fn frugal_batch_size(&self) -> usize {
        let size = self.batch_size_unless_gain(40.0);
        if size < Lanes::COUNT && self.nfa.state_count() > MANY_STATES { 1 } else { size }
    }

    /// Like [`Self::batch_size`], for a caller whom large batches cost nothing.
    pub(crate) fn broad_batch_size(&self) -> usize {
        self.batch_size().max(CHUNK / self.nfa.alphabet().len().max(1))
    }

    fn batch_size_unless_gain(&self, gain: f64) -> usize {
        if self.slicing_gain > gain || self.forced == Some(KernelKind::Sliced) {
            Lanes::COUNT
        } else {
            (CHUNK / self.nfa.alphabet().len().max(1)).clamp(1, 16)
        }
    }

    /// Passes all non-empty successors of a batch to `consume`, in chunks. The successors of one
    /// source come in the order of their letters; those of different sources may interleave.
    ///
    /// # Errors
    /// [`Stop::Invalid`] if the batch is of another universe than the automaton, and any error of
    /// `checkpoint` or `consume`.
    pub fn successors(
        &mut self,
        batch: &MetastateList,
        checkpoint: &mut Checkpoint,
        mut consume: impl FnMut(&Successors, &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        if batch.universe() != Universe::of(self.nfa) {
            return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
        }
        let kind = self.forced.unwrap_or_else(|| self.choose(batch));
        self.by_method(kind, batch, checkpoint, &mut consume)
    }

    /// Like [`Self::successors`], but letters may [share](Successors::set_positions) a set.
    pub(crate) fn shared_successors(
        &mut self,
        batch: &MetastateList,
        checkpoint: &mut Checkpoint,
        consume: &mut Consumer<'_>,
    ) -> Result<(), Stop> {
        let kind = self.forced.unwrap_or_else(|| self.choose(batch));
        let letters = self.nfa.alphabet().len();
        // Grouping takes a quick look at every letter.
        let is_wide = letters >= MANY_LETTERS && 16.0 * self.moves_each >= letters as f64;
        if kind == KernelKind::Sparse && is_wide && self.work >= self.grouping_due {
            self.by_groups(batch, checkpoint, consume)
        } else {
            self.by_method(kind, batch, checkpoint, consume)
        }
    }

    fn by_groups(
        &mut self,
        batch: &MetastateList,
        checkpoint: &mut Checkpoint,
        consume: &mut Consumer<'_>,
    ) -> Result<(), Stop> {
        let Self { nfa, chunk, letter_groups, .. } = self;
        let grouped = match &mut self.grouped {
            Some(grouped) => grouped,
            empty => {
                let mut lease = checkpoint.reserve(4 * nfa.memory())?;
                let (groups, _) = letter_groups.get_or_init(|| {
                    let groups = LetterGroups::new(nfa);
                    lease.shrink_to(groups.memory());
                    (Arc::new(groups), lease)
                });
                empty.insert(Grouped::new(nfa, groups.clone()))
            }
        };
        let (mut sets, mut moves) = self.grouping_trial;
        chunk.clear();
        for (source, set) in (0..).zip(batch.iter()) {
            let work = grouped.append(source, set, chunk);
            self.work += work;
            checkpoint.tick(work)?;
            if chunk.sets.len() >= CHUNK || source as usize + 1 == batch.len() {
                (sets, moves) = (sets + chunk.sets.len(), moves + chunk.origins.len());
                consume(chunk, checkpoint)?;
                chunk.clear();
            }
        }
        if moves >= GROUPING_TRIAL && 3 * sets > 2 * moves {
            self.grouping_due = self.work + GROUPING_REST;
        }
        self.grouping_trial = if moves < GROUPING_TRIAL { (sets, moves) } else { (0, 0) };
        Ok(())
    }

    fn by_method(
        &mut self,
        kind: KernelKind,
        batch: &MetastateList,
        checkpoint: &mut Checkpoint,
        consume: &mut Consumer<'_>,
    ) -> Result<(), Stop> {
        let Self { nfa, isa, chunk, .. } = self;
        if kind == KernelKind::Sliced {
            let sliced = match &mut self.sliced {
                Some(sliced) => sliced,
                empty => empty.insert(Sliced::new(nfa, *isa, self.by_letter.clone(), checkpoint)?),
            };
            self.work += sliced.successors(batch, checkpoint, consume)?;
            return Ok(());
        }
        if kind == KernelKind::Inline {
            self.inline.prepare(nfa, *isa, self.work);
        }
        chunk.clear();
        for (source, set) in (0..).zip(batch.iter()) {
            let work = if let Some(inline) = self.inline.in_use() {
                inline.append(source, set, chunk)
            } else {
                self.sparse
                    .get_or_insert_with(|| Sparse::new(nfa, self.positions.clone()))
                    .append(nfa, source, set, chunk)
            };
            self.work += work;
            checkpoint.tick(work)?;
            if chunk.origins.len() >= CHUNK || source as usize + 1 == batch.len() {
                consume(chunk, checkpoint)?;
                chunk.clear();
            }
        }
        Ok(())
    }

    /// Compares the estimated costs, in units of one move followed by the sparse method.
    fn choose(&mut self, batch: &MetastateList) -> KernelKind {
        let (states, transitions) =
            (self.nfa.state_count() as f64, self.nfa.transition_count() as f64);
        let sample = batch.iter().step_by(batch.len().div_ceil(8).max(1));
        let members =
            sample.clone().map(|set| set.len()).sum::<usize>() as f64 / sample.len() as f64;
        let sparse_each = members * transitions / states;
        self.moves_each = sparse_each;
        // Sets that are stored as lists cost the sliced method a conversion each way.
        let per_state = if 16.0 * members < states { 8.0 } else { 3.0 };
        let sliced_all = transitions + per_state * states * (self.nfa.alphabet().len() + 1) as f64;
        self.slicing_gain = sparse_each * Lanes::COUNT as f64 / sliced_all;
        if sparse_each * batch.len() as f64 > sliced_all {
            KernelKind::Sliced
        } else {
            KernelKind::Sparse
        }
    }

    /// The bytes of the tables. The sliced method's buffers have their own lease.
    pub fn memory(&self) -> usize {
        self.inline.memory() + self.own_memory()
    }

    /// The bytes that a [fork](Self::fork) does not share.
    pub(crate) fn own_memory(&self) -> usize {
        self.sparse.as_ref().map_or(0, Sparse::memory)
            + self.grouped.as_ref().map_or(0, Grouped::memory)
    }
}

impl std::fmt::Debug for Kernel<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Kernel").field("isa", &self.isa).finish_non_exhaustive()
    }
}
