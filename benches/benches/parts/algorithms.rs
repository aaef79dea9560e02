//! Minimization, simulation and the registries.

use criterion::{BenchmarkId, Criterion};
use otf::generate::{Modular, ModularModel, Seed, TabakovVardi, chain, random_dfa};
use otf::powerset::OneToOne;
use otf::simulation::{Preorder, forward_bisimulation};
use otf::{Algorithm, Checkpoint, Config, RegistryKind, Universe, driver};

use crate::inputs::sizes;

fn unlimited() -> Checkpoint {
    Checkpoint::unlimited()
}

pub(crate) fn minimization(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("minimize");
    for states in sizes(50_000) {
        for (name, nfa) in [("shallow", random_dfa(states, 4, Seed(1))), ("deep", chain(states))] {
            let mut registry = OneToOne::new(Universe::of(&nfa));
            let dfa =
                driver::determinize(&nfa, &mut registry, driver::Never, &mut unlimited()).unwrap();
            let expected =
                forward_bisimulation(&nfa.trim(), &mut unlimited()).unwrap().block_count();
            group.bench_function(BenchmarkId::new(name, states), |bencher| {
                bencher.iter(|| {
                    assert_eq!(
                        otf::minimize::minimize(&dfa, &mut unlimited()).unwrap().state_count(),
                        expected
                    )
                });
            });
        }
    }
}

pub(crate) fn simulation(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("simulation");
    for states in sizes(2000) {
        let nfa = TabakovVardi::new(states).letters(4).generate(Seed(1)).trim();
        let bisimilar = forward_bisimulation(&nfa, &mut unlimited()).unwrap();
        group.bench_function(BenchmarkId::new("preorder", states), |bencher| {
            bencher.iter(|| {
                let preorder = Preorder::new(&nfa, &mut unlimited()).unwrap();
                assert!(nfa.states().all(|state| {
                    preorder.simulates(bisimilar.leader(bisimilar.block(state)), state)
                }));
            });
        });
    }
}

pub(crate) fn registries(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("registry");
    // The second has about ten times the metastates of the first.
    for states in [80, 130] {
        let nfa = Modular::new(states, ModularModel::Closed).generate(Seed(1));
        let run = |config: Config| otf::canonize(&nfa, &config, &mut unlimited()).unwrap().dfa;
        let expected = run(Config::new().algorithm(Algorithm::Split));
        for &kind in RegistryKind::ALL {
            group.bench_function(BenchmarkId::new(kind.name(), states), |bencher| {
                bencher.iter(|| {
                    assert!(run(Config::new().algorithm(Algorithm::Otf).registry(kind)) == expected)
                });
            });
        }
    }
}
