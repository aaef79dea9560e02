//! Simulation, bisimulation and their reductions against the naive fixpoints.

use otf_core::{Checkpoint, MetastateList, Nfa, Stop, Universe};
use otf_simulation::*;
use otf_testkit::arbitrary;
use otf_testkit::oracle::{self, Set};
use proptest::prelude::*;

fn unlimited() -> Checkpoint {
    Checkpoint::unlimited()
}

fn bisimilarity(nfa: &Nfa) -> Partition {
    let acceptance: Vec<_> =
        nfa.states().map(|state| usize::from(nfa.is_accepting(state))).collect();
    Partition::by_key(oracle::refine(nfa, &acceptance))
}

proptest! {
    #![proptest_config(arbitrary::seeded(400))]

    #[test]
    fn the_preorder_is_the_greatest_simulation(nfa in arbitrary::nfa(12), is_spread in proptest::bool::weighted(0.2)) {
        // In a larger universe, short rows are lists.
        let large = arbitrary::spread(&nfa, if is_spread { 600 } else { nfa.state_count() });
        let place = |state: otf_core::StateId| large.states().nth((state.index() + 1) * (large.state_count() / nfa.state_count()) - 1).unwrap();
        let (preorder, expected) = (Preorder::new(&large, &mut unlimited()).unwrap(), oracle::simulation(&nfa));
        let classes = preorder.equivalence(&mut unlimited()).unwrap();
        for (p, q) in nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q))) {
            prop_assert_eq!(preorder.simulates(place(q), place(p)), expected.contains(&(p, q)));
            let is_mutual = expected.contains(&(p, q)) && expected.contains(&(q, p));
            prop_assert_eq!(classes.block(place(p)) == classes.block(place(q)), is_mutual);
        }
    }

    #[test]
    fn bisimulations_are_the_coarsest(nfa in arbitrary::nfa(10)) {
        prop_assert_eq!(forward_bisimulation(&nfa, &mut unlimited()), Ok(bisimilarity(&nfa)));
        prop_assert_eq!(backward_bisimulation(&nfa, &mut unlimited()), Ok(bisimilarity(&nfa.reverse())));
    }

    #[test]
    fn reductions_keep_the_language(nfa in arbitrary::nfa(8)) {
        let simulated = Simulated::new(&nfa, &mut unlimited()).unwrap();
        let reductions = [
            bisimulation_quotient(&nfa, &mut unlimited()).unwrap(),
            Preorder::new(&nfa, &mut unlimited()).unwrap().quotient(&nfa, &mut unlimited()).unwrap(),
            Simulated::reduce(&nfa, &mut unlimited()).unwrap().nfa().clone(),
            simulated.nfa().clone(),
            simulated.saturated(),
            isolate_accepting(&nfa),
            isolate_initial(&nfa),
        ];
        let expected = oracle::canonize(&nfa);
        for reduced in reductions {
            prop_assert_eq!(&oracle::canonize(&reduced), &expected);
        }
    }

    #[test]
    fn normalizing_follows_the_simulation_of_the_reduced_nfa(nfa in arbitrary::nfa(10), masks: [u16; 4]) {
        let simulated = Simulated::reduce(&nfa, &mut unlimited()).unwrap();
        let (nfa, order) = (simulated.nfa(), simulated.order());
        let pairs = oracle::simulation(nfa);
        prop_assert!(nfa.states().all(|q| order.below(q).iter().all(|p| pairs.contains(&(p, q)))));
        let mut normalizer = Normalizer::new(order);
        for mask in masks {
            let members: Vec<_> = nfa.states().filter(|state| mask >> state.index() & 1 == 1).collect();
            let lower: Set = members.iter().flat_map(|&state| order.below(state).iter()).collect();
            let mut list = MetastateList::new(Universe::of(nfa));
            list.push_sorted(&members);
            normalizer.load(list.get(0));
            let members = Set::from_iter(members);
            prop_assert_eq!(Set::from_iter(normalizer.pruned().iter()), &members - &lower);
            prop_assert_eq!(Set::from_iter(normalizer.saturated().iter()), &members | &lower);
        }
    }
}

#[test]
fn threads_do_not_change_a_dense_relation() {
    // Many copies of each state make the rows long enough to be applied in waves.
    let (small, copies) = (otf_generate::counted_repeat(4), 1200);
    let copy = |state: otf_core::StateId, copy: usize| {
        otf_core::StateId::new(state.index() * copies + copy % copies)
    };
    let transitions = small.transitions().flat_map(|t| {
        (0..copies).map(move |at| otf_core::Transition {
            source: copy(t.source, at),
            target: copy(t.target, 3 * at + 1),
            ..t
        })
    });
    let accepting = small.accepting().flat_map(|state| (0..copies).map(move |at| copy(state, at)));
    let nfa = Nfa::new(small.alphabet().clone(), 6 * copies, transitions, [], accepting);
    let expected = oracle::simulation(&small);
    let mut checkpoint = Checkpoint::new(otf_core::Budget::new().threads(3.try_into().unwrap()));
    let preorder = Preorder::new(&nfa, &mut checkpoint).unwrap();
    for (state, at) in small.states().flat_map(|state| (0..copies).map(move |at| (state, at))) {
        let above = expected
            .iter()
            .filter(|pair| pair.0 == state)
            .flat_map(|pair| (0..copies).map(|at| copy(pair.1, at)));
        assert!(preorder.above(copy(state, at)).eq(above));
    }
}

#[test]
fn too_many_states_are_refused() {
    let states = Preorder::MAX_STATES + 1;
    let nfa = Nfa::new(Default::default(), states, [].into_iter(), [], []);
    let refusal = Preorder::new(&nfa, &mut unlimited()).err();
    assert_eq!(refusal, Some(Stop::SimulationSize { states, limit: Preorder::MAX_STATES }));
}
