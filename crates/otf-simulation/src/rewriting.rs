//! Rewriting initial and accepting states so that more states simulate each other, after Clemente
//! and Mayr, "Efficient reduction of nondeterministic automata with application to language
//! inclusion testing" (2019).
//!
//! Rewriting the accepting states helps forward simulation, and precedes it as in Nicol and Frohme's
//! paper. Rewriting the initial states helps only backward simulation, which no algorithm here uses.

use otf_core::{Nfa, StateId, Transition};

/// An automaton of the same language whose only accepting state is a new, last one without moves.
///
/// Every move into a formerly accepting state gets a twin into the new one. A state then no longer
/// needs to accept in order to simulate one that did.
pub fn isolate_accepting(nfa: &Nfa) -> Nfa {
    let end = StateId::new(nfa.state_count());
    let twins = nfa.transitions().filter(|t| nfa.is_accepting(t.target));
    let transitions = nfa.transitions().chain(twins.map(|t| Transition { target: end, ..t }));
    let accepts_empty_word = nfa.initial().iter().any(|&state| nfa.is_accepting(state));
    let initial = nfa.initial().iter().copied().chain(accepts_empty_word.then_some(end));
    Nfa::new(nfa.alphabet().clone(), nfa.state_count() + 1, transitions, initial, [end])
}

/// An automaton of the same language whose only initial state is a new, last one that no move
/// enters: the mirror image of [`isolate_accepting`].
pub fn isolate_initial(nfa: &Nfa) -> Nfa {
    isolate_accepting(&nfa.reverse()).reverse()
}
