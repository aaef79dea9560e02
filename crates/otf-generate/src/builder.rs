//! Putting an automaton together move by move, epsilon moves included.

use otf_core::{Alphabet, Letter, Nfa, StateId, Transition};

/// The name of the letter that stands for the empty word.
///
/// An [`Nfa`] has no epsilon moves, so a family that has them gives them as moves on this letter.
/// To get the family's language, write the automaton out and read it with this name for epsilon,
/// as `otf --epsilon '<eps>'` does. An automaton without such moves lacks the letter.
///
/// ```
/// use otf_generate::{EPSILON, optional_run};
///
/// let nfa = optional_run(3);
/// let epsilon = nfa.alphabet().find(EPSILON).unwrap();
/// assert_eq!(nfa.transitions().filter(|t| t.letter == epsilon).count(), 3);
/// ```
pub const EPSILON: &str = "<eps>";

/// The one initial state, which a new builder already has.
pub(crate) const START: StateId = StateId::new(0);

/// The letters `a` to `z`.
pub(crate) fn lowercase() -> Alphabet {
    Alphabet::new(('a'..='z').map(String::from))
}

/// Its letters are those of the alphabet that it was given, which lacks [`EPSILON`].
pub(crate) struct Builder {
    alphabet: Alphabet,
    states: usize,
    moves: Vec<Transition>,
    epsilon_moves: Vec<(StateId, StateId)>,
}

impl Builder {
    pub(crate) fn new(alphabet: Alphabet) -> Self {
        Self { alphabet, states: 1, moves: Vec::new(), epsilon_moves: Vec::new() }
    }

    pub(crate) fn add_state(&mut self) -> StateId {
        self.states += 1;
        StateId::new(self.states - 1)
    }

    pub(crate) fn add_move(&mut self, source: StateId, letter: Letter, target: StateId) {
        self.moves.push(Transition { source, letter, target });
    }

    pub(crate) fn add_epsilon(&mut self, source: StateId, target: StateId) {
        self.epsilon_moves.push((source, target));
    }

    /// Adds a move on every letter.
    pub(crate) fn add_any(&mut self, source: StateId, target: StateId) {
        self.alphabet.letters().for_each(|letter| self.add_move(source, letter, target));
    }

    /// Adds a path of new states that spells `word`, and returns its end.
    pub(crate) fn add_path(&mut self, source: StateId, word: &[Letter]) -> StateId {
        word.iter().fold(source, |source, &letter| {
            let target = self.add_state();
            self.add_move(source, letter, target);
            target
        })
    }

    pub(crate) fn finish(self, accepting: impl IntoIterator<Item = StateId>) -> Nfa {
        let epsilon = (!self.epsilon_moves.is_empty()).then_some(EPSILON);
        // A new name changes the order of the letters.
        let alphabet = Alphabet::new(self.alphabet.names().chain(epsilon));
        let find = |name| alphabet.find(name).expect("the alphabet was made of these names");
        let letters: Vec<_> = self.alphabet.names().map(find).collect();
        let moves =
            self.moves.iter().map(|&t| Transition { letter: letters[t.letter.index()], ..t });
        let epsilon_moves = epsilon.map(find).into_iter().flat_map(|letter| {
            self.epsilon_moves.iter().map(move |&(source, target)| Transition {
                source,
                letter,
                target,
            })
        });
        Nfa::new(alphabet.clone(), self.states, moves.chain(epsilon_moves), [START], accepting)
    }
}
