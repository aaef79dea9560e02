//! The paper's random systems with modular structure.

use otf_core::{Alphabet, Nfa, StateId};

use crate::rng::Rng;
use crate::{Seed, transition};

/// Where the moves of a [`Modular`] automaton lead. The paper's text and its data differ in this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModularModel {
    /// Every move stays in its class, as in the files that the authors published.
    Closed,
    /// Letter `a` leads from class `i` to class `(i + a) mod k`, as in the paper's text.
    Shifting,
}

/// The random automata with modular structure from the paper on on-the-fly (OTF) determinization.
///
/// The `n` states fall into `k = ⌊√n⌋` classes by their number modulo `k`, and there are `k` letters.
/// The first state of each class is initial and accepting. In- and out-degrees are balanced for each
/// class and letter.
///
/// ```
/// use otf_generate::{Modular, ModularModel, Seed};
///
/// let nfa = Modular::new(30, ModularModel::Closed).generate(Seed(1));
/// assert_eq!((nfa.state_count(), nfa.alphabet().len(), nfa.initial().len()), (30, 5, 5));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Modular {
    states: usize,
    model: ModularModel,
    density: f64,
}

impl Modular {
    /// The model with the paper's density of 2.
    pub fn new(states: usize, model: ModularModel) -> Self {
        Self { states, model, density: 2.0 }
    }

    /// Sets the mean number of moves for a state and a letter.
    pub fn density(self, density: f64) -> Self {
        Self { density, ..self }
    }

    /// One automaton of the model.
    pub fn generate(self, seed: Seed) -> Nfa {
        let (mut rng, classes) = (Rng::new(seed), self.states.isqrt());
        let mut transitions = Vec::new();
        for (class, letter) in
            (0..classes).flat_map(|class| (0..classes).map(move |letter| (class, letter)))
        {
            let members = |class| (class..self.states).step_by(classes).collect::<Vec<_>>();
            let shift = if self.model == ModularModel::Shifting { letter } else { 0 };
            let (mut sources, mut targets) = (members(class), members((class + shift) % classes));
            let count =
                (self.density.min(targets.len() as f64) * sources.len() as f64).round() as usize;
            rng.shuffle(&mut sources);
            // Targets are dealt from a deck, which is shuffled whenever it is used up.
            let mut dealt = 0;
            for (at, &source) in sources.iter().enumerate() {
                let mut hand = Vec::new();
                while hand.len() < (count + at) / sources.len() {
                    if dealt % targets.len() == 0 {
                        rng.shuffle(&mut targets);
                    }
                    let target = targets[dealt % targets.len()];
                    dealt += 1;
                    if !hand.contains(&target) {
                        hand.push(target);
                    }
                }
                transitions
                    .extend(hand.into_iter().map(|target| transition(source, letter, target)));
            }
        }
        let firsts = StateId::first(classes);
        Nfa::new(
            Alphabet::numbered(classes.max(1)),
            self.states,
            transitions.into_iter(),
            firsts.clone(),
            firsts,
        )
    }
}
