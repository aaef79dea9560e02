//! Metastates in every stored form against `BTreeSet`.

use otf_core::{MetastateList, StateId, StateSet, Universe};
use otf_testkit::arbitrary::seeded;
use otf_testkit::oracle::Set;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;

/// Universes on both sides of each change of form, with sets near their last states.
fn sets() -> impl Strategy<Value = (Universe, Vec<Set>)> {
    proptest::sample::select(&[6, 64, 65, 512, 513, 700, 65_535, 65_536][..]).prop_flat_map(
        |states| {
            let state = (0..states.min(64)).prop_map(move |back| StateId::new(states - 1 - back));
            let set = prop_oneof![
                btree_set(state.clone(), 0..3),
                btree_set(state, 28.min(states / 2)..44.min(states))
            ];
            (Just(Universe::new(states)), vec(set, 1..6))
        },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn operations_agree_with_sets((universe, mut sets) in sets()) {
        sets.push(sets.iter().flatten().copied().collect());
        let (mut list, mut from_bitmaps) = (MetastateList::new(universe), MetastateList::new(universe));
        for set in &sets {
            list.push_sorted(&Vec::from_iter(set.iter().copied()));
            from_bitmaps.push_bitmap(StateSet::of(universe, set.iter().copied()).bitmap());
        }
        prop_assert_eq!(&list, &from_bitmaps);
        let words = Vec::from_iter(list.iter().flat_map(|set| set.key()).copied());
        prop_assert_eq!(list.bitmaps(), universe.is_inline().then_some(&words[..]));
        for (a, model_a) in list.iter().zip(&sets) {
            prop_assert!(a.iter().eq(model_a.iter().copied()));
            prop_assert_eq!((a.len(), a.is_empty()), (model_a.len(), model_a.is_empty()));
            for (b, model_b) in list.iter().zip(&sets) {
                let bits = StateSet::of(universe, b.iter());
                prop_assert_eq!(a == b, model_a == model_b);
                prop_assert_eq!([a.is_subset(b), a.is_within(&bits)], [model_a.is_subset(model_b); 2]);
                prop_assert_eq!(a.meets(&bits), !model_a.is_disjoint(model_b));
                prop_assert!(b.iter().all(|state| a.contains(state) == model_a.contains(&state)));
            }
        }
        list.retain(|index| index % 2 == 1);
        prop_assert!(list.iter().eq(from_bitmaps.iter().skip(1).step_by(2)));
    }
}
