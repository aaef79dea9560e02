//! Proptest strategies for automata.

use otf_core::{Alphabet, Dfa, Letter, Nfa, OutputNfa, StateId, Transition};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// A configuration that runs `cases` cases, the same ones every time. The environment variables
/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override both inside `proptest!`.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Config::default() }
}

/// NFAs of up to `max_states` states and three letters. They include those with no states, no
/// letters, no or several initial states, and useless states.
pub fn nfa(max_states: usize) -> impl Strategy<Value = Nfa> {
    prop_oneof![1 => Just(0), 3 => Just(1), 12 => Just(2), 8 => Just(3)]
        .prop_flat_map(move |letters| nfa_over(max_states, letters))
}

/// Like [`nfa`], with exactly `letters` letters.
pub fn nfa_over(max_states: usize, letters: usize) -> impl Strategy<Value = Nfa> {
    prop_oneof![1 => 0..=max_states, 3 => max_states / 2..=max_states].prop_flat_map(move |states| {
        let state = (0..states.max(1)).prop_map(StateId::new);
        let transition = (state.clone(), (0..letters.max(1)).prop_map(Letter::new), state.clone())
            .prop_map(|(source, letter, target)| Transition { source, letter, target });
        let some = move |most: usize| {
            let most = most.min(states);
            prop_oneof![1 => vec(state.clone(), 0..=most), 9 => vec(state.clone(), most.min(1)..=most)]
        };
        let slots = states * letters;
        (vec(transition, slots / 2..=2 * slots), some(3), some(1 + states / 2)).prop_map(
            move |(transitions, initial, accepting)| {
                Nfa::new(Alphabet::numbered(letters), states, transitions.into_iter(), initial, accepting)
            },
        )
    })
}

/// Like [`nfa`], but each state has up to two outputs, taken from 0, 1 and 2.
pub fn nfa_with_outputs(max_states: usize) -> impl Strategy<Value = OutputNfa<u8>> {
    (nfa(max_states), vec(vec(0..3_u8, 0..=2), max_states)).prop_map(|(nfa, lists)| {
        let by_state = nfa.states().zip(lists);
        OutputNfa::new(nfa, by_state.flat_map(|(s, list)| list.into_iter().map(move |o| (s, o))))
    })
}

/// Partial DFAs of up to `max_states` states, often with explicit dead and unreachable states.
pub fn dfa(max_states: usize) -> impl Strategy<Value = Dfa> {
    (1..=max_states, 0..=3_usize, 0.1..0.9).prop_flat_map(|(states, letters, acceptance)| {
        let row = vec(proptest::option::weighted(0.8, 0..states), letters);
        let is_sink = proptest::bool::weighted(0.1);
        vec((proptest::bool::weighted(acceptance), is_sink, row), states).prop_map(move |rows| {
            let mut dfa = Dfa::new(Alphabet::numbered(letters), rows[0].0);
            for &(accepting, ..) in &rows[1..] {
                dfa.add_state(accepting);
            }
            for (state, (_, is_sink, row)) in dfa.states().zip(rows) {
                let target = |to| if is_sink { state } else { StateId::new(to) };
                let moves =
                    Letter::first(letters).zip(row).filter_map(|(l, to)| Some((l, target(to?))));
                let (letters, targets): (Vec<_>, Vec<_>) = moves.unzip();
                dfa.set_row(state, &letters, targets);
            }
            dfa
        })
    })
}

/// The same automaton with its states spread evenly over `states` states. The new ones are
/// isolated. This lets a small automaton test the code for NFAs with many states.
pub fn spread(nfa: &Nfa, states: usize) -> Nfa {
    let stride = states / nfa.state_count().max(1);
    nfa.map_states(states, |state| Some(StateId::new((state.index() + 1) * stride - 1)))
}
