//! What a file has become: an automaton, with its notation and the reader's notes.

use otf_core::{Checkpoint, Letter, Nfa, OutputNfa, StateId};

use crate::bits::Table;
use crate::notation::Meaning;
use crate::{AlignError, Notation, Note, Picture, Rewrite, SyntaxError, pair};

/// An automaton that was read, with the format and dialect in which it was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// The automaton, without epsilon moves. If it has outputs, it accepts the words that have one.
    pub nfa: Nfa,
    /// The format and dialect. Pass it to a writer to get the same kind of file back.
    pub notation: Notation,
    /// Where this reading may not be what was meant. A program should show these to its user.
    pub notes: Vec<Note>,
    pub(crate) outputs: Option<Vec<(StateId, i32)>>,
    pub(crate) rewrite: Option<Rewrite>,
    pub(crate) kept: KeptStates,
}

/// What [`ReadOptions::keep_states`](crate::ReadOptions::keep_states) keeps.
#[derive(Clone, Debug, Default)]
pub(crate) struct KeptStates {
    pub(crate) names: Vec<String>,
    pub(crate) epsilon_moves: Vec<(StateId, StateId)>,
    /// The file's moves on letters, if it also has epsilon moves.
    pub(crate) nfa: Option<Nfa>,
}

impl Document {
    /// The document of an automaton that came from no file, so that it can be [aligned](crate::align) with one that did.
    #[doc(hidden)]
    pub fn new(nfa: Nfa, notation: Notation) -> Self {
        Self {
            nfa,
            notation,
            notes: Vec::new(),
            outputs: None,
            rewrite: None,
            kept: KeptStates::default(),
        }
    }

    /// Whether it was read as an automaton with outputs, which only
    /// [`ReadOptions::outputs`](crate::ReadOptions::outputs) allows.
    pub fn has_outputs(&self) -> bool {
        self.outputs.is_some()
    }

    /// A copy of the automaton with its outputs, if it has them.
    ///
    /// ```
    /// use otf_formats::{OutputReading, ReadOptions, read};
    ///
    /// let text = "msd_2\n0 1\n0 -> 0\n1 -> 1\n1 -1\n0 -> 1\n1 -> 0\n";
    /// let options = ReadOptions::default().outputs(OutputReading::Detect);
    /// let document = read(text.as_bytes(), &options, &mut otf_core::Checkpoint::unlimited())?;
    /// assert_eq!(document.with_outputs().unwrap().outputs_of_word([1, 0]), [-1]);
    /// # Ok::<(), otf_formats::ReadError>(())
    /// ```
    ///
    /// # Panics
    /// If [`Self::nfa`] has been replaced by an automaton of fewer states.
    pub fn with_outputs(&self) -> Option<OutputNfa<i32>> {
        let outputs = self.outputs.as_ref()?;
        Some(OutputNfa::new(self.nfa.clone(), outputs.iter().copied()))
    }

    /// The automaton to show. After [`ReadOptions::keep_states`](crate::ReadOptions::keep_states) it has
    /// the file's own states, with their names and epsilon moves.
    ///
    /// # Panics
    /// Like [`Self::with_outputs`].
    pub fn picture(&self) -> Picture {
        let KeptStates { names, epsilon_moves, nfa } = self.kept.clone();
        let nfa =
            nfa.map_or_else(|| self.nfa.clone(), |nfa| nfa.with_alphabet(self.nfa.alphabet()));
        let picture = self.with_outputs().map_or_else(|| Picture::new(nfa), Picture::with_outputs);
        picture.with_names(names).with_epsilon_moves(epsilon_moves)
    }

    /// Why the file is no DFA, even if [`Self::nfa`] is one.
    #[doc(hidden)]
    pub fn rewrite(&self) -> Option<Rewrite> {
        self.rewrite
    }

    /// Whether it has one initial state, and at most one move from each state on each whole letter.
    ///
    /// # Errors
    /// If the guards are too large, or at a limit of the checkpoint's budget.
    #[doc(hidden)]
    pub fn is_deterministic(&self, checkpoint: &mut Checkpoint) -> Result<bool, AlignError> {
        let Some(order) = self.notation.bit_order() else { return Ok(self.nfa.is_deterministic()) };
        let table = Table::of(&self.nfa, order, checkpoint);
        Ok(table?.is_some())
    }

    /// The document with an automaton on the same states, over other letters.
    pub(crate) fn with_letters(&self, nfa: Nfa, notation: Notation) -> Self {
        Self {
            nfa,
            notation,
            notes: self.notes.clone(),
            outputs: self.outputs.clone(),
            rewrite: self.rewrite,
            kept: self.kept.clone(),
        }
    }

    /// The letter that a text names. This is the inverse of [`Notation::show_letter`], and also takes
    /// plain names. `None` means that the automaton lacks the letter, and so has no moves on it.
    ///
    /// # Errors
    /// If the letters are Walnut's tuples or assignments to bits, and the text does not spell one.
    pub fn find_letter(&self, text: &str) -> Result<Option<Letter>, SyntaxError> {
        let alphabet = self.nfa.alphabet();
        if let Some(letter) = alphabet.letter(text) {
            return Ok(Some(letter));
        }
        Ok(match &self.notation.meaning {
            Meaning::Names if self.notation.has_pairs => {
                alphabet.find(&pair::join(pair::split(text).each_ref().map(Option::as_deref)))
            }
            Meaning::Names | Meaning::Bits(_) => None,
            Meaning::Tuples(tracks) => {
                tracks.parse_letter(text)?.and_then(|l| alphabet.find(&l.index().to_string()))
            }
            Meaning::Assignments(classes) => alphabet.find(classes.class_of(text)?),
        })
    }
}
