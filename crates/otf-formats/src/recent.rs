//! A small cache from short labels to what a reader made of them.

use otf_core::size_threshold;

/// A longer piece is never remembered.
const MAX_LENGTH: usize = 15;
const MAX_SLOTS: usize = size_threshold(1 << 11, 2);

/// A cache that lets a reader skip the parsing and the checks of a label that it has passed before.
pub(crate) struct Recent<T> {
    /// A power of two of them.
    slots: Vec<Option<(u128, T)>>,
}

impl<T: Copy> Recent<T> {
    pub(crate) fn new(input_bytes: usize) -> Self {
        Self { slots: vec![None; (input_bytes / 16).next_power_of_two().min(MAX_SLOTS)] }
    }

    /// The meaning of the piece before the first `end` of a text, and what follows that `end`.
    #[inline]
    pub(crate) fn leading<'a>(&self, text: &'a [u8], end: u8) -> Option<(T, &'a [u8])> {
        const ONES: u128 = u128::MAX / 255;
        let window = u128::from_le_bytes(*text.first_chunk()?);
        // The lowest byte that gets its top bit set here is the first that equals `end`.
        let differences = window ^ (ONES * u128::from(end));
        let ends = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        let length = Some(ends.trailing_zeros() as usize / 8).filter(|&at| at <= MAX_LENGTH)?;
        let key = key(window, length);
        let (_, meaning) = self.slots[self.position(key)].filter(|slot| slot.0 == key)?;
        Some((meaning, &text[length + 1..]))
    }

    pub(crate) fn insert(&mut self, piece: &[u8], meaning: T) {
        if piece.len() <= MAX_LENGTH {
            let mut window = [0; MAX_LENGTH + 1];
            window[..piece.len()].copy_from_slice(piece);
            let key = key(u128::from_le_bytes(window), piece.len());
            let position = self.position(key);
            self.slots[position] = Some((key, meaning));
        }
    }

    #[inline]
    fn position(&self, key: u128) -> usize {
        const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
        let folded = (key as u64).wrapping_mul(ODD).rotate_left(32) ^ (key >> 64) as u64;
        (folded.wrapping_mul(ODD) >> 48) as usize & (self.slots.len() - 1)
    }
}

/// The first `length` bytes of a window, with a bit above them that marks their end.
#[inline]
fn key(window: u128, length: usize) -> u128 {
    let mark = 1 << (8 * length);
    window & (mark - 1) | mark
}

#[cfg(test)]
mod tests {
    use otf_testkit::arbitrary;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(arbitrary::seeded(1000))]

        #[test]
        fn only_the_piece_itself_is_found(pieces in proptest::collection::vec("[\0\x01-]{0,3}(é{7})?", 1..6)) {
            let mut recent = Recent::new(0);
            for (meaning, piece) in pieces.iter().enumerate() {
                recent.insert(piece.as_bytes(), meaning);
                let latest = pieces[..=meaning].iter().rposition(|piece| piece.len() <= MAX_LENGTH);
                for asked in &pieces {
                    let text = format!("{asked},the rest, which is long");
                    let expected = latest.filter(|&at| pieces[at] == *asked);
                    let expected = expected.map(|at| (at, &b"the rest, which is long"[..]));
                    prop_assert_eq!(recent.leading(text.as_bytes(), b','), expected);
                }
            }
        }
    }
}
