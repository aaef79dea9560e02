//! A set of tuples of numerals, with a variable for each track.

use std::collections::BTreeSet;
use std::sync::Arc;

use otf_core::{Alphabet, Checkpoint, Dfa, Letter, Nfa};

use crate::error::Error;
use crate::system::System;
use crate::tuples::{self, canonical};
use crate::{Digit, Variable};

/// What stands on one track.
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
}

/// A variable with its track.
pub(crate) type Column = (Variable, Track);

/// A minimal DFA over tuples of digits, with a variable for each track. Without any, it is true or false.
#[derive(Clone, Debug)]
pub struct Relation {
    /// In the order of their variables, each of which comes once.
    pub(crate) columns: Vec<Column>,
    /// Without a column it has one letter, and accepts all words or none.
    pub(crate) dfa: Dfa,
}

impl Relation {
    /// The relation of an automaton that has a letter for each tuple of these tracks' digits, in the order in
    /// which the first track varies fastest. Tracks with one variable must read the same.
    ///
    /// The language stays as it is: invalid numerals are kept, and no padding is added.
    ///
    /// # Errors
    /// If the automaton has another number of letters, if a track has no digit or one twice, if a variable has
    /// two sets of digits, or at a limit.
    pub fn new(
        tracks: &[(Variable, Track)],
        nfa: &Nfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let is_set = |digits: &[Digit]| {
            !digits.is_empty() && BTreeSet::from_iter(digits).len() == digits.len()
        };
        if !tracks.iter().all(|(_, track)| is_set(track.digits())) {
            return Err(Error::Invalid("a track needs digits, which must differ"));
        }
        let (given, columns) = (alphabet_of(tracks)?, merged(tracks)?);
        let nfa = tuples::over(&given, nfa)?;
        if columns.is_empty() {
            return Ok(Self::closed(!nfa.useful_states().is_empty()));
        }
        let alphabet = alphabet_of(&columns)?;
        let (there, back) = (Selection::new(tracks, &columns)?, Selection::new(&columns, tracks)?);
        let image = |letter| Some(there.of(letter)).filter(|&image| back.of(image) == letter);
        Ok(Self { dfa: canonical(&nfa.map_letters(alphabet, image), checkpoint)?, columns })
    }

    /// The relation without variables that is true or false.
    pub fn closed(is_true: bool) -> Self {
        let alphabet = alphabet_of(&[]).expect("no tracks have one tuple");
        let dfa = if is_true {
            tuples::only(&alphabet, alphabet.letters())
        } else {
            Dfa::new(alphabet, false)
        };
        Self { columns: Vec::new(), dfa }
    }

    /// Whether it is true, if it has no variables.
    pub fn truth(&self) -> Option<bool> {
        self.columns.is_empty().then(|| self.dfa.is_accepting(Dfa::START))
    }

    /// Whether it holds for no values at all.
    pub fn is_empty(&self) -> bool {
        self.dfa.accepting().next().is_none()
    }

    /// The variables in their order, each with its track.
    pub fn tracks(&self) -> &[(Variable, Track)] {
        &self.columns
    }

    /// The canonical DFA. The first track varies fastest in the order of its letters.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Its words read backwards, in systems of the other direction. So numbers keep their values.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn reversed(&self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let mut columns = self.columns.clone();
        for (_, track) in &mut columns {
            if let Track::Number(system) = track {
                *system = system.reversed(checkpoint)?;
            }
        }
        Self::new(&columns, &self.dfa.reverse(), checkpoint)
    }

    /// The same relation with each variable renamed. Two may get one name.
    ///
    /// # Errors
    /// If two such variables have different digits, or at a limit.
    pub fn renamed(
        &self,
        rename: impl Fn(&Variable) -> Variable,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns =
            Vec::from_iter(self.columns.iter().map(|(old, track)| (rename(old), track.clone())));
        if columns.is_sorted_by(|a, b| a.0 < b.0) {
            return Ok(Self { columns, dfa: self.dfa.clone() });
        }
        Self::new(&columns, &self.dfa.to_nfa(), checkpoint)
    }
}

pub(crate) fn alphabet_of(columns: &[Column]) -> Result<Alphabet, Error> {
    tuples::alphabet(columns.iter().map(|(_, track)| track.digits().len()))
}

/// One column for each variable, in order. Its track is the first that has a system, or else the first.
pub(crate) fn merged(columns: &[Column]) -> Result<Vec<Column>, Error> {
    let mut sorted = columns.to_vec();
    sorted.sort_by_key(|(variable, track)| (variable.clone(), track.system().is_none()));
    let digits = |column: &Column| BTreeSet::from_iter(column.1.digits().iter().copied());
    if let Some([(variable, _), _]) =
        sorted.array_windows().find(|[a, b]| a.0 == b.0 && digits(a) != digits(b))
    {
        return Err(Error::DifferentDigits(variable.clone()));
    }
    sorted.dedup_by(|later, kept| later.0 == kept.0);
    Ok(sorted)
}

/// Takes from a tuple the digits of some variables, as a tuple over other columns.
pub(crate) struct Selection {
    to: Alphabet,
    /// For each of the other columns: the weight of its variable's digit in a letter, and for each position
    /// of that digit, its position there.
    picks: Vec<(usize, Vec<usize>)>,
}

impl Selection {
    /// Each variable of `to` must be in `from`, with the same set of digits.
    pub(crate) fn new(from: &[Column], to: &[Column]) -> Result<Self, Error> {
        let pick = |(variable, track): &Column| {
            let at = from.iter().position(|(own, _)| own == variable).expect("it has the variable");
            let position = |digit| {
                track.digits().iter().position(|own| own == digit).expect("it has the digit")
            };
            let weight = from[..at].iter().map(|(_, earlier)| earlier.digits().len()).product();
            (weight, from[at].1.digits().iter().map(position).collect())
        };
        Ok(Self { to: alphabet_of(to)?, picks: to.iter().map(pick).collect() })
    }

    pub(crate) fn of(&self, letter: Letter) -> Letter {
        let digit = |(weight, positions): &(usize, Vec<usize>)| {
            positions[letter.index() / weight % positions.len()]
        };
        tuples::letter(&self.to, self.picks.iter().map(digit))
    }
}
