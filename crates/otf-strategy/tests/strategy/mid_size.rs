//! Every algorithm, at several thread counts, on automata of 300 to 80,000 states whose minimal DFA
//! is known.

use std::num::NonZeroUsize;

use otf_core::{Checkpoint, size_threshold};
use otf_generate::Seed;
use otf_simulation::bisimulation_quotient;
use otf_strategy::{Algorithm, Config, ThresholdKind, Verdict, canonize, equivalent, reduce};
use otf_testkit::{Inflated, with_threads};

/// Returns the states that are left after bisimulation, which is what the algorithms see.
fn check(dfa_states: usize, nfa_states: usize, seed: u64) -> usize {
    let Inflated { nfa, dfa, .. } = Inflated::new(dfa_states, nfa_states, Seed(seed));
    let interval = NonZeroUsize::new(nfa_states / 8).unwrap();
    let thread_counts = if nfa_states < 10_000 { &[1, 2, 5][..] } else { &[3] };
    for &threads in thread_counts {
        let checkpoint = &mut with_threads(threads);
        for &algorithm in Algorithm::ALL {
            let config =
                Config::new().algorithm(algorithm).threshold(ThresholdKind::Adaptive(interval));
            let result = canonize(&nfa, &config, checkpoint).unwrap();
            assert!(result.dfa == dfa, "{algorithm} on {threads} threads, seed {seed}");
        }
    }
    let checkpoint = &mut with_threads(3);
    let reduced = reduce(&nfa, checkpoint).unwrap();
    assert_eq!(equivalent(&reduced, &dfa.to_nfa(), checkpoint), Ok(Verdict::Holds));
    bisimulation_quotient(&nfa.trim(), &mut Checkpoint::unlimited()).unwrap().state_count()
}

#[test]
fn on_inline_sets() {
    assert!((0..4).all(|seed| (150..=512).contains(&check(8, 300, seed))));
}

#[test]
fn on_a_dense_simulation() {
    assert!((0..2).all(|seed| check(7, 1500, seed) > 512));
}

#[test]
fn on_thousands_of_simulation_classes() {
    let left = check(size_threshold(700, 100), size_threshold(7000, 700), 1);
    assert!(left > size_threshold(4096, 400));
}

#[test]
fn on_states_beyond_sixteen_bits() {
    let left = check(size_threshold(100, 30), size_threshold(80_000, 2000), 1);
    assert!(left > size_threshold(1 << 16, 1000));
}
