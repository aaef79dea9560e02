//! Refinement and minimization against Moore's naive algorithm.

use std::sync::Arc;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use otf_core::{
    Alphabet, Checkpoint, Dfa, Keep, Letter, Nfa, OutputDfa, StateId, Stop, Supervisor, Transition,
    size_threshold,
};
use otf_minimize::{
    Minimized, Partition, Refiner, minimal, minimize, minimize_coloured, minimize_outputs,
    minimize_with_map, refine_nfa,
};
use otf_testkit::{arbitrary, oracle, with_threads};
use proptest::collection::vec;
use proptest::prelude::*;

fn expected(nfa: &Nfa, keys: &[usize]) -> Partition {
    Partition::by_key(oracle::refine(nfa, keys))
}

/// A cycle or path that takes about as many rounds as it has states, and so reaches the splitters.
fn deep(states: usize, period: usize, last_target: usize) -> Dfa {
    let mut dfa = Dfa::new(Alphabet::numbered(2), true);
    for state in 1..states {
        dfa.add_state(state % period == 0);
    }
    for state in dfa.states() {
        let next =
            if state.index() + 1 < states { state.index() + 1 } else { last_target % states };
        dfa.set_row(state, &[Letter::new(1)], [StateId::new(next)]);
    }
    dfa
}

proptest! {
    #![proptest_config(arbitrary::seeded(400))]

    #[test]
    fn minimize_gives_the_canonical_dfa(dfa in arbitrary::dfa(14), threads in 1..4_usize) {
        prop_assert_eq!(minimize(&dfa, &mut with_threads(threads)), Ok(oracle::canonize(&dfa.to_nfa())));
    }

    #[test]
    fn one_refiner_serves_any_dfas_and_partitions(dfas in vec(arbitrary::dfa(14), 3), keys in vec(0..3_usize, 14)) {
        let mut refiner = Refiner::new();
        for dfa in dfas {
            let keys = &keys[..dfa.state_count()];
            let mut partition = Partition::by_key(keys);
            refiner.refine(&dfa, &mut partition, &mut Checkpoint::unlimited()).unwrap();
            prop_assert_eq!(partition, expected(&dfa.to_nfa(), keys));
        }
    }

    #[test]
    fn nfa_refinement_is_the_coarsest_bisimulation(nfa in arbitrary::nfa(12), keys in vec(0..8_usize, 12)) {
        let keys: Vec<_> = keys[..nfa.state_count()].iter().map(|key| key / 7).collect();
        let mut partition = Partition::by_key(&keys);
        refine_nfa(&nfa, &mut partition, &mut Checkpoint::unlimited()).unwrap();
        prop_assert_eq!(partition, expected(&nfa, &keys));
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(24))]

    /// A sweep over the states finds only a few of a path that is numbered at random.
    #[test]
    fn long_paths_to_acceptance_are_told_from_dead_ends(numbers in Just(Vec::from_iter(1..120_usize)).prop_shuffle()) {
        let (path, dead) = numbers.split_at(100);
        let mut dfa = Dfa::new(Alphabet::numbered(2), false);
        (1..120).for_each(|state| _ = dfa.add_state(state == path[99]));
        let sources = [0].iter().chain(&path[..99]).chain(dead);
        for (&source, &next) in sources.zip(path.iter().chain(dead.iter().rev())) {
            let targets = [next, dead[source % dead.len()]].map(StateId::new);
            dfa.set_row(StateId::new(source), &[0, 1].map(Letter::new), targets);
        }
        prop_assert_eq!(minimize(&dfa, &mut Checkpoint::unlimited()), Ok(oracle::canonize(&dfa.to_nfa())));
    }

    #[test]
    fn deep_automata_are_minimized(period in 60..120_usize, laps in 1..4_usize, last_target in prop_oneof![Just(0_usize), 0..300_usize]) {
        let dfa = deep(period * laps, period, last_target);
        prop_assert_eq!(minimize(&dfa, &mut Checkpoint::unlimited()), Ok(oracle::canonize(&dfa.to_nfa())));
    }
}

/// Only the states near the end show at first that they differ.
#[test]
fn a_chain_beyond_one_share_of_states_stays_a_chain() {
    let mut dfa = Dfa::new(Alphabet::numbered(1), true);
    for state in StateId::first(70_000) {
        let next = dfa.add_state(true);
        dfa.set_row(state, &[Letter::new(0)], [next]);
    }
    for threads in [1, 3] {
        assert!(minimize(&dfa, &mut with_threads(threads)).unwrap() == dfa);
    }
}

/// Three copies of a shift register of `size` states, with moves from copy to copy.
fn shift_registers(size: usize) -> Dfa {
    let letters = [Letter::new(0), Letter::new(1)];
    let mut dfa = Dfa::new(Alphabet::numbered(2), false);
    (1..3 * size).for_each(|state| _ = dfa.add_state(state % size >= size / 2));
    for state in dfa.states() {
        let target =
            |bit| StateId::new((2 * state.index() + bit) % size + (state.index() + bit) % 3 * size);
        dfa.set_row(state, &letters, [0, 1].map(target));
    }
    dfa
}

#[test]
fn threads_do_not_change_the_result() {
    let size = size_threshold(1 << 16, 64);
    let dfa = shift_registers(size);
    for threads in [1, 3, 17] {
        // Breadth-first, the register's states come in the order of their values.
        let minimal = minimize(&dfa, &mut with_threads(threads)).unwrap();
        assert_eq!(minimal.state_count(), size);
        let next = |t: Transition| (2 * t.source.index() + t.letter.index()) % size;
        assert!(minimal.transitions().all(|t| t.target.index() == next(t)));
        assert!(minimal.accepting().eq(minimal.states().skip(size / 2)));
    }
}

/// Stops a task after so many polls, on whichever thread they come.
struct Countdown(AtomicIsize);

impl Supervisor for Countdown {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        if self.0.fetch_sub(1, Relaxed) > 0 { Ok(()) } else { Err(Stop::Cancelled) }
    }
}

#[test]
fn every_step_can_be_stopped() {
    let dfa = shift_registers(size_threshold(1 << 15, 64));
    let expected = minimize(&dfa, &mut with_threads(1)).unwrap();
    for polls in (0..).step_by(7) {
        let mut checkpoint = with_threads(3).supervised(Arc::new(Countdown(polls.into())));
        let result = minimize(&dfa, &mut checkpoint);
        assert_eq!((checkpoint.idle_threads(), checkpoint.leased()), (2, 0));
        match result {
            Ok(minimal) => return assert!(minimal == expected && polls > 50),
            Err(stop) => assert_eq!(stop, Stop::Cancelled),
        }
    }
}

#[test]
fn states_times_letters_may_exceed_32_bits() {
    let size = 70_000;
    let mut dfa = Dfa::new(Alphabet::numbered(size), false);
    for letter in Letter::first(size) {
        let next = dfa.add_state(letter.index() + 1 == size);
        dfa.set_row(StateId::new(letter.index()), &[letter], [next]);
    }
    assert_eq!(minimize(&dfa, &mut Checkpoint::unlimited()), Ok(dfa));
}

proptest! {
    #![proptest_config(arbitrary::seeded(500))]

    #[test]
    fn the_map_sends_each_useful_state_to_the_one_of_its_language(dfa in arbitrary::dfa(8)) {
        let Minimized { dfa: result, map, .. } = minimize_with_map(&dfa, &mut Checkpoint::unlimited()).unwrap();
        prop_assert_eq!(&result, &minimal(&dfa));
        let from = |dfa: &Dfa, start| {
            let letters = dfa.alphabet().clone();
            oracle::canonize(&Nfa::new(letters, dfa.state_count(), dfa.transitions(), [start], dfa.accepting()))
        };
        let useful = dfa.to_nfa().useful_states();
        for (state, image) in dfa.states().zip(map) {
            prop_assert_eq!(image.is_some(), state == Dfa::START || useful.contains(&state));
            prop_assert!(image.is_none_or(|image| from(&result, image) == from(&dfa, state)));
        }
    }

    #[test]
    fn colours_and_outputs_stay_apart(dfa in arbitrary::dfa(8), colours in proptest::collection::vec(0..2_u8, 8)) {
        let (colours, checkpoint) = (&colours[..dfa.state_count()], &mut Checkpoint::unlimited());
        let key = |state: StateId| (colours[state.index()], dfa.is_accepting(state));
        let coloured = OutputDfa::new(dfa.clone(), dfa.states().map(|state| (state, key(state))));
        let expected = oracle::canonize_outputs(&coloured.to_nfa(), Keep::All);
        let Minimized { dfa: result, map, .. } = minimize_coloured(&dfa, colours, checkpoint).unwrap();
        prop_assert!(result.transitions().eq(expected.dfa().transitions()));
        for word in oracle::words(dfa.alphabet().len(), 4) {
            let [old, new] = [&dfa, &result].map(|dfa| dfa.state_after(word.iter().map(|letter| letter.index())));
            prop_assert_eq!(old.map(|old| map[old.index()].unwrap()), new);
            prop_assert_eq!(result.accepts(&word), dfa.accepts(&word));
        }

        let some = OutputDfa::new(dfa.clone(), dfa.accepting().map(|state| (state, key(state))));
        prop_assert_eq!(minimize_outputs(&some, checkpoint).unwrap(), oracle::canonize_outputs(&some.to_nfa(), Keep::All));
    }
}

#[test]
fn there_must_be_a_colour_for_each_state() {
    let dfa = Dfa::from_table(["a"], [[1], [0]], [0]).unwrap();
    for count in [0, 1, 3] {
        let result = minimize_coloured(&dfa, 0..count, &mut Checkpoint::unlimited());
        assert!(matches!(result, Err(otf_core::Stop::Invalid(_))), "{count}");
    }
}
