use otf_core::{MetastateList, StateId};
use otf_generate::{counted_repeat, nth_from_end};
use otf_powerset::SubsetConstruction;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use super::*;

/// The last estimate of a whole subset construction, and the lower bound that it leaves.
fn estimate_and_bound(nfa: &Nfa) -> (usize, usize) {
    let (distinct, mut checkpoint) = (AtomicUsize::new(0), Checkpoint::unlimited());
    let construction = SubsetConstruction::new(nfa).observed(Estimator::new(nfa, &distinct));
    construction.run(&mut checkpoint).unwrap();
    (distinct.into_inner(), checkpoint.watch().snapshot().lower_bound.unwrap_or(0))
}

#[test]
fn a_large_result_is_told_from_a_blow_up() {
    // With tiny thresholds there are too few suffixes to tell a large result's states apart.
    let (size, has_suffixes) = (15, size_threshold(1, 0) == 1);
    let (estimate, bound) = estimate_and_bound(&nth_from_end(size));
    assert!(bound > 1 && bound <= 1 << size, "{bound}");
    if has_suffixes {
        assert!(estimate > (1 << size) / 6 && bound > 1 << (size / 2), "{estimate} {bound}");
    }

    let (estimate, bound) = estimate_and_bound(&counted_repeat(size));
    assert!(estimate < (1 << size) / 24, "{estimate}");
    assert!(bound > 1 && bound <= size + 2, "{bound}");
}

#[test]
fn the_estimate_follows_the_number_of_metastates_for_each_language() {
    let (bits, checkpoint) = (16, &mut Checkpoint::unlimited());
    let universe = Universe::new(bits);
    let mut singletons = MetastateList::new(universe);
    StateId::first(bits).for_each(|state| singletons.push_sorted(&[state]));
    let mut sample = Sample::new(universe);
    for bitmap in 0..1 << bits {
        let mut list = MetastateList::new(universe);
        list.push_bitmap(&[bitmap]);
        sample.offer(list.get(0));
    }
    // Each suffix is accepted by one state, and so halves the sets of a signature.
    let mut signatures = Signatures::new(&sample);
    for (used, acceptors) in (1..).zip(singletons.iter()) {
        signatures.refine([acceptors].into_iter(), checkpoint).unwrap();
        let ratio = signatures.distinct() / f64::from(1 << used);
        let error = size_threshold(2, 5) as f64;
        assert!(ratio > 1.0 / error && ratio < error, "{ratio} with {used} suffixes");
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn signatures_never_tell_equal_languages_apart(nfa in arbitrary::nfa(9)) {
        let mut sample = Sample::new(Universe::of(&nfa));
        let mut sets = MetastateList::new(Universe::of(&nfa));
        let mut languages = Vec::new();
        // So few sets are all in the sample.
        for state in nfa.states() {
            sets.push_sorted(&[state]);
            sample.offer(sets.get(state.index()));
            let (letters, count) = (nfa.alphabet().clone(), nfa.state_count());
            let own = Nfa::new(letters, count, nfa.transitions(), [state], nfa.accepting());
            let language = oracle::canonize(&own);
            if !languages.contains(&language) {
                languages.push(language);
            }
        }
        let (mut suffixes, checkpoint) = (Suffixes::new(&nfa), &mut Checkpoint::unlimited());
        while !suffixes.is_complete() {
            suffixes.grow(usize::MAX, checkpoint).unwrap();
        }
        let mut signatures = Signatures::new(&sample);
        for at in 0..suffixes.len() {
            signatures.refine([suffixes.acceptors(at)].into_iter(), checkpoint).unwrap();
        }
        prop_assert!(signatures.count() <= languages.len());
        prop_assert!(estimate_and_bound(&nfa).1 <= oracle::canonize(&nfa).complete_state_count());
    }
}
