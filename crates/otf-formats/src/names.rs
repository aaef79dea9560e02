//! Numbering names as they are met.

use hashbrown::HashMap;
use otf_core::FastHash;

/// Maps names to ids. Most files name things by small numbers, which skip the hashing.
pub(crate) struct Names<'t, T> {
    numbered: Vec<Option<T>>,
    /// Numbers below this index `numbered`. It follows the input's size, and so does the memory.
    bound: usize,
    others: HashMap<&'t str, T, FastHash>,
}

impl<'t, T: Copy> Names<'t, T> {
    pub(crate) fn new(input_bytes: usize) -> Self {
        Self { numbered: Vec::new(), bound: input_bytes / 8 + 256, others: HashMap::default() }
    }

    #[inline]
    pub(crate) fn get_or(&mut self, name: &'t str, create: impl FnOnce() -> T) -> T {
        match plain_number(name).filter(|&number| number < self.bound) {
            Some(number) => {
                if number >= self.numbered.len() {
                    self.numbered.resize(number + 1, None);
                }
                *self.numbered[number].get_or_insert_with(create)
            }
            None => *self.others.entry(name).or_insert_with(create),
        }
    }
}

/// The value of a short decimal without leading zeros, so that no two names have the same.
#[inline]
fn plain_number(name: &str) -> Option<usize> {
    if !(1..=9).contains(&name.len()) || name.len() > 1 && name.starts_with('0') {
        return None;
    }
    name.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit().then(|| 10 * value + usize::from(byte - b'0'))
    })
}
