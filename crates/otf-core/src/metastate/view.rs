//! A borrowed metastate.

use std::fmt;

use super::{Ones, Universe, all_zero, has_bit};
use crate::StateId;

/// A set of NFA states, borrowed from a [`MetastateList`](crate::MetastateList).
///
/// Equality and hashing are those of the set. Methods that take two sets panic unless they are of
/// the same universe.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Metastate<'a> {
    pub(super) words: &'a [u64],
    pub(super) universe: Universe,
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Bitmap(&'a [u64]),
    Narrow(&'a [u16]),
    Wide(&'a [u32]),
}

impl<'a> Metastate<'a> {
    #[inline]
    fn form(self) -> Form<'a> {
        #[inline]
        fn unpadded<T: Copy + PartialEq>(mut list: &[T], padding: T) -> &[T] {
            while let [rest @ .., last] = list
                && *last == padding
            {
                list = rest;
            }
            list
        }
        if self.words.len() == self.universe.words() {
            Form::Bitmap(self.words)
        } else if self.universe.is_narrow() {
            Form::Narrow(unpadded(bytemuck::cast_slice(self.words), u16::MAX))
        } else {
            Form::Wide(unpadded(bytemuck::cast_slice(self.words), u32::MAX))
        }
    }

    /// The states that the set may hold.
    #[inline]
    pub fn universe(self) -> Universe {
        self.universe
    }

    /// Words that identify the set within its universe. Their encoding is not specified.
    #[doc(hidden)]
    #[inline]
    pub fn key(self) -> &'a [u64] {
        self.words
    }

    /// The set as a bitmap, if it is stored as one: state `i` is bit `i % 64` of word `i / 64`.
    #[inline]
    pub fn bitmap(self) -> Option<&'a [u64]> {
        (self.words.len() == self.universe.words()).then_some(self.words)
    }

    /// The number of members.
    #[inline]
    pub fn len(self) -> usize {
        match self.form() {
            Form::Bitmap(words) => words.iter().map(|word| word.count_ones() as usize).sum(),
            Form::Narrow(list) => list.len(),
            Form::Wide(list) => list.len(),
        }
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.bitmap().map_or(self.words.is_empty(), |words| words.iter().all(|&word| word == 0))
    }

    /// The members, ascending.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = StateId> + Clone + 'a {
        match self.form() {
            Form::Bitmap(words) => Members::Bitmap(Ones::new(words)),
            Form::Narrow(list) => Members::Narrow(list.iter()),
            Form::Wide(list) => Members::Wide(list.iter()),
        }
    }

    /// Whether a state is a member.
    #[inline]
    pub fn contains(self, state: StateId) -> bool {
        match self.form() {
            _ if state.index() >= self.universe.states() => false,
            Form::Bitmap(words) => has_bit(words, state.index()),
            Form::Narrow(list) => list.binary_search(&(state.index() as u16)).is_ok(),
            Form::Wide(list) => list.binary_search(&(state.index() as u32)).is_ok(),
        }
    }

    #[inline]
    pub(super) fn is_within_bitmap(self, other: &[u64]) -> bool {
        match self.bitmap() {
            Some(words) => all_zero(words, other, |a, b| a & !b),
            None => self.iter().all(|state| has_bit(other, state.index())),
        }
    }

    /// Whether all members are in `other`.
    #[inline]
    pub fn is_subset(self, other: Metastate<'_>) -> bool {
        fn sublist<T: Ord>(small: &[T], large: &[T]) -> bool {
            let mut large = large.iter();
            small.iter().all(|member| large.find(|&other| other >= member) == Some(member))
        }
        self.universe.assert_same(other.universe);
        if self.words.len() > other.words.len() {
            return false;
        }
        match (self.form(), other.form()) {
            (_, Form::Bitmap(words)) => self.is_within_bitmap(words),
            (Form::Narrow(small), Form::Narrow(large)) => sublist(small, large),
            (Form::Wide(small), Form::Wide(large)) => sublist(small, large),
            _ => unreachable!("a bitmap is longer than any list"),
        }
    }
}

impl fmt::Debug for Metastate<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter().map(StateId::index)).finish()
    }
}

#[derive(Clone)]
enum Members<'a> {
    Bitmap(Ones<'a>),
    Narrow(std::slice::Iter<'a, u16>),
    Wide(std::slice::Iter<'a, u32>),
}

/// Evaluates `$body` on the iterator of whichever form it is, which keeps the match out of loops.
macro_rules! on_form {
    ($members:expr, $iter:ident => $body:expr) => {
        match $members {
            Members::Bitmap(ones) => {
                let $iter = ones;
                $body
            }
            Members::Narrow(list) => {
                let $iter = list.map(|&member| StateId::unpacked(member.into()));
                $body
            }
            Members::Wide(list) => {
                let $iter = list.map(|&member| StateId::unpacked(member));
                $body
            }
        }
    };
}

impl Iterator for Members<'_> {
    type Item = StateId;

    #[inline]
    fn next(&mut self) -> Option<StateId> {
        on_form!(self, iter => { iter }.next())
    }

    #[inline]
    fn fold<B, F: FnMut(B, StateId) -> B>(self, start: B, step: F) -> B {
        on_form!(self, iter => iter.fold(start, step))
    }

    #[inline]
    fn any<F: FnMut(StateId) -> bool>(&mut self, test: F) -> bool {
        on_form!(self, iter => { iter }.any(test))
    }

    #[inline]
    fn all<F: FnMut(StateId) -> bool>(&mut self, test: F) -> bool {
        on_form!(self, iter => { iter }.all(test))
    }
}
