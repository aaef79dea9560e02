//! A numeration system, as its automata.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Arc, OnceLock};

use otf_core::{Checkpoint, Dfa, Nfa};

use crate::Digit;
use crate::error::Error;
use crate::name::SystemName;
use crate::padding::Direction;
use crate::tuples::{self, canonical};

/// A way to write numbers, in which automata can add and compare them. Cloning it is cheap.
#[derive(Clone)]
pub struct System {
    name: SystemName,
    pub(crate) parts: Arc<Parts>,
}

/// What both directions of a system share. Each pair has `msd` first.
pub(crate) struct Parts {
    digits: Arc<[Digit]>,
    has_negative_numbers: bool,
    /// Then its name says all about it.
    pub(crate) is_built_in: bool,
    /// `None` if all words are valid.
    numerals: Option<[Dfa; 2]>,
    pub(crate) source: Source,
    /// These accept only valid numerals. They are built when first needed, since a large base has
    /// millions of sums, and a word in it needs none.
    pub(crate) adder: [OnceLock<Arc<Dfa>>; 2],
    pub(crate) less: [OnceLock<Arc<Dfa>>; 2],
    /// That of the place values, once it has been looked for.
    pub(crate) recurrence: OnceLock<Option<Recurrence>>,
}

/// `U(i) = factors[0] U(i-1) + factors[1] U(i-2) + …`. Either no factor is negative, or it is a negative base.
#[derive(Clone, Debug)]
pub(crate) struct Recurrence {
    pub(crate) factors: Vec<i64>,
    /// `U(0), U(1), …`, one for each factor.
    pub(crate) first: Vec<i64>,
}

pub(crate) enum Source {
    /// The place values are the powers of this number.
    Base(i64),
    /// As in [`Automata`].
    Automata { adder: Nfa, less: Option<Nfa> },
}

/// What defines a [`System`]. Each automaton reads the most significant digit first, and has a letter
/// for each tuple of digits, in the order in which the first track varies fastest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automata {
    /// They include 0 and 1. Zero is written `0`, and one `1`.
    pub digits: Vec<Digit>,
    /// The triples with `x + y = z`. It may accept invalid numerals too.
    pub adder: Nfa,
    /// The valid numerals, with any padding. By default all words are.
    pub numerals: Option<Nfa>,
    /// The pairs with `x < y`. By default the first digits that differ decide.
    pub less: Option<Nfa>,
    /// Whether the numerals stand for all integers. By default they stand for the natural numbers.
    pub has_negative_numbers: bool,
}

impl Automata {
    /// With the defaults for the rest.
    pub fn new(digits: Vec<Digit>, adder: Nfa) -> Self {
        Self { digits, adder, numerals: None, less: None, has_negative_numbers: false }
    }
}

impl System {
    /// The system that these automata define. Nothing checks that they really add and compare.
    ///
    /// # Errors
    /// If the digits lack 0 or 1 or have one twice, if an automaton has another number of letters than its
    /// tracks, or at a limit.
    pub fn custom(
        name: SystemName,
        automata: &Automata,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let (digits, distinct) = (&automata.digits, BTreeSet::from_iter(&automata.digits));
        if distinct.len() < digits.len() || !distinct.contains(&0) || !distinct.contains(&1) {
            return Err(Error::Invalid("a system's digits must differ, and include 0 and 1"));
        }
        let over = |nfa, tracks| tuples::over(&tuples::alphabet(vec![digits.len(); tracks])?, nfa);
        let less = automata.less.as_ref().map(|nfa| over(nfa, 2)).transpose()?;
        let source = Source::Automata { adder: over(&automata.adder, 3)?, less };
        let mut numerals = None;
        if let Some(nfa) = &automata.numerals {
            let msd = canonical(&over(nfa, 1)?, checkpoint)?;
            let lsd = canonical(&msd.reverse(), checkpoint)?;
            numerals = Some([msd, lsd]);
        }
        Ok(Self::new(name, digits[..].into(), automata.has_negative_numbers, numerals, source))
    }

    pub(crate) fn new(
        name: SystemName,
        digits: Arc<[Digit]>,
        has_negative_numbers: bool,
        numerals: Option<[Dfa; 2]>,
        source: Source,
    ) -> Self {
        let (adder, less, recurrence) = Default::default();
        let is_built_in = matches!(source, Source::Base(_));
        let parts = Parts {
            digits,
            has_negative_numbers,
            is_built_in,
            numerals,
            source,
            adder,
            less,
            recurrence,
        };
        Self { name, parts: Arc::new(parts) }
    }

    /// Such as `msd_fib` or `lsd_neg_2`.
    pub fn name(&self) -> &SystemName {
        &self.name
    }

    /// Whether its name says all about it, since no user has defined it.
    #[doc(hidden)]
    pub fn is_built_in(&self) -> bool {
        self.parts.is_built_in
    }

    /// Which digit its automata read first.
    pub fn direction(&self) -> Direction {
        self.name.direction()
    }

    /// Whether its numerals stand for all integers, rather than for the natural numbers.
    pub fn has_negative_numbers(&self) -> bool {
        self.parts.has_negative_numbers
    }

    /// In the order of their letters.
    pub fn digits(&self) -> &[Digit] {
        &self.parts.digits
    }

    /// The same system, read from the other end.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { name: self.name.reversed(), parts: self.parts.clone() }
    }

    /// The same system, read in this direction.
    #[must_use]
    pub fn directed(&self, direction: Direction) -> Self {
        if direction == self.direction() { self.clone() } else { self.reversed() }
    }

    /// Whether it has the natural numbers and the digits from 0 on, and the first digits that differ decide which number is less.
    pub fn is_ordered_by_digits(&self) -> bool {
        let has_own_order = matches!(self.parts.source, Source::Automata { less: Some(_), .. });
        !self.has_negative_numbers()
            && !has_own_order
            && self.digits().iter().copied().eq((0..).take(self.digits().len()))
    }

    /// Whether leading zeros do not matter to its valid numerals, as they must not in a sound system.
    pub fn ignores_padding(&self) -> bool {
        let zero = otf_core::Letter::new(self.position(0));
        self.parts
            .numerals
            .as_ref()
            .is_none_or(|[msd, _]| msd.next(Dfa::START, zero) == Some(Dfa::START))
    }

    /// Whether both stem from one definition, and have one direction.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let are_built_in = self.parts.is_built_in && other.parts.is_built_in;
        self.name == other.name && (are_built_in || Arc::ptr_eq(&self.parts, &other.parts))
    }

    /// Whether some words of its digits are no numerals.
    pub fn has_invalid_words(&self) -> bool {
        self.parts.numerals.is_some()
    }

    /// The automaton of the valid numerals, unless all words are valid.
    pub(crate) fn numerals(&self) -> Option<&Dfa> {
        self.parts.numerals.as_ref().map(|both| &both[self.direction() as usize])
    }

    /// The position of a digit that every system has.
    pub(crate) fn position(&self, digit: Digit) -> usize {
        self.digits().iter().position(|&own| own == digit).expect("a system has 0 and 1")
    }
}

impl fmt::Debug for System {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "System({})", self.name)
    }
}
