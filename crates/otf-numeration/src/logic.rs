//! Connectives and quantifiers.

use otf_core::{Checkpoint, Dfa, Letter, StateId};
use otf_product::Accept;

use crate::audit;
use crate::columns::{self, Selection};
use crate::digitwise::{self, Place};
use crate::error::Error;
use crate::name::Variable;
use crate::padding::{Direction, needs_repair, repair_padding};
use crate::relation::Relation;
use crate::tuples::{self, canonical};

/// How two relations make one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Connective {
    /// Both hold.
    And,
    /// The first holds, and the second does not.
    AndNot,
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
        let mut product = |accept| self.product(other, accept, checkpoint);
        match connective {
            Connective::And => product(Accept::Both),
            Connective::AndNot => product(Accept::OnlyFirst)?.only_valid(checkpoint),
            Connective::Or => product(Accept::Either)?.only_valid(checkpoint),
            Connective::Xor => product(Accept::ExactlyOne)?.only_valid(checkpoint),
            Connective::Implies => product(Accept::OnlyFirst)?.not(checkpoint),
            Connective::Iff => product(Accept::ExactlyOne)?.not(checkpoint),
        }
    }

    /// The values of their other variables for which both hold with some value of this one.
    ///
    /// # Errors
    /// Like [`Self::combine`].
    pub fn through(
        &self,
        variable: &Variable,
        other: &Self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        self.combine(Connective::And, other, checkpoint)?
            .exists(std::slice::from_ref(variable), checkpoint)
    }

    /// Like [`Self::combine`] with `And` or `AndNot`, but with only the shortest words. It is found by a search, which
    /// builds no more of the product than lies before them. For `AndNot`, this side must have all variables.
    ///
    /// # Errors
    /// Like [`Self::combine`], and for any other connective.
    pub fn shortest_with(
        &self,
        connective: Connective,
        other: &Self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let accept = match connective {
            Connective::And => Accept::Both,
            Connective::AndNot if other.variables().iter().all(|own| self.is_valid_in(own)) => {
                Accept::OnlyFirst
            }
            _ => return Err(Error::Invalid("only a conjunction can be searched")),
        };
        let sides = [self, other].map(|side| (&side.columns[..], &*side.dfa));
        let (columns, word) =
            columns::with_product(sides, accept, checkpoint, |product, checkpoint| {
                product.first_witness(checkpoint)
            })?;
        let Some(word) = word else {
            return Ok(Self {
                dfa: Dfa::new(columns::alphabet_of(&columns)?, false).into(),
                columns,
            });
        };
        if columns.is_empty() {
            return Ok(Self::closed(true));
        }
        // It reads no track, and accepts the words of that length.
        let mut length = Dfa::new(columns::alphabet_of(&[])?, word.is_empty());
        for count in 1..=word.len() {
            let state = length.add_state(count == word.len());
            length.set_row(StateId::new(count - 1), &[Letter::new(0)], [state]);
        }
        let length = Self { columns: Vec::new(), dfa: length.into() };
        let [first, second] =
            [self, other].map(|side| side.product(&length, Accept::Both, checkpoint));
        first?.product(&second?, accept, checkpoint)
    }

    /// The other tuples of valid numerals.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn not(&self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        let all = Self::numerals(self.columns.iter(), checkpoint)?;
        all.product(self, Accept::OnlyFirst, checkpoint)
    }

    /// The values of the other variables for which some values of these make it hold. Only valid numerals
    /// are values. A variable that it lacks is ignored.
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
        let valid = self.valid_in(|own| variables.contains(own), checkpoint)?;
        valid.without(variables, Padding::Repaired, checkpoint)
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

    /// Removes the tracks of these variables, whatever words they have.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn without(
        &self,
        variables: &[Variable],
        padding: Padding,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let mut columns = self.columns.clone();
        columns.retain(|column| !variables.contains(&column.variable));
        if columns.is_empty() {
            return Ok(Self::closed(!self.is_empty()));
        }
        let direction = columns::direction(&columns).filter(|_| padding == Padding::Repaired);
        if columns.len() == self.columns.len() {
            let repaired = direction.map(|direction| self.repaired(direction, checkpoint));
            return Ok(repaired.transpose()?.flatten().unwrap_or_else(|| self.clone()));
        }
        let _lease = checkpoint.reserve(self.dfa.memory())?;
        let kept = Selection::new(&self.columns, &columns)?;
        let repair = direction.zip(columns::zero(&columns, &kept.to));
        let shortened = |checkpoint: &mut Checkpoint| {
            let image = |letter| kept.of(letter);
            let nfa = tuples::merged_letters(&self.dfa, kept.to.clone(), image, checkpoint)?;
            let Some((direction, zero)) = repair else { return Ok(nfa) };
            let _copy = checkpoint.reserve(2 * nfa.memory())?;
            Ok(repair_padding(nfa, direction, zero))
        };
        let places = Vec::from_iter(self.columns.iter().map(|column| Place {
            radix: column.track.digits().len(),
            is_kept: !variables.contains(&column.variable),
        }));
        if let Some((dfa, algorithm)) =
            digitwise::without(&self.dfa, &places, &kept.to, repair, checkpoint)?
        {
            audit::report(algorithm, &dfa, checkpoint, shortened)?;
            return Ok(Self { columns, dfa: dfa.into() });
        }
        Ok(Self { columns, dfa: canonical(&shortened(checkpoint)?, checkpoint)?.into() })
    }

    /// Accepts a word that it accepts with more zeros: leading ones for `Msd`, where also fewer will do, and
    /// trailing ones for `Lsd`. Gives `None` if a track has no digit 0.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn repaired(
        &self,
        direction: Direction,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Error> {
        let Some(zero) = columns::zero(&self.columns, self.dfa.alphabet()) else { return Ok(None) };
        if !needs_repair(&self.dfa, direction, zero) {
            return Ok(Some(self.clone()));
        }
        let _lease = checkpoint.reserve(5 * self.dfa.memory())?;
        let dfa = canonical(&repair_padding(self.dfa.to_nfa(), direction, zero), checkpoint)?;
        let mut columns = self.columns.clone();
        for column in &mut columns {
            // Zeros at the other end are no padding.
            let is_padding = column.track.system().is_some_and(|own| own.direction() == direction);
            column.is_valid &= is_padding || column.track.numerals().is_none();
        }
        Ok(Some(Self { columns, dfa: dfa.into() }))
    }
}

/// What becomes of the zeros that pad the other tracks when some are removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Padding {
    /// Each word keeps its length.
    Kept,
    /// The result is [repaired](Relation::repaired), if all its tracks are numbers of one direction.
    Repaired,
}
