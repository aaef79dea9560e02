//! The kernel for small sets of a large automaton.

use std::hint::select_unpredictable;
use std::sync::{Arc, OnceLock};

use otf_core::{Letter, Metastate, Move, Nfa, StateId, Universe, size_threshold};

use super::{Origin, Successors};

/// Beyond this size the bitmaps leave the cache, and sorting is faster.
const MAX_WORDS: usize = size_threshold(1 << 19, 1 << 7);
/// A state's moves are copied this many at a time, whatever their number.
const STRIDE: usize = size_threshold(16, 2);

/// With fewer moves than this for each member, copying them in strides costs more than it saves.
const FEW_MOVES: usize = 3;
/// With this many moves for each word in use, a loop over a word's bits is long enough to pay.
const FULL_WORD: usize = size_threshold(8, 3);

/// A move, as the position of its bit in [`Sparse::bitmaps`].
type Position = u32;

/// The moves of all states in order, and [`STRIDE`] more. The kernels of all threads share them.
pub(super) type Positions = Arc<OnceLock<(Vec<usize>, Vec<Position>)>>;

/// Collects the members' moves in one bitmap for each letter, which sorts them and removes their
/// repetitions. A summary with one byte for each word finds the few words in use; with one bit,
/// each move would wait for the previous one's update.
///
/// Letter `a` has the `1 << shift` words from `a << shift` on. Both arrays are zero between calls,
/// and both are empty if the automaton is too large for them.
///
/// States have few moves and words few bits, so the ends of inner loops over those would mostly be
/// mispredicted. Each step is therefore one flat loop, unless the set is so regular that nested
/// loops are faster.
pub(super) struct Sparse {
    shift: u32,
    bitmaps: Vec<u64>,
    summary: Vec<[u8; 64]>,
    positions: Positions,
    /// The moves of the current set: first as they come, then sorted and without repetitions.
    found: Vec<Position>,
    /// Words that are not zero, each with the position of its first bit.
    words: Vec<(Position, u64)>,
    moves: Vec<Move>,
    targets: Vec<StateId>,
}

impl Sparse {
    pub(super) fn new(nfa: &Nfa, positions: Positions) -> Self {
        let stride = Universe::of(nfa).words().next_power_of_two();
        let wanted = stride.saturating_mul(nfa.alphabet().len());
        let bitmaps = vec![0; if wanted <= MAX_WORDS { wanted } else { 0 }];
        let summary = vec![[0; 64]; bitmaps.len().div_ceil(64)];
        Self {
            shift: stride.ilog2(),
            bitmaps,
            summary,
            positions,
            found: Vec::new(),
            words: Vec::new(),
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
        let (members, count) = set
            .iter()
            .fold((0, 0), |(members, count), state| (members + 1, count + nfa.moves(state).len()));
        if self.summary.is_empty() || 3 * count < self.summary.len() {
            self.by_sorting(nfa, source, set, chunk);
        } else {
            self.found.resize(self.found.len().max(count + STRIDE), 0);
            if count < FEW_MOVES * members {
                self.mark_directly(nfa, set);
            } else {
                self.mark_in_strides(nfa, set);
            }
            let used = self.take_words(count);
            if count >= FULL_WORD * used {
                self.list_full_words(used, source, chunk);
            } else {
                self.list_thin_words(used, source, chunk);
            }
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

    /// Sets the bit of each move.
    fn mark_directly(&mut self, nfa: &Nfa, set: Metastate<'_>) {
        let (shift, bitmaps) = (self.shift, &mut self.bitmaps[..]);
        let flags = self.summary.as_flattened_mut();
        for state in set.iter() {
            for m in nfa.moves(state) {
                let word = (m.letter.index() << shift) + m.target.index() / 64;
                bitmaps[word] |= 1 << (m.target.index() % 64);
                flags[word] = 1;
            }
        }
    }

    /// Does the same, but gathers the moves first.
    fn mark_in_strides(&mut self, nfa: &Nfa, set: Metastate<'_>) {
        let Self { shift, bitmaps, summary, positions, found, .. } = self;
        let (starts, positions) = positions.get_or_init(|| list_positions(nfa, *shift + 6));
        let (bitmaps, found, mut end) = (&mut bitmaps[..], &mut found[..], 0);
        set.iter().for_each(|state| {
            let (mut from, to) = (starts[state.index()], starts[state.index() + 1]);
            loop {
                found[end..][..STRIDE].copy_from_slice(&positions[from..][..STRIDE]);
                end += STRIDE.min(to - from);
                from += STRIDE;
                if from >= to {
                    break;
                }
            }
        });
        let flags = summary.as_flattened_mut();
        for &position in &found[..end] {
            bitmaps[position as usize / 64] |= 1 << (position % 64);
            flags[position as usize / 64] = 1;
        }
    }

    /// Moves the words in use, of `count` moves, from the bitmaps to `words`. Returns their number.
    fn take_words(&mut self, count: usize) -> usize {
        let Self { bitmaps, summary, found, words, .. } = self;
        words.resize(words.len().max(count.max(summary.len()) + 1), (0, 0));
        let mut used = 0;
        for (first, flags) in (0..).step_by(64).zip(summary.iter_mut()) {
            // The multiplication gathers the low bits of eight bytes in the top byte.
            let gather =
                |&eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
            let eights = flags.as_chunks::<8>().0.iter().rev();
            let mask = eights.fold(0, |mask, eight| mask << 8 | gather(eight));
            *flags = [0; 64];
            words[used] = (first, mask);
            used += usize::from(mask != 0);
        }
        let used = list_ones(&words[..=used], found);
        for (word, &at) in words.iter_mut().zip(&found[..used]) {
            *word = (64 * at, std::mem::take(&mut bitmaps[at as usize]));
        }
        used
    }

    /// Appends one successor for each letter in the first `used` words.
    fn list_full_words(&mut self, used: usize, source: u32, chunk: &mut Successors) {
        let (bits, targets) = (self.shift + 6, &mut self.targets);
        for words in self.words[..used].chunk_by(|a, b| a.0 >> bits == b.0 >> bits) {
            targets.clear();
            for &(position, mut word) in words {
                let first = position & ((1 << bits) - 1);
                targets.extend((0..word.count_ones()).map(|_| {
                    let state = first + word.trailing_zeros();
                    word &= word - 1;
                    StateId::new(state as usize)
                }));
            }
            chunk.sets.push_sorted(targets);
            chunk
                .origins
                .push(Origin { source, letter: Letter::new((words[0].0 >> bits) as usize) });
        }
    }

    /// Does the same in flat loops.
    fn list_thin_words(&mut self, used: usize, source: u32, chunk: &mut Successors) {
        let Self { shift, found, words, targets, .. } = self;
        let bits = *shift + 6;
        let distinct = list_ones(&words[..=used], found);
        let mut rest = &found[..distinct];
        while let Some(first) = rest.first() {
            let letter = first >> bits;
            let (own, later) =
                rest.split_at(rest.iter().take_while(|&at| at >> bits == letter).count());
            targets.clear();
            targets.extend(own.iter().map(|at| StateId::new((at & ((1 << bits) - 1)) as usize)));
            chunk.sets.push_sorted(targets);
            chunk.origins.push(Origin { source, letter: Letter::new(letter as usize) });
            rest = later;
        }
    }

    pub(super) fn memory(&self) -> usize {
        let lists =
            size_of_val(&*self.found) + size_of_val(&*self.words) + size_of_val(&*self.moves);
        size_of_val(&*self.bitmaps) + lists
    }
}

/// Where each state's moves start, and the moves. A letter's bitmap has `1 << bits` bits.
fn list_positions(nfa: &Nfa, bits: u32) -> (Vec<usize>, Vec<Position>) {
    let (mut starts, mut positions) =
        (vec![0], Vec::with_capacity(nfa.transition_count() + STRIDE));
    for state in nfa.states() {
        let moves = nfa.moves(state).iter();
        positions.extend(moves.map(|m| (m.letter.index() << bits | m.target.index()) as Position));
        starts.push(positions.len());
    }
    positions.extend([0; STRIDE]);
    (starts, positions)
}

/// Writes the positions of the ones in all words but the last, and returns their number. None of
/// those words may be zero.
#[inline(always)]
fn list_ones(words: &[(Position, u64)], positions: &mut [Position]) -> usize {
    let (mut at, mut count, mut bits) = (0, 0, words[0].1);
    while let [(first, _), (_, next), ..] = words[at..] {
        positions[count] = first + bits.trailing_zeros();
        count += 1;
        let rest = bits & (bits - 1);
        at += usize::from(rest == 0);
        bits = select_unpredictable(rest == 0, next, rest);
    }
    count
}
