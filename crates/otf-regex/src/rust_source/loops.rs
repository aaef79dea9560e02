//! The functions with which direct code passes over the bytes on which a state loops.

use super::ranges::runs;

/// A smaller set, such as blanks or digits, has runs that are too short to gain from words.
const FEWEST_BYTES_FOR_WORDS: usize = 20;

/// Each range takes a few operations for each word. The letters, digits and `_` of a name are four.
const MOST_RANGES_FOR_WORDS: usize = 4;

/// The inner loop is unrolled, which leaves one test for the end of the text in eight bytes.
pub(super) const BY_LOOKUP: &str = "
/// The end of the bytes from `at` on that are in a set.
#[inline(always)]
fn pass_by_lookup(text: &[u8], mut at: usize, sets: &[u8; 256], bit: u8) -> usize {
    while let Some(chunk) = text.get(at..at + 8) {
        let mut offset = 0;
        while offset < 8 {
            if sets[chunk[offset] as usize] & bit == 0 {
                return at + offset;
            }
            offset += 1;
        }
        at += 8;
    }
    while at < text.len() && sets[text[at] as usize] & bit != 0 {
        at += 1;
    }
    at
}
";

/// A run that ends within a word takes no branch that depends on its length, and so none that the
/// processor mispredicts.
pub(super) const BY_WORDS: &str = "
/// The end of the bytes from `at` on that are in ranges of ASCII, or beyond it if `beyond` is set.
#[inline(always)]
fn pass_by_words<const N: usize>(text: &[u8], mut at: usize, ranges: [(u64, u64); N], beyond: bool) -> usize {
    const EACH: u64 = u64::MAX / 255;
    // A byte's top bit tells whether it is outside. No sum carries into the next byte.
    let outside = |word: u64| {
        let (low, mut inside) = (word & (EACH * 127), 0);
        for (first, last) in ranges {
            inside |= (low + EACH * (128 - first)) & !(low + EACH * (127 - last));
        }
        (if beyond { !inside & !word } else { !inside | word }) & (EACH * 128)
    };
    while let Some(chunk) = text.get(at..at + 8) {
        let mut word = [0; 8];
        word.copy_from_slice(chunk);
        let stops = outside(u64::from_le_bytes(word));
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < text.len() && outside(text[at] as u64) & 128 == 0 {
        at += 1;
    }
    at
}
";

/// A call of the function in [`BY_WORDS`], if that suits a set of bytes, which are in order.
pub(super) fn by_words(bytes: &[u8]) -> Option<String> {
    let (ascii, beyond) = bytes.split_at(bytes.partition_point(u8::is_ascii));
    let ranges = runs(ascii).into_iter().map(|run| format!("({}, {})", run.start(), run.end()));
    let suits = bytes.len() >= FEWEST_BYTES_FOR_WORDS
        && ranges.len() <= MOST_RANGES_FOR_WORDS
        && matches!(beyond.len(), 0 | 128);
    let (ranges, beyond) = (Vec::from_iter(ranges).join(", "), !beyond.is_empty());
    suits.then(|| format!("pass_by_words(text, at, [{ranges}], {beyond})"))
}
