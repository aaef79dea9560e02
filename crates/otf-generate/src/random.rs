//! Unstructured random automata.

use otf_core::{Alphabet, Nfa, StateId};

use crate::rng::Rng;
use crate::{Seed, transition};

/// Tabakov and Vardi's model: each letter has a fixed number of uniformly chosen transitions.
/// State 0 is initial. A density that is not positive counts as zero.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct TabakovVardi {
    states: usize,
    letters: usize,
    transition_density: f64,
    acceptance_density: f64,
}

impl TabakovVardi {
    /// The model with two letters, transition density 1.25 and acceptance density 0.5, which is
    /// about its hardest.
    pub fn new(states: usize) -> Self {
        Self { states, letters: 2, transition_density: 1.25, acceptance_density: 0.5 }
    }

    /// Sets the number of letters.
    pub fn letters(self, letters: usize) -> Self {
        Self { letters, ..self }
    }

    /// Sets the number of transitions on each letter, divided by the number of states.
    pub fn transition_density(self, transition_density: f64) -> Self {
        Self { transition_density, ..self }
    }

    /// Sets the fraction of the states that accept.
    pub fn acceptance_density(self, acceptance_density: f64) -> Self {
        Self { acceptance_density, ..self }
    }

    /// One automaton of the model.
    pub fn generate(self, seed: Seed) -> Nfa {
        let (mut rng, states) = (Rng::new(seed), self.states);
        let scaled = |density: f64| (density * states as f64).ceil() as usize;
        let mut transitions = Vec::new();
        for letter in 0..self.letters {
            let pairs =
                rng.distinct(scaled(self.transition_density), states.saturating_mul(states));
            transitions.extend(
                pairs.into_iter().map(|pair| transition(pair / states, letter, pair % states)),
            );
        }
        let accepting =
            rng.distinct(scaled(self.acceptance_density), states).into_iter().map(StateId::new);
        let initial = StateId::first(states.min(1));
        Nfa::new(
            Alphabet::numbered(self.letters),
            states,
            transitions.into_iter(),
            initial,
            accepting,
        )
    }
}

/// A complete DFA with uniformly chosen moves, in which each state accepts with probability 1/2.
///
/// ```
/// use otf_generate::{Seed, random_dfa};
///
/// let nfa = random_dfa(10, 3, Seed(1));
/// assert!(nfa.is_deterministic());
/// assert_eq!(nfa.transition_count(), 30);
/// ```
pub fn random_dfa(states: usize, letters: usize, seed: Seed) -> Nfa {
    let mut rng = Rng::new(seed);
    let transitions: Vec<_> = (0..states * letters)
        .map(|at| transition(at / letters, at % letters, rng.below(states)))
        .collect();
    let accepting = StateId::first(states).filter(|_| rng.below(2) == 0);
    let initial = StateId::first(states.min(1));
    Nfa::new(Alphabet::numbered(letters), states, transitions.iter().copied(), initial, accepting)
}

/// The words that contain one of `patterns` random patterns, as in a set of filter rules. A
/// pattern has 4 to 12 positions; one in eight is a range of up to ten letters, the others one
/// letter.
///
/// # Panics
/// If there is no letter.
pub fn pattern_union(patterns: usize, letters: usize, seed: Seed) -> Nfa {
    assert!(letters > 0, "patterns need letters");
    let mut rng = Rng::new(seed);
    let any = |state| (0..letters).map(move |letter| transition(state, letter, state));
    let mut transitions: Vec<_> = any(0).collect();
    let (mut states, mut accepting) = (1, Vec::new());
    for _ in 0..patterns {
        let mut source = 0;
        for _ in 0..4 + rng.below(9) {
            let (first, width) =
                (rng.below(letters), if rng.below(8) == 0 { 1 + rng.below(10) } else { 1 });
            transitions.extend(
                (first..letters).take(width).map(|letter| transition(source, letter, states)),
            );
            source = states;
            states += 1;
        }
        transitions.extend(any(source));
        accepting.push(StateId::new(source));
    }
    Nfa::new(
        Alphabet::numbered(letters),
        states,
        transitions.iter().copied(),
        [StateId::new(0)],
        accepting,
    )
}
