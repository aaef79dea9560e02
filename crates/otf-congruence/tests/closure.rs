//! The registry against its contract, and against the closure computed from its definition.

use otf_congruence::Congruence;
use otf_core::{Checkpoint, Merge, MetastateList, Registry, StateId, Universe};
use proptest::prelude::*;

#[test]
fn it_conforms_with_any_bound_on_classes() {
    for largest in [1, 3, 1000] {
        otf_testkit::check_registry(|nfa| {
            Congruence::with_largest_class(Universe::of(nfa), largest)
        })
        .unwrap();
    }
}

proptest! {
    #![proptest_config(otf_testkit::arbitrary::seeded(100))]

    /// Sets are masks over five states. The first two pairs of `masks` are unified.
    #[test]
    fn it_finds_exactly_the_congruent_sets(masks in proptest::sample::subsequence(Vec::from_iter(0..32_usize), 7).prop_shuffle()) {
        let mut class: Vec<usize> = (0..32).collect();
        for (pair, context) in masks[..4].chunks(2).flat_map(|pair| (0..32).map(move |context| (pair, context))) {
            let (from, to) = (class[pair[0] | context], class[pair[1] | context]);
            class.iter_mut().filter(|class| **class == from).for_each(|class| *class = to);
        }
        let mut sets = MetastateList::new(Universe::new(5));
        (0..32).for_each(|mask| sets.push_bitmap(&[mask]));
        let mut registry = Congruence::new(sets.universe());
        StateId::first(7).for_each(|state| registry.put(sets.get(masks[state.index()]), state));
        let merges = [0, 2].map(|kept| Merge { kept: StateId::new(kept), merged: StateId::new(kept + 1) });
        registry.unify_all(&merges, &mut Checkpoint::unlimited()).unwrap();
        for (mask, set) in sets.iter().enumerate() {
            let expected = masks.iter().any(|&put| class[put] == class[mask]).then_some(class[mask]);
            prop_assert_eq!(registry.get(set).map(|state| class[masks[state.index()]]), expected);
        }
    }
}
