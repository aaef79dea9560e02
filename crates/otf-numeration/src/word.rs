//! An automatic sequence, as an automaton with an output in each state.

use std::collections::BTreeSet;
use std::sync::Arc;

use num_bigint::BigInt;
use otf_core::{Checkpoint, Dfa, Keep, Nfa, OutputDfa, OutputNfa, StateId};
use otf_minimize::minimize_outputs;
use otf_product::Accept;
use otf_strategy::{Config, canonize_outputs};

use crate::audit;
use crate::columns::{self, Column, Selection, Track, alphabet_of};
use crate::error::Error;
use crate::name::Variable;
use crate::relation::Relation;
use crate::tuples;

/// An automatic sequence: its letter at some indices is the output of the state that they lead to. Where the
/// automaton lacks a move, the word has no letter. Cloning it is cheap.
#[derive(Clone, Debug)]
pub struct Word {
    /// In the order of their variables, each of which comes once.
    columns: Vec<Column>,
    /// Which states accept does not matter.
    dfa: Arc<Dfa>,
    /// By state.
    outputs: Arc<[i32]>,
}

impl Word {
    /// The automaton has its letters as for [`Relation::new`], and keeps its states.
    ///
    /// # Errors
    /// If there is no track, if a move leads to no state, and like [`Relation::new`].
    pub fn new(
        tracks: &[Track],
        dfa: &Dfa,
        output: impl FnMut(StateId) -> i32,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        if tracks.is_empty() {
            return Err(Error::Invalid("a word needs a track"));
        }
        let columns = columns::by_position(tracks)?;
        let alphabet = alphabet_of(&columns)?;
        tuples::check_size(&alphabet, dfa.alphabet())?;
        dfa.check_targets()?;
        let outputs = dfa.states().map(output).collect();
        let dfa = tuples::relabelled(dfa, alphabet, Some, checkpoint)?.into();
        Ok(Self { columns, dfa, outputs })
    }

    /// The minimal word that has, at valid numerals, the letter of the first case that holds there, or else
    /// `otherwise`. The cases have these tracks, by position. A state that only leads to letters has the output 0.
    ///
    /// # Errors
    /// Like [`Self::new`].
    pub fn from_cases(
        tracks: &[Track],
        cases: &[(i32, Relation)],
        otherwise: Option<i32>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns = columns::by_position(tracks)?;
        let alphabet = alphabet_of(&columns)?;
        // It has the tracks, so that these count before those of a case.
        let nothing = Relation { columns, dfa: Dfa::new(alphabet.clone(), false).into() };
        let rest = otherwise.map(|letter| Ok::<_, Error>((letter, nothing.not(checkpoint)?)));
        let rest = rest.transpose()?;
        let mut union = Nfa::new(alphabet, 0, [].into_iter(), [], []);
        let (mut letters, mut ranks) = (Vec::new(), Vec::new());
        let mut lease = checkpoint.reserve(0)?;
        for (letter, case) in cases.iter().chain(&rest) {
            let case = case.applied(&nothing.variables(), checkpoint)?;
            let case =
                nothing.product(&case, Accept::Either, checkpoint)?.only_valid(checkpoint)?;
            let shifted = |state: StateId| StateId::new(union.state_count() + state.index());
            ranks.extend(case.dfa.accepting().map(|state| (shifted(state), letters.len())));
            letters.push(*letter);
            checkpoint.hold(&mut lease, 2 * union.memory() + 4 * case.dfa.memory())?;
            union = union.side_by_side(&case.dfa.to_nfa());
        }
        let union = OutputNfa::new(union, ranks);
        let ranked = canonize_outputs(&union, Keep::Least, &Config::new(), checkpoint)?.dfa;
        if audit::is_checking(checkpoint) {
            for last in 0..letters.len() {
                check_ranks(&union, &ranked, last, checkpoint)?;
            }
        }
        let output = |state| (state, ranked.outputs(state).first().map_or(0, |&at| letters[at]));
        let whole = OutputDfa::new(ranked.dfa().clone(), ranked.dfa().states().map(output));
        let minimal = minimize_outputs(&whole, checkpoint)?;
        Self::new(tracks, minimal.dfa(), |state| minimal.outputs(state)[0], checkpoint)
    }

    /// The word that has, at valid numerals, the letter of the last layer that holds there, or else 0. The layers have
    /// these tracks, by position. As in Walnut, its automaton is the product of theirs, and need not be minimal.
    ///
    /// # Errors
    /// Like [`Self::new`].
    pub fn from_layers(
        tracks: &[Track],
        layers: &[(i32, Relation)],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns = columns::by_position(tracks)?;
        let nothing = Relation { dfa: Dfa::new(alphabet_of(&columns)?, false).into(), columns };
        let (valid, variables) = (nothing.not(checkpoint)?, nothing.variables());
        // Until the end, its automaton accepts the valid numerals.
        let mut word = Self {
            outputs: vec![0; valid.dfa.state_count()].into(),
            columns: valid.columns,
            dfa: valid.dfa,
        };
        for (letter, layer) in layers {
            let layer = layer.applied(&variables, checkpoint)?;
            let sides = [(&word.columns[..], &*word.dfa), (&layer.columns, &layer.dfa)];
            let (columns, mut dfa) = columns::product(sides, Accept::OnlyFirst, checkpoint)?;
            // A set of digits may have become a system, which has them in another order.
            let (order, mut below) = (Selection::new(&columns, &word.columns)?, vec![Dfa::START]);
            for step in dfa.transitions() {
                if step.target.index() == below.len() {
                    below.extend(word.dfa.next(below[step.source.index()], order.of(step.letter)));
                }
            }
            let outputs = dfa.states().zip(below).map(|(state, below)| {
                let is_covered = word.dfa.is_accepting(below) && !dfa.is_accepting(state);
                dfa.set_accepting(state, word.dfa.is_accepting(below));
                if is_covered { *letter } else { word.output(below) }
            });
            word = Self { outputs: outputs.collect(), columns, dfa: dfa.into() };
        }
        // It has a letter also at the beginning of a valid numeral, which need not be one.
        word.columns =
            word.columns.into_iter().map(|own| Column::new(own.variable, own.track)).collect();
        Ok(word)
    }

    /// The variables in their order, each with its track.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The tracks, in the order of their variables.
    pub fn tracks(&self) -> Vec<Track> {
        self.columns.iter().map(|column| column.track.clone()).collect()
    }

    /// The automaton. Which of its states accept has no meaning.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The output of a state.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn output(&self, state: StateId) -> i32 {
        self.outputs[state.index()]
    }

    /// Its letter at these indices, which are read without padding.
    ///
    /// # Errors
    /// Like [`Relation::holds`].
    pub fn letter_at(
        &self,
        indices: &[BigInt],
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<i32>, Error> {
        let word = crate::values::spelled(&self.columns, indices, checkpoint)?;
        let end = word.and_then(|own| {
            own.into_iter().try_fold(Dfa::START, |state, letter| self.dfa.next(state, letter))
        });
        Ok(end.map(|state| self.output(state)))
    }

    /// The outputs of all states.
    pub fn letters(&self) -> BTreeSet<i32> {
        self.outputs.iter().copied().collect()
    }

    /// The same word with these variables for its tracks, as in [`Relation::applied`].
    ///
    /// # Errors
    /// Like that.
    pub fn applied(
        &self,
        variables: &[Variable],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Error> {
        let columns = columns::named(&self.columns, variables)?;
        if variables.is_sorted_by(|a, b| a < b) {
            return Ok(Self { columns, ..self.clone() });
        }
        let (columns, dfa) = columns::arranged(&columns, &self.dfa, checkpoint)?;
        Ok(Self { columns, dfa: dfa.into(), outputs: self.outputs.clone() })
    }

    /// The indices at which it has such a letter.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn having(
        &self,
        is_wanted: impl Fn(i32) -> bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let mut dfa = Dfa::clone(&self.dfa);
        dfa.states().for_each(|state| dfa.set_accepting(state, is_wanted(self.output(state))));
        Relation::minimized(self.columns.clone(), &dfa, checkpoint)
    }

    /// Each letter with the indices at which it stands.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn cases(&self, checkpoint: &mut Checkpoint) -> Result<Vec<(i32, Relation)>, Error> {
        let case = |letter| Ok((letter, self.having(|own| own == letter, checkpoint)?));
        self.letters().into_iter().map(case).collect()
    }

    /// The values of the variables of both words at which their letters are related so.
    ///
    /// # Errors
    /// Like [`Relation::combine`].
    pub fn beside(
        &self,
        other: &Self,
        are_related: impl Fn(i32, i32) -> bool,
        checkpoint: &mut Checkpoint,
    ) -> Result<Relation, Error> {
        let sides = [self, other].map(|side| (&side.columns[..], &*side.dfa));
        let accepts = |p, q| are_related(self.output(p), other.output(q));
        let (columns, dfa) = columns::product(sides, Accept::Where(&accepts), checkpoint)?;
        Relation::minimized(columns, &dfa, checkpoint)
    }
}

/// Has the auditor check that both automata give the ranks up to `last` to the same words.
fn check_ranks(
    union: &OutputNfa<usize>,
    ranked: &OutputDfa<usize>,
    last: usize,
    checkpoint: &mut Checkpoint,
) -> Result<(), Error> {
    let is_early = |ranks: &[usize]| ranks.iter().any(|&own| own <= last);
    let (nfa, mut dfa) = (union.nfa(), ranked.dfa().clone());
    dfa.states().for_each(|state| dfa.set_accepting(state, is_early(ranked.outputs(state))));
    let (starts, ends) = (
        nfa.initial().iter().copied(),
        nfa.states().filter(|&state| is_early(union.outputs(state))),
    );
    let early =
        Nfa::new(nfa.alphabet().clone(), nfa.state_count(), nfa.transitions(), starts, ends);
    audit::report("outputs", &otf_minimize::minimize(&dfa, checkpoint)?, checkpoint, |_| Ok(early))
}
