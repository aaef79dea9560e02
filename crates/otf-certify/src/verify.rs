//! Handing automata to the checker.

use std::io::BufRead;

use otf_check::{Automaton, Failure, Letter, Minimality, State};
use otf_core::{Nfa, StateId};

use crate::letters::Letters;

/// Checks the text of a certificate with [`otf_check::check`], and says whether `dfa` is minimal.
/// Letters are matched by name.
///
/// ```
/// use otf_certify::{Failure, Minimality, minimal_dfa, verify};
///
/// let [dfa, other] = [3, 4].map(|n| minimal_dfa(&otf_generate::nth_from_end(n)).to_nfa());
/// let certificate = "otf-certificate 1\nproduct 0 1\nproduct 1 0\nend".as_bytes();
/// assert_eq!(verify(&dfa, &dfa, certificate), Ok(Minimality::Minimal));
/// assert!(matches!(verify(&dfa, &other, certificate), Err(Failure::Unproven(_))));
/// ```
///
/// # Errors
/// If the text is no certificate, or does not prove that `dfa` is deterministic and has the
/// language of `nfa`.
pub fn verify(nfa: &Nfa, dfa: &Nfa, certificate: impl BufRead) -> Result<Minimality, Failure> {
    let [nfa, dfa] = &Nfa::over_common_classes([nfa, dfa]);
    let letters = Letters::of(nfa, dfa);
    let [nfa, dfa] = [nfa, dfa].map(|automaton| for_checker(automaton, &letters));
    otf_check::check(nfa, dfa, certificate)
}

fn for_checker(automaton: &Nfa, letters: &Letters<'_>) -> Automaton {
    let state = |state: StateId| State(state.index() as u32);
    let renamed = letters.rename(automaton);
    let moves = renamed.transitions();
    let moves = moves.map(|t| (state(t.source), Letter(t.letter.index() as u32), state(t.target)));
    let initial = automaton.initial().iter().copied().map(state).collect();
    let accepting = automaton.states().map(|state| automaton.is_accepting(state)).collect();
    Automaton::new(initial, accepting, moves.collect()).expect("an `Nfa` names only its own states")
}
