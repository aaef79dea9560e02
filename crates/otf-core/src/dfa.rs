//! Deterministic automata.
//!
//! A state's *row* is its *shape*, the sorted letters that it has moves on, and one target for each of
//! them. Each distinct shape is stored once. So one layout serves both dense tables and sparse automata
//! over wide alphabets. In a row with every letter, a move is one lookup. No dead state is needed.

use std::hash::{Hash, Hasher};

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use crate::invalid::or_panic;
use crate::{
    Alphabet, Checkpoint, FastHash, InvalidInput, Letter, Nfa, StateId, Stop, Transition, define_id,
};

define_id! {
    /// Names a *shape* within one [`Dfa`]: the set of letters that a state has moves on. Two states
    /// have the same id exactly if they have moves on the same letters.
    #[doc(hidden)]
    pub ShapeId
}

/// A deterministic automaton that starts in state 0. It may be partial: a word on which a move is
/// missing is rejected.
///
/// A move costs four bytes, as in a dense table, and a missing move costs nothing.
///
/// ```
/// use otf_core::Dfa;
///
/// // One `a`, then any number of `b`. Row 1 accepts.
/// let dfa = Dfa::from_table(['a', 'b'], [[Some(1), None], [None, Some(1)]], [1])?;
/// assert!(dfa.accepts_word("abb".chars()) && !dfa.accepts_word("aba".chars()));
///
/// let b = dfa.alphabet().letter('b').unwrap();
/// assert_eq!(dfa.next(Dfa::START, b), None);
/// assert_eq!((dfa.state_count(), dfa.complete().state_count()), (2, 3));
/// # Ok::<(), otf_core::TableError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Alphabet,
    /// By state: where its row begins in `targets`.
    starts: Vec<usize>,
    shape_of: Vec<ShapeId>,
    targets: Vec<StateId>,
    accepting: FixedBitSet,
    /// The first shape is the empty one.
    shapes: IndexSet<Box<[Letter]>, FastHash>,
    shape_bytes: usize,
    latest_shape: ShapeId,
    /// The shape with every letter, once a row has had it.
    full_shape: Option<ShapeId>,
}

/// The moves of one state of a [`Dfa`].
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    shape: ShapeId,
    letters: &'a [Letter],
    targets: &'a [StateId],
}

impl<'a> Row<'a> {
    /// An id for the set of [`Self::letters`].
    #[doc(hidden)]
    #[inline]
    pub fn shape(self) -> ShapeId {
        self.shape
    }

    /// The letters that have a move, in order.
    #[inline]
    pub fn letters(self) -> &'a [Letter] {
        self.letters
    }

    /// The target for each of [`Self::letters`].
    #[inline]
    pub fn targets(self) -> &'a [StateId] {
        self.targets
    }

    /// Letters with their targets.
    #[inline]
    pub fn iter(self) -> impl ExactSizeIterator<Item = (Letter, StateId)> + Clone + 'a {
        self.letters.iter().copied().zip(self.targets.iter().copied())
    }
}

impl Dfa {
    /// The initial state of every DFA.
    pub const START: StateId = StateId::new(0);

    /// An automaton of one state without moves.
    pub fn new(alphabet: Alphabet, accepting: bool) -> Self {
        let mut dfa = Self {
            alphabet,
            starts: Vec::new(),
            shape_of: Vec::new(),
            targets: Vec::new(),
            accepting: FixedBitSet::new(),
            shapes: IndexSet::from_iter([Box::default()]),
            shape_bytes: 0,
            latest_shape: ShapeId::default(),
            full_shape: None,
        };
        dfa.add_state(accepting);
        dfa
    }

    /// Makes room for so many more states and moves.
    #[doc(hidden)]
    pub fn reserve(&mut self, states: usize, moves: usize) {
        self.starts.reserve(states);
        self.shape_of.reserve(states);
        self.targets.reserve(moves);
    }

    /// Adds a state without moves.
    #[inline]
    pub fn add_state(&mut self, accepting: bool) -> StateId {
        let state = StateId::new(self.starts.len());
        self.starts.push(0);
        self.shape_of.push(ShapeId::default());
        if state.index() >= self.accepting.len() {
            self.accepting.grow(2 * state.index() + 128);
        }
        self.accepting.set(state.index(), accepting);
        state
    }

    /// Gives a state its moves. The targets may be added later, but must exist by the time that the
    /// automaton is used: see [`Self::check_targets`].
    ///
    /// # Panics
    /// Where [`Self::try_set_row`] fails.
    #[inline]
    pub fn set_row(
        &mut self,
        state: StateId,
        letters: &[Letter],
        targets: impl IntoIterator<Item = StateId>,
    ) {
        or_panic(self.try_set_row(state, letters, targets));
    }

    /// Like [`Self::set_row`], for a row that has not been checked.
    ///
    /// ```
    /// use otf_core::{Alphabet, Dfa, InvalidInput, Letter};
    ///
    /// let (mut dfa, a) = (Dfa::new(Alphabet::new(["a"]), true), Letter::new(0));
    /// assert_eq!(dfa.try_set_row(Dfa::START, &[a], []), Err(InvalidInput::MissingTarget(a)));
    /// assert_eq!(dfa.try_set_row(Dfa::START, &[a], [Dfa::START]), Ok(()));
    /// ```
    ///
    /// # Errors
    /// Unless `state` exists, and `letters` are of the alphabet, strictly ascending, and as many as
    /// `targets`. The automaton is then unchanged.
    #[inline]
    pub fn try_set_row(
        &mut self,
        state: StateId,
        letters: &[Letter],
        targets: impl IntoIterator<Item = StateId>,
    ) -> Result<(), InvalidInput> {
        if state.index() >= self.state_count() {
            return Err(InvalidInput::UnknownState(state));
        }
        let start = self.targets.len();
        self.targets.extend(targets.into_iter().take(letters.len() + 1));
        let shape = match self.targets.len() - start {
            count if count < letters.len() => Err(InvalidInput::MissingTarget(letters[count])),
            count if count > letters.len() => Err(InvalidInput::ExtraTarget),
            _ if *self.shapes[self.latest_shape.index()] == *letters => Ok(self.latest_shape),
            _ => self.intern_shape(letters),
        };
        self.latest_shape = shape.inspect_err(|_| self.targets.truncate(start))?;
        self.starts[state.index()] = start;
        self.shape_of[state.index()] = self.latest_shape;
        Ok(())
    }

    fn intern_shape(&mut self, letters: &[Letter]) -> Result<ShapeId, InvalidInput> {
        if let Some(known) = self.shapes.get_index_of(letters) {
            return Ok(ShapeId::new(known));
        }
        if let Some(pair) = letters.windows(2).find(|pair| pair[0] >= pair[1]) {
            return Err(InvalidInput::UnsortedLetter(pair[1]));
        }
        if let Some(&last) = letters.last().filter(|last| last.index() >= self.alphabet.len()) {
            return Err(InvalidInput::UnknownLetter(last));
        }
        let shape = ShapeId::new(self.shapes.insert_full(letters.into()).0);
        self.shape_bytes += size_of_val(letters) + 64;
        if letters.len() == self.alphabet.len() {
            self.full_shape = Some(shape);
        }
        Ok(shape)
    }

    /// Checks that every move leads to a state that exists. Takes time linear in the moves.
    /// Minimization and the writers check this themselves.
    ///
    /// ```
    /// use otf_core::{Alphabet, Dfa, Letter, StateId};
    ///
    /// let mut dfa = Dfa::new(Alphabet::new(["a"]), false);
    /// dfa.set_row(Dfa::START, &[Letter::new(0)], [StateId::new(1)]);
    /// assert!(dfa.check_targets().is_err());
    /// dfa.add_state(true);
    /// assert!(dfa.check_targets().is_ok());
    /// ```
    ///
    /// # Errors
    /// [`Stop::Invalid`], with the first move that leads to a missing state.
    pub fn check_targets(&self) -> Result<(), Stop> {
        let is_missing = |state: StateId| state.index() >= self.state_count();
        // `targets` also holds rows that have been replaced, so this can only rule a fault out.
        if !is_missing(self.targets.iter().copied().fold(Self::START, Ord::max)) {
            return Ok(());
        }
        match self.transitions().find(|t| is_missing(t.target)) {
            Some(t) => {
                Err(Stop::Invalid(InvalidInput::DanglingTarget { from: t.source, to: t.target }))
            }
            None => Ok(()),
        }
    }

    /// Merges states in place. `image` must number the new states in the order of their first
    /// members, whose rows they take. `spare` is scratch space that the caller can keep.
    ///
    /// # Panics
    /// If the new states are not in that order, or a move leads to a state that does not exist.
    #[doc(hidden)]
    pub fn merge_states(&mut self, image: impl Fn(StateId) -> StateId, spare: &mut Vec<StateId>) {
        or_panic(self.check_targets());
        spare.clear();
        let mut count = 0;
        for state in self.states() {
            assert!(image(state).index() <= count, "new states must appear in order");
            if image(state).index() == count {
                let start = spare.len();
                spare.extend(self.row(state).targets.iter().map(|&target| image(target)));
                self.starts[count] = start;
                self.shape_of[count] = self.shape_of[state.index()];
                self.accepting.set(count, self.is_accepting(state));
                count += 1;
            }
        }
        self.starts.truncate(count);
        self.shape_of.truncate(count);
        std::mem::swap(&mut self.targets, spare);
    }

    pub(crate) fn rename_letters(&mut self, alphabet: Alphabet) {
        debug_assert_eq!(alphabet.len(), self.alphabet.len());
        self.alphabet = alphabet;
    }

    /// The letters.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states, at least 1.
    #[inline]
    pub fn state_count(&self) -> usize {
        self.starts.len()
    }

    /// The number of transitions. Takes time linear in the states.
    pub fn transition_count(&self) -> usize {
        self.states().map(|state| self.row(state).letters.len()).sum()
    }

    /// All states, in order.
    pub fn states(
        &self,
    ) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        StateId::first(self.state_count())
    }

    /// Whether a state accepts.
    ///
    /// # Panics
    /// If there is no such state.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        assert!(state.index() < self.state_count(), "the DFA has no such state");
        self.accepting.contains(state.index())
    }

    /// Makes a state accept or reject.
    ///
    /// # Panics
    /// If there is no such state.
    pub fn set_accepting(&mut self, state: StateId, is_accepting: bool) {
        assert!(state.index() < self.state_count(), "the DFA has no such state");
        self.accepting.set(state.index(), is_accepting);
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> impl Iterator<Item = StateId> + Clone {
        self.states().filter(|&state| self.is_accepting(state))
    }

    /// The moves of a state.
    #[inline]
    pub fn row(&self, state: StateId) -> Row<'_> {
        let shape = self.shape_of[state.index()];
        let letters = &*self.shapes[shape.index()];
        Row {
            shape,
            letters,
            targets: &self.targets[self.starts[state.index()]..][..letters.len()],
        }
    }

    /// The target of a move, if there is one. That is one lookup if the state has a move on every
    /// letter, and else a binary search.
    #[inline]
    pub fn next(&self, state: StateId, letter: Letter) -> Option<StateId> {
        if Some(self.shape_of[state.index()]) == self.full_shape {
            let is_known = letter.index() < self.alphabet.len();
            return is_known.then(|| self.targets[self.starts[state.index()] + letter.index()]);
        }
        let row = self.row(state);
        row.letters.binary_search(&letter).ok().map(|at| row.targets[at])
    }

    /// All transitions, sorted by source and letter.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> + Clone {
        self.states().flat_map(move |source| {
            self.row(source).iter().map(move |(letter, target)| Transition {
                source,
                letter,
                target,
            })
        })
    }

    /// Whether the automaton accepts a word. No state has a move on a letter beyond the alphabet.
    ///
    /// # Panics
    /// If the word leads to a state that does not exist.
    pub fn accepts(&self, word: &[Letter]) -> bool {
        let end = word.iter().try_fold(Self::START, |state, &letter| self.next(state, letter));
        end.is_some_and(|state| self.is_accepting(state))
    }

    /// Whether every state has a move on every letter.
    pub fn is_complete(&self) -> bool {
        self.states().all(|state| self.row(state).letters.len() == self.alphabet.len())
    }

    /// The number of states of [`Self::complete`]. For a minimal DFA, the paper reports this size.
    pub fn complete_state_count(&self) -> usize {
        self.state_count() + usize::from(!self.is_lone_reject() && !self.is_complete())
    }

    /// Sends the missing moves to a dead state, which is added last if any move is missing. An
    /// automaton of one rejecting state is its own dead state.
    ///
    /// # Panics
    /// If a move leads to a state that does not exist.
    pub fn complete(&self) -> Dfa {
        or_panic(self.check_targets());
        let mut complete = Dfa::new(self.alphabet.clone(), self.is_accepting(Self::START));
        let count = self.complete_state_count();
        for state in StateId::first(count).skip(1) {
            complete.add_state(state.index() < self.state_count() && self.is_accepting(state));
        }
        let letters: Vec<_> = self.alphabet.letters().collect();
        let mut targets = letters.iter().map(|_| Self::START).collect::<Vec<_>>();
        for state in complete.states() {
            targets.fill(StateId::new(count - 1));
            if state.index() < self.state_count() {
                self.row(state).iter().for_each(|(letter, to)| targets[letter.index()] = to);
            }
            complete.set_row(state, &letters, targets.iter().copied());
        }
        complete
    }

    /// Like [`Self::complete`], but fails if the table does not fit the memory limit.
    #[doc(hidden)]
    pub fn complete_within(&self, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
        // A row for each state, a list of all letters with its copy in the shape, and a row to fill.
        let table = (self.complete_state_count() + 3).saturating_mul(4 * self.alphabet.len());
        let _lease = checkpoint.reserve(table.saturating_add(2 * self.memory()))?;
        Ok(self.complete())
    }

    fn is_lone_reject(&self) -> bool {
        self.state_count() == 1 && !self.is_accepting(Self::START)
    }

    /// The same automaton as an [`Nfa`].
    ///
    /// # Panics
    /// If a move leads to a state that does not exist.
    pub fn to_nfa(&self) -> Nfa {
        let alphabet = self.alphabet.clone();
        Nfa::new(alphabet, self.state_count(), self.transitions(), [Self::START], self.accepting())
    }

    /// The automaton of the reversed words, which starts in this one's accepting states.
    ///
    /// # Panics
    /// If a move leads to a state that does not exist.
    pub fn reverse(&self) -> Nfa {
        let turned =
            self.transitions().map(|t| Transition { source: t.target, target: t.source, ..t });
        Nfa::new(self.alphabet.clone(), self.state_count(), turned, self.accepting(), [Self::START])
    }

    /// The bytes in use.
    #[doc(hidden)]
    #[inline]
    pub fn memory(&self) -> usize {
        let per_state = size_of::<usize>() + size_of::<ShapeId>() + 1;
        self.state_count() * per_state + size_of_val(&*self.targets) + self.shape_bytes
    }
}

/// Why an [`Nfa`] is no [`Dfa`] as it stands.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoDfa {
    /// It does not start in [`Dfa::START`] alone.
    Start,
    /// This state has several moves on this letter.
    TwoMoves(StateId, Letter),
}

impl Nfa {
    /// The inverse of [`Dfa::to_nfa`]. It determinizes nothing, and each state keeps its number.
    #[doc(hidden)]
    pub fn to_dfa(&self) -> Result<Dfa, NoDfa> {
        if self.initial() != [Dfa::START] {
            return Err(NoDfa::Start);
        }
        let mut dfa = Dfa::new(self.alphabet().clone(), self.is_accepting(Dfa::START));
        self.states().skip(1).for_each(|state| _ = dfa.add_state(self.is_accepting(state)));
        let mut letters = Vec::new();
        for state in self.states() {
            let moves = self.moves(state);
            letters.clear();
            letters.extend(moves.iter().map(|step| step.letter));
            if let Some(twice) = letters.windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(NoDfa::TwoMoves(state, twice[0]));
            }
            dfa.set_row(state, &letters, moves.iter().map(|step| step.target));
        }
        Ok(dfa)
    }
}

/// Equal automata have the same letters, and the same moves and acceptance state by state.
impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        self.alphabet == other.alphabet
            && self.state_count() == other.state_count()
            && self.accepting().eq(other.accepting())
            && self.transitions().eq(other.transitions())
    }
}

impl Eq for Dfa {}

/// Canonical DFAs are equal if their letters and languages are, so they can be the keys of a map.
impl Hash for Dfa {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.alphabet, self.state_count()).hash(hasher);
        for state in self.states() {
            let row = self.row(state);
            (self.is_accepting(state), row.letters, row.targets).hash(hasher);
        }
    }
}
