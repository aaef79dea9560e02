//! A hash bucket: bitmaps of a few words with their states, as many as fit in a cache line.

use otf_core::StateId;

/// A bitmap as a bucket holds it: `WORDS` words, and `BYTES` bytes of a further one.
///
/// The further bytes suit the automata of `2^k + 1` states that come from giving one of `2^k` states a
/// single accepting state. A whole word for that state would cost a slot in each bucket.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Key<const WORDS: usize, const BYTES: usize> {
    words: [u64; WORDS],
    bytes: [u8; BYTES],
}

impl<const WORDS: usize, const BYTES: usize> Key<WORDS, BYTES> {
    /// The words of a bitmap.
    pub(super) const WIDTH: usize = WORDS + BYTES.div_ceil(8);

    #[inline(always)]
    pub(super) fn new(bitmap: &[u64]) -> Self {
        let bitmap = &bitmap[..Self::WIDTH];
        let bytes = std::array::from_fn(|at| bitmap[WORDS].to_le_bytes()[at]);
        Self { words: std::array::from_fn(|at| bitmap[at]), bytes }
    }

    /// Calls `visit` with the bitmap.
    #[inline(always)]
    pub(super) fn with_bitmap<T>(self, visit: impl FnOnce(&[u64]) -> T) -> T {
        let mut bitmap = [0; 4];
        bitmap[..WORDS].copy_from_slice(&self.words);
        bitmap[WORDS] = self.bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        visit(&bitmap[..Self::WIDTH])
    }
}

/// Its slots are filled in order. An empty one has the key of the empty set.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Bucket<const WORDS: usize, const BYTES: usize, const SLOTS: usize> {
    words: [[u64; WORDS]; SLOTS],
    bytes: [[u8; BYTES]; SLOTS],
    states: [StateId; SLOTS],
    len: u8,
}

impl<const WORDS: usize, const BYTES: usize, const SLOTS: usize> Default
    for Bucket<WORDS, BYTES, SLOTS>
{
    fn default() -> Self {
        const { assert!(size_of::<Self>() == 64) };
        let states = [StateId::default(); SLOTS];
        Self { words: [[0; WORDS]; SLOTS], bytes: [[0; BYTES]; SLOTS], states, len: 0 }
    }
}

impl<const WORDS: usize, const BYTES: usize, const SLOTS: usize> Bucket<WORDS, BYTES, SLOTS> {
    /// Whether it has the key, and if so its state. Which slot has it cannot be predicted, so nothing
    /// branches on that.
    #[inline(always)]
    pub(super) fn find(&self, key: Key<WORDS, BYTES>) -> (bool, StateId) {
        // The compiler unrolls plain loops here, but not a chain of iterators.
        let mut matches = 0_u32;
        for slot in 0..SLOTS {
            let mut difference = 0;
            for at in 0..WORDS {
                difference |= self.words[slot][at] ^ key.words[at];
            }
            for at in 0..BYTES {
                difference |= u64::from(self.bytes[slot][at] ^ key.bytes[at]);
            }
            matches |= u32::from(difference == 0) << slot;
        }
        let slot = (matches | 1 << SLOTS).trailing_zeros() as usize;
        (slot < usize::from(self.len), self.states[slot.min(SLOTS - 1)])
    }

    #[inline(always)]
    pub(super) fn is_full(&self) -> bool {
        usize::from(self.len) == SLOTS
    }

    #[inline(always)]
    pub(super) fn push(&mut self, key: Key<WORDS, BYTES>, state: StateId) {
        let slot = usize::from(self.len);
        (self.words[slot], self.bytes[slot], self.states[slot]) = (key.words, key.bytes, state);
        self.len += 1;
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Key<WORDS, BYTES>, StateId)> {
        let key = |slot: usize| Key { words: self.words[slot], bytes: self.bytes[slot] };
        (0..usize::from(self.len)).map(move |slot| (key(slot), self.states[slot]))
    }
}
