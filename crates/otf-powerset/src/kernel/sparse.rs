//! The kernel for small sets of a large automaton.

use otf_core::{Letter, Metastate, Move, Nfa, StateId, Universe};

use super::{Origin, Successors};

/// Beyond this size the bitmaps leave the cache, and sorting is faster.
const MAX_WORDS: usize = 1 << 19;

/// Collects the members' moves in one bitmap for each letter, which sorts them and removes their
/// repetitions. A summary with one byte for each word finds the few words in use; with one bit,
/// each move would wait for the previous one's update.
///
/// Letter `a` has `stride` groups of `summary` and `8 * stride` words of `bitmaps`. Both are zero
/// between calls, and both are empty if the automaton is too large for them.
pub(super) struct Sparse {
    stride: usize,
    bitmaps: Vec<u64>,
    summary: Vec<[u8; 8]>,
    moves: Vec<Move>,
    targets: Vec<StateId>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let stride = Universe::of(nfa).words().div_ceil(8);
        let wanted = stride.saturating_mul(nfa.alphabet().len());
        let summary = vec![[0; 8]; if wanted <= MAX_WORDS / 8 { wanted } else { 0 }];
        let bitmaps = vec![0; 8 * summary.len()];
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
        if self.summary.is_empty() || 16 * count < self.summary.len() {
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
        let used = summary.as_flattened_mut();
        for state in set.iter() {
            for m in nfa.moves(state) {
                let word = m.letter.index() * 8 * stride + m.target.index() / 64;
                bitmaps[word] |= 1 << (m.target.index() % 64);
                used[word] = 1;
            }
        }
        let letters = summary.chunks_exact_mut(stride).zip(bitmaps.chunks_exact_mut(8 * stride));
        for (letter, (summary, bitmap)) in letters.enumerate() {
            self.targets.clear();
            for (group, used) in summary.iter_mut().enumerate() {
                for_ones(u64::from_le_bytes(std::mem::take(used)), |bit| {
                    let word = 8 * group + bit / 8;
                    let targets = std::mem::take(&mut bitmap[word]);
                    for_ones(targets, |bit| self.targets.push(StateId::new(64 * word + bit)));
                });
            }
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

#[inline(always)]
fn for_ones(mut bits: u64, mut visit: impl FnMut(usize)) {
    while bits != 0 {
        visit(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}
