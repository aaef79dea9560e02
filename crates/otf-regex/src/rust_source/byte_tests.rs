//! How direct code tests whether a byte is in a set.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use otf_core::FastHash;

use super::arrays::array;
use super::{loops, ranges};

/// A set of more ranges than this is looked up, which takes one branch instead of one for each.
const MOST_COMPARED_RANGES: usize = 2;

/// Writes tests, and collects the items that they need.
#[derive(Default)]
pub(super) struct ByteTests<'a> {
    /// Set `n` is bit `n % 8` in the array `SETS_{n / 8}`, which has an entry for each byte.
    sets: IndexSet<&'a [u8], FastHash>,
    /// The source of each function that is called.
    functions: BTreeSet<&'static str>,
}

impl<'a> ByteTests<'a> {
    /// The pattern of an arm, for an `Option<&u8>`.
    pub(super) fn arm(&mut self, bytes: &'a [u8]) -> String {
        if ranges::runs(bytes).len() <= MOST_COMPARED_RANGES {
            return format!("Some({})", ranges::pattern(bytes));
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
        if let Some(call) = loops::by_words(bytes) {
            self.functions.insert(loops::BY_WORDS);
            return format!("at = {call};");
        }
        self.functions.insert(loops::BY_LOOKUP);
        let (array, bit) = self.lookup(bytes);
        format!("at = pass_by_lookup(text, at, &{array}, {bit});")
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
        let mut source = String::from_iter(self.functions.iter().copied());
        for (index, bits) in arrays.into_iter().enumerate() {
            source += &array(&format!("SETS_{index}"), "u8", bits.into_iter());
        }
        source
    }
}
