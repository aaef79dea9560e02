//! The indexed registries find exactly what the paper's list-based lookup finds.

use std::num::NonZeroUsize;

use otf_core::*;
use otf_driver::{Interval, determinize};
use otf_generate::{Modular, ModularModel, Seed, TabakovVardi};
use otf_lattice::Lattices;
use otf_simulation::{Order, Simulated};
use otf_testkit::arbitrary;
use otf_testkit::oracle::Set;
use proptest::prelude::*;

struct Lattice {
    greatest: Set,
    minimal: Vec<Set>,
    is_unified: bool,
}

/// Runs the paper's lists beside the registry under test.
struct Twins<'o> {
    fast: Lattices<'o>,
    order: &'o Order,
    lattices: Vec<Option<Lattice>>,
    /// The lookups that only a unified lattice could answer.
    lattice_hits: usize,
}

impl Twins<'_> {
    fn pruned_and_saturated(&self, set: Metastate<'_>) -> (Set, Set) {
        let lower: Set = set.iter().flat_map(|state| self.order.below(state).iter()).collect();
        let set: Set = set.iter().collect();
        (&set - &lower, &set | &lower)
    }
}

impl Registry for Twins<'_> {
    fn get(&mut self, _: Metastate<'_>) -> Option<StateId> {
        unreachable!("the driver asks in batches")
    }

    fn put(&mut self, set: Metastate<'_>, _: StateId) {
        let (pruned, greatest) = self.pruned_and_saturated(set);
        self.lattices.push(Some(Lattice { greatest, minimal: vec![pruned], is_unified: false }));
    }

    fn unify(&mut self, kept: StateId, merged: StateId) {
        let gone = self.lattices[merged.index()].take().unwrap();
        let Lattice { greatest, minimal, is_unified } =
            self.lattices[kept.index()].as_mut().unwrap();
        greatest.extend(gone.greatest);
        for set in gone.minimal {
            if !minimal.iter().any(|other| other.is_subset(&set)) {
                minimal.retain(|other| !set.is_subset(other));
                minimal.push(set);
            }
        }
        *is_unified = true;
    }

    fn resolve_all(
        &mut self,
        sets: &MetastateList,
        resolution: &mut Resolution,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        self.fast.resolve_all(sets, resolution, checkpoint)?;
        for (set, &answer) in sets.iter().zip(resolution.states()) {
            let (pruned, saturated) = self.pruned_and_saturated(set);
            let covering = self.lattices.iter().flatten().find(|lattice| {
                pruned.is_subset(&lattice.greatest)
                    && lattice.minimal.iter().any(|least| least.is_subset(&saturated))
            });
            assert_eq!(covering.is_some(), answer.index() < self.lattices.len(), "{set:?}");
            match covering {
                Some(lattice) => {
                    self.lattice_hits +=
                        usize::from(lattice.is_unified && !lattice.minimal.contains(&pruned))
                }
                None => self.put(set, answer),
            }
        }
        Ok(())
    }

    fn unify_all(&mut self, merges: &[Merge], checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        merges.iter().for_each(|merge| self.unify(merge.kept, merge.merged));
        self.fast.unify_all(merges, checkpoint)?;
        if self.order.is_discrete() {
            assert_eq!(
                self.fast.held(),
                self.lattices.iter().flatten().map(|lattice| lattice.minimal.len()).sum::<usize>()
            );
        }
        Ok(())
    }
}

/// Runs CCL and CCLS, and returns their lattice hits.
fn run(nfa: &Nfa, interval: usize) -> [usize; 2] {
    let simulated = Simulated::new(nfa, &mut Checkpoint::unlimited()).unwrap();
    [(nfa, &Order::discrete(Universe::of(nfa))), (simulated.nfa(), simulated.order())].map(
        |(nfa, order)| {
            let mut twins =
                Twins { fast: Lattices::ccls(order), order, lattices: Vec::new(), lattice_hits: 0 };
            let threshold = Interval::new(NonZeroUsize::new(interval).unwrap());
            determinize(nfa, &mut twins, threshold, &mut Checkpoint::unlimited()).unwrap();
            twins.lattice_hits
        },
    )
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn on_small_automata(nfa in arbitrary::nfa(12), interval in 1..4_usize) {
        run(&nfa, interval);
    }
}

#[test]
fn on_large_antichains() {
    let nfa = Modular::new(70, ModularModel::Closed).generate(Seed(1));
    assert!(run(&nfa, 100).iter().all(|&hits| hits > 100));
}

/// Sets that are alike in many states make lattices that are found by hashing, at every level.
#[test]
fn on_lattices_with_few_optional_states() {
    for (states, density) in [(200, 0.5), (3000, 0.04)] {
        let order = Order::discrete(Universe::new(states));
        let mut twins = Twins {
            fast: Lattices::ccls(&order),
            order: &order,
            lattices: Vec::new(),
            lattice_hits: 0,
        };
        let (mut resolution, checkpoint) =
            (Resolution::new(order.universe()), &mut Checkpoint::unlimited());
        let random = |density: f64, seed: usize| -> Set {
            TabakovVardi::new(states)
                .letters(0)
                .acceptance_density(density)
                .generate(Seed(seed as u64))
                .accepting()
                .collect()
        };
        let mut kept = StateId::new(0);
        for round in 0..300 {
            // The registry cannot know that no automaton stands behind these merges. Each lattice
            // grows for five rounds.
            let (base, extra) = (
                random(density, round / 5),
                random((1 + round / 5 % 12) as f64 / states as f64, 1000 + round),
            );
            let part = |skip| &base | &extra.iter().copied().skip(skip).step_by(2).collect();
            for (batch, is_merged) in
                [([base.clone(), &base | &extra], true), ([part(0), part(1)], false)]
            {
                let mut sets = MetastateList::new(order.universe());
                batch.iter().for_each(|set| sets.push_sorted(&Vec::from_iter(set.iter().copied())));
                resolution.next_batch();
                twins.resolve_all(&sets, &mut resolution, checkpoint).unwrap();
                if is_merged {
                    kept = if round % 5 == 0 { resolution.states()[0] } else { kept };
                    let merges = resolution.created().map(|(merged, _)| Merge { kept, merged });
                    twins
                        .unify_all(
                            &merges.filter(|merge| merge.merged != kept).collect::<Vec<_>>(),
                            checkpoint,
                        )
                        .unwrap();
                }
            }
        }
        assert!(twins.lattice_hits > 300);
    }
}

#[test]
fn on_large_sets_which_are_pruned_in_bulk() {
    let nfa =
        TabakovVardi::new(1400).transition_density(4.0).acceptance_density(0.01).generate(Seed(1));
    // Many initial states make every set dense.
    let nfa = Nfa::new(
        nfa.alphabet().clone(),
        1400,
        nfa.transitions(),
        nfa.states().step_by(2),
        nfa.accepting(),
    );
    let simulated = Simulated::new(&nfa, &mut Checkpoint::unlimited()).unwrap();
    let (universe, order) = (Universe::of(simulated.nfa()), simulated.order());
    assert!(!order.is_discrete());
    let mut sets = MetastateList::new(universe);
    for seed in (0..600).map(|index| Seed(index % 40)) {
        let members = TabakovVardi::new(universe.states()).letters(0).generate(seed);
        sets.push_sorted(&members.accepting().collect::<Vec<_>>());
    }
    let mut twins =
        Twins { fast: Lattices::ccls(order), order, lattices: Vec::new(), lattice_hits: 0 };
    let mut resolution = Resolution::new(universe);
    twins.resolve_all(&sets, &mut resolution, &mut Checkpoint::unlimited()).unwrap();
    assert_eq!(resolution.created().count(), 40);
    for (state, set) in resolution.created() {
        assert_eq!(
            Set::from_iter(set.iter()),
            twins.pruned_and_saturated(sets.get(state.index())).0
        );
    }
}
