//! `auto` and `split` on inputs that outlast the plain attempt, and that only some contenders
//! finish.

use std::num::NonZeroUsize;

use otf_core::{
    Alphabet, Budget, Checkpoint, Letter, Nfa, StateId, Stop, Transition, size_threshold,
};
use otf_generate::{Modular, ModularModel, Seed, counted_repeat, nth_from_end};
use otf_strategy::{Algorithm, Canonized, Config, canonize};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

fn run(nfa: &Nfa, algorithm: Algorithm, budget: Budget) -> Result<Canonized, Stop> {
    canonize(nfa, &Config::new().algorithm(algorithm), &mut Checkpoint::new(budget))
}

fn budgets() -> impl Iterator<Item = Budget> {
    [1, 2, 7]
        .into_iter()
        .filter_map(NonZeroUsize::new)
        .map(|threads| Budget::new().threads(threads))
}

/// The union of automata over the same letters, by position.
fn side_by_side(parts: &[Nfa], letters: usize) -> Nfa {
    let (mut transitions, mut initial, mut accepting, mut states) = (vec![], vec![], vec![], 0);
    for part in parts {
        let shift = |state: StateId| StateId::new(state.index() + states);
        transitions.extend(part.transitions().map(|t| Transition {
            source: shift(t.source),
            target: shift(t.target),
            ..t
        }));
        initial.extend(part.initial().iter().copied().map(shift));
        accepting.extend(part.accepting().map(shift));
        states += part.state_count();
    }
    Nfa::new(Alphabet::numbered(letters), states, transitions.into_iter(), initial, accepting)
}

#[test]
fn every_thread_count_gives_the_same_dfa() {
    let modular = |model| Modular::new(size_threshold(110, 60), model).generate(Seed(3));
    for nfa in [
        nth_from_end(size_threshold(16, 10)),
        modular(ModularModel::Closed),
        modular(ModularModel::Shifting),
    ] {
        let expected = run(&nfa, Algorithm::Sc, Budget::new()).unwrap().dfa;
        for budget in budgets() {
            assert!(run(&nfa, Algorithm::Auto, budget.clone()).unwrap().dfa == expected);
            assert!(run(&nfa, Algorithm::Split, budget).unwrap().dfa == expected);
        }
    }
}

#[test]
fn contenders_that_blow_up_do_not_hold_up_the_others() {
    // The first part defeats plain subset construction, and the second does so in reverse.
    let nfa = side_by_side(&[counted_repeat(60), nth_from_end(60).reverse()], 2);
    let expected = run(&nfa, Algorithm::LearnS, Budget::new()).unwrap().dfa;
    for budget in budgets()
        .flat_map(|budget| [budget.clone(), budget.clone().states(5000), budget.memory(4 << 20)])
    {
        for algorithm in [Algorithm::Auto, Algorithm::Split] {
            let result = run(&nfa, algorithm, budget.clone()).unwrap();
            assert!(result.dfa == expected && result.stats.winner != Algorithm::Auto);
        }
    }
}

/// One part never finishes, whichever thread gets it, although the union is all words.
#[test]
fn borrowed_threads_end_with_their_contender() {
    let zero = StateId::new(0);
    let both =
        |source, target| Letter::first(2).map(move |letter| Transition { source, letter, target });
    let cycle =
        StateId::first(3).flat_map(|state| both(state, StateId::new((state.index() + 1) % 3)));
    let all = Nfa::new(Alphabet::numbered(2), 3, cycle, [zero], StateId::first(3));
    let nfa = side_by_side(&[all, nth_from_end(40), counted_repeat(200)], 2);
    for threads in [8, 16, 8, 16].into_iter().filter_map(NonZeroUsize::new) {
        assert_eq!(
            run(&nfa, Algorithm::Auto, Budget::new().threads(threads)).unwrap().dfa.state_count(),
            1
        );
    }
}

/// `split` gives a part that never finishes to a borrowed thread, and waits for it.
#[test]
fn a_contender_that_waits_does_not_stall_the_others() {
    let with_other_letter = |nfa: Nfa| {
        let swap = |t: Transition| Transition { letter: Letter::new(1 - t.letter.index()), ..t };
        nfa.with_transitions(nfa.alphabet().clone(), nfa.transitions().map(swap))
    };
    let steps = StateId::first(9).flat_map(|source| {
        let target = StateId::new(source.index() + 1);
        Letter::first(2).map(move |letter| Transition { source, letter, target })
    });
    let short = Nfa::new(Alphabet::numbered(2), 10, steps, [StateId::new(0)], StateId::first(10));
    let parts = [nth_from_end(10), nth_from_end(40), with_other_letter(nth_from_end(10)), short];
    let nfa = side_by_side(&parts, 2);
    for threads in (2..=8).cycle().take(21).filter_map(NonZeroUsize::new) {
        let result = run(&nfa, Algorithm::Auto, Budget::new().threads(threads));
        assert_eq!(result.unwrap().dfa.state_count(), 1);
    }
}

#[test]
fn the_race_fits_in_the_memory_of_its_best_contender() {
    let (nfa, budget) = (nth_from_end(17), Budget::new().memory(14 << 20));
    assert_eq!(run(&nfa, Algorithm::Auto, budget).unwrap().dfa.state_count(), 1 << 17);
}

#[test]
fn split_races_only_if_no_part_is_nearly_the_whole() {
    let has_split = |other| {
        let nfa = side_by_side(&[nth_from_end(40), otf_generate::chain(other)], 2);
        let mut checkpoint = Checkpoint::new(Budget::new().states(200_000));
        assert!(canonize(&nfa, &Config::new(), &mut checkpoint).is_err());
        checkpoint.watch().snapshot().tasks.iter().any(|task| task.name == "split")
    };
    assert_eq!([3, 30].map(has_split), [false, true]);
}

#[test]
fn the_race_goes_on_without_simulation() {
    // A tail too long for the simulation, behind a part that blows up in one direction.
    let (head, length) = (counted_repeat(30), otf_simulation::Preorder::MAX_STATES + 9);
    let state = |index| StateId::new(head.state_count() + index);
    let tail = (0..length).map(|at| Transition {
        source: state(at),
        letter: Letter::new(2),
        target: state(at + 1),
    });
    let initial = [head.initial()[0], state(0)];
    let accepting = head.accepting().chain([state(length)]);
    let nfa = Nfa::new(
        Alphabet::numbered(3),
        state(length).index() + 1,
        head.transitions().chain(tail),
        initial,
        accepting,
    );
    assert!(matches!(run(&nfa, Algorithm::OtfS, Budget::new()), Err(Stop::SimulationSize { .. })));
    assert_eq!(run(&nfa, Algorithm::Auto, Budget::new()).unwrap().dfa.state_count(), length + 33);
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    /// Parts share a start and an end, both of which may have loops.
    #[test]
    fn split_handles_shared_endpoints(
        parts in proptest::collection::vec(arbitrary::nfa_over(4, 2), 0..5),
        endpoint_moves in proptest::collection::vec((0..2_usize, 0..3_usize), 0..4),
        start_accepts: bool,
    ) {
        let union = side_by_side(&parts, 2);
        let (start, end) = (StateId::new(union.state_count()), StateId::new(union.state_count() + 1));
        let mut transitions: Vec<_> = union.transitions().collect();
        transitions.extend(union.initial().iter().map(|&target| Transition { source: start, letter: Letter::new(0), target }));
        transitions.extend(union.accepting().map(|source| Transition { source, letter: Letter::new(1), target: end }));
        for (letter, kind) in endpoint_moves {
            let (source, target) = [(start, start), (start, end), (end, end)][kind];
            transitions.push(Transition { source, letter: Letter::new(letter), target });
        }
        let accepting = [end].into_iter().chain(start_accepts.then_some(start));
        let nfa = Nfa::new(Alphabet::numbered(2), end.index() + 1, transitions.into_iter(), [start], accepting);
        prop_assert_eq!(run(&nfa, Algorithm::Split, Budget::new()).unwrap().dfa, oracle::canonize(&nfa));
    }
}
