//! Automata whose states have outputs, such as the tokens of a lexer.

mod markers;

pub use markers::EndMarkers;

use crate::invalid::or_panic;
use crate::{
    Alphabet, AsLetter, Checkpoint, Dfa, Groups, InvalidInput, Letter, Nfa, StateId, Stop,
};

/// What becomes of a word that reaches several outputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// It has them all.
    #[default]
    All,
    /// It has the least, as in a lexer whose earlier rules win.
    Least,
}

impl Keep {
    /// Those of the sorted `outputs` that are kept.
    #[doc(hidden)]
    pub fn of<O>(self, outputs: &[O]) -> &[O] {
        match self {
            Self::All => outputs,
            Self::Least => &outputs[..outputs.len().min(1)],
        }
    }
}

/// An NFA in which each state has a set of outputs, and accepts if that is not empty. The outputs of
/// a word are those of all states that it leads to.
///
/// ```
/// use otf_core::NfaBuilder;
///
/// let mut builder = NfaBuilder::new();
/// let [start, digit, zero] = [(); 3].map(|()| builder.add_state());
/// builder.add_initial(start);
/// ('0'..='9').for_each(|letter| builder.add_move_on(start, letter, digit));
/// builder.add_move_on(start, '0', zero);
/// let nfa = builder.build_with_outputs([(digit, "digit"), (zero, "zero")]);
/// assert_eq!(nfa.outputs_of_word(['0']), ["digit", "zero"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputNfa<O> {
    nfa: Nfa,
    /// Each state's are in order, without repetitions.
    outputs: Groups<O>,
}

/// A DFA in which each state has a set of outputs, and accepts if that is not empty. A word on which
/// a move is missing has no output.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputDfa<O> {
    dfa: Dfa,
    /// Each state's are in order, without repetitions.
    outputs: Groups<O>,
}

fn by_state<O: Ord>(
    states: usize,
    outputs: impl IntoIterator<Item = (StateId, O)>,
) -> Result<Groups<O>, InvalidInput> {
    let mut pairs = Vec::from_iter(outputs);
    pairs.sort();
    pairs.dedup();
    if let Some(&(state, _)) = pairs.last().filter(|last| last.0.index() >= states) {
        return Err(InvalidInput::UnknownAccepting(state));
    }
    let (mut pairs, mut groups) = (pairs.into_iter().peekable(), Groups::default());
    for state in StateId::first(states) {
        groups.push(std::iter::from_fn(|| Some(pairs.next_if(|pair| pair.0 == state)?.1)));
    }
    Ok(groups)
}

impl<O: Ord + Clone> OutputNfa<O> {
    /// Gives states their outputs, in any order. These replace the acceptance of `nfa`.
    ///
    /// # Panics
    /// If one of those states does not exist.
    pub fn new(nfa: Nfa, outputs: impl IntoIterator<Item = (StateId, O)>) -> Self {
        or_panic(Self::try_new(nfa, outputs))
    }

    /// Like [`Self::new`], for states that have not been checked.
    ///
    /// ```
    /// use otf_core::{Alphabet, Dfa, OutputNfa, StateId};
    ///
    /// let nfa = Dfa::new(Alphabet::numbered(1), false).to_nfa();
    /// assert!(OutputNfa::try_new(nfa, [(StateId::new(1), "late")]).is_err());
    /// ```
    ///
    /// # Errors
    /// If one of those states does not exist.
    pub fn try_new(
        mut nfa: Nfa,
        outputs: impl IntoIterator<Item = (StateId, O)>,
    ) -> Result<Self, InvalidInput> {
        let outputs = by_state(nfa.state_count(), outputs)?;
        nfa.states().for_each(|s| nfa.set_accepting(s, !outputs.get(s.index()).is_empty()));
        Ok(Self { nfa, outputs })
    }

    /// The automaton of the words that have an output.
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The outputs of a state, in order.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn outputs(&self, state: StateId) -> &[O] {
        self.outputs.get(state.index())
    }

    /// Every output with its state, in order.
    pub fn all_outputs(&self) -> impl Iterator<Item = (StateId, &O)> + Clone {
        self.nfa.states().flat_map(|state| self.outputs(state).iter().map(move |o| (state, o)))
    }

    /// The outputs that a word reaches, in order.
    pub fn outputs_of(&self, word: &[Letter]) -> Vec<O> {
        let ends = self.nfa.states_after(word);
        let mut outputs = Vec::from_iter(ends.iter().flat_map(|&end| self.outputs(end)).cloned());
        outputs.sort();
        outputs.dedup();
        outputs
    }

    /// Like [`Self::outputs_of`], for a word of [values](AsLetter) such as bytes or characters.
    pub fn outputs_of_word(&self, word: impl IntoIterator<Item: AsLetter>) -> Vec<O> {
        self.nfa.alphabet().word(word).map_or(Vec::new(), |word| self.outputs_of(&word))
    }

    /// The same automaton over another alphabet, as in [`Nfa::with_alphabet`].
    pub fn with_alphabet(&self, alphabet: &Alphabet) -> Self {
        Self { nfa: self.nfa.with_alphabet(alphabet), outputs: self.outputs.clone() }
    }

    /// An equivalent of this automaton with these epsilon moves, on other states.
    #[doc(hidden)]
    pub fn with_epsilon_moves(
        self,
        moves: &[(StateId, StateId)],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        if moves.is_empty() {
            return Ok(self);
        }
        self.nfa.check_epsilon_moves(moves)?;
        let markers = EndMarkers::of([&self])?;
        let _lease = checkpoint.reserve(2 * self.nfa.memory())?;
        let marked = markers.mark_nfa(&self);
        Ok(markers.unmark_nfa(&marked.with_epsilon_moves(moves, checkpoint)?))
    }
}

impl<O: Ord + Clone> OutputDfa<O> {
    /// Gives states their outputs, in any order. These replace the acceptance of `dfa`.
    ///
    /// ```
    /// use otf_core::{Dfa, OutputDfa};
    ///
    /// // The number of ones, modulo 3.
    /// let dfa = Dfa::from_table([0, 1], [[0, 1], [1, 2], [2, 0]], [])?;
    /// let outputs = dfa.states().map(|state| (state, state.index()));
    /// assert_eq!(OutputDfa::new(dfa, outputs).outputs_of_word([1, 0, 1]), [2]);
    /// # Ok::<(), otf_core::TableError>(())
    /// ```
    ///
    /// # Panics
    /// If one of those states does not exist.
    pub fn new(dfa: Dfa, outputs: impl IntoIterator<Item = (StateId, O)>) -> Self {
        or_panic(Self::try_new(dfa, outputs))
    }

    /// Like [`Self::new`], for states that have not been checked.
    ///
    /// ```
    /// use otf_core::{Alphabet, Dfa, OutputDfa, StateId};
    ///
    /// let dfa = Dfa::new(Alphabet::numbered(1), false);
    /// assert!(OutputDfa::try_new(dfa, [(StateId::new(1), "late")]).is_err());
    /// ```
    ///
    /// # Errors
    /// If one of those states does not exist.
    pub fn try_new(
        mut dfa: Dfa,
        outputs: impl IntoIterator<Item = (StateId, O)>,
    ) -> Result<Self, InvalidInput> {
        let outputs = by_state(dfa.state_count(), outputs)?;
        dfa.states().for_each(|s| dfa.set_accepting(s, !outputs.get(s.index()).is_empty()));
        Ok(Self { dfa, outputs })
    }

    /// The automaton of the words that have an output.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The outputs of a state, in order.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn outputs(&self, state: StateId) -> &[O] {
        self.outputs.get(state.index())
    }

    /// Every output with its state, in order.
    pub fn all_outputs(&self) -> impl Iterator<Item = (StateId, &O)> + Clone {
        self.dfa.states().flat_map(|state| self.outputs(state).iter().map(move |o| (state, o)))
    }

    /// The outputs of a word, in order.
    pub fn outputs_of(&self, word: &[Letter]) -> &[O] {
        let end = word.iter().try_fold(Dfa::START, |state, &letter| self.dfa.next(state, letter));
        end.map_or(&[], |state| self.outputs(state))
    }

    /// Like [`Self::outputs_of`], for a word of [values](AsLetter) such as bytes or characters.
    pub fn outputs_of_word(&self, word: impl IntoIterator<Item: AsLetter>) -> &[O] {
        self.dfa.state_after(word).map_or(&[], |state| self.outputs(state))
    }

    /// Drops the outputs that `keep` does not ask for. The result need not be minimal.
    #[must_use]
    pub fn keeping(self, keep: Keep) -> Self {
        let mut outputs = Groups::default();
        self.dfa.states().for_each(|state| outputs.push(keep.of(self.outputs(state)).to_vec()));
        Self { outputs, ..self }
    }

    /// Like [`Dfa::complete_within`]. The dead state has no output.
    #[doc(hidden)]
    pub fn complete_within(self, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let (dfa, mut outputs) = (self.dfa.complete_within(checkpoint)?, self.outputs);
        (outputs.keys()..dfa.state_count()).for_each(|_| outputs.push([]));
        Ok(Self { dfa, outputs })
    }

    /// The same automaton as an [`OutputNfa`].
    ///
    /// # Panics
    /// If a move leads to a state that does not exist.
    pub fn to_nfa(&self) -> OutputNfa<O> {
        OutputNfa { nfa: self.dfa.to_nfa(), outputs: self.outputs.clone() }
    }
}
