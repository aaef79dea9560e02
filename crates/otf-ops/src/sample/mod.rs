//! Random words of one length, each exactly as likely as any other.
//!
//! A word is drawn from its end: a *walk* goes back from an accepting state, and takes each move in
//! proportion to the number of words that lead to its source. Those numbers have thousands of
//! digits, so upper bounds of one machine word stand in for them. With the probability that
//! rounding has added, the walk is rejected. Along a whole walk the bounds then cancel, and leave
//! every word the same probability: one in the bound on their total.

mod bound;
mod levels;

use otf_core::{Checkpoint, Dfa, Lease, StateId, Stop, size_threshold};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

use self::levels::{Bound, Level, Stepper};
use crate::weights::Weighted;
use crate::word::{Speller, Symbol, Word};

/// Levels are all kept until they take so many bytes, which is length 1,000 on 1,000 states.
const KEPT_BYTES: usize = size_threshold(24 << 20, 200);
/// The most bytes of the words that are drawn together, which is 100 words of length 10,000.
const BATCH_BYTES: usize = size_threshold(16 << 20, 1000);

/// Draws words of one length from a language, independently and exactly uniformly. A class counts
/// as all its characters. A DFA and a seed give the same words on every platform.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, Sampler, Word};
///
/// let dfa = Dfa::from_table(['a', 'b'], [[Some(0), Some(1)], [Some(0), None]], [0, 1])?;
/// let run = &mut Checkpoint::unlimited();
/// let mut sampler = Sampler::new(&dfa, 20, 1, run)?.ok_or("no word has that length")?;
/// let Word::Letters(word) = sampler.sample(run)? else { panic!("the letters are names") };
/// assert!(word.len() == 20 && dfa.accepts(&word));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Sampler {
    graph: Weighted,
    speller: Speller,
    length: usize,
    /// Some levels below `length` with their lengths, in order. The others are made again when needed.
    kept: Vec<(usize, Level)>,
    /// The accepting states of the level of `length`.
    ends: Vec<(StateId, Bound)>,
    /// Seeds each walk, so that the words do not depend on how many are drawn together.
    seeds: Pcg64,
    /// The walks of the next batch. They share the work of making levels again.
    batch: usize,
    /// The words that have been drawn but not given out, the next one last.
    ready: Vec<Word>,
    ready_lease: Lease,
    _kept_lease: Lease,
}

/// A word that is being drawn.
struct Walk {
    random: Pcg64,
    state: StateId,
    /// The last first.
    symbols: Vec<Symbol>,
}

impl Sampler {
    /// A sampler of the words of this length, or `None` if there is none.
    ///
    /// The time grows with the length times the pairs of states that have a move between them, and
    /// the memory with the states times the square root of the length.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget, or if a move leads to a state that does not exist.
    pub fn new(
        dfa: &Dfa,
        length: usize,
        seed: u64,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Stop> {
        let graph = Weighted::new(dfa, checkpoint)?;
        if graph.ends_before(length) {
            return Ok(None);
        }
        let (mut stepper, mut level) = (Stepper::new(&graph, checkpoint)?, Level::first(&graph));
        let (mut kept, mut bytes, mut lease) = (Vec::new(), 0, checkpoint.reserve(0)?);
        let (stride, allowance) = (length.isqrt(), KEPT_BYTES.min(checkpoint.buffer_allowance()));
        for shorter in 0..length {
            let next = stepper.after(&level, checkpoint)?;
            if bytes < allowance || shorter % stride == 0 {
                bytes += level.memory();
                checkpoint.hold(&mut lease, bytes)?;
                kept.push((shorter, level));
            }
            level = next;
        }
        let mut ends = level.entries().to_vec();
        ends.retain(|&(state, _)| graph.trimmed.is_accepting(state));
        let ready_lease = checkpoint.reserve(0)?;
        Ok((!ends.is_empty()).then(|| Self {
            graph,
            speller: Speller::new(dfa.alphabet()),
            length,
            kept,
            ends,
            seeds: Pcg64::seed_from_u64(seed),
            batch: 1,
            ready: Vec::new(),
            ready_lease,
            _kept_lease: lease,
        }))
    }

    /// The next random word.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget. A later call then gives the word that this one would have.
    pub fn sample(&mut self, checkpoint: &mut Checkpoint) -> Result<Word, Stop> {
        loop {
            checkpoint.tick(1)?;
            if let Some(word) = self.ready.pop() {
                return Ok(word);
            }
            let bytes_per_walk = size_of::<Walk>() + 2 * self.length * size_of::<Symbol>();
            let allowance = BATCH_BYTES.min(checkpoint.buffer_allowance());
            let batch = self.batch.min(allowance / bytes_per_walk).max(1);
            checkpoint.hold(&mut self.ready_lease, batch * bytes_per_walk)?;
            let mut seeds = self.seeds.clone();
            let walks = (0..batch).filter_map(|_| self.begin(seeds.next_u64())).collect();
            let walks = self.finish(walks, checkpoint)?;
            let word = |walk: Walk| self.speller.word(walk.symbols.into_iter().rev());
            self.ready = walks.into_iter().rev().map(word).collect();
            self.seeds = seeds;
            self.batch = if self.kept.len() == self.length { 1 } else { 4 * batch };
        }
    }

    /// A walk at the end of its word, unless it is rejected.
    fn begin(&self, seed: u64) -> Option<Walk> {
        let mut random = Pcg64::seed_from_u64(seed);
        let (end, _) = Bound::choose(self.ends.iter().map(|&(_, bound)| (1, bound)), &mut random)?;
        Some(Walk { random, state: self.ends[end].0, symbols: Vec::with_capacity(self.length) })
    }

    /// Takes the walks back to the start, and returns those that were not rejected.
    fn finish(&self, mut walks: Vec<Walk>, checkpoint: &mut Checkpoint) -> Result<Vec<Walk>, Stop> {
        checkpoint.tick(walks.len() * self.ends.len())?;
        let (mut stepper, mut lease, mut end) = (None, checkpoint.reserve(0)?, self.length);
        for (length, kept) in self.kept.iter().rev() {
            let (mut between, mut bytes) = (Vec::new(), 0);
            for _ in length + 1..end {
                let stepper = match &mut stepper {
                    Some(stepper) => stepper,
                    none => none.insert(Stepper::new(&self.graph, checkpoint)?),
                };
                let next = stepper.after(between.last().unwrap_or(kept), checkpoint)?;
                bytes += next.memory();
                checkpoint.hold(&mut lease, bytes)?;
                between.push(next);
            }
            for level in between.iter().rev().chain([kept]) {
                let edges = |walk: &Walk| self.graph.incoming.get(walk.state.index()).len();
                checkpoint.tick(walks.iter().map(|walk| 32 * edges(walk)).sum())?;
                walks.retain_mut(|walk| self.step_back(walk, level).is_some());
            }
            end = *length;
        }
        Ok(walks)
    }

    /// Takes a walk back to a state of this level, unless it is rejected.
    fn step_back(&self, walk: &mut Walk, level: &Level) -> Option<()> {
        let edges = self.graph.incoming.get(walk.state.index());
        let terms = edges.iter().map(|edge| (edge.weight, level.bound(edge.state)));
        let (edge, unit) = Bound::choose(terms, &mut walk.random)?;
        let (letter, position) = self.graph.unit(edges[edge].state, walk.state, unit);
        walk.symbols.push(self.speller.symbol(letter, position));
        walk.state = edges[edge].state;
        Some(())
    }
}
