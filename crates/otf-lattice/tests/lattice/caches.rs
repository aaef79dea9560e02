//! The registries' caches are emptied when they are full, and the answers stay right.

use std::collections::HashMap;

use otf_core::*;
use otf_lattice::Lattices;
use otf_simulation::{Normalizer, Simulated};

#[test]
fn sets_that_a_lattice_covers_are_evicted_and_still_found() {
    // Each set is a bitmap of 8 KiB: the upper half of the states, and one of the lower.
    let (universe, count) = (Universe::new(1 << 16), size_threshold(9000, 90));
    let upper = StateSet::of(universe, StateId::first(1 << 16).skip(1 << 15));
    let set = |state: StateId| {
        let (mut members, mut list) = (upper.clone(), MetastateList::new(universe));
        if state != Dfa::START {
            members.insert(state);
        }
        list.push_bitmap(members.bitmap());
        list
    };
    let class = |state: StateId| if state.index() % 10 == 7 { state } else { Dfa::START };
    let mut registry = Lattices::ccl(universe);
    StateId::first(count).for_each(|state| registry.put(set(state).get(0), state));
    let merges = StateId::first(count).map(|merged| Merge { kept: class(merged), merged });
    let merges = Vec::from_iter(merges.filter(|merge| merge.kept != merge.merged));
    let before = registry.memory();
    registry.unify_all(&merges, &mut Checkpoint::unlimited()).unwrap();
    assert!(registry.memory() < before / 2);
    for state in StateId::first(count) {
        assert_eq!(registry.get(set(state).get(0)), Some(class(state)));
    }

    // The sets that stayed have new places in the cache, and a later unification reads them there.
    let [kept, merged] = [17, 27].map(StateId::new);
    registry.unify(kept, merged);
    let (mut both, mut list) = (upper.clone(), MetastateList::new(universe));
    [kept, merged].into_iter().for_each(|state| both.insert(state));
    list.push_bitmap(both.bitmap());
    assert_eq!(registry.get(list.get(0)), Some(kept));

    // Making two lattices one takes less new memory than a single set does.
    let before = registry.memory();
    registry.unify(Dfa::START, kept);
    assert!(registry.memory() < before + (8 << 10));
}

#[test]
fn the_cache_before_pruning_starts_afresh_and_answers_as_before() {
    let nfa = otf_generate::counted_repeat(38);
    let simulated = Simulated::reduce(&nfa, &mut Checkpoint::unlimited()).unwrap();
    let order = simulated.order();
    let (mut registry, mut normalizer) = (Lattices::ccls(order), Normalizer::new(order));
    let (mut resolution, mut states) = (Resolution::new(order.universe()), HashMap::new());
    let (mut batch, mut shrinks) = (MetastateList::new(order.universe()), 0);
    for round in 0..4000_u64 {
        // Each set comes three times, so that the cache pays. Its size varies, and so its answer.
        let mask = |at: u64| (round * 100 + at / 3).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let all = (1 << order.universe().states()) - 1;
        batch.clear();
        (0..300).for_each(|at| batch.push_bitmap(&[(mask(at) >> 20) << (at / 3 % 8) & all]));
        resolution.next_batch();
        let before = registry.memory();
        registry.resolve_all(&batch, &mut resolution, &mut Checkpoint::unlimited()).unwrap();
        shrinks += usize::from(registry.memory() < before);
        for (set, &answer) in batch.iter().zip(resolution.states()) {
            normalizer.load(set);
            let next = StateId::new(states.len());
            assert_eq!(*states.entry(normalizer.pruned().key().to_vec()).or_insert(next), answer);
        }
    }
    assert!(shrinks > 0 && states.len() > 8 && registry.memory() < 8 << 20);
}
