//! Some sets, stored column by column, so that one AND tests a state in many sets at once.
//!
//! Each set has a *place* in the page, and each column has one bit for each place:
//!
//! ```text
//! place       0        1        2           3
//! set         {0, 1}   {0, 2}   {0, 1, 2}   {0, 1, 3}
//! column 0    1        1        1           1
//! column 1    1        0        1           1
//! column 2    0        1        1           0
//! column 3    0        0        0           1
//! ```
//!
//! - A superset of {0, 1, 2} is in columns 0, 1 and 2. All sets are in column 0, so it is skipped.
//!   The others give `1011 & 0110 = 0010`, which leaves place 2.
//! - A subset of {0, 1} is in neither column 2 nor 3. `!0110 & !0001 = 1000` leaves place 0.
//! - A subset of {1, 2} is not in column 0. All sets are, which the page's [`Summary`] shows
//!   without a look at any column.
//!
//! The sets that are left are only *candidates*, which the caller tests exactly: several states may
//! share a column, and a search stops applying columns once few candidates are left.

use otf_core::size_threshold;

use crate::{Slot, ones};

/// One bit for each of 256 places.
type Block = [u64; 4];
const BLOCK: usize = 256;
/// The sets that a page takes for each of its blocks.
const SETS_PER_BLOCK: usize = size_threshold(BLOCK, 6);
/// A page is first summarized at this many sets, and again when it is half full.
const FIRST_SUMMARY: usize = size_threshold(32, 2);
/// The columns that a search applies before it first counts the candidates.
const LEAST_APPLIED: usize = size_threshold(16, 8);
/// Columns are sorted into this many tiers by the number of sets that have them.
const TIERS: usize = 4;
pub(crate) const MAX_BLOCKS: usize = 16;

/// The direction of a search, as a mask to XOR all bits with. After that, a search is for the sets
/// that have all columns of the query.
pub(crate) const SUBSETS: u64 = u64::MAX;
pub(crate) const SUPERSETS: u64 = 0;

/// Column `c` is the `used.len()` blocks from `matrix[c * used.len()]` on. Bits of unused places
/// are zero.
#[derive(Clone, Debug)]
pub(crate) struct Page {
    len: usize,
    /// The places that hold a set.
    used: Box<[Block]>,
    matrix: Box<[Block]>,
    /// By place.
    slots: Box<[Slot]>,
    /// One for each 64 columns.
    summaries: Box<[Summary]>,
}

/// How frequent each of 64 columns is among the page's sets.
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

impl Summary {
    /// The columns that rule out every set of the page, if the query asks for them.
    #[inline(always)]
    fn ruling_out_all<const FLIP: u64>(&self) -> u64 {
        if FLIP == SUBSETS { self.common } else { self.absent }
    }

    /// The columns that rule out no set.
    #[inline(always)]
    fn ruling_out_none<const FLIP: u64>(&self) -> u64 {
        if FLIP == SUBSETS { self.absent } else { self.common }
    }
}

/// Drops the candidates that any of four columns rules out. `occupied` has a bit for each block
/// that still has candidates, and its new value is returned.
#[inline(always)]
fn apply_columns<const FLIP: u64, const BLOCKS: usize>(
    columns: &[&[Block; BLOCKS]; 4],
    candidates: &mut [Block; BLOCKS],
    mut occupied: u64,
) -> u64 {
    // The remainder changes nothing, but spares the bounds checks.
    for block in ones(occupied).map(|block| block % BLOCKS) {
        let mut places = candidates[block];
        for column in columns {
            places.iter_mut().zip(column[block]).for_each(|(word, bits)| *word &= bits ^ FLIP);
        }
        candidates[block] = places;
        occupied ^= u64::from(places.iter().fold(0, |any, word| any | word) == 0) << block;
    }
    occupied
}

/// Whether so few candidates are left that exact tests cost less than further columns. Counting
/// them takes time too, so it is done only when the number of columns applied has doubled.
#[inline(always)]
fn is_cheaper_to_test(candidates: &[Block], applied: usize) -> bool {
    applied >= LEAST_APPLIED && applied.is_power_of_two() && 8 * count(candidates) <= applied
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

    /// For each column, the number of sets that have it.
    fn counts(&self) -> impl Iterator<Item = usize> {
        self.matrix.chunks(self.used.len()).map(count)
    }

    fn summarize(&mut self) {
        let counts: Vec<_> = self.counts().collect();
        let mut varying: Vec<_> =
            counts.iter().copied().filter(|count| (1..self.len).contains(count)).collect();
        varying.sort_unstable();
        // The outer tiers are small, because most searches end within the first tier they try.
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

    /// Picks the column that comes closest to halving the sets, and moves those that have it to a
    /// new page. Returns both, or `None` if one side would be too small. Each set keeps its place,
    /// so nothing is transposed.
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
        let mut words = query.iter().zip(&self.summaries);
        if words.any(|(query, summary)| (query ^ FLIP) & summary.ruling_out_all::<FLIP>() != 0) {
            return None;
        }
        match self.used.len() {
            1 => self.search_columns::<FLIP, 1>(query, test),
            4 => self.search_columns::<FLIP, 4>(query, test),
            _ => self.search_columns::<FLIP, MAX_BLOCKS>(query, test),
        }
    }

    /// The search that the module's docs show, compiled for each size of page.
    fn search_columns<const FLIP: u64, const BLOCKS: usize>(
        &self,
        query: &[u64],
        test: &mut impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let mut candidates: [Block; BLOCKS] =
            self.used[..].try_into().expect("the page has this size");
        if !self.narrow::<FLIP, BLOCKS>(query, &mut candidates) {
            return None;
        }
        self.first_to_pass(candidates.as_flattened(), test)
    }

    /// Applies the query's columns to the candidates, and returns whether any is left.
    ///
    /// The columns that rule out most come first. They are applied four at a time, so that the
    /// candidates are loaded and stored once for all four.
    #[inline(always)]
    fn narrow<const FLIP: u64, const BLOCKS: usize>(
        &self,
        query: &[u64],
        candidates: &mut [Block; BLOCKS],
    ) -> bool {
        let columns = self.matrix.as_chunks::<BLOCKS>().0.as_chunks::<64>().0;
        let mut occupied = (1 << BLOCKS) - 1;
        // The first `waiting` of the chosen columns have not been applied yet.
        let (mut chosen, mut waiting) = ([&columns[0][0]; 4], 0);
        let mut applied = 0_usize;
        for tier in (0..TIERS).map(|tier| if FLIP == SUBSETS { TIERS - 1 - tier } else { tier }) {
            for ((columns, summary), query) in columns.iter().zip(&self.summaries).zip(query) {
                let useful = (query ^ FLIP) & !summary.ruling_out_none::<FLIP>();
                for column in ones(useful & summary.tiers[tier]) {
                    chosen[waiting % 4] = &columns[column % 64];
                    waiting += 1;
                    if waiting == 4 {
                        occupied = apply_columns::<FLIP, BLOCKS>(&chosen, candidates, occupied);
                        if occupied == 0 {
                            return false;
                        }
                        (waiting, applied) = (0, applied + 4);
                        if is_cheaper_to_test(candidates, applied) {
                            return true;
                        }
                    }
                }
            }
        }
        if waiting > 0 {
            // Applying a column twice does no harm.
            let first = chosen[0];
            chosen[waiting..].fill(first);
            occupied = apply_columns::<FLIP, BLOCKS>(&chosen, candidates, occupied);
        }
        occupied != 0
    }

    #[inline(always)]
    fn first_to_pass(
        &self,
        candidates: &[u64],
        test: &mut impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        for (word, &places) in candidates.iter().enumerate() {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_worked_case() {
        let mut page = Page::new(1, 1);
        for (slot, set) in Slot::first(4).zip([0b0011, 0b0101, 0b0111, 0b1011]) {
            page.add(slot, &[set]);
        }
        assert_eq!(candidates::<SUPERSETS>(&page, 0b0111), [2]);
        assert_eq!(candidates::<SUBSETS>(&page, 0b0011), [0]);
        assert!(candidates::<SUBSETS>(&page, 0b0110).is_empty());
    }

    fn candidates<const FLIP: u64>(page: &Page, query: u64) -> Vec<usize> {
        let mut found = Vec::new();
        page.search::<FLIP>(&[query], &mut |slot| {
            found.push(slot.index());
            false
        });
        found
    }
}
