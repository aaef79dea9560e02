//! Guess and prove, and inclusion, against subset construction.

use otf_core::{Alphabet, Budget, Checkpoint, Nfa, Stop, Universe};
use otf_generate::{Seed, TabakovVardi};
use otf_learn::{Verdict, equivalent, includes, learn, universal};
use otf_simulation::{Order, Simulated};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

fn check_learn(nfa: &Nfa) {
    let expected = oracle::canonize(nfa);
    let simulated = Simulated::new(nfa, &mut Checkpoint::unlimited()).unwrap();
    let spread = arbitrary::spread(nfa, 700);
    let (plain, sparse) =
        (Order::discrete(Universe::of(nfa)), Order::discrete(Universe::of(&spread)));
    for (nfa, order) in [(nfa, &plain), (&spread, &sparse), (simulated.nfa(), simulated.order())] {
        let mut checkpoint = Checkpoint::unlimited();
        let dfa = learn(nfa, order, &mut checkpoint).unwrap();
        assert_eq!(otf_minimize::renumber(&dfa, &mut checkpoint).unwrap(), expected);
        assert_eq!(
            checkpoint.watch().snapshot().lower_bound,
            Some(expected.complete_state_count())
        );
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(600))]

    #[test]
    fn learning_gives_the_minimal_dfa(nfa in arbitrary::nfa(12)) {
        check_learn(&nfa);
    }

    #[test]
    fn verdicts_are_true_and_words_refute(left in arbitrary::nfa(7), right in arbitrary::nfa(4)) {
        let checkpoint = &mut Checkpoint::unlimited();
        let joint = |nfa: &Nfa| nfa.with_alphabet(&Alphabet::numbered(3));
        match includes(&left, &right, checkpoint).unwrap() {
            Verdict::Holds => prop_assert!(oracle::includes(&joint(&left), &joint(&right))),
            Verdict::Fails(word) => prop_assert!(right.accepts_word(&word) && !left.accepts_word(&word)),
        }
        match equivalent(&left, &right, checkpoint).unwrap() {
            Verdict::Holds => prop_assert_eq!(oracle::canonize(&joint(&left)), oracle::canonize(&joint(&right))),
            Verdict::Fails(word) => prop_assert_ne!(right.accepts_word(&word), left.accepts_word(&word)),
        }
        let dfa = oracle::canonize(&left);
        prop_assert_eq!(equivalent(&left, &dfa.to_nfa(), checkpoint), Ok(Verdict::Holds));
        match universal(&left, checkpoint).unwrap() {
            Verdict::Holds => prop_assert!(dfa.is_complete() && dfa.accepting().count() == dfa.state_count()),
            Verdict::Fails(word) => prop_assert!(!left.accepts_word(&word)),
        }
    }
}

#[test]
fn learning_survives_many_rounds_and_large_classes() {
    for seed in (0..8).map(Seed) {
        check_learn(&TabakovVardi::new(28).acceptance_density(0.1).generate(seed));
        check_learn(&TabakovVardi::new(8).letters(70).transition_density(0.5).generate(seed));
        check_learn(
            &otf_generate::Modular::new(45, otf_generate::ModularModel::Closed).generate(seed),
        );
    }
}

#[test]
fn a_stopped_run_leaves_its_lower_bound() {
    let nfa = otf_generate::nth_from_end(40);
    let mut checkpoint = Checkpoint::new(Budget::new().states(500));
    assert_eq!(
        learn(&nfa, &Order::discrete(Universe::of(&nfa)), &mut checkpoint),
        Err(Stop::States(500))
    );
    assert_eq!(checkpoint.watch().snapshot().lower_bound, Some(501));
}
