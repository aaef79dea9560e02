//! The kernel for small sets of a large automaton.

use otf_core::{Letter, Metastate, Move, Nfa, StateId, Universe};

use super::{Origin, Successors};

/// Beyond this size the bitmaps leave the cache, and sorting is faster.
const MAX_WORDS: usize = 1 << 19;

/// Collects the members' moves in one bitmap for each letter, which sorts them and removes their
/// repetitions. A summary with one bit for each word finds the few words in use.
///
/// Letter `a` has `stride` words of `summary` and `64 * stride` words of `bitmaps`. Both are zero
/// between calls, and both are empty if the automaton is too large for them.
pub(super) struct Sparse {
    stride: usize,
    bitmaps: Vec<u64>,
    summary: Vec<u64>,
    moves: Vec<Move>,
    targets: Vec<StateId>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let stride = Universe::of(nfa).words().div_ceil(64);
        let wanted = stride.saturating_mul(nfa.alphabet().len());
        let summary = vec![0; if wanted <= MAX_WORDS / 64 { wanted } else { 0 }];
        let bitmaps = vec![0; 64 * summary.len()];
        Self { stride, bitmaps, summary, moves: Vec::new(), targets: Vec::new() }
    }

    /// Appends the successors of one set, and returns the work done.
    pub(super) fn append(
        &mut self,
        nfa: &Nfa,
        source: u32,
        set: Metastate<'_>,
        chunk: &mut Successors,
    ) -> usize {
        let count = set.iter().fold(0, |count, state| count + nfa.moves(state).len());
        if self.summary.is_empty() || 8 * count < self.summary.len() {
            self.by_sorting(nfa, source, set, chunk);
        } else {
            self.by_bitmaps(nfa, source, set, chunk);
        }
        8 + 2 * count
    }

    fn by_sorting(&mut self, nfa: &Nfa, source: u32, set: Metastate<'_>, chunk: &mut Successors) {
        self.moves.clear();
        set.iter().for_each(|state| self.moves.extend_from_slice(nfa.moves(state)));
        self.moves.sort_unstable();
        self.moves.dedup();
        for run in self.moves.chunk_by(|a, b| a.letter == b.letter) {
            self.targets.clear();
            self.targets.extend(run.iter().map(|m| m.target));
            chunk.sets.push_sorted(&self.targets);
            chunk.origins.push(Origin { source, letter: run[0].letter });
        }
    }

    fn by_bitmaps(&mut self, nfa: &Nfa, source: u32, set: Metastate<'_>, chunk: &mut Successors) {
        let (stride, bitmaps, summary) =
            (self.stride, &mut self.bitmaps[..], &mut self.summary[..]);
        set.iter().for_each(|state| {
            for m in nfa.moves(state) {
                let word = m.letter.index() * 64 * stride + m.target.index() / 64;
                bitmaps[word] |= 1 << (m.target.index() % 64);
                summary[word / 64] |= 1 << (word % 64);
            }
        });
        let letters = summary.chunks_exact_mut(stride).zip(bitmaps.chunks_exact_mut(64 * stride));
        for (letter, (summary, bitmap)) in letters.enumerate() {
            self.targets.clear();
            drain_ones(summary, |word| {
                let one_word = std::slice::from_mut(&mut bitmap[word]);
                drain_ones(one_word, |bit| self.targets.push(StateId::new(64 * word + bit)));
            });
            if !self.targets.is_empty() {
                chunk.sets.push_sorted(&self.targets);
                chunk.origins.push(Origin { source, letter: Letter::new(letter) });
            }
        }
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&*self.bitmaps) + size_of_val(&*self.moves)
    }
}

/// Visits the positions of the ones, and clears them.
#[inline(always)]
fn drain_ones(words: &mut [u64], mut visit: impl FnMut(usize)) {
    for (at, word) in words.iter_mut().enumerate() {
        let mut bits = std::mem::take(word);
        while bits != 0 {
            visit(64 * at + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}
