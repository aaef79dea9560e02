//! Sets of NFA states.
//!
//! A stored set is a slice of words in the one form that its [`Universe`] and size dictate, so
//! equal sets have equal words:
//!
//! - a bitmap of exactly `Universe::words` words, in a small universe or if a list is no shorter;
//! - else an ascending list of `u16` (or `u32`, in a universe too large for that), padded with
//!   all-ones to a whole word.
//!
//! Hashing and comparing therefore need not know the form.

mod list;
mod set;
mod view;

pub use list::MetastateList;
pub use set::StateSet;
pub use view::Metastate;

use crate::{Nfa, size_threshold};

const OUTSIDE: &str = "a state lies outside the universe";

/// The states that a metastate may hold: those of one NFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Universe {
    states: u32,
}

impl Universe {
    const MAX_INLINE_STATES: usize = size_threshold(512, 6);
    const MAX_NARROW_STATES: usize = size_threshold(u16::MAX as usize, 650);

    /// The universe of the first `states` states.
    pub fn new(states: usize) -> Self {
        Self { states: u32::try_from(states).expect("states have 32-bit ids") }
    }

    /// The universe of an automaton.
    pub fn of(nfa: &Nfa) -> Self {
        Self::new(nfa.state_count())
    }

    /// The number of states.
    #[inline]
    pub fn states(self) -> usize {
        self.states as usize
    }

    /// The length of a bitmap in 64-bit words, at least 1.
    #[inline]
    pub fn words(self) -> usize {
        self.states().div_ceil(64).max(1)
    }

    /// Whether the universe is *inline*: so small that every set is a bitmap.
    #[doc(hidden)]
    #[inline]
    pub fn is_inline(self) -> bool {
        self.states() <= Self::MAX_INLINE_STATES
    }

    /// Whether lists hold `u16` rather than `u32`.
    #[inline]
    fn is_narrow(self) -> bool {
        self.states() <= Self::MAX_NARROW_STATES
    }

    #[inline]
    fn members_per_word(self) -> usize {
        if self.is_narrow() { 4 } else { 2 }
    }

    /// The bits of a bitmap's last word that stand for no state.
    #[inline]
    fn spare_bits(self) -> u64 {
        u64::MAX.unbounded_shl((self.states() - 64 * (self.words() - 1)) as u32)
    }

    #[inline]
    #[track_caller]
    fn assert_same(self, other: Universe) {
        assert!(self == other, "the sets are of different universes");
    }

    /// The size of the largest set that is stored as a list, in a universe that is not inline.
    #[inline]
    fn longest_list(self) -> usize {
        (self.words() - 1) * self.members_per_word()
    }
}

/// The positions of the ones in a bitmap.
#[derive(Clone)]
struct Ones<'a> {
    rest: std::slice::Iter<'a, u64>,
    current: u64,
    /// The position of the first bit after `current`.
    end: u32,
}

impl<'a> Ones<'a> {
    #[inline]
    fn new(words: &'a [u64]) -> Self {
        Self { rest: words.iter(), current: 0, end: 0 }
    }
}

impl Iterator for Ones<'_> {
    type Item = crate::StateId;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.current == 0 {
            self.current = *self.rest.next()?;
            self.end = self.end.wrapping_add(64);
        }
        let position = self.end.wrapping_sub(64) + self.current.trailing_zeros();
        self.current &= self.current - 1;
        Some(crate::StateId::unpacked(position))
    }
}

#[inline]
fn has_bit(words: &[u64], position: usize) -> bool {
    words[position / 64] >> (position % 64) & 1 != 0
}

/// Whether `combine` gives zero for all pairs of words. It leaves early, but only between blocks,
/// so that the compiler can use vectors.
#[inline]
fn all_zero(left: &[u64], right: &[u64], combine: impl Fn(u64, u64) -> u64) -> bool {
    let is_zero =
        |a: &[u64], b: &[u64]| a.iter().zip(b).fold(0, |sum, (&a, &b)| sum | combine(a, b)) == 0;
    let ((left, left_tail), (right, right_tail)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    left.iter().zip(right).all(|(a, b)| is_zero(a, b)) && is_zero(left_tail, right_tail)
}
