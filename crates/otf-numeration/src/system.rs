//! A numeration system, as its automata.

use std::collections::BTreeSet;
use std::sync::Arc;

use otf_core::{Alphabet, Checkpoint, Dfa, Nfa, StateId, Transition};

use crate::Digit;
use crate::error::Error;
use crate::padding::Direction;
use crate::tuples::{self, canonical, letter};

/// A way to write numbers, in which automata can add and compare them. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct System(pub(crate) Arc<Parts>);

#[derive(Debug)]
pub(crate) struct Parts {
    name: String,
    direction: Direction,
    digits: Arc<[Digit]>,
    has_negative_numbers: bool,
    /// `None` if all words are valid.
    pub(crate) numerals: Option<Dfa>,
    /// This and the order may accept invalid numerals too.
    pub(crate) adder: Nfa,
    pub(crate) less: Nfa,
}

/// What defines a [`System`]. Each automaton reads the most significant digit first, and has a letter
/// for each tuple of digits, in the order in which the first track varies fastest.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automata {
    /// They include 0 and 1. Zero is written `0`, and one `1`.
    pub digits: Vec<Digit>,
    /// The triples with `x + y = z`.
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
        name: &str,
        direction: Direction,
        automata: &Automata,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let (digits, distinct) = (&automata.digits, BTreeSet::from_iter(&automata.digits));
        if distinct.len() < digits.len() || !distinct.contains(&0) || !distinct.contains(&1) {
            return Err(Error::Invalid("a system's digits must differ, and include 0 and 1"));
        }
        let alphabet = |tracks| tuples::alphabet(vec![digits.len(); tracks]);
        let mut prepared = |nfa: &Nfa, tracks| {
            let nfa = tuples::over(&alphabet(tracks)?, nfa)?;
            canonical(&if direction == Direction::Msd { nfa } else { nfa.reverse() }, checkpoint)
        };
        let adder = prepared(&automata.adder, 3)?.to_nfa();
        let less = match &automata.less {
            Some(less) => prepared(less, 2)?,
            None => prepared(&by_first_difference(digits, &alphabet(2)?, Signs::Positive), 2)?,
        };
        let numerals = automata.numerals.as_ref().map(|nfa| prepared(nfa, 1)).transpose()?;
        Ok(Self(Arc::new(Parts {
            name: name.into(),
            direction,
            digits: digits[..].into(),
            has_negative_numbers: automata.has_negative_numbers,
            numerals,
            adder,
            less: less.to_nfa(),
        })))
    }

    /// Such as `fib` or `neg_2`.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Which digit its automata read first.
    pub fn direction(&self) -> Direction {
        self.0.direction
    }

    /// Whether its numerals stand for all integers, rather than for the natural numbers.
    pub fn has_negative_numbers(&self) -> bool {
        self.0.has_negative_numbers
    }

    /// The same system, read from the other end.
    pub(crate) fn reversed(&self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let Parts { name, direction, digits, has_negative_numbers, numerals, adder, less } =
            &*self.0;
        let numerals = numerals.as_ref().map(|dfa| canonical(&dfa.reverse(), checkpoint));
        Ok(Self(Arc::new(Parts {
            name: name.clone(),
            direction: if *direction == Direction::Msd { Direction::Lsd } else { Direction::Msd },
            digits: digits.clone(),
            has_negative_numbers: *has_negative_numbers,
            numerals: numerals.transpose()?,
            adder: adder.reverse(),
            less: less.reverse(),
        })))
    }

    /// In the order of their letters.
    pub fn digits(&self) -> &[Digit] {
        &self.0.digits
    }
}

/// The signs of the place values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    Positive,
    /// That of the last place is positive.
    Alternating,
}

/// Accepts `x < y` where the most significant digits that differ decide.
pub(crate) fn by_first_difference(digits: &[Digit], pairs: &Alphabet, signs: Signs) -> Nfa {
    let [equal, less, greater] = [0, 1, 2].map(StateId::new);
    let [after_less, after_greater] =
        if signs == Signs::Positive { [less, greater] } else { [greater, less] };
    let positions = 0..digits.len();
    let all = positions.clone().flat_map(|x| positions.clone().map(move |y| (x, y)));
    let transitions = all.flat_map(|(x, y)| {
        let first = [less, equal, greater][(digits[x].cmp(&digits[y]) as i8 + 1) as usize];
        [(equal, first), (less, after_less), (greater, after_greater)]
            .map(|(source, target)| Transition { source, letter: letter(pairs, [x, y]), target })
    });
    Nfa::new(pairs.clone(), 3, transitions, [equal], [less])
}
