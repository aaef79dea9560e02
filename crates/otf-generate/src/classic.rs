//! Families whose minimal DFA is known. All are over the letters `a` and `b`.

use otf_core::{Alphabet, Nfa, StateId, Transition};

use crate::transition;

const A: usize = 0;
const B: usize = 1;

fn over_a_and_b(
    states: usize,
    moves: impl Iterator<Item = Transition> + Clone,
    accepting: usize,
) -> Nfa {
    Nfa::new(Alphabet::new(["a", "b"]), states, moves, [StateId::new(0)], [StateId::new(accepting)])
}

/// The words whose `n`th letter from the end is `a`. The minimal DFA has `2^n` states.
///
/// ```
/// let nfa = otf_generate::nth_from_end(3);
/// assert!(nfa.accepts_word("babb".chars()) && !nfa.accepts_word("bbab".chars()));
/// ```
///
/// # Panics
/// If `n` is zero.
pub fn nth_from_end(n: usize) -> Nfa {
    assert!(n > 0, "letters are counted from 1");
    let start = [transition(0, A, 0), transition(0, B, 0), transition(0, A, 1)];
    let rest = (1..n).flat_map(|state| [A, B].map(|letter| transition(state, letter, state + 1)));
    over_a_and_b(n + 1, start.into_iter().chain(rest), n)
}

/// The counted repeat `.*a.{0,n}`. Subset construction meets `2^(n + 1)` sets of states, and the
/// minimal DFA has `n + 2` states.
pub fn counted_repeat(n: usize) -> Nfa {
    let nfa = nth_from_end(n + 1);
    let initial = nfa.initial().iter().copied();
    Nfa::new(nfa.alphabet().clone(), n + 2, nfa.transitions(), initial, nfa.states().skip(1))
}

/// Meyer and Fischer's automaton of `n` states, in which `a` rotates and `b` may also return to the
/// start. All `2^n - 1` non-empty sets of states are reachable and inequivalent.
///
/// # Panics
/// If `n` is zero.
pub fn full_blowup(n: usize) -> Nfa {
    let rotations = (0..n).map(|state| transition(state, A, (state + 1) % n));
    let returns = (1..n).flat_map(|state| [transition(state, B, state), transition(state, B, 0)]);
    over_a_and_b(n, rotations.chain(returns), 0)
}

/// The one word `abab...` of `length` letters, as a chain of `length + 1` states.
pub fn chain(length: usize) -> Nfa {
    over_a_and_b(
        length + 1,
        (0..length).map(|state| transition(state, state % 2, state + 1)),
        length,
    )
}
