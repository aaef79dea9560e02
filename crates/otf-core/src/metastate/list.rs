//! Metastates stored end to end.

use super::{Metastate, OUTSIDE, Ones, Universe};
use crate::StateId;

/// A growable list of sets of NFA states, stored end to end. It owns what a [`Metastate`] borrows.
///
/// ```
/// use otf_core::{MetastateList, StateId, Universe};
///
/// let mut sets = MetastateList::new(Universe::new(10));
/// sets.push_sorted(&[2, 7].map(StateId::new));
/// sets.push_sorted(&[2, 5, 7].map(StateId::new));
///
/// let (small, large) = (sets.get(0), sets.get(1));
/// assert!(small.is_subset(large) && large.contains(StateId::new(5)));
/// assert_eq!(Vec::from_iter(small.iter().map(StateId::index)), [2, 7]);
/// ```
// If every set is a bitmap (`Universe::is_inline`), all have the same width and `starts` is empty.
// Otherwise set `i` is `words[starts[i]..starts[i + 1]]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MetastateList {
    universe: Universe,
    len: usize,
    words: Vec<u64>,
    starts: Vec<usize>,
}

impl MetastateList {
    /// An empty list.
    pub fn new(universe: Universe) -> Self {
        let starts = if universe.is_inline() { Vec::new() } else { vec![0] };
        Self { universe, len: 0, words: Vec::new(), starts }
    }

    /// The states that the sets may hold.
    #[inline]
    pub fn universe(&self) -> Universe {
        self.universe
    }

    /// The number of sets.
    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no set.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[inline]
    fn start(&self, index: usize) -> usize {
        if self.universe.is_inline() { index * self.universe.words() } else { self.starts[index] }
    }

    /// The set at a position.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Metastate<'_> {
        let words = &self.words[self.start(index)..self.start(index + 1)];
        Metastate { words, universe: self.universe }
    }

    /// The bitmaps of all sets, end to end, if the universe is [inline](Universe::is_inline).
    #[doc(hidden)]
    #[inline]
    pub fn bitmaps(&self) -> Option<&[u64]> {
        self.universe.is_inline().then_some(&self.words)
    }

    /// All sets, in order.
    #[inline]
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = Metastate<'_>> + ExactSizeIterator + Clone {
        (0..self.len).map(|index| self.get(index))
    }

    #[inline]
    fn close_set(&mut self) {
        self.len += 1;
        if !self.universe.is_inline() {
            self.starts.push(self.words.len());
        }
    }

    /// Appends a copy of a set of the same universe.
    ///
    /// # Panics
    /// If the set is of another universe.
    #[inline]
    pub fn push(&mut self, set: Metastate<'_>) {
        self.universe.assert_same(set.universe);
        match *set.words {
            [a] => self.words.push(a),
            [a, b] => self.words.extend([a, b]),
            [a, b, c] => self.words.extend([a, b, c]),
            _ => self.words.extend_from_slice(set.words),
        }
        self.close_set();
    }

    /// Appends the set of these states.
    ///
    /// # Panics
    /// Unless they are strictly ascending, and of the universe.
    #[inline]
    pub fn push_sorted(&mut self, states: &[StateId]) {
        // Without an early exit, the comparisons are made many at a time.
        let pairs = states.iter().zip(states.get(1..).unwrap_or_default());
        assert!(pairs.fold(true, |all, (a, b)| all & (a < b)), "the states must ascend");
        assert!(
            states.last().is_none_or(|last| last.index() < self.universe.states()),
            "{OUTSIDE}"
        );
        if self.universe.is_inline() || states.len() > self.universe.longest_list() {
            let start = self.words.len();
            self.words.resize(start + self.universe.words(), 0);
            let words = &mut self.words[start..];
            states.iter().for_each(|state| words[state.index() / 64] |= 1 << (state.index() % 64));
        } else {
            self.pack(states.len(), states.iter().copied());
        }
        self.close_set();
    }

    /// Appends the set with this bitmap.
    ///
    /// # Panics
    /// Unless it has [`Universe::words`] words, and no bit beyond the universe.
    #[inline]
    pub fn push_bitmap(&mut self, bitmap: &[u64]) {
        assert_eq!(bitmap.len(), self.universe.words());
        assert!(bitmap[bitmap.len() - 1] & self.universe.spare_bits() == 0, "{OUTSIDE}");
        match self.list_length(bitmap) {
            Some(count) => self.pack(count, Ones::new(bitmap)),
            None => self.words.extend_from_slice(bitmap),
        }
        self.close_set();
    }

    /// Appends the sets whose bitmaps lie end to end in `bitmaps`.
    ///
    /// # Panics
    /// As [`Self::push_bitmap`] does.
    #[doc(hidden)]
    #[inline]
    pub fn push_bitmaps(&mut self, bitmaps: &[u64]) {
        let width = self.universe.words();
        assert!(bitmaps.len().is_multiple_of(width));
        if self.universe.is_inline() {
            let last_words = bitmaps.chunks_exact(width).fold(0, |any, set| any | set[width - 1]);
            assert!(last_words & self.universe.spare_bits() == 0, "{OUTSIDE}");
            self.words.extend_from_slice(bitmaps);
            self.len += bitmaps.len() / width;
        } else {
            bitmaps.chunks_exact(width).for_each(|bitmap| self.push_bitmap(bitmap));
        }
    }

    /// The size of a set, if it is to be stored as a list.
    #[inline]
    fn list_length(&self, bitmap: &[u64]) -> Option<usize> {
        if self.universe.is_inline() {
            return None;
        }
        bitmap.chunks(16).try_fold(0, |count, block| {
            let count = count + block.iter().map(|word| word.count_ones() as usize).sum::<usize>();
            (count <= self.universe.longest_list()).then_some(count)
        })
    }

    #[inline]
    fn pack(&mut self, count: usize, states: impl Iterator<Item = StateId>) {
        let start = self.words.len();
        self.words.resize(start + count.div_ceil(self.universe.members_per_word()), u64::MAX);
        let words = &mut self.words[start..];
        if self.universe.is_narrow() {
            let slots: &mut [u16] = bytemuck::cast_slice_mut(words);
            slots.iter_mut().zip(states).for_each(|(slot, state)| *slot = state.index() as u16);
        } else {
            let slots: &mut [u32] = bytemuck::cast_slice_mut(words);
            slots.iter_mut().zip(states).for_each(|(slot, state)| *slot = state.index() as u32);
        }
    }

    /// Keeps the first `len` sets.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if len < self.len {
            self.words.truncate(self.start(len));
            self.starts.truncate(len + 1);
            self.len = len;
        }
    }

    /// Keeps, in place and in order, the sets whose positions pass the test.
    pub fn retain(&mut self, mut keep: impl FnMut(usize) -> bool) {
        let (mut kept, mut end, mut from) = (0, 0, 0);
        for index in 0..self.len {
            let to = self.start(index + 1);
            if keep(index) {
                self.words.copy_within(from..to, end);
                end += to - from;
                kept += 1;
                if !self.universe.is_inline() {
                    self.starts[kept] = end;
                }
            }
            from = to;
        }
        self.truncate(kept);
    }

    /// Removes the first `count` sets.
    #[doc(hidden)]
    pub fn remove_first(&mut self, count: usize) {
        let words = self.start(count);
        self.words.drain(..words);
        if !self.universe.is_inline() {
            self.starts.drain(..count);
            self.starts.iter_mut().for_each(|start| *start -= words);
        }
        self.len -= count;
    }

    /// Removes all sets and keeps the memory.
    #[inline]
    pub fn clear(&mut self) {
        self.truncate(0);
    }

    /// The bytes in use.
    #[inline]
    pub fn memory(&self) -> usize {
        size_of_val(&*self.words) + size_of_val(&*self.starts)
    }
}
