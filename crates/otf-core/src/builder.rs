//! Building an NFA whose letters are met one by one.

use indexmap::IndexSet;

use crate::invalid::or_panic;
use crate::{
    Alphabet, AsLetter, Checkpoint, FastHash, InvalidInput, Letter, Nfa, OutputNfa, StateId, Stop,
    Transition,
};

/// A letter of an [`NfaBuilder`]. It is not a [`Letter`] yet, because a letter's position is known
/// only when all names are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DraftLetter(Letter);

/// Builds an [`Nfa`] from states, named letters and moves, in any order.
///
/// ```
/// use otf_core::NfaBuilder;
///
/// // An optional sign, then a digit.
/// let mut builder = NfaBuilder::new();
/// let [start, signed, end] = [(); 3].map(|()| builder.add_state());
/// builder.add_initial(start);
/// builder.add_move_on(start, "sign", signed);
/// builder.add_epsilon_move(start, signed);
/// builder.add_move_on(signed, "digit", end);
/// builder.add_accepting(end);
///
/// let nfa = builder.build();
/// assert!(nfa.accepts_word(["sign", "digit"]) && nfa.accepts_word(["digit"]));
/// assert!(!nfa.accepts_word(["sign"]));
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    names: IndexSet<Box<str>, FastHash>,
    states: usize,
    transitions: Vec<Transition>,
    epsilon_moves: Vec<(StateId, StateId)>,
    initial: Vec<StateId>,
    accepting: Vec<StateId>,
}

impl NfaBuilder {
    /// A builder with no states and no letters.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a state.
    pub fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    /// The letter with this name, which joins the alphabet if it is new.
    pub fn letter(&mut self, name: &str) -> DraftLetter {
        let known = self.names.get_index_of(name);
        DraftLetter(Letter::new(known.unwrap_or_else(|| self.names.insert_full(name.into()).0)))
    }

    /// Adds a move.
    #[inline]
    pub fn add_move(&mut self, source: StateId, letter: DraftLetter, target: StateId) {
        self.transitions.push(Transition { source, letter: letter.0, target });
    }

    /// Adds a move on the letter that a [value](AsLetter) names, such as a byte or a character.
    pub fn add_move_on(&mut self, source: StateId, letter: impl AsLetter, target: StateId) {
        let letter = letter.with_name(|name| self.letter(name));
        self.add_move(source, letter, target);
    }

    /// Adds a move that reads no letter. Building removes such moves as [`Nfa::remove_epsilon`]
    /// does, so the states of the result are then not those of the builder.
    pub fn add_epsilon_move(&mut self, source: StateId, target: StateId) {
        self.epsilon_moves.push((source, target));
    }

    /// Makes a state initial.
    pub fn add_initial(&mut self, state: StateId) {
        self.initial.push(state);
    }

    /// Makes a state accepting.
    pub fn add_accepting(&mut self, state: StateId) {
        self.accepting.push(state);
    }

    /// The number of states so far.
    pub fn state_count(&self) -> usize {
        self.states
    }

    /// The number of moves on letters so far, repetitions included.
    pub fn move_count(&self) -> usize {
        self.transitions.len()
    }

    /// The automaton.
    ///
    /// # Panics
    /// If a state or letter came from another builder and is out of range. [`Self::build_within`]
    /// gives an error instead.
    pub fn build(self) -> Nfa {
        if self.epsilon_moves.is_empty() {
            return or_panic(self.assemble());
        }
        or_panic(self.build_within(&mut Checkpoint::unlimited()))
    }

    /// Like [`Self::build`], but removing the epsilon moves stops at the limits of `checkpoint`.
    ///
    /// # Errors
    /// If that reaches a limit, or is cancelled, and with [`Stop::Invalid`] if a state or letter is
    /// out of range.
    pub fn build_within(mut self, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
        let edges = std::mem::take(&mut self.epsilon_moves);
        self.assemble().map_err(Stop::Invalid)?.with_epsilon_moves(&edges, checkpoint)
    }

    /// The automaton in which these states have these outputs, and no others accept.
    ///
    /// # Panics
    /// Like [`Self::build`].
    pub fn build_with_outputs<O: Ord + Clone>(
        self,
        outputs: impl IntoIterator<Item = (StateId, O)>,
    ) -> OutputNfa<O> {
        or_panic(self.build_with_outputs_within(outputs, &mut Checkpoint::unlimited()))
    }

    /// Like [`Self::build_with_outputs`], but removing the epsilon moves stops at the limits of
    /// `checkpoint`.
    ///
    /// # Errors
    /// If that reaches a limit, or is cancelled, and with [`Stop::Invalid`] if a state or letter is
    /// out of range.
    pub fn build_with_outputs_within<O: Ord + Clone>(
        mut self,
        outputs: impl IntoIterator<Item = (StateId, O)>,
        checkpoint: &mut Checkpoint,
    ) -> Result<OutputNfa<O>, Stop> {
        let edges = std::mem::take(&mut self.epsilon_moves);
        let nfa = self.assemble().and_then(|nfa| OutputNfa::try_new(nfa, outputs));
        nfa.map_err(Stop::Invalid)?.with_epsilon_moves(&edges, checkpoint)
    }

    fn assemble(self) -> Result<Nfa, InvalidInput> {
        let alphabet = Alphabet::new(&self.names);
        let letters: Vec<_> = self.names.iter().filter_map(|name| alphabet.find(name)).collect();
        // A letter of another builder stays out of range.
        let known = |draft: Letter| letters.get(draft.index()).copied().unwrap_or(draft);
        let transitions =
            self.transitions.iter().map(|&t| Transition { letter: known(t.letter), ..t });
        Nfa::try_new(alphabet, self.states, transitions, self.initial, self.accepting)
    }
}
