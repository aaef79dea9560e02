//! An automaton, with the forms of it that have been computed so far.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use otf::minimize::merge_characters;
use otf::{Alphabet, Checkpoint, Config, Dfa, InvalidInput, Lease, Nfa, OutputNfa, StateId, Stop};
use pyo3::prelude::*;

use crate::effort::Effort;
use crate::failure::Failure;
use crate::letters::{Letters, has_classes};
use crate::value::Output;

/// The states as the user knows them.
pub(crate) enum States {
    Nfa(Nfa),
    Dfa(Arc<Dfa>),
    WithOutputs(OutputNfa<Output>),
}

/// An automaton that a worker can keep.
pub(crate) type Shared = Py<Automaton>;

/// It never changes, so threads can share it. Two of them may compute one of its forms at once:
/// none waits for another, which would be deaf to Ctrl-C and to its own limits.
#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Automaton {
    pub(crate) states: States,
    pub(crate) epsilon_moves: Vec<(StateId, StateId)>,
    pub(crate) letters: Letters,
    /// What [`Self::nfa`] gives, where that is not in `states`.
    plain: OnceLock<Nfa>,
    minimal: OnceLock<Arc<Dfa>>,
    pub(crate) effort: Effort,
}

#[pymethods]
impl Automaton {
    #[getter]
    pub(crate) fn state_count(&self) -> usize {
        match self.given() {
            Ok(nfa) => nfa.state_count(),
            Err(dfa) => dfa.state_count(),
        }
    }

    #[getter]
    pub(crate) fn move_count(&self) -> usize {
        let on_letters = self.given().map_or_else(Dfa::transition_count, Nfa::transition_count);
        on_letters + self.epsilon_moves.len()
    }

    #[getter]
    fn letter_count(&self) -> usize {
        self.alphabet().len()
    }

    #[getter]
    pub(crate) fn has_outputs(&self) -> bool {
        matches!(self.states, States::WithOutputs(_))
    }
}

impl Automaton {
    pub(crate) fn new(states: States, letters: Letters) -> Self {
        Self {
            states,
            epsilon_moves: Vec::new(),
            letters,
            plain: OnceLock::new(),
            minimal: OnceLock::new(),
            effort: Effort::default(),
        }
    }

    pub(crate) fn of_nfa(nfa: Nfa, letters: Letters) -> Self {
        Self::new(States::Nfa(nfa), letters)
    }

    pub(crate) fn of_minimal(dfa: Arc<Dfa>, letters: Letters) -> Self {
        Self { minimal: dfa.clone().into(), ..Self::new(States::Dfa(dfa), letters) }
    }

    /// A DFA that is at hand as an NFA too, which most operations want.
    pub(crate) fn of_both(dfa: Dfa, nfa: Nfa, letters: Letters) -> Self {
        Self { plain: nfa.into(), ..Self::new(States::Dfa(dfa.into()), letters) }
    }

    pub(crate) fn with_epsilon_moves(self, epsilon_moves: Vec<(StateId, StateId)>) -> Self {
        Self { epsilon_moves, ..self }
    }

    /// The automaton with the same outputs and epsilon moves, on the states of `nfa`.
    pub(crate) fn with_letters(&self, nfa: Nfa, letters: Letters) -> Self {
        let states = match &self.states {
            States::WithOutputs(own) => {
                let outputs = own.all_outputs().map(|(state, output)| (state, output.clone()));
                States::WithOutputs(OutputNfa::new(nfa, outputs))
            }
            _ => States::Nfa(nfa),
        };
        Self::new(states, letters).with_epsilon_moves(self.epsilon_moves.clone())
    }

    /// Its own states, as whichever of the two they are held. A DFA is no failure.
    fn given(&self) -> Result<&Nfa, &Dfa> {
        match &self.states {
            States::Nfa(nfa) => Ok(nfa),
            States::WithOutputs(nfa) => Ok(nfa.nfa()),
            States::Dfa(dfa) => Err(dfa),
        }
    }

    /// What a pass over it goes through.
    pub(crate) fn size(&self) -> usize {
        let minimal =
            self.minimal.get().map_or(0, |dfa| dfa.state_count() + dfa.transition_count());
        let plain = self.plain.get().map_or(0, Nfa::transition_count);
        (self.state_count() + self.move_count()).max(minimal).max(plain)
    }

    pub(crate) fn alphabet(&self) -> &Alphabet {
        self.given().map_or_else(Dfa::alphabet, Nfa::alphabet)
    }

    /// Its own states, and the moves that read a letter.
    pub(crate) fn own_nfa(&self, checkpoint: &mut Checkpoint) -> Result<&Nfa, Stop> {
        self.given().or_else(|_| self.nfa(checkpoint))
    }

    /// An NFA of its language.
    pub(crate) fn nfa(&self, checkpoint: &mut Checkpoint) -> Result<&Nfa, Stop> {
        let plain = match (self.plain.get(), self.given()) {
            (Some(known), _) => return Ok(known),
            (_, Ok(nfa)) if self.epsilon_moves.is_empty() => return Ok(nfa),
            (_, Ok(nfa)) => nfa.clone().with_epsilon_moves(&self.epsilon_moves, checkpoint)?,
            (_, Err(dfa)) => checkpoint.reserve(3 * dfa.memory()).map(|_lease| dfa.to_nfa())?,
        };
        Ok(self.plain.get_or_init(|| plain))
    }

    /// Likewise with its outputs, if it has any.
    pub(crate) fn output_nfa(
        &self,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Cow<'_, OutputNfa<Output>>>, Stop> {
        let States::WithOutputs(nfa) = &self.states else { return Ok(None) };
        if self.epsilon_moves.is_empty() {
            return Ok(Some(Cow::Borrowed(nfa)));
        }
        Ok(Some(Cow::Owned(nfa.clone().with_epsilon_moves(&self.epsilon_moves, checkpoint)?)))
    }

    /// A DFA of its language, if one is at hand.
    pub(crate) fn known_dfa(&self) -> Option<&Dfa> {
        self.minimal.get().map(|dfa| &**dfa).or(self.given().err())
    }

    pub(crate) fn minimal(&self, checkpoint: &mut Checkpoint) -> Result<&Arc<Dfa>, Failure> {
        match self.minimal.get() {
            Some(known) => Ok(known),
            None => self.minimal_by(&Config::new(), checkpoint),
        }
    }

    /// Computes the minimal DFA, even if it is known. Letters that the user has listed stay apart.
    pub(crate) fn minimal_by(
        &self,
        config: &Config,
        checkpoint: &mut Checkpoint,
    ) -> Result<&Arc<Dfa>, Failure> {
        let mut dfa = otf::canonize(self.nfa(checkpoint)?, config, checkpoint)?.dfa;
        if has_classes(dfa.alphabet()) {
            dfa = merge_characters(dfa, checkpoint)?;
        }
        let dfa = Arc::new(dfa);
        Ok(self.minimal.get_or_init(|| dfa))
    }
}

/// The library's linear operations take no checkpoint, but doubling an automaton again and again must end at a limit.
pub(crate) fn make_room(operands: &[&Nfa], checkpoint: &mut Checkpoint) -> Result<Lease, Failure> {
    let states = operands.iter().map(|nfa| nfa.state_count()).sum::<usize>();
    u32::try_from(states + 2).map_err(|_| InvalidInput::TooManyStates)?;
    Ok(checkpoint.reserve(operands.iter().map(|nfa| 4 * nfa.memory()).sum())?)
}
