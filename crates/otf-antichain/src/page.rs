//! Some sets, stored column by column.

use otf_core::size_threshold;

use crate::{Slot, ones};

/// One bit for each of 256 places.
type Block = [u64; 4];
const BLOCK: usize = 256;
/// The sets that a page takes for each of its blocks.
const SETS_PER_BLOCK: usize = size_threshold(BLOCK, 6);
/// A page is first summarized at this many sets, and again when it is half full.
const FIRST_SUMMARY: usize = size_threshold(32, 2);
/// The columns that a search applies before it counts the sets that are left.
const LEAST_EFFORT: usize = size_threshold(16, 8);
const TIERS: usize = 4;
pub(crate) const MAX_BLOCKS: usize = 16;

/// The direction of a search, as a mask to XOR all bits with. After that, a search is for the sets
/// that have all columns of the query.
pub(crate) const SUBSETS: u64 = u64::MAX;
pub(crate) const SUPERSETS: u64 = 0;

/// Column `c` is `matrix[c * used.len()..]`. Bits of unused places are zero.
#[derive(Clone, Debug)]
pub(crate) struct Page {
    len: usize,
    used: Box<[Block]>,
    matrix: Box<[Block]>,
    slots: Box<[Slot]>,
    /// One for each 64 columns.
    summaries: Box<[Summary]>,
}

#[derive(Clone, Copy, Debug)]
struct Summary {
    /// The columns that all sets have.
    common: u64,
    /// The columns that no set has.
    absent: u64,
    /// The others in tiers, from rare to frequent. Rare columns rule out most in a search for
    /// supersets, and frequent ones in a search for subsets.
    tiers: [u64; TIERS],
}

fn count(blocks: &[Block]) -> usize {
    blocks.as_flattened().iter().map(|word| word.count_ones() as usize).sum()
}

impl Page {
    /// An empty page for signatures of `words` words.
    pub(crate) fn new(words: usize, blocks: usize) -> Self {
        Self {
            len: 0,
            used: vec![Block::default(); blocks].into(),
            matrix: vec![Block::default(); 64 * words * blocks].into(),
            slots: vec![Slot::default(); BLOCK * blocks].into(),
            summaries: vec![
                Summary {
                    common: u64::MAX,
                    absent: u64::MAX,
                    tiers: [u64::MAX, 0, 0, 0]
                };
                words
            ]
            .into(),
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.len == self.capacity()
    }

    fn capacity(&self) -> usize {
        SETS_PER_BLOCK * self.used.len()
    }

    pub(crate) fn add(&mut self, slot: Slot, signature: &[u64]) {
        let stride = 4 * self.used.len();
        let (used, matrix) = (self.used.as_flattened_mut(), self.matrix.as_flattened_mut());
        let word = used.iter().position(|&word| word != u64::MAX).expect("the page is not full");
        let bit = used[word].trailing_ones();
        used[word] |= 1 << bit;
        self.slots[64 * word + bit as usize] = slot;
        for (at, (&bits, summary)) in signature.iter().zip(&mut self.summaries).enumerate() {
            ones(bits).for_each(|column| matrix[(64 * at + column) * stride + word] |= 1 << bit);
            summary.common &= bits;
            summary.absent &= !bits;
        }
        self.len += 1;
        if self.len == FIRST_SUMMARY || self.len == self.capacity() / 2 {
            self.summarize();
        }
    }

    fn counts(&self) -> impl Iterator<Item = usize> {
        self.matrix.chunks(self.used.len()).map(count)
    }

    fn summarize(&mut self) {
        let counts: Vec<_> = self.counts().collect();
        let mut varying: Vec<_> =
            counts.iter().copied().filter(|count| (1..self.len).contains(count)).collect();
        varying.sort_unstable();
        // The outer tiers are small, because most searches end within their first.
        let bounds =
            [1, 4, 7].map(|eighths| varying.get(varying.len() * eighths / 8).copied().unwrap_or(0));
        let tier_of = |count| bounds.iter().filter(|&&bound| count > bound).count();
        for (summary, counts) in self.summaries.iter_mut().zip(counts.chunks(64)) {
            let mask = |test: &dyn Fn(usize) -> bool| {
                counts.iter().rev().fold(0, |mask, &c| mask << 1 | u64::from(test(c)))
            };
            *summary = Summary {
                common: mask(&|count| count == self.len),
                absent: mask(&|count| count == 0),
                tiers: std::array::from_fn(|tier| mask(&|count| tier_of(count) == tier)),
            };
        }
    }

    /// Moves the sets that have the most even column to a new page, unless even that is lopsided.
    /// Each set keeps its place, so nothing is transposed.
    pub(crate) fn divide(&mut self) -> Option<(usize, Page)> {
        let sides = self.counts().map(|count| count.min(self.len - count)).enumerate();
        let least = (self.len / if self.used.len() == 1 { 20 } else { 5 }).max(1);
        let (column, _) = sides.max_by_key(|&(_, side)| side).filter(|&(_, side)| side >= least)?;
        let blocks = self.used.len();
        let (mut other, with) = (self.clone(), self.matrix[column * blocks..][..blocks].to_vec());
        for (side, flip) in [(self, u64::MAX), (&mut other, 0)] {
            for places in side.matrix.chunks_mut(blocks).chain([&mut *side.used]) {
                let words = places.as_flattened_mut().iter_mut().zip(with.as_flattened());
                words.for_each(|(word, with)| *word &= with ^ flip);
            }
            side.len = count(&side.used);
            side.summarize();
        }
        Some((column, other))
    }

    /// The first candidate that passes the test.
    #[inline]
    pub(crate) fn search<const FLIP: u64>(
        &self,
        query: &[u64],
        test: &mut impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let fatal =
            |summary: &Summary| if FLIP == SUBSETS { summary.common } else { summary.absent };
        if query
            .iter()
            .zip(&self.summaries)
            .any(|(query, summary)| (query ^ FLIP) & fatal(summary) != 0)
        {
            return None;
        }
        match self.used.len() {
            1 => self.sieve::<FLIP, 1>(query, test),
            4 => self.sieve::<FLIP, 4>(query, test),
            _ => self.sieve::<FLIP, MAX_BLOCKS>(query, test),
        }
    }

    fn sieve<const FLIP: u64, const BLOCKS: usize>(
        &self,
        query: &[u64],
        test: &mut impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let mut alive: [Block; BLOCKS] = self.used[..].try_into().expect("the page has this size");
        let columns = self.matrix.as_chunks::<BLOCKS>().0.as_chunks::<64>().0;
        // The blocks with survivors, the columns chosen but not applied, and the number applied.
        let (mut open_blocks, mut chosen, mut waiting, mut effort) =
            ((1 << BLOCKS) - 1, [&columns[0][0]; 4], 0, 0_usize);
        let mut apply = |chosen: &[&[Block; BLOCKS]; 4], alive: &mut [Block; BLOCKS]| {
            for block in ones(open_blocks).map(|block| block % BLOCKS) {
                let mut places = alive[block];
                for column in chosen {
                    places
                        .iter_mut()
                        .zip(column[block])
                        .for_each(|(alive, bits)| *alive &= bits ^ FLIP);
                }
                alive[block] = places;
                open_blocks ^=
                    u64::from(places.iter().fold(0, |any, word| any | word) == 0) << block;
            }
            open_blocks != 0
        };
        'sieve: for tier in
            (0..TIERS).map(|tier| if FLIP == SUBSETS { TIERS - 1 - tier } else { tier })
        {
            for ((columns, summary), query) in columns.iter().zip(&self.summaries).zip(query) {
                let useless = if FLIP == SUBSETS { summary.absent } else { summary.common };
                for column in ones((query ^ FLIP) & !useless & summary.tiers[tier]) {
                    chosen[waiting % 4] = &columns[column % 64];
                    waiting += 1;
                    if waiting == 4 {
                        if !apply(&chosen, &mut alive) {
                            return None;
                        }
                        (waiting, effort) = (0, effort + 4);
                        // Once the survivors are few for the effort made, testing them is cheaper.
                        if effort >= LEAST_EFFORT
                            && effort.is_power_of_two()
                            && 8 * count(&alive) <= effort
                        {
                            break 'sieve;
                        }
                    }
                }
            }
        }
        if waiting > 0 {
            let first = chosen[0];
            chosen[waiting..].fill(first);
            apply(&chosen, &mut alive);
        }
        for (word, &places) in alive.as_flattened().iter().enumerate() {
            for slot in ones(places).map(|bit| self.slots[64 * word + bit]) {
                if test(slot) {
                    return Some(slot);
                }
            }
        }
        None
    }

    pub(crate) fn memory(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.matrix)
            + size_of_val(&*self.slots)
            + size_of_val(&*self.summaries)
    }
}
