//! A set of pairs of a class and an NFA state.

use hashbrown::HashSet;
use otf_core::{FastHash, StateId, Universe, size_threshold};

use crate::tree::ClassId;

/// Up to this size, the pairs are held as a bit matrix; beyond it, in a hash table.
const MATRIX_BYTES: usize = size_threshold(128 << 20, 32);

pub(crate) enum PairSet {
    Matrix { words: usize, bits: Vec<u64> },
    Table(HashSet<(ClassId, StateId), FastHash>),
}

impl PairSet {
    pub(crate) fn new(universe: Universe) -> Self {
        Self::Matrix { words: universe.words(), bits: Vec::new() }
    }

    /// Makes room for this many classes. `pairs` must list the set, in case it changes its form.
    pub(crate) fn grow(&mut self, classes: usize, pairs: impl Iterator<Item = (ClassId, StateId)>) {
        match self {
            Self::Matrix { words, bits } if classes * *words <= MATRIX_BYTES / 8 => {
                bits.resize(classes * *words, 0)
            }
            Self::Matrix { .. } => *self = Self::Table(pairs.collect()),
            Self::Table(_) => {}
        }
    }

    /// Returns whether the pair is new.
    #[inline]
    pub(crate) fn insert(&mut self, class: ClassId, state: StateId) -> bool {
        match self {
            Self::Matrix { words, bits } => {
                let (word, bit) = (
                    &mut bits[class.index() * *words + state.index() / 64],
                    1 << (state.index() % 64),
                );
                let is_new = *word & bit == 0;
                if is_new {
                    *word |= bit;
                }
                is_new
            }
            Self::Table(table) => table.insert((class, state)),
        }
    }

    #[inline]
    pub(crate) fn remove(&mut self, class: ClassId, state: StateId) {
        match self {
            Self::Matrix { words, bits } => {
                bits[class.index() * *words + state.index() / 64] &= !(1 << (state.index() % 64))
            }
            Self::Table(table) => _ = table.remove(&(class, state)),
        }
    }

    #[inline]
    pub(crate) fn memory(&self) -> usize {
        match self {
            Self::Matrix { bits, .. } => size_of_val(&**bits),
            Self::Table(table) => {
                otf_core::hash_table_peak(table.allocation_size(), table.len(), table.capacity())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_takes_over_the_pairs_of_the_matrix() {
        let ([first, second], [p, q]) = ([0, 1].map(ClassId::new), [0, 1].map(StateId::new));
        let mut seen = PairSet::Matrix { words: 1, bits: Vec::new() };
        seen.grow(2, std::iter::empty());
        assert!(seen.insert(first, q));
        for classes in [2, MATRIX_BYTES] {
            seen.grow(classes, std::iter::once((first, q)));
            assert_eq!(matches!(seen, PairSet::Table(_)), classes > 2);
            assert!(!seen.insert(first, q) && seen.insert(second, p) && !seen.insert(second, p));
            seen.remove(second, p);
            assert!(!seen.insert(first, q) && seen.insert(second, p));
            seen.remove(second, p);
        }
    }
}
