//! Reduction and comparison.

use otf_core::{Checkpoint, Letter, Nfa, size_threshold};
use otf_generate::{Modular, ModularModel, Seed, nth_from_end};
use otf_strategy::{Config, Verdict, canonize, equivalent, includes, reduce};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn reducing_keeps_the_language_and_adds_nothing(nfa in arbitrary::nfa(10)) {
        let reduced = reduce(&nfa, &mut Checkpoint::unlimited()).unwrap();
        prop_assert!(reduced.state_count() <= nfa.state_count() && reduced.transition_count() <= nfa.transition_count());
        prop_assert_eq!(oracle::canonize(&reduced), oracle::canonize(&nfa));
    }

    #[test]
    fn inclusion_agrees_with_the_oracle(larger in arbitrary::nfa_over(7, 2), smaller in arbitrary::nfa_over(3, 2)) {
        let verdict = includes(&larger, &smaller, &mut Checkpoint::unlimited()).unwrap();
        prop_assert_eq!(verdict == Verdict::Holds, oracle::includes(&larger, &smaller));
    }

    #[test]
    fn deterministic_sides_give_a_shortest_witness(left in arbitrary::nfa_over(4, 2), right in arbitrary::nfa_over(4, 2)) {
        let [left_dfa, right_dfa] = [&left, &right].map(|nfa| oracle::canonize(nfa).to_nfa());
        let checkpoint = &mut Checkpoint::unlimited();
        let only_right = |word: &[Letter]| right.accepts(word) && !left.accepts(word);
        let only_one = |word: &[Letter]| right.accepts(word) != left.accepts(word);
        let verdict = includes(&left_dfa, &right, checkpoint).unwrap();
        prop_assert_eq!(verdict == Verdict::Holds, oracle::includes(&left, &right));
        prop_assert!(is_shortest(&verdict, &left, only_right));
        let verdict = equivalent(&left_dfa, &right_dfa, checkpoint).unwrap();
        prop_assert_eq!(verdict == Verdict::Holds, left_dfa == right_dfa);
        prop_assert!(is_shortest(&verdict, &left, only_one));
        let verdict = equivalent(&left, &right, checkpoint).unwrap();
        prop_assert_eq!(verdict == Verdict::Holds, left_dfa == right_dfa);
    }
}

/// Whether the verdict's word, if it has one, is a witness and no shorter word is.
fn is_shortest(verdict: &Verdict, nfa: &Nfa, is_witness: impl Fn(&[Letter]) -> bool) -> bool {
    let Verdict::Fails(names) = verdict else { return true };
    let word = Vec::from_iter(names.iter().map(|name| nfa.alphabet().find(name).unwrap()));
    let words = oracle::words(nfa.alphabet().len(), word.len());
    is_witness(&word) && !words.iter().any(|other| other.len() < word.len() && is_witness(other))
}

#[test]
fn a_small_comparison_needs_only_the_product() {
    let (checkpoint, nfa) = (&mut Checkpoint::unlimited(), nth_from_end(size_threshold(6, 1)));
    assert_eq!(includes(&nfa, &nfa, checkpoint), Ok(Verdict::Holds));
    assert!(checkpoint.watch().snapshot().tasks.iter().map(|task| task.name).eq(["", "product"]));
}

#[test]
fn either_method_can_decide() {
    let checkpoint = &mut Checkpoint::unlimited();
    // No canonization of these ends.
    let Ok(Verdict::Fails(word)) = equivalent(&nth_from_end(40), &nth_from_end(41), checkpoint)
    else {
        panic!()
    };
    assert_eq!((word.len(), word[0].as_str()), (41, "a"));
    // This one has antichains that outlast the first turn.
    let wide: Nfa = Modular::new(size_threshold(160, 60), ModularModel::Closed).generate(Seed(1));
    let dfa = canonize(&wide, &Config::new(), checkpoint).unwrap().dfa;
    assert_eq!(equivalent(&wide, &dfa.to_nfa(), checkpoint), Ok(Verdict::Holds));
}
