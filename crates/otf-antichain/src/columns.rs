//! The filter for dense sets: one bit column for each telling state.

use std::cmp::Reverse;

use hashbrown::HashMap;
use otf_core::{FastHash, Metastate, StateId, StateSet, Universe};

use crate::Slot;

/// One bit for each of 256 slots.
type Block = [u64; 4];
const BLOCK_SLOTS: usize = 256;
/// The columns that a search consults at most. The exact test is cheaper than further ones.
const CONSULTED: usize = 64;

/// A state that a subset query lacks rules out the slots that have it; a state that a superset
/// query has rules out the slots that lack it. A few columns so clear a whole block.
///
/// Column `c` is `matrix[c * stride..][..stride]`.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    /// The state of each column, most frequent first.
    states: Vec<StateId>,
    /// The inverse of `states`, for sets that are lists.
    column_of: HashMap<StateId, u16, FastHash>,
    stride: usize,
    matrix: Vec<Block>,
    /// The slots in use. It ends at the last block that ever had one.
    live: Vec<Block>,
}

fn set_bit(blocks: &mut [Block], slot: Slot, value: bool) {
    let word = &mut blocks.as_flattened_mut()[slot.index() / 64];
    *word = *word & !(1 << (slot.index() % 64)) | u64::from(value) << (slot.index() % 64);
}

impl Columns {
    pub(crate) const MAX: usize = 1024;

    /// Empty columns for `capacity` slots, for the states that best divide a sample of `sampled`
    /// sets, in which they occur as often as `counts` says.
    pub(crate) fn new(
        universe: Universe,
        mut counts: Vec<(StateId, usize)>,
        sampled: usize,
        capacity: usize,
    ) -> Self {
        // Ties are broken by a scrambled id, because neighbouring states tend to occur together.
        let scrambled = |state: StateId| (state.index() as u32).wrapping_mul(0x9e37_79b9);
        counts.sort_unstable_by_key(|&(state, count)| {
            (sampled.abs_diff(2 * count), scrambled(state))
        });
        counts.truncate(Self::MAX.min(2 * capacity));
        counts.sort_by_key(|&(_, count)| Reverse(count));
        let states: Vec<_> = counts.into_iter().map(|(state, _)| state).collect();
        let listed = if universe.is_inline() { &[][..] } else { &states };
        let column_of = listed.iter().copied().zip(0..).collect();
        let stride = capacity.div_ceil(BLOCK_SLOTS);
        let matrix = vec![Block::default(); states.len() * stride];
        Self { states, column_of, stride, matrix, live: Vec::new() }
    }

    pub(crate) fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        self.live.resize(slot.index() / BLOCK_SLOTS + 1, Block::default());
        set_bit(&mut self.live, slot, true);
        if set.bitmap().is_some() {
            for (&state, column) in
                self.states.iter().zip(self.matrix.chunks_exact_mut(self.stride))
            {
                set_bit(column, slot, set.contains(state));
            }
        } else {
            for &column in set.iter().filter_map(|state| self.column_of.get(&state)) {
                set_bit(&mut self.matrix[usize::from(column) * self.stride..], slot, true);
            }
        }
    }

    pub(crate) fn remove(&mut self, slot: Slot) {
        set_bit(&mut self.live, slot, false);
    }

    pub(crate) fn subsets(&self, query: &StateSet, test: impl FnMut(Slot) -> bool) -> Option<Slot> {
        let columns =
            self.states.iter().enumerate().map(|(column, &state)| (column, !query.contains(state)));
        self.search(columns, u64::MAX, test)
    }

    pub(crate) fn supersets(
        &self,
        query: Metastate<'_>,
        test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        if let Some(bitmap) = query.bitmap() {
            let has = |state: StateId| bitmap[state.index() / 64] >> (state.index() % 64) & 1 != 0;
            let columns =
                self.states.iter().enumerate().rev().map(|(column, &state)| (column, has(state)));
            return self.search(columns, 0, test);
        }
        // A bitmap of the query's columns sorts them, rarest first.
        let mut present = [0_u64; Self::MAX / 64];
        for &column in query.iter().filter_map(|state| self.column_of.get(&state)) {
            present[usize::from(column / 64)] |= 1 << (column % 64);
        }
        let columns = present.into_iter().enumerate().rev().flat_map(|(at, mut word)| {
            std::iter::from_fn(move || {
                let bit = word.checked_ilog2()?;
                word ^= 1 << bit;
                Some((64 * at + bit as usize, true))
            })
        });
        self.search(columns, 0, test)
    }

    /// Tests, newest first, the slots whose bit, XOR `flip`, is set in the columns that apply.
    #[inline]
    fn search(
        &self,
        columns: impl Iterator<Item = (usize, bool)>,
        flip: u64,
        mut test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        let (mut starts, mut count) = ([0; CONSULTED], 0);
        // Few slots are soon ruled out, and not worth a long preparation.
        let wanted = if self.live.len() <= 1 { CONSULTED / 4 } else { CONSULTED };
        for (column, applies) in columns {
            starts[count] = column * self.stride;
            count += usize::from(applies);
            if count == wanted {
                break;
            }
        }
        for (at, mut alive) in self.live.iter().copied().enumerate().rev() {
            for group in starts[..count].chunks(8) {
                for start in group {
                    alive
                        .iter_mut()
                        .zip(self.matrix[start + at])
                        .for_each(|(alive, bits)| *alive &= bits ^ flip);
                }
                if alive.iter().fold(0, |any, word| any | word) == 0 {
                    break;
                }
            }
            for (word, mut bits) in alive.into_iter().enumerate().rev() {
                while let Some(bit) = bits.checked_ilog2() {
                    bits ^= 1 << bit;
                    let slot = Slot::new(at * BLOCK_SLOTS + 64 * word + bit as usize);
                    if test(slot) {
                        return Some(slot);
                    }
                }
            }
        }
        None
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&*self.matrix) + size_of_val(&*self.states) + self.column_of.allocation_size()
    }
}
