//! An automaton over bits as the library's users see it: by whole letters, however those are held.

use std::io::{Read, Write};

use otf_core::{Checkpoint, Nfa, Stop};
use otf_formats::{
    AlignError, BitReading, Document, Format, Notation, ReadError, ReadOptions, SyntaxError,
    WriteError,
};
use otf_strategy::{Config, Verdict};

use crate::spelled;

/// Why a call has no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is faulty, or a guard is huge in every order that was tried.
    #[error(transparent)]
    Read(ReadError),
    /// The input is an automaton over other letters.
    #[error("the letters of this automaton are no assignments to bits")]
    NoBits,
    /// The letters of two automata do not mean the same, or are too many together.
    #[error("{0}")]
    Incompatible(String),
    /// A limit of the checkpoint's budget was reached.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl From<AlignError> for Error {
    fn from(error: AlignError) -> Self {
        match error {
            AlignError::Stopped(stop) => stop.into(),
            other => Self::Incompatible(other.to_string()),
        }
    }
}

/// An NFA whose letters are assignments to Boolean variables. A letter is written as in `a1&!a2`.
///
/// The result of an operation on two has the variables of both. See the [crate](crate) for an example.
#[derive(Clone, Debug)]
pub struct Automaton(Document);

impl Automaton {
    /// Reads Mata's `@NFA-bits`, or a DFA of MONA.
    ///
    /// # Errors
    /// If the input is faulty or of another kind, or at a limit.
    pub fn read(
        input: impl Read,
        options: &ReadOptions,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        Self::read_as(input, options, BitReading::Auto, checkpoint)
    }

    /// Like [`Self::read`], in one way.
    ///
    /// # Errors
    /// Likewise.
    #[doc(hidden)]
    pub fn read_as(
        input: impl Read,
        options: &ReadOptions,
        way: BitReading,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        match otf_formats::read(input, &options.clone().bits(way), checkpoint) {
            Ok(document) if document.notation.variables().is_some() => Ok(Self(document)),
            Ok(_) => Err(Error::NoBits),
            Err(ReadError::Stopped(stop)) => Err(stop.into()),
            Err(other) => Err(Error::Read(other)),
        }
    }

    /// Writes it as [`Format::Mata`], or if it is deterministic as [`Format::Mona`].
    ///
    /// # Errors
    /// For any other format, if a guard has no formula of a reasonable size, if `output` fails, or at a limit.
    pub fn write(
        &self,
        format: Format,
        output: impl Write,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), WriteError> {
        if !matches!(format, Format::Mata | Format::Mona) {
            return Err(WriteError::OnlyGuards);
        }
        otf_formats::write_nfa(
            &self.0.nfa,
            &self.0.notation.clone().with_format(format),
            output,
            checkpoint,
        )
    }

    /// What a program should tell its user about the file that this was read from.
    pub fn notes(&self) -> &[otf_formats::Note] {
        &self.0.notes
    }

    /// The variables, with `a2` before `a10`.
    pub fn variables(&self) -> &[String] {
        self.0.notation.variables().unwrap_or_default()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        spelled::state_count(&self.0.nfa, &self.0.notation)
    }

    /// Whether it accepts a word.
    ///
    /// # Errors
    /// If a letter does not give each variable one value.
    pub fn accepts(&self, word: impl IntoIterator<Item: AsRef<str>>) -> Result<bool, SyntaxError> {
        let found = word.into_iter().map(|text| spelled::find_letters(&self.0, text.as_ref()));
        let letters: Option<Vec<_>> = found.collect::<Result<Vec<_>, _>>()?.into_iter().collect();
        Ok(letters.is_some_and(|letters| self.0.nfa.accepts(&letters.concat())))
    }

    /// The first of its shortest words.
    ///
    /// # Errors
    /// At a limit.
    pub fn shortest_accepted(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Vec<String>>, Stop> {
        let Document { nfa, notation, .. } = &self.0;
        Ok(spelled::shortest_accepted(nfa, notation, checkpoint)?
            .map(|word| spelled::shown_letters(&word, nfa, notation)))
    }

    /// The first of the shortest words that it rejects.
    ///
    /// # Errors
    /// At a limit.
    pub fn shortest_rejected(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Vec<String>>, Stop> {
        let Document { nfa, notation, .. } = &self.0;
        Ok(spelled::shortest_rejected(nfa, notation, checkpoint)?
            .map(|word| spelled::shown_letters(&word, nfa, notation)))
    }

    /// The minimal DFA, in its one numbering.
    ///
    /// # Errors
    /// At a limit.
    pub fn canonize(&self, config: &Config, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(self.with(
            spelled::canonize(&self.0.nfa, &self.0.notation, config, checkpoint)?.dfa.to_nfa(),
        ))
    }

    /// A smaller NFA, found without determinizing.
    ///
    /// # Errors
    /// At a limit.
    pub fn reduce(&self, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let Document { nfa, notation, .. } = &self.0;
        spelled::within(notation, checkpoint, |inner| otf_strategy::reduce(nfa, inner))
            .map(|own| self.with(own))
    }

    /// The minimal DFA of the words that it rejects.
    ///
    /// # Errors
    /// At a limit.
    pub fn complement(&self, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let Document { nfa, notation, .. } = &self.0;
        let minimal = spelled::canonize(nfa, notation, &Config::new(), checkpoint)?.dfa;
        Ok(self.with(spelled::complement(&minimal, notation, false, checkpoint)?.to_nfa()))
    }

    /// Any number of its words in a row.
    #[must_use]
    pub fn star(&self) -> Self {
        self.with(otf_ops::star(&self.0.nfa))
    }

    /// Its words read backwards.
    #[must_use]
    pub fn reverse(&self) -> Self {
        let Document { nfa, notation, .. } = &self.0;
        Self::new(spelled::reverse(nfa, notation), notation.clone().reversed())
    }

    /// The words of either.
    ///
    /// # Errors
    /// If their letters do not go together, or at a limit.
    pub fn union(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        self.combine(other, checkpoint, |first, second, _| Ok(otf_ops::union(first, second)))
    }

    /// The words of both.
    ///
    /// # Errors
    /// Like [`Self::union`].
    pub fn intersection(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        self.combine(other, checkpoint, otf_ops::intersection)
    }

    /// The words that only this one has.
    ///
    /// # Errors
    /// Like [`Self::union`].
    pub fn difference(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        self.combine(other, checkpoint, otf_ops::difference)
    }

    /// A word of this one, and then one of the other.
    ///
    /// # Errors
    /// Like [`Self::union`].
    pub fn concatenation(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Self, Error> {
        self.combine(other, checkpoint, |first, second, _| {
            Ok(otf_ops::concatenation(first, second))
        })
    }

    /// Whether the two have the same words.
    ///
    /// # Errors
    /// Like [`Self::union`].
    pub fn equivalent(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Verdict, Error> {
        self.compare(other, checkpoint, otf_strategy::equivalent)
    }

    /// Whether it has every word of the other.
    ///
    /// # Errors
    /// Like [`Self::union`].
    pub fn includes(&self, other: &Self, checkpoint: &mut Checkpoint) -> Result<Verdict, Error> {
        self.compare(other, checkpoint, otf_strategy::includes)
    }

    fn new(nfa: Nfa, notation: Notation) -> Self {
        Self(Document::new(nfa, notation))
    }

    fn with(&self, nfa: Nfa) -> Self {
        Self::new(nfa, self.0.notation.clone())
    }

    /// The result of `work`, and this automaton over the letters of both.
    fn on_both<T>(
        &self,
        other: &Self,
        checkpoint: &mut Checkpoint,
        work: impl FnOnce(&Nfa, &Nfa, &mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<(T, Document), Error> {
        let [first, second] = otf_formats::align(&self.0, &other.0, checkpoint)?;
        let result = spelled::within(&first.notation, checkpoint, |inner| {
            work(&first.nfa, &second.nfa, inner)
        })?;
        Ok((result, first))
    }

    fn combine(
        &self,
        other: &Self,
        checkpoint: &mut Checkpoint,
        operation: impl FnOnce(&Nfa, &Nfa, &mut Checkpoint) -> Result<Nfa, Stop>,
    ) -> Result<Self, Error> {
        self.on_both(other, checkpoint, operation)
            .map(|(nfa, first)| Self::new(nfa, first.notation))
    }

    fn compare(
        &self,
        other: &Self,
        checkpoint: &mut Checkpoint,
        question: impl FnOnce(&Nfa, &Nfa, &mut Checkpoint) -> Result<Verdict, Stop>,
    ) -> Result<Verdict, Error> {
        let (verdict, Document { nfa, notation, .. }) =
            self.on_both(other, checkpoint, question)?;
        let Verdict::Fails(names) = verdict else { return Ok(verdict) };
        let word = nfa.alphabet().word(&names).expect("both have the letters of the word");
        Ok(Verdict::Fails(spelled::shown_letters(&word, &nfa, &notation)))
    }
}
