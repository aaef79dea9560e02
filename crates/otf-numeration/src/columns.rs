//! Tracks with their variables, and automata that meet on them.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use otf_core::{Alphabet, Checkpoint, Dfa, Letter, Stop};
use otf_product::{Accept, Join, Product};

use crate::Digit;
use crate::error::Error;
use crate::name::Variable;
use crate::padding::Direction;
use crate::system::System;
use crate::tuples;

/// What stands on one track. It is shown as in Walnut's files: `msd_fib` or `{-1, 1}`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Track {
    /// A numeral.
    Number(System),
    /// Any word of these digits.
    Digits(Arc<[Digit]>),
}

impl Track {
    /// In the order of their letters.
    pub fn digits(&self) -> &[Digit] {
        match self {
            Self::Number(system) => system.digits(),
            Self::Digits(digits) => digits,
        }
    }

    /// Its system, if it has one.
    pub fn system(&self) -> Option<&System> {
        if let Self::Number(system) = self { Some(system) } else { None }
    }

    /// The same track, read from the other end.
    #[must_use]
    pub fn reversed(&self) -> Self {
        self.system().map_or_else(|| self.clone(), |system| Self::Number(system.reversed()))
    }

    /// Whether both have the same digits, in any order.
    pub fn has_digits_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(Self::digits);
        own == others || BTreeSet::from_iter(own) == BTreeSet::from_iter(others)
    }

    /// The automaton of its valid numerals, unless all words are valid.
    pub(crate) fn numerals(&self) -> Option<&Dfa> {
        self.system()?.numerals()
    }
}

impl fmt::Display for Track {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(system) => system.name().fmt(formatter),
            Self::Digits(digits) => {
                let digits = Vec::from_iter(digits.iter().map(Digit::to_string));
                write!(formatter, "{{{}}}", digits.join(", "))
            }
        }
    }
}

/// A track with its variable.
#[derive(Clone, Debug)]
pub struct Column {
    pub(crate) variable: Variable,
    pub(crate) track: Track,
    /// Whether the automaton is known to accept only valid numerals here, which saves a product.
    pub(crate) is_valid: bool,
}

impl Column {
    pub(crate) fn new(variable: Variable, track: Track) -> Self {
        Self { variable, is_valid: track.numerals().is_none(), track }
    }

    /// Its variable.
    pub fn variable(&self) -> &Variable {
        &self.variable
    }

    /// Its track.
    pub fn track(&self) -> &Track {
        &self.track
    }
}

/// Columns for tracks that are known only by their position.
pub(crate) fn by_position(tracks: &[Track]) -> Result<Vec<Column>, Error> {
    let is_set =
        |digits: &[Digit]| !digits.is_empty() && BTreeSet::from_iter(digits).len() == digits.len();
    if tracks.iter().any(|track| track.system().is_none() && !is_set(track.digits())) {
        return Err(Error::Invalid("a track needs digits, which must differ"));
    }
    if tracks.len() > 64 {
        return Err(Error::Invalid("there are more than 64 tracks"));
    }
    let named = Variable::by_position(tracks.len()).into_iter().zip(tracks.iter().cloned());
    Ok(named.map(|(variable, track)| Column::new(variable, track)).collect())
}

/// The same tracks with other variables, which need not be in order.
pub(crate) fn named(columns: &[Column], variables: &[Variable]) -> Result<Vec<Column>, Error> {
    if variables.len() != columns.len() {
        return Err(Error::Invalid("each track needs one variable"));
    }
    let renamed =
        |(old, new): (&Column, &Variable)| Column { variable: new.clone(), ..old.clone() };
    Ok(columns.iter().zip(variables).map(renamed).collect())
}

pub(crate) fn alphabet_of(columns: &[Column]) -> Result<Alphabet, Error> {
    tuples::alphabet(columns.iter().map(|column| column.track.digits().len()))
}

/// The letter with 0 on every track, if each has that digit.
pub(crate) fn zero(columns: &[Column], alphabet: &Alphabet) -> Option<Letter> {
    let position = |column: &Column| column.track.digits().iter().position(|&digit| digit == 0);
    alphabet.letter_with_digits(columns.iter().map_while(position))
}

/// The direction of all tracks, if all are numbers and it is the same.
pub(crate) fn direction(columns: &[Column]) -> Option<Direction> {
    let mut directions = columns.iter().map(|column| Some(column.track.system()?.direction()));
    directions.next()?.filter(|&first| directions.all(|other| other == Some(first)))
}

/// One column for each variable, in order. Its track is the first that has a system, or else the first. It is
/// valid if one of the columns makes it so.
pub(crate) fn merged(columns: impl IntoIterator<Item = Column>) -> Result<Vec<Column>, Error> {
    let mut sorted = Vec::from_iter(columns);
    sorted.sort_by_key(|column| (column.variable.clone(), column.track.system().is_none()));
    let mut merged = Vec::<Column>::with_capacity(sorted.len());
    for column in sorted {
        match merged.last_mut().filter(|kept| kept.variable == column.variable) {
            None => merged.push(column),
            Some(kept) if kept.track.has_digits_of(&column.track) => {
                kept.is_valid |= keeps_valid(&column, &kept.track);
            }
            Some(kept) => {
                let (first, second) = (kept.track.to_string(), column.track.to_string());
                return Err(Error::DifferentDigits { first, second });
            }
        }
    }
    Ok(merged)
}

/// Whether the words of a column are all valid on a track.
fn keeps_valid(column: &Column, track: &Track) -> bool {
    let (own, other) = (column.track.numerals(), track.numerals());
    let is_same = || {
        own.zip(other).is_some_and(|(a, b)| {
            std::ptr::eq(a, b) || a == b && column.track.digits() == track.digits()
        })
    };
    other.is_none() || column.is_valid && is_same()
}

/// The automaton over the merged columns. It has the same states, of which some may be useless now.
pub(crate) fn arranged(
    columns: &[Column],
    dfa: &Dfa,
    checkpoint: &mut Checkpoint,
) -> Result<(Vec<Column>, Dfa), Error> {
    let merged = merged(columns.iter().cloned())?;
    let (there, back) = (Selection::new(columns, &merged)?, Selection::new(&merged, columns)?);
    let image = |letter| Some(there.of(letter)).filter(|&image| back.of(image) == letter);
    Ok((merged, tuples::relabelled(dfa, there.to.clone(), image, checkpoint)?))
}

/// The product of two automata that read the same digits where they have the same variable.
pub(crate) fn product(
    sides: [(&[Column], &Dfa); 2],
    accept: Accept<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(Vec<Column>, Dfa), Error> {
    with_product(sides, accept, checkpoint, |product, checkpoint| product.to_dfa(checkpoint))
}

/// The columns of that product, and what `work` makes of it.
pub(crate) fn with_product<T>(
    sides: [(&[Column], &Dfa); 2],
    accept: Accept<'_>,
    checkpoint: &mut Checkpoint,
    work: impl FnOnce(Product<'_>, &mut Checkpoint) -> Result<T, Stop>,
) -> Result<(Vec<Column>, T), Error> {
    let mut columns = merged(sides.iter().flat_map(|side| side.0).cloned())?;
    for column in &mut columns {
        let [first, second] = sides.map(|(own, _)| {
            let own = own.iter().find(|own| own.variable == column.variable);
            own.is_some_and(|own| keeps_valid(own, &column.track))
        });
        column.is_valid = column.track.numerals().is_none()
            || match accept {
                Accept::Both | Accept::Where(_) => first || second,
                Accept::OnlyFirst => first,
                _ => first && second,
            };
    }
    let positions = sides.map(|(own, _)| Vec::from_iter(own.iter().map(|own| at(&columns, own))));
    let mut matched = |side: usize| {
        let (own, dfa) = sides[side];
        let joint = Vec::from_iter(positions[side].iter().map(|&at| columns[at].clone()));
        if own.iter().zip(&joint).all(|(a, b)| a.track.digits() == b.track.digits()) {
            return Ok::<_, Error>(Cow::Borrowed(dfa));
        }
        let order = Selection::new(own, &joint)?;
        let image = |letter| Some(order.of(letter));
        Ok(Cow::Owned(tuples::relabelled(dfa, order.to.clone(), image, checkpoint)?))
    };
    let (first, second) = (matched(0)?, matched(1)?);
    let join = Join::of_tracks(alphabet_of(&columns)?, positions.each_ref().map(Vec::as_slice))?;
    let _lease = checkpoint.reserve(first.memory() + second.memory())?;
    Ok((columns, work(Product::new(&*first, &*second, accept).joined_by(&join), checkpoint)?))
}

/// The position of the column with the same variable.
fn at(columns: &[Column], column: &Column) -> usize {
    columns.iter().position(|own| own.variable == column.variable).expect("it has the variable")
}

/// Takes from a tuple the digits of some variables, as a tuple over other columns.
pub(crate) struct Selection {
    pub(crate) to: Alphabet,
    picks: Vec<Pick>,
}

/// Where the digit for one of the other columns comes from.
struct Pick {
    weight: usize,
    radix: usize,
    /// For each position of the digit, its position in the other column, unless that is the same.
    positions: Option<Vec<usize>>,
}

impl Selection {
    /// Each variable of `to` must be in `from`, with the same set of digits.
    pub(crate) fn new(from: &[Column], to: &[Column]) -> Result<Self, Error> {
        let pick = |column: &Column| {
            let at = at(from, column);
            let (old, new) = (from[at].track.digits(), column.track.digits());
            let position = |digit| new.iter().position(|own| own == digit).expect("it has it");
            Pick {
                weight: from[..at].iter().map(|earlier| earlier.track.digits().len()).product(),
                radix: old.len(),
                positions: (old != new).then(|| old.iter().map(position).collect()),
            }
        };
        Ok(Self { to: alphabet_of(to)?, picks: to.iter().map(pick).collect() })
    }

    pub(crate) fn of(&self, letter: Letter) -> Letter {
        let digit = |pick: &Pick| {
            let position = letter.index() / pick.weight % pick.radix;
            pick.positions.as_ref().map_or(position, |positions| positions[position])
        };
        tuples::letter(&self.to, self.picks.iter().map(digit))
    }
}
