//! The commands that make words.

use indexmap::IndexSet;
use otf_core::wording::counted;
use otf_numeration::{Column, Relation, System, SystemName, Track, Variable, Word};

use super::Run;
use super::formulas::clash;
use crate::fault::{Fault, fault};
use crate::files::Shelf;
use crate::outcome::Outcome;
use crate::script::{Operand, Piece, Sign, TrackName, WordRecipe};
use crate::texts::Automaton;
use crate::words::signs::{Index, reindexed};
use crate::words::{bases, completed, first_of, indicator, nowhere};

pub(super) fn check_count(
    name: &Piece<'_>,
    tracks: usize,
    given: usize,
    what: &str,
) -> Result<(), Fault> {
    if tracks == given {
        return Ok(());
    }
    let message = format!("`{}` has {}, not {given}", name.text, counted(tracks, "track"));
    Err(fault(message, format!("give one {what} for each")).at(&name.span))
}

impl Run<'_> {
    pub(super) fn word_from(&mut self, recipe: WordRecipe<'_>) -> Result<Word, Fault> {
        match recipe {
            WordRecipe::Promote { morphism } => {
                self.promote(&morphism).map_err(|fault| fault.at(&morphism.span))
            }
            WordRecipe::Image { morphism, word } => {
                let own = self
                    .store
                    .morphism(morphism.text, self.checkpoint)
                    .map_err(|fault| fault.at(&morphism.span))?;
                own.applied_to(&self.word(&word)?, self.checkpoint)
            }
            WordRecipe::Combine(parts) => self.combine(&parts),
            WordRecipe::Join(parts) => self.join(&parts),
            WordRecipe::Transduce { transducer, word } => {
                let own = self
                    .store
                    .transducer(transducer.text, self.checkpoint)
                    .map_err(|fault| fault.at(&transducer.span))?;
                own.applied_to(&self.word(&word)?, self.checkpoint)
            }
            WordRecipe::Split(word, signs) => self.split(&word, &signs, Index::Signed),
            WordRecipe::Rsplit(word, signs) => self.split(&word, &signs, Index::Natural),
            WordRecipe::Minimize(word) => Ok(completed(&self.word(&word)?, self.checkpoint)?),
        }
    }

    /// A predicate counts as the word that is 1 where it holds.
    fn word(&mut self, operand: &Operand<'_>) -> Result<Word, Fault> {
        match self.automaton(operand)? {
            Automaton::Word(word) => Ok(word),
            Automaton::Predicate(_) => {
                Ok(indicator(&self.open_predicate(&operand.name)?, self.checkpoint)?)
            }
        }
    }

    /// As in Walnut, a predicate needs no `$` here if no word has its name.
    fn word_or_predicate(
        &mut self,
        Operand { name, is_predicate }: &Operand<'_>,
    ) -> Result<Word, Fault> {
        let is_predicate = *is_predicate
            || !self.store.has(Shelf::Words, name.text)
                && self.store.has(Shelf::Predicates, name.text);
        self.word(&Operand { name: name.clone(), is_predicate })
    }

    fn promote(&mut self, name: &Piece<'_>) -> Result<Word, Fault> {
        let morphism = self.store.morphism(name.text, self.checkpoint)?;
        if morphism.longest_image() < 2 {
            return Err(fault(
                "the morphism has no image of two letters or more",
                "apply such a morphism to a word, with `image`",
            ));
        }
        if !morphism.has_fixed_point() {
            let message = "the first letter's image does not begin with it, so there is no fixed point, and letters depend on padding";
            self.warn(
                fault(message, "promote a power of the morphism, in which it does").at(&name.span),
            );
        }
        let base = self
            .store
            .system(&SystemName::from(&*morphism.longest_image().to_string()), self.checkpoint)?;
        morphism.promoted(Track::Number(base), |letter| letter, self.checkpoint)
    }

    fn combine(&mut self, parts: &[(Piece<'_>, Option<i32>)]) -> Result<Word, Fault> {
        let (mut cases, mut columns) = (Vec::<(i32, Relation)>::new(), Vec::new());
        for ((name, value), position) in parts.iter().zip(1..) {
            let predicate = self.open_predicate(name)?;
            let count =
                cases.first().map_or(predicate.columns().len(), |(_, first)| first.columns().len());
            check_count(
                name,
                predicate.columns().len(),
                count,
                "free variable of the first predicate",
            )?;
            self.meet(&mut columns, predicate.columns(), name);
            cases.push((value.unwrap_or(position), predicate));
        }
        let tracks = nowhere(&cases, self.checkpoint)?.tracks();
        Ok(Word::from_layers(&tracks, &cases, self.checkpoint)?)
    }

    fn join(&mut self, parts: &[(Operand<'_>, Vec<Piece<'_>>)]) -> Result<Word, Fault> {
        let (mut cases, mut columns) = (Vec::new(), Vec::new());
        for (operand, variables) in parts {
            let word = self.word_or_predicate(operand)?;
            check_count(&operand.name, word.columns().len(), variables.len(), "variable")?;
            let word = word.applied(
                &Vec::from_iter(variables.iter().map(|own| Variable::from(own.text))),
                self.checkpoint,
            )?;
            self.meet(&mut columns, word.columns(), &operand.name);
            // This keeps the variables of a word that is 0 everywhere.
            cases.push((0, word.having(|_| false, self.checkpoint)?));
            cases.extend(
                word.cases(self.checkpoint)?.into_iter().filter(|(letter, _)| *letter != 0),
            );
        }
        let word = first_of(&cases, self.checkpoint)?;
        // Walnut sorts the tracks by their variables, except where it joins several words in bases.
        let written = parts.iter().flat_map(|(_, variables)| variables).map(|own| own.text);
        let written = Vec::from_iter(IndexSet::<_>::from_iter(written));
        let has_invalid_words =
            word.tracks().iter().filter_map(Track::system).any(System::has_invalid_words);
        if written.is_sorted() {
            return Ok(word);
        }
        let mut sorted = written.clone();
        sorted.sort_unstable();
        let order = if parts.len() == 1 || has_invalid_words { &sorted } else { &written };
        let message = format!(
            "as in Walnut, the indices of the result come in the order {}",
            order.join(", ")
        );
        self.warn(fault(
            message,
            "to leave no doubt, have the variables first appear in alphabetical order",
        ));
        let positions = Variable::by_position(order.len());
        let position = |name| {
            positions[order.iter().position(|own| own == name).expect("it is there")].clone()
        };
        Ok(completed(
            &word.applied(&Vec::from_iter(sorted.iter().map(position)), self.checkpoint)?,
            self.checkpoint,
        )?)
    }

    /// Warns if an operand has a variable in another system than the earlier ones, to which it is added.
    fn meet(&mut self, earlier: &mut Vec<Column>, columns: &[Column], name: &Piece<'_>) {
        let system = |column: &Column| column.track().system().map(|own| own.name().clone());
        let found = columns.iter().find_map(|column| {
            let kept = earlier
                .iter()
                .filter(|own| own.variable() == column.variable())
                .find_map(system)?;
            Some((kept, system(column)?)).filter(|(kept, other)| kept != other)
        });
        if let Some((kept, other)) = found {
            let warning = Fault {
                remedy: Some("if that is not meant, define all in one system".into()),
                ..clash(None, [&kept, &other])
            };
            self.warn(warning.at(&name.span));
        }
        earlier.extend_from_slice(columns);
    }

    fn split(
        &mut self,
        operand: &Operand<'_>,
        signs: &[Option<Sign>],
        now: Index,
    ) -> Result<Word, Fault> {
        let word = self.word_or_predicate(operand)?;
        check_count(&operand.name, word.columns().len(), signs.len(), "of [+], [-] and []")?;
        let mut changes = Vec::new();
        for (track, sign) in word.tracks().iter().zip(signs) {
            let no_system = || {
                fault(
                    format!("the track {track} has no numeration system"),
                    "leave it as it is, with []",
                )
            };
            let mut change = |sign| {
                Ok::<_, Fault>((
                    self.store.base_change(
                        track.system().ok_or_else(no_system)?.name(),
                        self.checkpoint,
                    )?,
                    sign,
                ))
            };
            changes.push(sign.map(&mut change).transpose()?);
        }
        Ok(reindexed(&word, now, &changes, self.checkpoint)?)
    }

    pub(super) fn convert(
        &mut self,
        name: &Operand<'_>,
        system: TrackName,
        operand: &Operand<'_>,
    ) -> Result<Outcome, Fault> {
        if name.is_predicate && !operand.is_predicate {
            let remedy = "leave out the `$`, or define a predicate for one of its letters first";
            return Err(fault("a word cannot become a predicate", remedy).at(&name.name.span));
        }
        let word = self.word(operand)?;
        let tracks = self.store.tracks(&[system], self.checkpoint)?;
        let system = tracks[0]
            .system()
            .ok_or_else(|| fault("a set is no base", "name one, such as msd_4"))?;
        let word = bases::converted(&word, system, self.checkpoint)?;
        if !name.is_predicate {
            return self.define(&name.name, Automaton::Word(word));
        }
        // As in Walnut, the file keeps the state that accepts nothing.
        let predicate = word.having(|letter| letter != 0, self.checkpoint)?;
        let (meant, written) = (Automaton::Predicate(predicate.clone()), Automaton::Word(word));
        self.store.define_as(
            name.name.text,
            &meant,
            &written,
            &self.command.title(),
            self.checkpoint,
        )?;
        Ok(Outcome::Predicate(predicate))
    }
}
