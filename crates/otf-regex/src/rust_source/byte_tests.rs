//! How direct code tests whether a byte is in a set.

use indexmap::IndexSet;
use otf_core::FastHash;

use super::arrays::array;

/// A set of more ranges than this is looked up, which takes one branch instead of one for each.
const MOST_COMPARED_RANGES: usize = 2;

const PASS_OVER: &str = "
/// The end of the bytes from `at` on that are in a set.
#[inline(always)]
fn pass_over(text: &[u8], mut at: usize, sets: &[u8; 256], bit: u8) -> usize {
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

/// Writes tests, and collects the items that they need.
#[derive(Default)]
pub(super) struct ByteTests<'a> {
    /// Set `n` is bit `n % 8` in the array `SETS_{n / 8}`, which has an entry for each byte.
    sets: IndexSet<&'a [u8], FastHash>,
    has_loop: bool,
}

impl<'a> ByteTests<'a> {
    /// The pattern of an arm, for an `Option<&u8>`.
    pub(super) fn arm(&mut self, bytes: &'a [u8]) -> String {
        let numbers = numbers(bytes);
        if runs(&numbers).count() <= MOST_COMPARED_RANGES {
            return format!("Some({})", ranges(&numbers));
        }
        let (array, bit) = self.lookup(bytes);
        format!("Some(&byte) if {array}[byte as usize] & {bit} != 0")
    }

    /// Like [`Self::arm`], for a jump table. The compiler makes none from ranges.
    pub(super) fn listing_arm(bytes: &[u8]) -> String {
        format!("Some({})", Vec::from_iter(bytes.iter().map(u8::to_string)).join(" | "))
    }

    /// A statement that moves `at` past the bytes of a set.
    pub(super) fn pass_over(&mut self, bytes: &'a [u8]) -> String {
        self.has_loop = true;
        let (array, bit) = self.lookup(bytes);
        format!("at = pass_over(text, at, &{array}, {bit});")
    }

    fn lookup(&mut self, bytes: &'a [u8]) -> (String, u8) {
        let (index, _) = self.sets.insert_full(bytes);
        (format!("SETS_{}", index / 8), 1 << (index % 8))
    }

    /// The arrays and functions that the tests so far use.
    pub(super) fn items(&self) -> String {
        let mut arrays = vec![[0; 256]; self.sets.len().div_ceil(8)];
        for (index, bytes) in self.sets.iter().enumerate() {
            bytes.iter().for_each(|&byte| arrays[index / 8][usize::from(byte)] |= 1 << (index % 8));
        }
        let mut source = String::from(if self.has_loop { PASS_OVER } else { "" });
        for (index, bits) in arrays.into_iter().enumerate() {
            source += &array(&format!("SETS_{index}"), "u8", bits.into_iter());
        }
        source
    }
}

fn numbers(bytes: &[u8]) -> Vec<usize> {
    bytes.iter().copied().map(usize::from).collect()
}

fn runs(numbers: &[usize]) -> impl Iterator<Item = &[usize]> {
    numbers.chunk_by(|&a, &b| a + 1 == b)
}

/// A pattern for some increasing numbers, such as `1 | 4..=6`.
pub(super) fn ranges(numbers: &[usize]) -> String {
    let range = |run: &[usize]| match run {
        [first, .., last] => format!("{first}..={last}"),
        _ => run[0].to_string(),
    };
    Vec::from_iter(runs(numbers).map(range)).join(" | ")
}
