//! A relation as a set of tuples of numbers: testing them, and listing them.

use std::fmt;

use indexmap::IndexSet;
use num_bigint::BigInt;
use otf_core::{Alphabet, Checkpoint, Dfa, FastHash, Letter, StateId};
use otf_minimize::minimize;

use crate::Digit;
use crate::columns::{self, Column};
use crate::error::Error;
use crate::listing::{Lasso, Listing, Paths};
use crate::logic::Padding;
use crate::padding::Direction;
use crate::relation::Relation;
use crate::tuples::letter;

/// What stands on one track of a solution.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// The value of a numeral.
    Number(BigInt),
    /// The word on a track that has no numeration system.
    Digits(Vec<Digit>),
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(formatter),
            Self::Digits(digits) => write!(formatter, "{digits:?}"),
        }
    }
}

impl Relation {
    /// Whether it holds of these numbers, in the order of its variables. If all tracks have one direction, any
    /// padding will do. A number that a system lacks is no solution.
    ///
    /// # Errors
    /// If the numbers are not as many as the variables, if a track has no system, or at a limit.
    pub fn holds(&self, values: &[BigInt], checkpoint: &mut Checkpoint) -> Result<bool, Error> {
        let Some(word) = spelled(&self.columns, values, checkpoint)? else { return Ok(false) };
        let (dfa, direction) = (self.dfa(), columns::direction(&self.columns));
        let zero = columns::zero(&self.columns, dfa.alphabet());
        let padded = |state, side| {
            let zero = zero.filter(|_| direction == Some(side));
            let next = move |&own: &StateId| dfa.next(own, zero?).filter(|&next| next != own);
            std::iter::successors(Some(state), next).take(dfa.state_count())
        };
        let ends = padded(Dfa::START, Direction::Msd)
            .filter_map(|start| word.iter().try_fold(start, |state, &own| dfa.next(state, own)));
        Ok(ends.flat_map(|end| padded(end, Direction::Lsd)).any(|state| dfa.is_accepting(state)))
    }

    /// Its solutions, each once. Those with shorter numerals come first, then those whose first variable is nearer
    /// to 0, and so on. So one variable over the natural numbers has its values in increasing order.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn solutions(&self, checkpoint: &mut Checkpoint) -> Result<Solutions, Error> {
        let listing = Listing::new(self.one_word_each(checkpoint)?);
        let alphabet = self.dfa.alphabet().clone();
        Ok(Solutions { columns: self.columns.clone(), alphabet, listing })
    }

    /// Infinitely many of its solutions, if it has so many.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn infinitely_many(&self, checkpoint: &mut Checkpoint) -> Result<Option<Lasso>, Error> {
        Ok(Lasso::of(&self.one_word_each(checkpoint)?, checkpoint)?)
    }

    /// The first accepted words that have no padding and are not empty: by length, and then by their letters.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn first_words(
        &self,
        count: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<Vec<Letter>>, Error> {
        let (mut listing, mut words) = (Listing::new(self.unpadded(checkpoint)?), Vec::new());
        let (mut lease, mut bytes) = (checkpoint.reserve(0)?, 0);
        while words.len() < count {
            let choose = |_: &Paths, position| (position, |letter: Letter| letter.index() as i64);
            let Some(word) = listing.next(1, choose, checkpoint)? else { break };
            bytes += size_of_val(&word) + size_of_val(&*word);
            checkpoint.hold(&mut lease, bytes)?;
            words.extend((!word.is_empty()).then_some(word));
        }
        Ok(words)
    }

    /// The minimal DFA that accepts one word for each solution.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    #[doc(hidden)]
    pub fn one_word_each(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Error> {
        let valid = self.only_valid(checkpoint)?;
        valid.without(&[], Padding::Repaired, checkpoint)?.unpadded(checkpoint)
    }

    /// The minimal DFA of its words in which some track has a most significant digit other than 0, or none.
    /// Beside a track without a system, no zeros are padding.
    fn unpadded(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Error> {
        /// What is known about the most significant digits.
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        enum Read {
            Nothing,
            /// One that is read first is not 0.
            FirstCounts,
            /// One of the latest letter is not 0, on a track that ends with the most significant digit.
            LastCounts,
            Zeros,
        }
        let (dfa, systems) = (self.dfa(), self.columns.iter().map(|own| own.track.system()));
        let Some(systems) = systems.collect::<Option<Vec<_>>>() else { return Ok(dfa.clone()) };
        let zeros = Vec::from_iter(systems.iter().map(|own| (own.direction(), own.position(0))));
        let counts = |letter, direction| {
            let mut digits = dfa.alphabet().digits(letter).zip(&zeros);
            digits.any(|(digit, &(own, zero))| own == direction && digit != zero)
        };
        let mut states = IndexSet::<_, FastHash>::from_iter([(Dfa::START, Read::Nothing)]);
        let mut result = Dfa::new(dfa.alphabet().clone(), dfa.is_accepting(Dfa::START));
        let (mut lease, mut done) = (checkpoint.reserve(0)?, 0);
        while let Some(&(state, read)) = states.get_index(done) {
            let row = dfa.row(state);
            let targets = Vec::from_iter(row.iter().map(|(letter, target)| {
                let read = match read {
                    Read::FirstCounts => read,
                    Read::Nothing if counts(letter, Direction::Msd) => Read::FirstCounts,
                    _ if counts(letter, Direction::Lsd) => Read::LastCounts,
                    _ => Read::Zeros,
                };
                let (number, is_new) = states.insert_full((target, read));
                if is_new {
                    result.add_state(dfa.is_accepting(target) && read != Read::Zeros);
                }
                StateId::new(number)
            }));
            result.set_row(StateId::new(done), row.letters(), targets);
            done += 1;
            checkpoint.tick(8 * (1 + row.letters().len()))?;
            checkpoint.hold(&mut lease, result.memory() + 32 * states.len())?;
        }
        Ok(minimize(&result, checkpoint)?)
    }
}

/// The shortest word for these numbers. `None` if a system lacks one.
pub(crate) fn spelled(
    columns: &[Column],
    values: &[BigInt],
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Error> {
    if values.len() != columns.len() {
        return Err(Error::Invalid("each variable needs one value"));
    }
    let mut numerals = Vec::new();
    for (column, value) in columns.iter().zip(values) {
        let system =
            column.track.system().ok_or(Error::Invalid("a track holds digits, and no number"))?;
        match system.numeral(value, checkpoint) {
            Err(Error::Negative(_)) => return Ok(None),
            numeral => numerals.push((system, numeral?)),
        }
    }
    let (alphabet, length) =
        (columns::alphabet_of(columns)?, numerals.iter().map(|own| own.1.len()).max().unwrap_or(0));
    let word = (0..length).map(|position| {
        let digits = numerals.iter().map(|(system, numeral)| {
            let place = place_at(system.direction(), position, length);
            numeral.get(place).copied().unwrap_or_else(|| system.position(0))
        });
        letter(&alphabet, digits)
    });
    Ok(Some(word.collect()))
}

/// The place of the digit at a position of a numeral, and also the other way round.
fn place_at(direction: Direction, position: usize, length: usize) -> usize {
    if direction == Direction::Msd { length - 1 - position } else { position }
}

/// The [solutions](Relation::solutions) of a relation, which are found one at a time.
#[derive(Clone, Debug)]
pub struct Solutions {
    columns: Vec<Column>,
    alphabet: Alphabet,
    listing: Listing,
}

impl Solutions {
    /// The next solution, with a value for each variable in order.
    ///
    /// # Errors
    /// If the automata of a system are faulty, or at a limit.
    pub fn next(&mut self, checkpoint: &mut Checkpoint) -> Result<Option<Vec<Value>>, Error> {
        let Self { columns, alphabet, listing } = self;
        let (columns, alphabet) = (&*columns, &*alphabet);
        let digit = |letter, track| alphabet.digits(letter).nth(track).expect("it has the track");
        // The digits are chosen track by track, from the most significant one on.
        let choose = |paths: &Paths, step: usize| {
            let (track, length) = (step / paths.len(), paths.len());
            let (system, digits) = (columns[track].track.system(), columns[track].track.digits());
            let direction = system.map_or(Direction::Msd, |own| own.direction());
            let (place, position) =
                (length - 1 - step % length, |at| place_at(direction, at, length));
            let is_zero =
                |at| paths.letters_at(position(at)).all(|own| digits[digit(own, track)] == 0);
            // Place values of the other sign than the leading one take the number towards 0.
            let is_opposed = system.is_some_and(|own| own.has_negative_numbers())
                && (place + 1..length)
                    .rfind(|&at| !is_zero(at))
                    .is_some_and(|at| (at - place) % 2 == 1);
            let sign = if is_opposed { -1 } else { 1 };
            (position(place), move |letter| sign * i64::from(digits[digit(letter, track)]))
        };
        let Some(word) = listing.next(columns.len(), choose, checkpoint)? else {
            return Ok(None);
        };
        let value = |(track, column): (usize, &Column)| {
            let mut numeral = Vec::from_iter(word.iter().map(|&letter| digit(letter, track)));
            let Some(system) = column.track.system() else {
                return Ok(Value::Digits(
                    numeral.iter().map(|&at| column.track.digits()[at]).collect(),
                ));
            };
            if system.direction() == Direction::Msd {
                numeral.reverse();
            }
            system.value(&numeral, checkpoint).map(Value::Number)
        };
        columns.iter().enumerate().map(value).collect::<Result<_, _>>().map(Some)
    }
}
