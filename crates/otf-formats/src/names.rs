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
    fn slot(&self, name: &str) -> Option<usize> {
        plain_number(name).filter(|&number| number < self.bound)
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<T> {
        match self.slot(name) {
            Some(number) => *self.numbered.get(number)?,
            None => self.others.get(name).copied(),
        }
    }

    pub(crate) fn insert(&mut self, name: &'t str, id: T) {
        match self.slot(name) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), None);
                self.numbered[number] = Some(id);
            }
            None => drop(self.others.insert(name, id)),
        }
    }

    #[inline]
    pub(crate) fn memory(&self) -> usize {
        size_of_val(&*self.numbered) + self.others.capacity() * (size_of::<(&str, T)>() + 1)
    }
}

/// The value of a short decimal without leading zeros, so that no two names have the same.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<usize> {
    if !(1..=9).contains(&name.len()) || name.len() > 1 && name.starts_with('0') {
        return None;
    }
    name.bytes().try_fold(0, |value, byte| {
        byte.is_ascii_digit().then(|| 10 * value + usize::from(byte - b'0'))
    })
}
