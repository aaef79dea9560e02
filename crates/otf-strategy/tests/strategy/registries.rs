//! Every registered registry keeps the contract, and gives the canonical DFA in every pipeline.

use otf_core::{Checkpoint, Universe};
use otf_simulation::{Order, Simulated};
use otf_strategy::{Algorithm, Config, RegistryKind, canonize};
use otf_testkit::{arbitrary, check_registry_with, oracle};
use proptest::prelude::*;

#[test]
fn all_conform_without_an_order() {
    for kind in RegistryKind::ALL {
        let plain = check_registry_with(|nfa, check| {
            check(nfa, &mut *kind.build(nfa, &Order::discrete(Universe::of(nfa))))
        });
        assert_eq!(plain, Ok(()), "{kind:?}");
    }
}

#[test]
fn all_conform_with_the_simulation() {
    for kind in RegistryKind::ALL {
        let simulated = check_registry_with(|nfa, check| {
            let simulated = Simulated::new(nfa, &mut Checkpoint::unlimited()).unwrap();
            check(simulated.nfa(), &mut *kind.build(simulated.nfa(), simulated.order()));
        });
        assert_eq!(simulated, Ok(()), "{kind:?}");
    }
}

#[test]
fn a_registry_that_asks_for_simulation_gets_it_under_any_algorithm() {
    let config = Config::new().algorithm(Algorithm::Sc).registry("ccls".parse().unwrap());
    let result = canonize(&otf_generate::counted_repeat(11), &config, &mut Checkpoint::unlimited());
    assert_eq!(result.unwrap().stats.counts.explored, 13);
}

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn all_canonize(nfa in arbitrary::nfa(10)) {
        let expected = oracle::canonize(&nfa);
        for &kind in RegistryKind::ALL {
            for &algorithm in Algorithm::ALL.iter().filter(|algorithm| algorithm.is_from_paper()) {
                let config = Config::new().algorithm(algorithm).registry(kind).threshold("interval:1".parse().unwrap());
                prop_assert_eq!(&canonize(&nfa, &config, &mut Checkpoint::unlimited()).unwrap().dfa, &expected);
            }
        }
    }
}
