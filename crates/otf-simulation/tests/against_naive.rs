//! Simulation, bisimulation and their reductions against the naive fixpoints.

use otf_core::{Checkpoint, MetastateList, Nfa, Stop, Universe, size_threshold};
use otf_simulation::*;
use otf_testkit::oracle::{self, Set};
use otf_testkit::{Inflated, arbitrary, with_threads};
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
    fn the_preorder_is_the_greatest_simulation(nfa in arbitrary::nfa(12), is_spread in proptest::bool::weighted(0.2), threads in 1..4_usize) {
        // In a larger universe, short rows are lists.
        let large = arbitrary::spread(&nfa, if is_spread { 600 } else { nfa.state_count() });
        let place = |state: otf_core::StateId| large.states().nth((state.index() + 1) * (large.state_count() / nfa.state_count()) - 1).unwrap();
        let (preorder, expected) = (Preorder::new(&large, &mut with_threads(threads)).unwrap(), oracle::simulation(&nfa));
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
    fn an_image_accepts_the_words_of_its_state(nfa in arbitrary::nfa(7), threads in 1..4_usize) {
        let from = |nfa: &Nfa, state| {
            oracle::canonize(&Nfa::new(nfa.alphabet().clone(), nfa.state_count(), nfa.transitions(), [state], nfa.accepting()))
        };
        let reduced = Simulated::reduce(&nfa, &mut with_threads(threads)).unwrap();
        let rewritten = Simulated::new(&nfa, &mut with_threads(threads)).unwrap();
        let model = if nfa.is_deterministic() { nfa.clone() } else { isolate_accepting(&nfa) };
        for (simulated, model) in [(&reduced, &nfa), (&rewritten, &model)] {
            for (state, image) in nfa.states().filter_map(|state| Some((state, simulated.image(state)?))) {
                prop_assert_eq!(from(simulated.nfa(), image), from(model, state));
            }
        }
        let images: Set = nfa.states().filter_map(|state| reduced.image(state)).collect();
        prop_assert!(images.into_iter().eq(reduced.nfa().states()));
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
    let (small, copies) = (otf_generate::counted_repeat(4), size_threshold(1200, 100));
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
    let preorder = Preorder::new(&nfa, &mut with_threads(3)).unwrap();
    for (state, at) in small.states().flat_map(|state| (0..copies).map(move |at| (state, at))) {
        let above = expected
            .iter()
            .filter(|pair| pair.0 == state)
            .flat_map(|pair| (0..copies).map(|at| copy(pair.1, at)));
        assert!(preorder.above(copy(state, at)).eq(above));
    }
}

/// Thousands of classes, whose rows are lists with several states in a word.
#[test]
fn a_large_reduction_keeps_the_language_and_normalizes_by_its_order() {
    let Inflated { nfa, dfa, .. } = Inflated::new(1200, 6000, otf_generate::Seed(1));
    for threads in [1, 3] {
        let simulated = Simulated::new(&nfa, &mut with_threads(threads)).unwrap();
        let (reduced, order) = (simulated.nfa(), simulated.order());
        assert!(reduced.state_count() > 2048 && oracle::canonize(reduced) == dfa);
        let (mut normalizer, mut sharing) = (Normalizer::new(order), 0);
        for state in reduced.states() {
            let mut list = MetastateList::new(order.universe());
            list.push_sorted(&[state]);
            normalizer.load(list.get(0));
            let lower = Vec::from_iter(order.below(state).iter());
            assert!(normalizer.saturated().iter().eq([state].into_iter().chain(lower.clone())));
            sharing +=
                lower.windows(2).filter(|two| two[0].index() / 64 == two[1].index() / 64).count();
        }
        assert!(sharing > 0);
    }
}

#[test]
fn too_many_states_are_refused() {
    let states = Preorder::MAX_STATES + 1;
    let nfa = Nfa::new(Default::default(), states, [].into_iter(), [], []);
    let refusal = Preorder::new(&nfa, &mut unlimited()).err();
    assert_eq!(refusal, Some(Stop::SimulationSize { states, limit: Preorder::MAX_STATES }));
}
