//! Successors of metastates, by the method that suits their size and density.

mod inline;
mod sliced;
mod sparse;

use otf_core::{
    Checkpoint, InvalidInput, Letter, MetastateList, Nfa, Stop, Universe, size_threshold,
};

use self::inline::Inline;
use self::sliced::Sliced;
use self::sparse::Sparse;
use crate::{Isa, Lanes};

/// Successors handed over at a time, where the kernel has the choice: enough to overlap the cache
/// misses of their lookups, and few enough to stay in the cache.
const CHUNK: usize = size_threshold(256, 8);
/// Beyond this many NFA states, a small batch only overlaps lookups, which are a minor cost beside
/// the successors of large sets.
const MANY_STATES: usize = size_threshold(4096, 9);

/// A method of computing successors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KernelKind {
    /// For small automata: tables indexed by a few states at a time give all letters at once.
    Inline,
    /// For small sets of a large automaton: follow each member's moves.
    Sparse,
    /// For large sets of a large automaton: one OR for each transition serves 512 sets.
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
}

impl Successors {
    fn new(universe: Universe) -> Self {
        Self { sets: MetastateList::new(universe), origins: Vec::new() }
    }

    fn clear(&mut self) {
        self.sets.clear();
        self.origins.clear();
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

/// Computes successors in one NFA. It builds each method's tables when it first needs them.
pub struct Kernel<'n> {
    nfa: &'n Nfa,
    isa: Isa,
    forced: Option<KernelKind>,
    inline: Option<Inline>,
    sparse: Option<Sparse>,
    sliced: Option<Sliced>,
    /// How many times faster a full batch of sets like the latest would be sliced.
    slicing_gain: f64,
    chunk: Successors,
}

impl<'n> Kernel<'n> {
    /// A kernel that picks the method for each batch, and the best instructions of this CPU.
    pub fn new(nfa: &'n Nfa) -> Self {
        let forced = Inline::suits(nfa).then_some(KernelKind::Inline);
        Self { forced, ..Self::fixed(nfa, KernelKind::Sparse, Isa::best()) }
    }

    /// A kernel with one method and instruction set, for tests and benchmarks. The tables of
    /// [`KernelKind::Inline`] are quadratic in the states.
    pub fn fixed(nfa: &'n Nfa, kind: KernelKind, isa: Isa) -> Self {
        let chunk = Successors::new(Universe::of(nfa));
        Self {
            nfa,
            isa,
            forced: Some(kind),
            inline: None,
            sparse: None,
            sliced: None,
            slicing_gain: 0.0,
            chunk,
        }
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
    /// Fails with [`Stop::Invalid`] if the batch is of another universe than the automaton.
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
        let Self { nfa, isa, chunk, .. } = self;
        if kind == KernelKind::Sliced {
            let sliced = match &mut self.sliced {
                Some(sliced) => sliced,
                empty => empty.insert(Sliced::new(nfa, *isa, checkpoint)?),
            };
            return sliced.successors(batch, checkpoint, &mut consume);
        }
        chunk.clear();
        for (source, set) in (0..).zip(batch.iter()) {
            let work = if kind == KernelKind::Inline {
                self.inline.get_or_insert_with(|| Inline::new(nfa, *isa)).append(source, set, chunk)
            } else {
                self.sparse.get_or_insert_with(|| Sparse::new(nfa)).append(nfa, source, set, chunk)
            };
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
        self.inline.as_ref().map_or(0, Inline::memory)
            + self.sparse.as_ref().map_or(0, Sparse::memory)
    }
}

impl std::fmt::Debug for Kernel<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Kernel").field("isa", &self.isa).finish_non_exhaustive()
    }
}
