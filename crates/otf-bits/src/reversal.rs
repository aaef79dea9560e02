//! Reversing an automaton that reads single bits.

use otf_core::{Nfa, StateId};
use otf_formats::{BitOrder, Levels};

/// The reversed automaton, with its own states first and in their order.
///
/// [`Levels`] takes a state that nothing earlier leads to for an own one. So the states between that lead to
/// no own state, as in a product, are left out: after reversal nothing would lead to them.
pub(crate) fn reversed(nfa: &Nfa, order: &BitOrder) -> Nfa {
    let (reversed, mut kept) = (nfa.reverse(), Vec::from_iter(Levels::of_nfa(nfa, order).own()));
    let mut numbers = vec![None; nfa.state_count()];
    for (number, state) in StateId::first(kept.len()).zip(&kept) {
        numbers[state.index()] = Some(number);
    }
    let mut done = 0;
    while let Some(&state) = kept.get(done) {
        for step in reversed.moves(state) {
            if numbers[step.target.index()].is_none() {
                numbers[step.target.index()] = Some(StateId::new(kept.len()));
                kept.push(step.target);
            }
        }
        done += 1;
    }
    reversed.map_states(kept.len(), |state| numbers[state.index()])
}
