//! A set of tuples of numerals, with a variable for each track.

use std::sync::Arc;

use otf_core::{Checkpoint, Dfa, Nfa};
use otf_minimize::{minimize, renumber};
use otf_product::Accept;

use crate::columns::{self, Column, Track, alphabet_of};
use crate::error::Error;
use crate::name::Variable;
use crate::padding::Direction;
use crate::system::System;
use crate::tuples::{self, canonical};

/// A minimal DFA over tuples of digits, with a variable for each track. Without any, it is true or false.
/// Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Relation {
    /// In the order of their variables, each of which comes once.
    pub(crate) columns: Vec<Column>,
    /// Without a column it has one letter, and accepts all words or none.
    pub(crate) dfa: Arc<Dfa>,
}

impl Relation {
    /// The relation of an automaton that has a letter for each tuple of these tracks' digits, in the order in
    /// which the first track varies fastest. Its variables are [by position](Variable::by_position).
    ///
    /// The language stays as it is: invalid numerals are kept, and no padding is added.
    ///
    /// # Errors
    /// If the automaton has another number of letters, if a track has no digit or one twice, or at a limit.
    pub fn new(tracks: &[Track], nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let columns = columns::by_position(tracks)?;
        let nfa = tuples::over(&alphabet_of(&columns)?, nfa)?;
        if columns.is_empty() {
            return Ok(Self::closed(!nfa.useful_states().is_empty()));
        }
        let relation = Self { dfa: canonical(&nfa, checkpoint)?.into(), columns };
        // Knowing that it has no invalid numerals saves a product at many of its uses.
        let valid = relation.only_valid(checkpoint)?;
        Ok(if Arc::ptr_eq(&valid.dfa, &relation.dfa) || valid.dfa == relation.dfa {
            valid
        } else {
            relation
        })
    }

    /// The relation without variables that is true or false.
    pub fn closed(is_true: bool) -> Self {
        let alphabet = alphabet_of(&[]).expect("no tracks have one tuple");
        let dfa = if is_true {
            tuples::only(&alphabet, alphabet.letters())
        } else {
            Dfa::new(alphabet, false)
        };
        Self { columns: Vec::new(), dfa: dfa.into() }
    }

    /// Whether it is true, if it has no variables.
    pub fn truth(&self) -> Option<bool> {
        self.columns.is_empty().then(|| self.dfa.is_accepting(Dfa::START))
    }

    /// Whether it accepts no word at all.
    pub fn is_empty(&self) -> bool {
        self.dfa.accepting().next().is_none()
    }

    /// The variables in their order, each with its track.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The tracks, in the order of their variables.
    pub fn tracks(&self) -> Vec<Track> {
        self.columns.iter().map(|column| column.track.clone()).collect()
    }

    /// The variables, in order.
    pub fn variables(&self) -> Vec<Variable> {
        self.columns.iter().map(|column| column.variable.clone()).collect()
    }

    /// Whether all its tracks are numbers of this system.
    pub fn is_in(&self, system: &System) -> bool {
        self.columns.iter().all(|own| own.track.system().is_some_and(|own| own.is_same_as(system)))
    }

    /// Whether it is known to accept only valid numerals for this variable.
    pub fn is_valid_in(&self, variable: &Variable) -> bool {
        self.columns.iter().any(|own| own.variable == *variable && own.is_valid)
    }

    /// Whether all its tracks are numbers of one direction, and it accepts a word exactly if it does with more padding.
    pub fn ignores_padding(&self) -> bool {
        let (dfa, zero) = (self.dfa(), columns::zero(&self.columns, self.dfa.alphabet()));
        let padded = |state| zero.and_then(|zero| dfa.next(state, zero));
        match columns::direction(&self.columns) {
            Some(Direction::Msd) => self.is_empty() || padded(Dfa::START) == Some(Dfa::START),
            Some(Direction::Lsd) => dfa.states().all(|own| {
                dfa.is_accepting(own) == padded(own).is_some_and(|to| dfa.is_accepting(to))
            }),
            None => self.columns.is_empty(),
        }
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
        let reversed =
            |column: &Column| Column { track: column.track.reversed(), ..column.clone() };
        let dfa = canonical(&self.dfa.reverse(), checkpoint)?.into();
        Ok(Self { columns: self.columns.iter().map(reversed).collect(), dfa })
    }

    /// The same relation with these variables for its tracks, in order. Tracks with one variable must read the same.
    ///
    /// # Errors
    /// If the variables are not as many as the tracks, if one gets two sets of digits, or at a limit.
    pub fn applied(
        &self,
        variables: &[Variable],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns = columns::named(&self.columns, variables)?;
        if variables.is_sorted_by(|a, b| a < b) {
            return Ok(Self { columns, dfa: self.dfa.clone() });
        }
        let (columns, dfa) = columns::arranged(&columns, &self.dfa, checkpoint)?;
        let _lease = checkpoint.reserve(dfa.memory())?;
        let finish = if columns.len() == variables.len() { renumber } else { minimize };
        Ok(Self { columns, dfa: finish(&dfa, checkpoint)?.into() })
    }

    /// Drops the tuples in which a track with a system has no numeral of it.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn only_valid(&self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        self.valid_in(|_| true, checkpoint)
    }

    /// Like [`Self::only_valid`], for some variables.
    pub(crate) fn valid_in(
        &self,
        matters: impl Fn(&Variable) -> bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let doubtful = self.columns.iter().filter(|own| !own.is_valid && matters(&own.variable));
        let valid = Self::numerals(doubtful, checkpoint)?;
        if valid.columns.is_empty() {
            return Ok(self.clone());
        }
        self.product(&valid, Accept::Both, checkpoint)
    }

    /// The tuples of valid numerals, over those of the columns that have other words too.
    pub(crate) fn numerals<'c>(
        columns: impl Iterator<Item = &'c Column>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let mut all = None::<Self>;
        for (column, dfa) in columns.filter_map(|column| Some((column, column.track.numerals()?))) {
            let columns = vec![Column { is_valid: true, ..column.clone() }];
            let own = Self { columns, dfa: dfa.clone().into() };
            all = Some(match all {
                Some(earlier) => earlier.product(&own, Accept::Both, checkpoint)?,
                None => own,
            });
        }
        Ok(all.unwrap_or_else(|| Self::closed(true)))
    }

    pub(crate) fn product(
        &self,
        other: &Self,
        accept: Accept<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let sides = [self, other].map(|side| (&side.columns[..], &*side.dfa));
        let (columns, dfa) = columns::product(sides, accept, checkpoint)?;
        Self::minimized(columns, &dfa, checkpoint)
    }

    pub(crate) fn minimized(
        columns: Vec<Column>,
        dfa: &Dfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let _lease = checkpoint.reserve(dfa.memory())?;
        Ok(Self { columns, dfa: minimize(dfa, checkpoint)?.into() })
    }
}
