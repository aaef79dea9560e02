//! Reading a word letter by letter.

use otf_core::{Checkpoint, Letter, Nfa, StateId, Stop};

use crate::closure::Closure;

/// The states in which an NFA can be after the letters that it has read.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, StateId, Trace};
///
/// let nfa = Dfa::from_table(['a'], [[Some(1)], [None]], [1])?.to_nfa();
/// let run = &mut Checkpoint::unlimited();
/// let mut trace = Trace::new(&nfa, &[], run)?;
/// trace.read(nfa.alphabet().letter('a'), run)?;
/// assert_eq!(trace.states(), [StateId::new(1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Trace<'a> {
    nfa: &'a Nfa,
    /// Without epsilon moves, a short word need not pay for a table of all states.
    closure: Option<Closure>,
    states: Vec<StateId>,
}

impl<'a> Trace<'a> {
    /// The start of `nfa` with these epsilon moves, each from its first state to its second.
    ///
    /// # Errors
    /// If an epsilon move names a state that does not exist, or at a limit.
    pub fn new(
        nfa: &'a Nfa,
        epsilon_moves: &[(StateId, StateId)],
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let closure = (!epsilon_moves.is_empty()).then(|| Closure::new(nfa, epsilon_moves));
        let mut trace = Self { nfa, closure: closure.transpose()?, states: Vec::new() };
        trace.enter(nfa.initial().to_vec(), checkpoint)?;
        Ok(trace)
    }

    /// The states, in order.
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// Reads a letter. `None` stands for one that the alphabet lacks.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn read(
        &mut self,
        letter: Option<Letter>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let mut targets = Vec::new();
        for (&state, letter) in self.states.iter().filter_map(|state| Some((state, letter?))) {
            targets.extend(self.nfa.moves_on(state, letter).iter().map(|step| step.target));
        }
        self.enter(targets, checkpoint)
    }

    fn enter(&mut self, mut states: Vec<StateId>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        checkpoint.tick(16 + 4 * (self.states.len() + states.len()))?;
        if let Some(closure) = &mut self.closure {
            states = closure.of(states.into_iter(), checkpoint)?;
        } else {
            states.sort_unstable();
            states.dedup();
        }
        self.states = states;
        Ok(())
    }
}
