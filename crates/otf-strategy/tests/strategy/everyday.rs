//! Automata that do not blow up, and that `auto` canonizes without a race.

use otf_core::{Budget, Checkpoint, Letter, Nfa, NfaBuilder, StateId, Transition};
use otf_generate::nth_from_end;
use otf_strategy::{Config, canonize};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

/// A path for each word from state 0. With `shared_end`, the paths end there, and it accepts.
fn paths(words: &[Vec<u8>], shared_end: Option<usize>, loops: bool) -> Nfa {
    let mut builder = NfaBuilder::new();
    let ends = [builder.add_state(), builder.add_state()];
    builder.add_initial(ends[0]);
    for word in words {
        let mut state = ends[0];
        for (at, byte) in word.iter().enumerate() {
            let letter = builder.letter(&byte.to_string());
            let last =
                shared_end.filter(|_| at + 1 == word.len()).map(|shared_end| ends[shared_end]);
            let next = last.unwrap_or_else(|| builder.add_state());
            builder.add_move(state, letter, next);
            if loops {
                builder.add_move(ends[0], letter, ends[0]);
            }
            state = next;
        }
        builder.add_accepting(state);
    }
    builder.build()
}

fn auto(nfa: &Nfa) -> otf_core::Dfa {
    // Unused states keep it off the fast path for tiny automata.
    let padded = arbitrary::spread(nfa, nfa.state_count() + 64);
    canonize(&padded, &Config::new(), &mut Checkpoint::unlimited()).unwrap().dfa
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn merging_prefixes_keeps_the_language(
        words in proptest::collection::vec(proptest::collection::vec(0..3_u8, 0..6), 1..10),
        shared_end in proptest::option::of(0..2_usize),
        loops: bool,
    ) {
        let nfa = paths(&words, shared_end, loops);
        prop_assert_eq!(auto(&nfa), oracle::canonize(&nfa));
    }

    #[test]
    fn a_dfa_with_dead_and_unreachable_states_is_minimized(dfa in arbitrary::dfa(9), start in 0..9_usize, is_acyclic: bool) {
        let moves = dfa.transitions().filter(|t: &Transition| !is_acyclic || t.source < t.target);
        let initial = (start < dfa.state_count()).then(|| StateId::new(start));
        let nfa = Nfa::new(dfa.alphabet().clone(), dfa.state_count(), moves, initial, dfa.accepting());
        prop_assert_eq!(auto(&nfa), oracle::canonize(&nfa));
    }
}

/// The names of the contenders that `auto` started.
fn contenders(nfa: &Nfa) -> Vec<&'static str> {
    let mut checkpoint = Checkpoint::unlimited();
    canonize(nfa, &Config::new(), &mut checkpoint).unwrap();
    checkpoint.watch().snapshot().tasks[1..].iter().map(|task| task.name).collect()
}

#[test]
fn only_a_blow_up_starts_a_race() {
    let words = Vec::from_iter((0..3000_u32).map(|n| (n * n).to_string().into_bytes()));
    assert_eq!(contenders(&paths(&words, None, false)), [""; 0]);
    if otf_core::size_threshold(1, 0) == 1 {
        assert_eq!(contenders(&paths(&words, Some(0), false)), ["sc"]);
        assert_eq!(contenders(&paths(&words, None, true)), ["sc"]);
    }
    assert!(contenders(&nth_from_end(18)).contains(&"simulation"));
}

#[test]
fn cheap_ways_end_the_run_before_the_race() {
    if otf_core::size_threshold(1, 0) == 1 {
        assert_eq!(contenders(&otf_generate::counted_repeat(18)), ["sc", "brz"]);
        assert_eq!(contenders(&nth_from_end(11)), ["sc"]);
        // A path of large metastates.
        assert_eq!(contenders(&otf_generate::trailing_run(3000)).last(), Some(&"sc"));
        // The second has too many moves for a short turn.
        let copies =
            (0..10).fold(otf_generate::counted_repeat(18), |nfa, _| nfa.side_by_side(&nfa));
        let many_moves = copies.side_by_side(&copies);
        assert_eq!(
            [&copies, &many_moves].map(|nfa| contenders(nfa).contains(&"simulation")),
            [false, true]
        );
    }
}

#[test]
fn a_long_path_of_large_sets_is_left_to_bisimulation() {
    // A counter that may lose a step: set number `n` has `n` states, and all states are alike.
    let count = 5000;
    let mut builder = NfaBuilder::new();
    let (states, a) =
        (Vec::from_iter((0..count).map(|_| builder.add_state())), builder.letter("a"));
    builder.add_initial(states[0]);
    for (at, &state) in states.iter().enumerate() {
        builder.add_accepting(state);
        builder.add_move(state, a, state);
        builder.add_move(state, a, states[(at + 1) % count]);
    }
    let mut checkpoint = Checkpoint::unlimited();
    let result = canonize(&builder.build(), &Config::new(), &mut checkpoint).unwrap();
    assert_eq!(result.dfa.state_count(), 1);
    let tasks = checkpoint.watch().snapshot().tasks;
    assert!(tasks.iter().all(|task| task.counts.explored < count / 2), "{tasks:?}");
}

#[test]
fn a_tree_beyond_the_state_limit_leaves_the_other_ways_open() {
    let words = Vec::from_iter((0..1000).map(|n| format!("{n:03}").into_bytes()));
    let mut checkpoint = Checkpoint::new(Budget::new().states(100));
    let result = canonize(&paths(&words, None, false), &Config::new(), &mut checkpoint);
    assert_eq!(result.unwrap().dfa.state_count(), 4);
}

#[test]
fn the_builder_removes_its_epsilon_moves() {
    let mut builder = NfaBuilder::new();
    let ([start, end], a) = ([builder.add_state(), builder.add_state()], builder.letter("a"));
    builder.add_initial(start);
    builder.add_move(start, a, end);
    builder.add_epsilon_move(end, start);
    builder.add_accepting(end);
    let dfa = auto(&builder.build());
    assert_eq!(
        [0, 1, 2].map(|length| dfa.accepts(&vec![Letter::new(0); length])),
        [false, true, true]
    );
}
