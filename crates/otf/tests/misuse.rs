//! Faulty arguments to safe functions give an error or a panic with its cause, never an answer.

#![cfg(all(feature = "canonize", feature = "formats", feature = "generate"))]

use std::panic::{AssertUnwindSafe, catch_unwind};

use otf::antichain::{Antichain, SetIndex};
use otf::driver::{Never, determinize};
use otf::formats::{Format, Notation, Tracks, WriteError, write_dfa};
use otf::generate::{Seed, TabakovVardi, chain, nth_from_end};
use otf::lattice::Lattices;
use otf::minimize::{Partition, Refiner, minimize, refine_nfa, renumber};
use otf::powerset::{Isa, Kernel, MetastateStore, OneToOne, SetHash, Slices};
use otf::simulation::{Normalizer, Order, Preorder, Simulated};
use otf::*;

const OTHER: Option<Stop> = Some(Stop::Invalid(InvalidInput::OtherAutomaton));

fn unlimited() -> Checkpoint {
    Checkpoint::unlimited()
}

#[track_caller]
fn assert_panics<T>(cause: &str, call: impl FnOnce() -> T) {
    let Err(panic) = catch_unwind(AssertUnwindSafe(call)) else { panic!("there was an answer") };
    let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
    assert!(text.is_some_and(|text| text.contains(cause)), "{text:?}");
}

fn list(states: usize, sets: &[&[usize]]) -> MetastateList {
    let mut list = MetastateList::new(Universe::new(states));
    for set in sets {
        list.push_sorted(&Vec::from_iter(set.iter().copied().map(StateId::new)));
    }
    list
}

#[test]
fn a_dangling_target_is_an_error() {
    for (accepts, target) in [(true, 1), (false, 1), (true, 100), (false, 100_000)] {
        let (mut dfa, a) = (Dfa::new(Alphabet::new(["a"]), accepts), Letter::new(0));
        let (from, to) = (Dfa::START, StateId::new(target));
        dfa.set_row(from, &[a], [to]);
        let fault = Stop::Invalid(InvalidInput::DanglingTarget { from, to });
        assert_eq!(minimize(&dfa, &mut unlimited()), Err(fault));
        assert_eq!(renumber(&dfa, &mut unlimited()), Err(fault));
        let partition = &mut Partition::by_key([()]);
        assert_eq!(Refiner::new().refine(&dfa, partition, &mut unlimited()), Err(fault));
        assert_eq!(
            LetterClasses::merge(&chain(1)).1.expand(dfa.clone(), &mut unlimited()),
            Err(fault)
        );
        let mut text = Vec::new();
        let written = write_dfa(&dfa, &Notation::new(Format::Ba), &mut text, &mut unlimited());
        assert!(
            matches!(written, Err(WriteError::Stopped(stop)) if stop == fault) && text.is_empty()
        );
        assert_panics("does not exist", || dfa.complete());
        assert_panics("does not exist", || dfa.merge_states(|_| from, &mut Vec::new()));
        assert_panics("no such state", || dfa.accepts(&[a]));
        assert_panics("out of range", || dfa.to_nfa());

        dfa.set_row(from, &[a], [from]);
        assert_eq!(dfa.check_targets(), Ok(()), "a row that was replaced does not count");
    }
}

#[test]
fn an_order_goes_only_with_its_own_automaton() {
    let mut same_size = 0;
    for seed in (0..200).map(Seed) {
        let original = TabakovVardi::new(6).transition_density(1.5).generate(seed);
        let simulated = Simulated::reduce(&original, &mut unlimited()).unwrap();
        let order = simulated.order();
        let results = |nfa: &Nfa| {
            let explored = determinize(nfa, &mut Lattices::ccls(order), Never, &mut unlimited());
            let learned = learn::learn(nfa, order, &mut unlimited());
            [explored, learned].map(|dfa| minimize(&dfa?, &mut unlimited()))
        };
        let expected = canonize(&original, &Config::new(), &mut unlimited()).unwrap().dfa;
        for nfa in [simulated.nfa(), &simulated.nfa().clone(), &simulated.saturated()] {
            assert_eq!(results(nfa), [Ok(expected.clone()), Ok(expected.clone())]);
        }
        if original.states().any(|state| simulated.image(state) != Some(state)) {
            assert_eq!(results(&original).map(Result::err), [OTHER; 2]);
            same_size += usize::from(Universe::of(&original) == order.universe());
        }
    }
    assert!(same_size > 10);
}

#[test]
fn what_was_made_for_another_automaton_is_an_error() {
    let (nfa, other) = (nth_from_end(3), Universe::new(5));
    for kind in RegistryKind::ALL {
        let (larger, order) = (nth_from_end(4), Order::discrete(other));
        let registry = &mut *kind.build(&larger, &order);
        assert_eq!(determinize(&nfa, registry, Never, &mut unlimited()).err(), OTHER);
    }
    assert_eq!(learn::learn(&nfa, &Order::discrete(other), &mut unlimited()).err(), OTHER);
    let preorder = Preorder::new(&nfa, &mut unlimited()).unwrap();
    assert_eq!(preorder.quotient(&chain(3), &mut unlimited()).err(), OTHER);
    assert_panics("no such state", || preorder.simulates(StateId::new(4), StateId::new(0)));
    let partition = &mut Partition::by_key([0; 5]);
    assert_eq!(refine_nfa(&nfa, partition, &mut unlimited()).err(), OTHER);
    let dfa = Dfa::new(Alphabet::numbered(3), true);
    assert_eq!(Refiner::new().refine(&dfa, partition, &mut unlimited()).err(), OTHER);
    assert_eq!(LetterClasses::merge(&nfa).1.expand(dfa, &mut unlimited()).err(), OTHER);
    let batch = list(5, &[&[0]]);
    assert_eq!(Kernel::new(&nfa).successors(&batch, &mut unlimited(), |_, _| Ok(())).err(), OTHER);
}

#[test]
fn a_registry_must_be_empty_and_invent_nothing() {
    struct Inventor(OneToOne);
    impl Registry for Inventor {
        fn get(&mut self, set: Metastate<'_>) -> Option<StateId> {
            (set.len() > 1).then_some(StateId::new(1)).or_else(|| self.0.get(set))
        }
        fn put(&mut self, set: Metastate<'_>, state: StateId) {
            self.0.put(set, state);
        }
        fn unify(&mut self, _: StateId, _: StateId) {}
    }
    let nfa = nth_from_end(3);
    let mut registry = OneToOne::new(Universe::of(&nfa));
    let mut inventor = Inventor(registry.clone());
    assert_panics("invent", || determinize(&nfa, &mut inventor, Never, &mut unlimited()));
    determinize(&nfa, &mut registry, Never, &mut unlimited()).unwrap();
    let reverse = nfa.reverse();
    assert_panics("states 0, 1, 2", || {
        determinize(&reverse, &mut registry, Never, &mut unlimited())
    });
}

#[test]
fn sets_are_sorted_and_within_their_universe() {
    for states in [5, 64, 1000, 70_000] {
        assert_panics("ascend", || list(states, &[&[2, 1]]));
        assert_panics("ascend", || list(states, &[&[0, 1, 1]]));
        assert_panics("ascend", || list(states, &[&[states, 1]]));
        assert_panics("outside", || list(states, &[&[1, states]]));
        assert_panics("outside", || StateSet::of(Universe::new(states), [StateId::new(states)]));
        assert!(!list(states, &[&[1]]).get(0).contains(StateId::new(1 + (1 << 16))));
    }
    for states in [0, 5, 63, 1000] {
        let mut bitmap = vec![0; Universe::new(states).words()];
        bitmap[states / 64] = 1 << (states % 64);
        assert_panics("outside", || list(states, &[]).push_bitmap(&bitmap));
        assert_panics("outside", || list(states, &[]).push_bitmaps(&bitmap));
    }
    assert_panics("no such state", || chain(1).is_accepting(StateId::new(2)));
    let tracks: Tracks = "msd_2".parse().unwrap();
    assert_panics("no such letter", || tracks.tuple(Letter::new(2)));
}

#[test]
fn universes_do_not_mix() {
    let (own, foreign) = (list(100, &[&[70]]), list(60, &[&[1]]));
    let (universe, set) = (own.universe(), foreign.get(0));
    let bits = StateSet::of(foreign.universe(), set.iter());
    assert_panics("universe", || own.get(0).is_within(&bits));
    assert_panics("universe", || own.get(0).meets(&bits));
    assert_panics("universe", || own.get(0).is_subset(set));
    assert_panics("universe", || own.clone().push(set));
    assert_panics("universe", || StateSet::new(universe).insert_all(set));
    assert_panics("universe", || StateSet::new(universe).remove_all(set));
    assert_panics("universe", || MetastateStore::new(universe).find(set, SetHash::of(set)));
    assert_panics("universe", || SetIndex::<()>::new(universe).find_subset(&bits, |()| true));
    assert_panics("universe", || SetIndex::new(universe).find_superset(set, |()| true, |()| true));
    assert_panics("universe", || Normalizer::new(&Order::discrete(universe)).load(set));
    assert_panics("universe", || Slices::new(universe, Isa::PLAIN).load(foreign.iter()));
}

#[test]
fn stores_and_antichains_keep_their_invariants() {
    let sets = list(9, &[&[1], &[1, 2], &[3, 4], &[3]]);
    let (mut store, first) = (MetastateStore::new(sets.universe()), sets.get(0));
    assert_panics("hash", || store.insert(first, SetHash::of(sets.get(1))));
    store.intern(first);
    assert_panics("already", || store.insert(first, SetHash::of(first)));

    let (mut one_by_one, mut index) =
        (Antichain::new(sets.universe()), SetIndex::new(sets.universe()));
    one_by_one.insert(first, 0);
    let mut at_once = one_by_one.clone();
    for (number, set) in sets.iter().enumerate().skip(1) {
        one_by_one.insert(set, number);
        index.insert(set, number);
    }
    at_once.insert_all(&index, &mut unlimited()).unwrap();
    for antichain in [one_by_one, at_once] {
        assert!(antichain.iter().map(|(_, &number)| number).eq([0, 3]));
    }

    let mut slices = Slices::new(Universe::new(2), Isa::PLAIN);
    let upside_down = Groups::new(2, [(0, StateId::new(1))].into_iter());
    assert_panics("smaller id", || slices.clone().prune(&upside_down, &mut slices));
}
