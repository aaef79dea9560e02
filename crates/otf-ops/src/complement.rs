//! The words that an automaton rejects.
//!
//! A complement needs canonization, so this crate lies above `otf-strategy`.

use otf_core::{Checkpoint, Dfa, Nfa, Phase, Stop};
use otf_minimize::minimize;
use otf_strategy::{Config, canonize};

/// The words over its alphabet that `nfa` rejects, as a canonical DFA. For the words over more
/// letters, call [`Nfa::with_alphabet`] first.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, complement};
///
/// let even_length = Dfa::from_table(['a'], [[1], [0]], [0])?.to_nfa();
/// let odd_length = complement(&even_length, &mut Checkpoint::unlimited())?;
/// assert!(odd_length.accepts_word("aaa".chars()) && !odd_length.accepts_word("aa".chars()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn complement(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Nfa, Stop> {
    let minimal = canonize(nfa, &Config::new(), checkpoint)?.dfa;
    let complement = complement_dfa(&minimal, checkpoint)?;
    let _lease = checkpoint.reserve(3 * complement.memory())?;
    Ok(complement.to_nfa())
}

/// Like [`complement`], but it takes and returns a [`Dfa`].
///
/// # Errors
/// At a limit of the checkpoint's budget, or if a move leads to a state that does not exist.
pub fn complement_dfa(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    checkpoint.enter(Phase::Minimize);
    let mut opposite = dfa.complete_within(checkpoint)?;
    let _lease = checkpoint.reserve(dfa.memory() + opposite.memory())?;
    for state in opposite.states() {
        opposite.set_accepting(state, !opposite.is_accepting(state));
    }
    minimize(&opposite, checkpoint)
}
