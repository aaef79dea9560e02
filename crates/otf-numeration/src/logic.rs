//! Connectives and quantifiers.

use otf_core::{Checkpoint, Dfa};
use otf_minimize::minimize;
use otf_product::{Accept, Join, JoinedLetter, Product};

use crate::Variable;
use crate::error::Error;
use crate::relation::{Column, Relation, Selection, alphabet_of, merged};
use crate::tuples::{self, canonical};

/// How two relations make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Connective {
    /// Both hold.
    And,
    /// At least one holds.
    Or,
    /// Exactly one holds.
    Xor,
    /// The second holds if the first does.
    Implies,
    /// Both hold, or neither.
    Iff,
}

impl Relation {
    /// The relation over the variables of both. Where they give a variable different systems with the same
    /// digits, the first counts. Unless the connective is `And`, the result has only valid numerals.
    ///
    /// # Errors
    /// If they give a variable different digits, if the tracks are too many, or at a limit.
    pub fn combine(
        &self,
        connective: Connective,
        other: &Self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let mut product = |accept| self.product(&other.columns, &other.dfa, accept, checkpoint);
        match connective {
            Connective::And => product(Accept::Both),
            Connective::Or => product(Accept::Either)?.only_valid(checkpoint),
            Connective::Xor => product(Accept::ExactlyOne)?.only_valid(checkpoint),
            Connective::Implies => product(Accept::OnlyFirst)?.not(checkpoint),
            Connective::Iff => product(Accept::ExactlyOne)?.not(checkpoint),
        }
    }

    /// The other tuples of valid numerals.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn not(&self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let alphabet = self.dfa.alphabet();
        let _lease = checkpoint.reserve(16 * alphabet.len())?;
        let all =
            Self { columns: self.columns.clone(), dfa: tuples::only(alphabet, alphabet.letters()) };
        all.only_valid(checkpoint)?.product(&self.columns, &self.dfa, Accept::OnlyFirst, checkpoint)
    }

    /// The values of the other variables for which some values of these make it hold. A variable that it
    /// lacks is ignored.
    ///
    /// A value that is bound may be longer than the others. That is allowed for only if all other tracks are
    /// numbers, which are read in one direction.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn exists(
        &self,
        variables: &[Variable],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let mut columns = self.columns.clone();
        columns.retain(|(variable, _)| !variables.contains(variable));
        if columns.is_empty() {
            return Ok(Self::closed(!self.is_empty()));
        }
        let _lease = checkpoint.reserve(3 * self.dfa.memory())?;
        let mut dfa = if columns.len() == self.columns.len() {
            self.dfa.clone()
        } else {
            let (kept, alphabet) =
                (Selection::new(&self.columns, &columns)?, alphabet_of(&columns)?);
            canonical(
                &self.dfa.to_nfa().map_letters(alphabet, |letter| Some(kept.of(letter))),
                checkpoint,
            )?
        };
        let directions =
            Vec::from_iter(columns.iter().map(|(_, track)| Some(track.system()?.direction())));
        if let Some(direction) =
            directions[0].filter(|&first| directions.iter().all(|&own| own == Some(first)))
        {
            let zeros = columns
                .iter()
                .flat_map(|(_, track)| track.digits().iter().position(|&digit| digit == 0));
            if let Some(repaired) =
                direction.repair_zeros(&dfa, tuples::letter(dfa.alphabet(), zeros))
            {
                dfa = canonical(&repaired, checkpoint)?;
            }
        }
        Ok(Self { columns, dfa })
    }

    /// The values of the other variables for which all values of these make it hold.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn for_all(
        &self,
        variables: &[Variable],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        self.not(checkpoint)?.exists(variables, checkpoint)?.not(checkpoint)
    }

    /// Drops the tuples in which a track with a system has no numeral of it.
    pub(crate) fn only_valid(mut self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        for column in self.columns.clone() {
            if let Some(numerals) = column.1.system().and_then(|system| system.0.numerals.as_ref())
            {
                self = self.product(
                    std::slice::from_ref(&column),
                    numerals,
                    Accept::Both,
                    checkpoint,
                )?;
            }
        }
        Ok(self)
    }

    /// The product with an automaton over other columns.
    fn product(
        &self,
        others: &[Column],
        other: &Dfa,
        accept: Accept<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns = merged(&[&self.columns, others].concat())?;
        let alphabet = alphabet_of(&columns)?;
        let mut lease = checkpoint.reserve(3 * size_of::<JoinedLetter>() * alphabet.len())?;
        checkpoint.tick(alphabet.len() * (1 + columns.len()))?;
        let sides = [Selection::new(&columns, &self.columns)?, Selection::new(&columns, others)?];
        let joined =
            |letter| JoinedLetter { letter, sides: sides.each_ref().map(|side| side.of(letter)) };
        let join = Join::new(alphabet.clone(), alphabet.letters().map(joined))?;
        let dfa = Product::new(&self.dfa, other, accept).joined_by(&join).to_dfa(checkpoint)?;
        drop(join);
        checkpoint.hold(&mut lease, dfa.memory())?;
        Ok(Self { columns, dfa: minimize(&dfa, checkpoint)? })
    }
}
