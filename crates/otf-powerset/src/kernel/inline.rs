//! The kernel for small automata, whose sets are all bitmaps (see [`Universe::is_inline`]).
//!
//! It looks up the successors of up to eight states at a time in a table, and ORs the rows that it
//! finds: the "Four Russians" method.
//!
//! A row holds the successors on all letters. A large table pays only in a search that lasts. So a
//! search starts with a small one, or with the sparse kernel if none is small enough, and changes over
//! once its work outweighs building the large one.

use std::sync::{Arc, OnceLock};

use otf_core::{Letter, Metastate, Nfa, Universe, size_threshold};

use super::{Origin, Successors};
use crate::Isa;
use crate::isa::dispatched;

/// Tables up to this size stay in a near cache.
const FAST_BYTES: usize = size_threshold(2 << 20, 16 << 10);
/// A search starts with a table of at most this size, or with none. Most attempts of `auto` end before a larger one
/// would pay: for 400 states and 20 letters, building theirs took a third of the run.
const FIRST_BYTES: usize = size_threshold(256 << 10, 1 << 10);
/// The larger table is built once the ticks are so many times its blocks.
const DELAY: usize = size_threshold(16, 1);
/// This kernel does not suit an automaton whose smallest table would be larger.
const MAX_BYTES: usize = size_threshold(32 << 20, 32 << 10);

type Block = [u64; 8];

/// The tables of one search. A clone shares them, and also the best one if that is yet to be built.
#[derive(Clone)]
pub(super) struct InlineTables {
    in_use: Option<Inline>,
    /// The table for a search that lasts.
    best: Arc<OnceLock<Inline>>,
    /// The ticks from which on `best` is used. `None` once it is.
    best_due: Option<usize>,
}

impl InlineTables {
    /// None is built yet, and the first will be the best.
    pub(super) fn new() -> Self {
        Self { in_use: None, best: Arc::default(), best_due: Some(0) }
    }

    /// Puts the best table off until it pays.
    pub(super) fn start_small(&mut self, nfa: &Nfa) {
        self.best_due = Some(Inline::best_due(nfa));
    }

    /// Takes up the table for a search that has done so much work.
    #[inline]
    pub(super) fn prepare(&mut self, nfa: &Nfa, isa: Isa, work: usize) {
        if self.best_due.take_if(|due| *due <= work).is_some() {
            self.in_use = Some(self.best.get_or_init(|| Inline::best(nfa, isa)).clone());
        } else if self.in_use.is_none() {
            self.in_use = Inline::first(nfa, isa);
        }
    }

    /// While there is none, the sparse kernel stands in.
    #[inline]
    pub(super) fn in_use(&mut self) -> Option<&mut Inline> {
        self.in_use.as_mut()
    }

    pub(super) fn memory(&self) -> usize {
        self.in_use.as_ref().map_or(0, Inline::memory)
    }
}

/// The states are cut into fields of `bits` states. For each field and each subset of it, `table`
/// has a row of `blocks` blocks: the successor bitmaps of all letters, end to end.
#[derive(Clone)]
pub(super) struct Inline {
    isa: Isa,
    bits: usize,
    blocks: usize,
    words: usize,
    letters: usize,
    table: Arc<Vec<Block>>,
    /// Where the rows of the current set start.
    rows: Vec<usize>,
    sum: Vec<Block>,
}

fn row_blocks(nfa: &Nfa) -> usize {
    (nfa.alphabet().len() * Universe::of(nfa).words()).div_ceil(8)
}

fn table_blocks(nfa: &Nfa, bits: usize) -> usize {
    (nfa.state_count().div_ceil(bits) << bits).saturating_mul(row_blocks(nfa))
}

/// The most states in a field for a table of so many bytes.
fn widest_field(nfa: &Nfa, bytes: usize) -> Option<usize> {
    [8, 4, 2].into_iter().find(|&bits| table_blocks(nfa, bits) <= bytes / size_of::<Block>())
}

impl Inline {
    pub(super) fn suits(nfa: &Nfa) -> bool {
        Universe::of(nfa).is_inline() && table_blocks(nfa, 1) <= MAX_BYTES / size_of::<Block>()
    }

    /// The ticks after which a search should change from the [first](Self::first) table to the [best](Self::best).
    fn best_due(nfa: &Nfa) -> usize {
        let blocks = table_blocks(nfa, widest_field(nfa, FAST_BYTES).unwrap_or(1));
        if blocks <= FIRST_BYTES / size_of::<Block>() { 0 } else { DELAY.saturating_mul(blocks) }
    }

    /// One that is quick to build, if there is one.
    fn first(nfa: &Nfa, isa: Isa) -> Option<Self> {
        widest_field(nfa, FIRST_BYTES).map(|bits| Self::new(nfa, bits, isa))
    }

    fn best(nfa: &Nfa, isa: Isa) -> Self {
        Self::new(nfa, widest_field(nfa, FAST_BYTES).unwrap_or(1), isa)
    }

    fn new(nfa: &Nfa, bits: usize, isa: Isa) -> Self {
        let (blocks, words) = (row_blocks(nfa), Universe::of(nfa).words());
        let mut table = vec![Block::default(); table_blocks(nfa, bits)];
        let (flat, width) = (table.as_flattened_mut(), 8 * blocks);
        for state in nfa.states() {
            // The subsets whose last state is this one: the state alone, then with each earlier subset.
            let (field, alone) = ((state.index() / bits) << bits, 1 << (state.index() % bits));
            let (earlier, later) = flat[field * width..].split_at_mut(alone * width);
            later[..alone * width].copy_from_slice(earlier);
            for m in nfa.moves(state) {
                let word = m.letter.index() * words + m.target.index() / 64;
                (0..alone)
                    .for_each(|row| later[row * width + word] |= 1 << (m.target.index() % 64));
            }
        }
        let (letters, sum) = (nfa.alphabet().len(), vec![Block::default(); blocks]);
        Self { isa, bits, blocks, words, letters, table: Arc::new(table), rows: Vec::new(), sum }
    }

    /// Appends the successors of one set, and returns the work done.
    #[inline]
    pub(super) fn append(
        &mut self,
        source: u32,
        set: Metastate<'_>,
        chunk: &mut Successors,
    ) -> usize {
        self.rows.clear();
        let (bits, blocks) = (self.bits, self.blocks);
        let row = |field: usize, subset: usize| ((field << bits) + subset) * blocks;
        match set.bitmap() {
            // With few fields it is faster to take the empty ones along than to skip them.
            Some(bitmap) if bits == 8 => {
                self.rows.resize(self.table.len() / (blocks << 8).max(1), 0);
                for (field, start) in self.rows.iter_mut().enumerate() {
                    *start = row(field, usize::from((bitmap[field / 8] >> (field % 8 * 8)) as u8));
                }
            }
            Some(bitmap) => {
                let shift = bits.trailing_zeros();
                for (at, mut word) in bitmap.iter().copied().enumerate() {
                    while word != 0 {
                        let first = word.trailing_zeros() as usize & !(bits - 1);
                        let subset = word >> first & ((1 << bits) - 1);
                        self.rows.push(row((64 * at + first) >> shift, subset as usize));
                        word ^= subset << first;
                    }
                }
            }
            None => {
                self.rows.extend(set.iter().map(|s| row(s.index() / bits, 1 << (s.index() % bits))))
            }
        }
        unite_rows(self.isa, &self.table, &self.rows, &mut self.sum);

        let (sum, words) = (self.sum.as_flattened_mut(), self.words);
        let first = chunk.origins.len();
        chunk.origins.extend(Letter::first(self.letters).map(|letter| Origin { source, letter }));
        let origins = &mut chunk.origins[first..];
        // Constant widths unroll the loops.
        let kept = match words {
            1 => drop_empty(sum, 1, origins),
            2 => drop_empty(sum, 2, origins),
            3 => drop_empty(sum, 3, origins),
            _ => drop_empty(sum, words, origins),
        };
        chunk.origins.truncate(first + kept);
        chunk.sets.push_bitmaps(&sum[..kept * words]);
        1 + self.rows.len() * blocks + self.letters
    }

    pub(super) fn memory(&self) -> usize {
        size_of_val(&**self.table)
    }
}

/// Moves the bitmaps that are not empty to the front, with their origins, and returns their number.
#[inline(always)]
fn drop_empty(bitmaps: &mut [u64], words: usize, origins: &mut [Origin]) -> usize {
    let is_empty = |bitmap: &[u64]| bitmap.iter().fold(0, |any, word| any | word) == 0;
    let first_empty = bitmaps[..origins.len() * words].chunks_exact(words).position(is_empty);
    let first_empty = first_empty.unwrap_or(origins.len());
    let mut kept = first_empty;
    // Whether a bitmap is empty is hard to predict, so the loop has no branch on it.
    for at in first_empty..origins.len() {
        let advance = !is_empty(&bitmaps[at * words..][..words]);
        bitmaps.copy_within(at * words..(at + 1) * words, kept * words);
        origins[kept] = origins[at];
        kept += usize::from(advance);
    }
    kept
}

dispatched! {
    fn unite_rows(table: &[Block], rows: &[usize], sum: &mut [Block]) {
        for (at, sum) in sum.iter_mut().enumerate() {
            let mut block = Block::default();
            for row in rows {
                for (word, other) in block.iter_mut().zip(&table[row + at]) {
                    *word |= other;
                }
                // Keeps the compiler from vectorising across rows, which needs gathers.
                std::hint::black_box(());
            }
            *sum = block;
        }
    }
}
