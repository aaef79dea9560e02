//! The kernel for small sets of a large automaton.

use otf_core::{Letter, Metastate, Move, Nfa, StateId, Universe, size_threshold};

use super::{Origin, Successors};

/// Beyond this size the bitmaps leave the cache, and sorting is faster.
const MAX_WORDS: usize = size_threshold(1 << 19, 1 << 7);

/// Collects the members' moves in one bitmap for each letter, which sorts them and removes their
/// repetitions. A summary with one byte for each word finds the few words in use; with one bit,
/// each move would wait for the previous one's update.
///
/// Letter `a` has the `1 << shift` words from `a << shift` on. Both arrays are zero between calls,
/// and both are empty if the automaton is too large for them.
pub(super) struct Sparse {
    shift: u32,
    bitmaps: Vec<u64>,
    summary: Vec<[u8; 64]>,
    /// The words in use, ascending.
    used: Vec<usize>,
    moves: Vec<Move>,
    targets: Vec<StateId>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let stride = Universe::of(nfa).words().next_power_of_two();
        let wanted = stride.saturating_mul(nfa.alphabet().len());
        let bitmaps = vec![0; if wanted <= MAX_WORDS { wanted } else { 0 }];
        let summary = vec![[0; 64]; bitmaps.len().div_ceil(64)];
        Self {
            shift: stride.ilog2(),
            bitmaps,
            summary,
            used: Vec::new(),
            moves: Vec::new(),
            targets: Vec::new(),
        }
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
        if self.summary.is_empty() || 3 * count < self.summary.len() {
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
        let Self { shift, bitmaps, summary, used, targets, .. } = self;
        let (shift, bitmaps, flags) = (*shift, &mut bitmaps[..], summary.as_flattened_mut());
        for state in set.iter() {
            for m in nfa.moves(state) {
                let word = (m.letter.index() << shift) + m.target.index() / 64;
                bitmaps[word] |= 1 << (m.target.index() % 64);
                flags[word] = 1;
            }
        }
        used.clear();
        for (at, flags) in summary.iter_mut().enumerate() {
            // The multiplication gathers the low bits of eight bytes in the top byte.
            let gather =
                |&eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            let mask = flags
                .as_chunks::<8>()
                .0
                .iter()
                .rev()
                .fold(0, |mask, eight| mask << 8 | gather(eight));
            *flags = [0; 64];
            for_ones(mask, |bit| used.push(64 * at + bit));
        }
        for words in used.chunk_by(|a, b| a >> shift == b >> shift) {
            targets.clear();
            for &word in words {
                let first = 64 * (word & ((1 << shift) - 1));
                for_ones(std::mem::take(&mut bitmaps[word]), |bit| {
                    targets.push(StateId::new(first + bit))
                });
            }
            chunk.sets.push_sorted(targets);
            chunk.origins.push(Origin { source, letter: Letter::new(words[0] >> shift) });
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
