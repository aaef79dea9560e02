//! Batches of metastates, transposed so that one operation treats a state in all of them.
//!
//! This is *bit slicing*. Picture a batch as a bit matrix, with a row for each set and a column for
//! each NFA state:
//!
//! ```text
//!            state 0   1   2
//! set {0, 2}       1   0   1
//! set {1, 2}       0   1   1
//! ```
//!
//! A `MetastateList` stores the rows. [`Slices`] stores the columns, each as one [`Lanes`]: a vector
//! with one bit (*lane*) for each set. A *tile* is 64 adjacent columns, which are transposed together.

use otf_core::{Groups, Metastate, MetastateList, StateId, Universe};

use crate::Isa;
use crate::isa::dispatched;

/// A bit column: one bit for each set of a batch. Set `i` is bit `i / 8` of word `i % 8`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(64))]
pub struct Lanes([u64; 8]);

impl Lanes {
    /// The number of sets in a batch.
    pub const COUNT: usize = 512;

    /// Whether the set at a position of the batch has its bit.
    #[inline(always)]
    pub(crate) fn contains(&self, position: usize) -> bool {
        self.0[position % 8] >> (position / 8) & 1 != 0
    }

    #[inline(always)]
    fn zip(self, other: Lanes, combine: impl Fn(u64, u64) -> u64) -> Lanes {
        let mut words = self.0;
        for (word, other) in words.iter_mut().zip(other.0) {
            *word = combine(*word, other);
        }
        Lanes(words)
    }

    #[inline(always)]
    fn or(self, other: Lanes) -> Lanes {
        self.zip(other, |a, b| a | b)
    }
}

/// Up to [`Lanes::COUNT`] metastates, held as one bit column for each NFA state.
#[derive(Clone, Debug)]
pub struct Slices {
    isa: Isa,
    universe: Universe,
    len: usize,
    /// Padded to whole groups of eight tiles of 64 states.
    columns: Vec<Lanes>,
}

impl Slices {
    /// An empty batch.
    pub fn new(universe: Universe, isa: Isa) -> Self {
        Self {
            isa,
            universe,
            len: 0,
            columns: vec![Lanes::default(); Self::memory(universe) / size_of::<Lanes>()],
        }
    }

    /// The bytes that a batch takes.
    pub fn memory(universe: Universe) -> usize {
        64 * universe.words().next_multiple_of(8) * size_of::<Lanes>()
    }

    /// Replaces the batch by at most [`Lanes::COUNT`] sets.
    ///
    /// # Panics
    /// If there are more, or one is of another universe.
    pub fn load<'a>(&mut self, sets: impl Iterator<Item = Metastate<'a>> + Clone) {
        assert!(sets.clone().all(|set| set.universe() == self.universe), "another universe");
        let bitmaps: Vec<_> = sets.clone().map(Metastate::bitmap).collect();
        assert!(bitmaps.len() <= Lanes::COUNT);
        self.len = bitmaps.len();
        load_bitmaps(self.isa, &bitmaps, &mut self.columns);
        for (position, set) in sets.enumerate().filter(|(_, set)| set.bitmap().is_none()) {
            set.iter().for_each(|s| self.columns[s.index()].0[position % 8] |= 1 << (position / 8));
        }
    }

    /// Becomes the image of `from` under a relation, given as `(source, target)` pairs. Returns
    /// the sets that are not empty.
    pub(crate) fn become_image(&mut self, from: &Slices, pairs: &[(StateId, StateId)]) -> Lanes {
        self.len = from.len;
        let mut occupied = Lanes::default();
        image(self.isa, &from.columns, pairs, &mut self.columns, &mut occupied);
        occupied
    }

    /// Removes from each set the states that lie below another member, and makes `closure` the
    /// sets with all such states added. `covers` lists the states directly above each state, and
    /// they must have smaller ids.
    ///
    /// # Panics
    /// If they do not, or if `covers` or `closure` is of another universe.
    pub fn prune(&mut self, covers: &Groups<StateId>, closure: &mut Slices) {
        let is_alike = closure.universe == self.universe && covers.keys() == self.universe.states();
        assert!(is_alike, "another universe");
        closure.len = self.len;
        prune_and_close(self.isa, covers, &mut self.columns, &mut closure.columns);
    }

    /// Appends the sets, or only those in `wanted`, to a list. This uses up the batch.
    ///
    /// # Panics
    /// If the list is of another universe.
    pub fn drain_into(&mut self, wanted: Option<Lanes>, list: &mut MetastateList) {
        assert_eq!(list.universe(), self.universe);
        let len = std::mem::take(&mut self.len);
        unload(self.isa, &mut self.columns, len, wanted.unwrap_or(Lanes([u64::MAX; 8])), list);
    }
}

/// Transposes eight 64 x 64 bit matrices at once, one in each of the eight words of a [`Lanes`].
#[inline(always)]
fn transpose(tile: &mut [Lanes; 64]) {
    /// Exchanges the high halves of `a`'s fields of `2 * SHIFT` bits with the low halves of `b`'s.
    #[inline(always)]
    fn exchange<const SHIFT: u32>(rows: &mut [Lanes; 8], a: usize, b: usize) {
        let low = u64::MAX / ((1 << SHIFT) + 1);
        let (x, y) = (rows[a], rows[b]);
        rows[a] = x.zip(y, |x, y| x & low | y << SHIFT & !low);
        rows[b] = x.zip(y, |x, y| x >> SHIFT & low | y & !low);
    }
    /// Three of the six stages, on eight rows that stay in registers.
    #[inline(always)]
    fn stages<const A: u32, const B: u32, const C: u32>(tile: &mut [Lanes; 64], first: usize) {
        let mut rows = [Lanes::default(); 8];
        for (at, row) in rows.iter_mut().enumerate() {
            *row = tile[first + at * C as usize];
        }
        for at in [0, 1, 2, 3] {
            exchange::<A>(&mut rows, at, at + 4);
        }
        for at in [0, 1, 4, 5] {
            exchange::<B>(&mut rows, at, at + 2);
        }
        for at in [0, 2, 4, 6] {
            exchange::<C>(&mut rows, at, at + 1);
        }
        for (at, row) in rows.iter().enumerate() {
            tile[first + at * C as usize] = *row;
        }
        // Keeps the compiler from vectorising across calls, which costs a shuffle for every word.
        std::hint::black_box(());
    }
    for first in 0..8 {
        stages::<32, 16, 8>(tile, first);
    }
    for first in 0..8 {
        stages::<4, 2, 1>(tile, 8 * first);
    }
}

dispatched! {
    fn load_bitmaps(bitmaps: &[Option<&[u64]>], columns: &mut [Lanes]) {
        // Eight tiles at a time use each set's cache line whole, and still fit the first cache.
        for (group, tiles) in columns.as_chunks_mut::<64>().0.chunks_mut(8).enumerate() {
            tiles.fill([Lanes::default(); 64]);
            for (position, bitmap) in bitmaps.iter().enumerate() {
                let Some(bitmap) = bitmap else { continue };
                for (tile, &word) in tiles.iter_mut().zip(&bitmap[8 * group..]) {
                    tile[position / 8 % 64].0[position % 8] = word;
                }
            }
            for tile in tiles {
                transpose(tile);
            }
        }
    }
}

dispatched! {
    fn unload(columns: &mut [Lanes], len: usize, wanted: Lanes, list: &mut MetastateList) {
        let width = list.universe().words();
        let tiles = columns.as_chunks_mut::<64>().0;
        for tile in &mut tiles[..width] {
            transpose(tile);
        }
        // Row `r` of a tile now holds one word of each of the sets `8 * r..8 * r + 8`. Rows are
        // gathered eight at a time, because one row of each tile would thrash the cache.
        let groups = tiles.as_chunks::<8>().0;
        let mut bitmaps = vec![[0; 8]; 64 * groups.len()];
        for first in (0..len).step_by(64) {
            for (at, group) in groups.iter().enumerate() {
                for (row, eight) in bitmaps.chunks_exact_mut(8 * groups.len()).enumerate() {
                    let row = (first / 8 + row) % 64;
                    for set in 0..8 {
                        let words = &mut eight[set * groups.len() + at];
                        for (word, tile) in words.iter_mut().zip(group) {
                            *word = tile[row].0[set];
                        }
                    }
                }
            }
            for (position, bitmap) in (first..len).zip(bitmaps.chunks_exact(groups.len())) {
                if wanted.contains(position) {
                    list.push_bitmap(&bitmap.as_flattened()[..width]);
                }
            }
        }
    }
}

dispatched! {
    fn image(from: &[Lanes], pairs: &[(StateId, StateId)], to: &mut [Lanes], occupied: &mut Lanes) {
        to.fill(Lanes::default());
        let mut any = Lanes::default();
        for &(source, target) in pairs {
            let column = from[source.index()];
            to[target.index()] = to[target.index()].or(column);
            any = any.or(column);
        }
        *occupied = any;
    }
}

dispatched! {
    fn prune_and_close(covers: &Groups<StateId>, sets: &mut [Lanes], closure: &mut [Lanes]) {
        for state in 0..covers.keys() {
            let mut covered = Lanes::default();
            for above in covers.get(state) {
                assert!(above.index() < state, "a state above another must have a smaller id");
                covered = covered.or(closure[above.index()]);
            }
            closure[state] = sets[state].or(covered);
            sets[state] = sets[state].zip(covered, |own, covered| own & !covered);
        }
        closure[covers.keys()..].fill(Lanes::default());
    }
}
