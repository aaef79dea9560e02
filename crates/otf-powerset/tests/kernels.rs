//! Every kernel on every instruction set of this CPU against plain set operations.

use std::collections::BTreeMap;

use otf_core::{Letter, MetastateList, Nfa, Universe};
use otf_generate::{Seed, TabakovVardi};
use otf_powerset::{Isa, Kernel, KernelKind, MetastateStore, SetHash, SetId};
use otf_testkit::oracle::{self, Set};
use otf_testkit::with_threads;

type Table = BTreeMap<(usize, Letter), Set>;

/// Sets from empty to full, most of them small.
fn batch(universe: Universe, count: usize) -> MetastateList {
    let mut sets = MetastateList::new(universe);
    for index in 0..count {
        let density = if index % 16 == 1 {
            [1.0, 0.5, 0.1][index / 16 % 3]
        } else {
            (index % 4) as f64 / universe.states() as f64
        };
        let model = TabakovVardi::new(universe.states()).letters(0).acceptance_density(density);
        sets.push_sorted(&model.generate(Seed(index as u64)).accepting().collect::<Vec<_>>());
    }
    sets
}

fn naive(nfa: &Nfa, batch: &MetastateList) -> Table {
    let mut table = Table::new();
    for (source, set) in batch.iter().enumerate() {
        for letter in nfa.alphabet().letters() {
            table.insert((source, letter), oracle::successor(nfa, &set.iter().collect(), letter));
        }
    }
    table.retain(|_, set| !set.is_empty());
    table
}

fn fast(kernel: &mut Kernel<'_>, batch: &MetastateList, threads: usize) -> Table {
    let mut table = Table::new();
    let result = kernel.successors(batch, &mut with_threads(threads), |successors, _| {
        assert_eq!(successors.sets().len(), successors.origins().len());
        for (set, origin) in successors.sets().iter().zip(successors.origins()) {
            let (key, end) =
                ((origin.source(), origin.letter()), (origin.source() + 1, Letter::new(0)));
            assert_eq!(table.range(key..end).next(), None, "letters must ascend for each source");
            table.insert(key, set.iter().collect());
        }
        Ok(())
    });
    result.map(|()| table).unwrap()
}

#[test]
fn all_kernels_agree_with_the_naive_one() {
    // The cases cover each width of the inline tables, both list forms, partial tiles, and several
    // letters for each thread.
    let cases = [
        (1, 1, 3),
        (5, 0, 2),
        (64, 3, 70),
        (129, 2, 600),
        (100, 200, 9),
        (300, 30, 9),
        (512, 70, 3),
        (513, 2, 513),
        (1100, 3, 65),
        (66_000, 2, 4),
    ];
    for (states, letters, count) in cases {
        let nfa = TabakovVardi::new(states).letters(letters).generate(Seed(states as u64));
        let batch = batch(Universe::of(&nfa), count);
        let expected = naive(&nfa, &batch);
        assert!(fast(&mut Kernel::new(&nfa), &batch, 3) == expected, "{states} states");
        for isa in Isa::available() {
            for kind in [KernelKind::Inline, KernelKind::Sparse, KernelKind::Sliced] {
                if kind != KernelKind::Inline || states < 2000 {
                    let mut kernel = Kernel::fixed(&nfa, kind, isa);
                    // The second round finds the scratch space used.
                    for threads in [1, 3] {
                        assert!(
                            fast(&mut kernel, &batch, threads) == expected,
                            "{kind:?}, {isa:?}, {states} states"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn the_store_numbers_distinct_sets_in_order() {
    for states in [40, 100, 1000] {
        let batch = batch(Universe::new(states), 3000);
        let (mut store, mut model) = (MetastateStore::new(batch.universe()), BTreeMap::new());
        for set in batch.iter() {
            let next = SetId::new(model.len());
            let id = *model.entry(set.iter().collect::<Set>()).or_insert(next);
            assert_eq!(store.intern(set), (id, id == next));
        }
        store.retain(|id| id.index() % 2 == 0);
        for set in batch.iter() {
            let old = model[&set.iter().collect::<Set>()].index();
            assert_eq!(
                store.find(set, SetHash::of(set)),
                (old % 2 == 0).then(|| SetId::new(old / 2))
            );
        }
    }
}
