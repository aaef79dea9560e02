//! Every algorithm, threshold and thread count gives the oracle's DFA.

use std::num::NonZeroUsize;

use otf_core::{
    Alphabet, Budget, Checkpoint, Dfa, Letter, Nfa, StateId, Transition, size_threshold,
};
use otf_generate::{Modular, ModularModel, Seed, TabakovVardi};
use otf_strategy::{Algorithm, Config, ThresholdKind, canonize};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

fn check_against(nfa: &Nfa, expected: &Dfa, step: usize) {
    let step = NonZeroUsize::new(step).unwrap();
    let thresholds =
        [ThresholdKind::Adaptive(step), ThresholdKind::Interval(step), ThresholdKind::Growth(step)];
    for &algorithm in Algorithm::ALL {
        for (threads, threshold) in (1..).filter_map(NonZeroUsize::new).zip(thresholds) {
            let config = Config::new().algorithm(algorithm).threshold(threshold);
            let result =
                canonize(nfa, &config, &mut Checkpoint::new(Budget::new().threads(threads)));
            assert!(result.unwrap().dfa == *expected, "{config:?} on {threads} threads");
        }
    }
}

fn check(nfa: &Nfa, step: usize) {
    check_against(nfa, &oracle::canonize(nfa), step);
}

proptest! {
    #![proptest_config(arbitrary::seeded(size_threshold(500, 150) as u32))]

    #[test]
    fn on_small_nfas(nfa in arbitrary::nfa(10), step in 1..4_usize) {
        check(&nfa, step);
    }

    #[test]
    fn on_partial_dfas_with_dead_states(dfa in arbitrary::dfa(8)) {
        check(&dfa.to_nfa(), 1);
    }
}

#[test]
fn on_the_degenerate_languages() {
    let zero = StateId::new(0);
    let loops = Letter::first(2).map(|letter| Transition { source: zero, letter, target: zero });
    let two = Alphabet::numbered(2);
    // Each with its number of accepting states, of transitions, and of states when complete.
    let cases = [
        (Nfa::new(two.clone(), 0, [].into_iter(), [], []), (0, 0, 1)),
        (Nfa::new(two.clone(), 1, loops.clone(), [], [zero]), (0, 0, 1)),
        (Nfa::new(two.clone(), 1, loops.clone(), [zero], []), (0, 0, 1)),
        (Nfa::new(two.clone(), 1, [].into_iter(), [zero], [zero]), (1, 0, 2)),
        (Nfa::new(two, 1, loops, [zero], [zero]), (1, 2, 1)),
        (Nfa::new(Alphabet::default(), 1, [].into_iter(), [zero], [zero]), (1, 0, 1)),
    ];
    for (nfa, expected) in cases {
        let dfa = oracle::canonize(&nfa);
        assert_eq!(
            (dfa.accepting().count(), dfa.transition_count(), dfa.complete_state_count()),
            expected
        );
        check_against(&nfa, &dfa, 1);
    }
}

#[test]
fn on_the_generated_families() {
    for seed in (0..size_threshold(6, 2) as u64).map(Seed) {
        check(&TabakovVardi::new(24).acceptance_density(0.2).generate(seed), 8);
        check(&Modular::new(36, ModularModel::Closed).generate(seed), 20);
        check(&Modular::new(24, ModularModel::Shifting).generate(seed), 20);
        check(&otf_generate::pattern_union(4, 5, seed), 10);
    }
    let sizes = [
        (otf_generate::nth_from_end(8), 256),
        (otf_generate::full_blowup(8), 255),
        (otf_generate::counted_repeat(8), 10),
    ];
    for (nfa, states) in sizes {
        assert_eq!(oracle::canonize(&nfa).state_count(), states);
        check(&nfa, 16);
    }
}

/// Too large for inline sets, even after reduction: sparse forwards and dense backwards.
#[test]
fn on_large_universes() {
    for seed in (0..2).map(Seed) {
        let (small, states) = (TabakovVardi::new(5).transition_density(1.6).generate(seed), 131);
        // The product with a counter, which accepts unless it stands at zero.
        let pair =
            |state: StateId, count: usize| StateId::new(state.index() * states + count % states);
        let transitions = small.transitions().flat_map(|t| {
            (0..states).map(move |count| Transition {
                source: pair(t.source, count),
                target: pair(t.target, 2 * count + t.letter.index()),
                ..t
            })
        });
        let accepting =
            small.accepting().flat_map(|state| (1..states).map(move |count| pair(state, count)));
        check(
            &Nfa::new(
                small.alphabet().clone(),
                5 * states,
                transitions,
                [StateId::new(0)],
                accepting,
            ),
            100,
        );
    }
}

#[test]
fn unification_and_simulation_save_exploration() {
    let explored = |nfa: &Nfa, algorithm| {
        let config = Config::new().algorithm(algorithm).threshold("interval:200".parse().unwrap());
        canonize(nfa, &config, &mut Checkpoint::unlimited()).unwrap().stats.counts.explored
    };
    let modular = Modular::new(100, ModularModel::Closed).generate(Seed(0));
    // With tiny thresholds the batches are sliced, and so too broad for many lattices to form.
    let gain = size_threshold(3, 1);
    assert!(gain * explored(&modular, Algorithm::Otf) < explored(&modular, Algorithm::Sc));
    let repeat = otf_generate::counted_repeat(11);
    assert_eq!((explored(&repeat, Algorithm::Sc), explored(&repeat, Algorithm::ScS)), (4096, 13));
}
