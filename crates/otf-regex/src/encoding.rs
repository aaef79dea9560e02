//! From any DFA over characters or bytes to a table.

use std::rc::Rc;

use otf_core::{Alphabet, Checkpoint, Dfa, Keep, Letter, Nfa, OutputDfa, OutputNfa, StateId, Stop};
use otf_strategy::{Config, canonize_outputs};

use crate::class::{Rows, first_bytes};
use crate::graph::Graph;
use crate::graph_letters::{GraphLetters, LetterRange};
use crate::letter_ranges::LetterRanges;
use crate::{ByteTable, PatternId};

/// Why a DFA has no table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ByteTableError {
    /// The letter of this name is no character, and not all letters are bytes.
    #[error("the letters must be all characters or all bytes, but one is {0:?}")]
    Letter(String),
    /// The run reached a limit.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl ByteTable {
    /// The table of any DFA over characters or bytes. It reports a match as pattern 0.
    ///
    /// Letters that are all characters or classes of them are read in UTF-8, also if they are the
    /// digits `0` to `9`. Otherwise each must be named by the value of a byte.
    ///
    /// ```
    /// use otf_regex::{ByteTable, Checkpoint, Dfa};
    ///
    /// let odd = Dfa::from_table(['é'], [[1], [0]], [1])?;
    /// let table = ByteTable::from_dfa(&odd, &mut Checkpoint::unlimited())?;
    /// assert!(table.is_match("ééé") && !table.is_match("éé"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the letters are neither, at a limit of the checkpoint's budget, or if a move leads to a
    /// state that does not exist.
    pub fn from_dfa(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Self, ByteTableError> {
        let outputs = dfa.accepting().map(|state| (state, PatternId::new(0)));
        Self::from_dfa_with_outputs(&OutputDfa::new(dfa.clone(), outputs), checkpoint)
    }

    /// Like [`Self::from_dfa`], with a state's outputs as its patterns.
    ///
    /// # Errors
    /// Like [`Self::from_dfa`].
    pub fn from_dfa_with_outputs(
        dfa: &OutputDfa<PatternId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, ByteTableError> {
        dfa.dfa().check_targets()?;
        let alphabet = Self::letters_for(dfa.dfa().alphabet())?;
        let _lease = checkpoint.reserve(4 * dfa.dfa().memory())?;
        Ok(encoded(&dfa.to_nfa().with_alphabet(&alphabet), checkpoint)?)
    }

    /// The characters or the bytes that a table takes these letters for.
    ///
    /// # Errors
    /// If they are neither.
    #[doc(hidden)]
    pub fn letters_for(alphabet: &Alphabet) -> Result<Alphabet, ByteTableError> {
        alphabet.to_characters().or_else(|other| {
            let bytes = Alphabet::bytes();
            let are_bytes = alphabet.spell_all().all(|name| bytes.find(&name).is_some());
            are_bytes
                .then_some(bytes)
                .ok_or_else(|| ByteTableError::Letter(alphabet.spell(other).into()))
        })
    }

    /// The table of a canonical DFA over these classes.
    pub(crate) fn over(
        classes: &LetterRanges,
        dfa: &OutputDfa<PatternId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        if classes.alphabet.is_of_characters() {
            let _lease = checkpoint.reserve(3 * dfa.dfa().memory())?;
            return encoded(&dfa.to_nfa(), checkpoint);
        }
        Self::new(classes, dfa, checkpoint)
    }
}

/// The table of a deterministic automaton that starts in state 0.
fn encoded(
    automaton: &OutputNfa<PatternId>,
    checkpoint: &mut Checkpoint,
) -> Result<ByteTable, Stop> {
    let (nfa, mut graph) =
        (automaton.nfa(), Graph::new(Rc::new(GraphLetters::bytes()), checkpoint)?);
    graph.states = nfa.state_count();
    graph.ends.extend(automaton.all_outputs().map(|(state, &pattern)| (state, pattern)));
    if nfa.alphabet().is_of_characters() {
        add_characters(nfa, &mut graph, checkpoint)?;
    } else {
        for state in nfa.states() {
            let follows = |a: Letter, b: Letter| a.index() + 1 == b.index();
            for run in nfa
                .moves(state)
                .chunk_by(|a, b| follows(a.letter, b.letter) && a.target == b.target)
            {
                let range = LetterRange { first: run[0].letter, last: run[run.len() - 1].letter };
                graph.add_step(state, range, run[0].target);
            }
            graph.account(1 + nfa.moves(state).len(), checkpoint)?;
        }
    }
    let classes = LetterRanges::of(&graph);
    let nfa = classes.output_nfa(&graph, checkpoint)?;
    drop(graph);
    let dfa = canonize_outputs(&nfa, Keep::All, &Config::new(), checkpoint)?.dfa;
    ByteTable::new(&classes, &dfa, checkpoint)
}

/// Adds the moves in UTF-8, and the states within characters.
fn add_characters(
    nfa: &Nfa,
    graph: &mut Graph<PatternId>,
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    let (mut rows, first) = (Rows::<StateId>::default(), nfa.state_count());
    for state in nfa.states() {
        let mut ranges = Vec::new();
        for step in nfa.moves(state) {
            let class = nfa.alphabet().characters(step.letter).into_iter();
            ranges.extend(class.flat_map(|class| class.ranges()).map(|range| (range, step.target)));
        }
        ranges.sort_by_key(|(range, _)| *range.start());
        let (work, known) = (16 * ranges.len(), rows.len());
        let row = first_bytes(ranges.into_iter(), &mut rows);
        graph.add_row(state, &row, first, |target| target);
        for (at, row) in rows.iter().enumerate().skip(known) {
            graph.add_row(StateId::new(first + at), row, first, |target| target);
        }
        graph.states = first + rows.len();
        graph.account(1 + work, checkpoint)?;
    }
    Ok(())
}
