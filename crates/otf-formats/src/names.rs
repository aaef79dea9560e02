//! Numbering names as they are met.

use hashbrown::HashMap;
use otf_core::{FastHash, size_threshold};

/// The numbers that skip the hashing however short the input is.
const SMALL_NUMBERS: usize = size_threshold(256, 0);

/// Maps names to ids. Most files name things by small numbers, bare or after one letter as in
/// `q7`, and those skip the hashing.
pub(crate) struct Names<'t, T> {
    /// The ids of the bare numbers, and of the numbers after `prefix`.
    numbered: [Vec<Option<T>>; 2],
    /// Chosen by the first name of that form, so that no name ever changes its table.
    prefix: Option<u8>,
    /// Numbers below this index `numbered`. It follows the input's size, and so does the memory.
    bound: usize,
    others: HashMap<&'t str, T, FastHash>,
}

impl<'t, T: Copy> Names<'t, T> {
    pub(crate) fn new(input_bytes: usize) -> Self {
        let bound = input_bytes / 8 + SMALL_NUMBERS;
        Self { numbered: Default::default(), prefix: None, bound, others: HashMap::default() }
    }

    #[inline]
    fn slot(&self, name: &str) -> Option<(usize, usize)> {
        let table = usize::from(self.prefix == Some(*name.as_bytes().first()?));
        Some((table, plain_number(&name[table..]).filter(|&number| number < self.bound)?))
    }

    #[inline]
    pub(crate) fn get(&self, name: &str) -> Option<T> {
        match self.slot(name) {
            Some((table, number)) => *self.numbered[table].get(number)?,
            None => self.others.get(name).copied(),
        }
    }

    /// The id of a bare number, if it has one that needs no hashing.
    #[inline]
    pub(crate) fn get_number(&self, number: usize) -> Option<T> {
        *self.numbered[0].get(number)?
    }

    pub(crate) fn insert(&mut self, name: &'t str, id: T) {
        if self.prefix.is_none() && name.get(1..).and_then(plain_number).is_some() {
            self.prefix = name.bytes().next().filter(u8::is_ascii_alphabetic);
        }
        match self.slot(name) {
            Some((table, number)) => {
                let table = &mut self.numbered[table];
                table.resize(table.len().max(number + 1), None);
                table[number] = Some(id);
            }
            None => drop(self.others.insert(name, id)),
        }
    }

    #[inline]
    pub(crate) fn memory(&self) -> usize {
        let [bare, prefixed] = &self.numbered;
        (bare.len() + prefixed.len()) * size_of::<Option<T>>()
            + self.others.capacity() * (size_of::<(&str, T)>() + 1)
    }
}

/// The value of a short decimal without leading zeros, so that no two names have the same.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<usize> {
    leading_number(name.as_bytes()).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
}

/// The longest [`plain_number`] at the start, and what follows it.
#[inline]
pub(crate) fn leading_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    if let [b'0', rest @ ..] = bytes {
        return Some((0, rest));
    }
    let (mut number, mut length) = (0, 0);
    while let Some(digit @ b'0'..=b'9') = bytes.get(length).filter(|_| length < 9) {
        (number, length) = (10 * number + usize::from(digit - b'0'), length + 1);
    }
    (length > 0).then(|| (number, &bytes[length..]))
}
