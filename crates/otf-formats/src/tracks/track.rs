//! One track: its number system and its digits.

use hashbrown::HashMap;
use otf_core::{DigitOrder, FastHash};

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Track {
    /// The number system as it was written. A set has none.
    pub(super) system: Option<(String, DigitOrder)>,
    pub(super) digits: Vec<i32>,
    /// The positions of the digits that are not at their own value.
    displaced: HashMap<i32, usize, FastHash>,
}

impl Track {
    /// Repeated digits keep their first position.
    pub(super) fn new(
        system: Option<(String, DigitOrder)>,
        digits: impl IntoIterator<Item = i32>,
    ) -> Self {
        let mut track = Self { system, digits: Vec::new(), displaced: HashMap::default() };
        for digit in digits {
            if track.position(digit).is_none() {
                if usize::try_from(digit) != Ok(track.digits.len()) {
                    track.displaced.insert(digit, track.digits.len());
                }
                track.digits.push(digit);
            }
        }
        track
    }

    #[inline]
    pub(super) fn position(&self, digit: i32) -> Option<usize> {
        let at_own_value =
            usize::try_from(digit).ok().filter(|&at| self.digits.get(at) == Some(&digit));
        at_own_value.or_else(|| self.displaced.get(&digit).copied())
    }
}
