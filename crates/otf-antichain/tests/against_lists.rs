//! The indexes against plain lists, with enough sets to go through every filter.

use std::collections::BTreeSet;

use otf_antichain::{Antichain, SetIndex};
use otf_core::{Checkpoint, MetastateList, StateSet, Universe, size_threshold};
use otf_generate::{Seed, TabakovVardi};
use otf_testkit::oracle::Set;

/// Universes with the largest size of their sets: dense, sparse, and mixed in form.
const REGIMES: [(usize, usize); 6] =
    [(12, 9), (70, 50), (600, 60), (1100, 200), (700, 12), (70_000, 4)];

/// Random sets, mixed with unions and parts of earlier ones so that inclusions are common.
fn family(states: usize, largest: usize) -> (MetastateList, Vec<Set>) {
    let mut models: Vec<Set> = Vec::new();
    for index in 0..1300 {
        let density = (2 + index % (largest - 1)) as f64 / states as f64;
        let model = TabakovVardi::new(states).letters(0).acceptance_density(density);
        let fresh: Set = model.generate(Seed(index as u64)).accepting().collect();
        models.push(match index % 5 {
            _ if index == 1280 => Set::new(),
            3 => &fresh | &models[index * 7 / 11],
            4 => models[index * 5 / 13].iter().copied().skip(1).collect(),
            _ => fresh,
        });
    }
    let mut sets = MetastateList::new(Universe::new(states));
    models.iter().for_each(|set| sets.push_sorted(&Vec::from_iter(set.iter().copied())));
    (sets, models)
}

#[test]
fn an_index_finds_exactly_the_subsets_and_supersets() {
    for (states, largest) in REGIMES {
        let (sets, models) = family(states, largest);
        let (mut index, mut slots, mut present) =
            (SetIndex::new(sets.universe()), Vec::new(), Vec::new());
        for (number, (set, model)) in sets.iter().zip(&models).enumerate() {
            let (mut below, mut above) = (Vec::new(), Vec::new());
            index.find_subset(&StateSet::of(sets.universe(), set.iter()), |&other| {
                (below.push(other), false).1
            });
            index.find_superset(set, |_| true, |&other| (above.push(other), false).1);
            below.sort_unstable();
            above.sort_unstable();
            let those = |test: &dyn Fn(&Set) -> bool| {
                Vec::from_iter(present.iter().copied().filter(|&n: &usize| test(&models[n])))
            };
            assert_eq!(below, those(&|other| other.is_subset(model)), "{states} states");
            assert_eq!(above, those(&|other| model.is_subset(other)), "{states} states");

            slots.push(index.insert(set, number));
            present.push(number);
            for _ in 0..if number == 1100 { 600 } else { usize::from(number % 7 == 6) } {
                let gone = present.remove(number * 31 % present.len());
                assert_eq!(index.remove(slots[gone]), Some(gone));
                index.compact(|&moved, slot| slots[moved] = slot);
            }
        }
    }
}

/// Each state is in so many sets that most of its posting list has moved to a bitmap.
#[test]
fn long_posting_lists_give_all_supersets() {
    let model = TabakovVardi::new(150).letters(0).acceptance_density(0.03);
    let models = Vec::from_iter(
        (0..6000).map(|seed| Vec::from_iter(model.generate(Seed(seed)).accepting())),
    );
    let (mut sets, mut index) =
        (MetastateList::new(Universe::new(150)), SetIndex::new(Universe::new(150)));
    for (number, members) in models.iter().enumerate() {
        sets.push_sorted(members);
        index.insert(sets.get(number), number);
    }
    for (number, members) in models.iter().enumerate().step_by(19) {
        let query = &members[number % members.len()..];
        sets.clear();
        sets.push_sorted(query);
        let mut found = Vec::new();
        index.find_superset(sets.get(0), |_| true, |&other| (found.push(other), false).1);
        found.sort_unstable();
        let is_superset = |&other: &usize| query.iter().all(|state| models[other].contains(state));
        assert_eq!(found, Vec::from_iter((0..models.len()).filter(is_superset)));
    }
}

#[test]
fn a_batch_displaces_its_supersets() {
    for density in [0.3, 0.7] {
        // Sets of one size are incomparable or equal, and the second batch's are smaller.
        let batch = |density: f64, seeds: std::ops::Range<u64>| -> BTreeSet<Set> {
            let model = TabakovVardi::new(40).letters(0).acceptance_density(density);
            seeds.map(|seed| model.generate(Seed(seed)).accepting().collect()).collect()
        };
        // Enough sets for every size of page.
        let (old, new) =
            (batch(density + 0.2, 0..size_threshold(40_000, 4000) as u64), batch(density, 0..300));
        let mut antichain = Antichain::new(Universe::new(40));
        for sets in [&old, &new] {
            let (mut index, mut list) =
                (SetIndex::new(Universe::new(40)), MetastateList::new(Universe::new(40)));
            sets.iter().for_each(|set| list.push_sorted(&Vec::from_iter(set.iter().copied())));
            list.iter().for_each(|set| _ = index.insert(set, ()));
            antichain.insert_all(&index, &mut Checkpoint::unlimited()).unwrap();
        }
        let mask = |set: &Set| set.iter().fold(0_u64, |mask, state| mask | 1 << state.index());
        let masks: Vec<_> = new.iter().map(mask).collect();
        let is_minimal = |set: &&Set| {
            let own = mask(set);
            masks.iter().all(|small| small & !own != 0)
        };
        let expected: Vec<_> = old.iter().filter(is_minimal).chain(&new).cloned().collect();
        assert!(expected.len() < old.len() + new.len());
        assert!(antichain.iter().map(|(set, ())| Set::from_iter(set.iter())).eq(expected));
    }
}

#[test]
fn an_antichain_holds_the_minimal_sets() {
    for (states, largest) in REGIMES {
        let (sets, models) = family(states, largest);
        let (mut antichain, mut minimal) = (Antichain::new(sets.universe()), Vec::<usize>::new());
        for (number, (set, model)) in sets.iter().zip(&models).enumerate() {
            let is_covered = minimal.iter().any(|&other| models[other].is_subset(model));
            assert_eq!(
                antichain.find_subset(&StateSet::of(sets.universe(), set.iter())).is_some(),
                is_covered
            );
            if !is_covered {
                antichain.insert(set, number);
                minimal.retain(|&other| !model.is_subset(&models[other]));
                minimal.push(number);
            }
            assert!(antichain.iter().map(|(_, number)| number).eq(&minimal));
        }
    }
}
