//! The parallel subset construction against a naive one.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::time::Duration;

use otf_core::{
    Alphabet, Budget, Checkpoint, Dfa, Letter, Nfa, StateId, Stop, Transition, size_threshold,
};
use otf_generate::{Seed, TabakovVardi, nth_from_end};
use otf_powerset::{NewSets, Observer, SubsetConstruction};
use otf_testkit::oracle::{self, Set};
use otf_testkit::{arbitrary, with_threads};
use proptest::prelude::*;

/// Each reachable metastate, with its successors.
type Subsets = BTreeMap<Set, Vec<(Letter, Set)>>;

fn naive(nfa: &Nfa) -> Subsets {
    let mut subsets = Subsets::new();
    let mut open = vec![Set::from_iter(nfa.initial().iter().copied())];
    while let Some(set) = open.pop() {
        subsets.entry(set).or_insert_with_key(|set| {
            let moves = nfa.alphabet().letters().map(|a| (a, oracle::successor(nfa, set, a)));
            let moves = Vec::from_iter(moves.filter(|(_, next)| !next.is_empty()));
            open.extend(moves.iter().map(|(_, next)| next.clone()));
            moves
        });
    }
    subsets
}

struct Collector<'s>(&'s Mutex<Vec<Set>>);

impl Observer for Collector<'_> {
    fn observe(&mut self, sets: NewSets<'_, '_>, _: usize, _: &mut Checkpoint) -> Result<(), Stop> {
        self.0.lock().unwrap().extend(sets.map(|set| set.iter().collect()));
        Ok(())
    }

    fn memory(&self) -> usize {
        0
    }
}

/// The DFA must be the naive one but for its numbering, on more threads than there are cores too.
fn check(nfa: &Nfa, thread_counts: &[usize]) {
    let expected = naive(nfa);
    for &threads in thread_counts {
        let (observed, mut checkpoint) = (Mutex::default(), with_threads(threads));
        let construction = SubsetConstruction::new(nfa).observed(Collector(&observed));
        let dfa = construction.run(&mut checkpoint).unwrap();
        assert_eq!(dfa.state_count(), expected.len());
        assert_eq!(checkpoint.counts().explored, expected.len());
        let mut observed = observed.into_inner().unwrap();
        observed.sort();
        assert!(observed.iter().eq(expected.keys()), "the observer must see each set once");

        let start = Set::from_iter(nfa.initial().iter().copied());
        let mut sets = BTreeMap::from([(Dfa::START, &start)]);
        let mut open = vec![Dfa::START];
        while let Some(state) = open.pop() {
            let (set, row) = (sets[&state], dfa.row(state));
            assert_eq!(dfa.is_accepting(state), set.iter().any(|&own| nfa.is_accepting(own)));
            assert!(row.letters().iter().eq(expected[set].iter().map(|(letter, _)| letter)));
            for (&target, (_, next)) in row.targets().iter().zip(&expected[set]) {
                let known = sets.insert(target, next);
                assert!(known.is_none_or(|known| known == next), "a state stands for two sets");
                open.extend(known.is_none().then_some(target));
            }
        }
    }
}

/// The same language on exactly `count` states. The last states of `nfa` become the last of those.
fn widened(nfa: &Nfa, count: usize) -> Nfa {
    let last = (nfa.state_count() - 1).max(1);
    nfa.map_states(count, |state| Some(StateId::new(state.index() * (count - 1) / last)))
}

/// The automaton over more letters. Each state reads them as its own letters in runs of some length,
/// so that no two letters are alike for all states.
fn in_runs(nfa: &Nfa, letters: usize) -> Nfa {
    let moves = nfa.transitions().flat_map(|t| {
        let (length, own) = (1 + (5 * t.source.index()) % letters, nfa.alphabet().len());
        let alike = (0..letters).filter(move |at| at / length % own == t.letter.index());
        alike.map(move |at| Transition { letter: Letter::new(at), ..t })
    });
    let (moves, initial) = (Vec::from_iter(moves), nfa.initial().iter().copied());
    let alphabet = Alphabet::numbered(letters);
    Nfa::new(alphabet, nfa.state_count(), moves.iter().copied(), initial, nfa.accepting())
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn small_automata_give_the_naive_subsets(nfa in arbitrary::nfa(10)) {
        check(&nfa, &[1, 3]);
    }

    #[test]
    fn grouped_letters_give_the_naive_subsets(nfa in arbitrary::nfa_over(7, 3), letters in 24..40_usize) {
        if nfa.state_count() > 1 {
            check(&widened(&in_runs(&nfa, letters), 600), &[1, 3]);
        }
    }
}

#[test]
fn each_layout_of_the_table_gives_the_naive_subsets() {
    let nfa = nth_from_end(9);
    for count in [64, 65, 72, 73, 128, 129, 136, 137, 192, 193, 512, 513] {
        check(&widened(&nfa, count), &[1, 4]);
    }
}

#[test]
fn large_constructions_give_the_naive_subsets_on_any_number_of_threads() {
    check(&widened(&nth_from_end(size_threshold(16, 10)), 129), &[1, 2, 9]);
    check(&widened(&nth_from_end(size_threshold(14, 10)), 700), &[1, 2, 9]);
    check(&widened(&in_runs(&nth_from_end(size_threshold(10, 7)), 50), 700), &[1, 5]);
}

#[test]
fn dense_sets_give_the_naive_subsets() {
    // Many copies of each state make the sets dense enough for the sliced kernel.
    let (nfa, copies) = (nth_from_end(size_threshold(12, 8)), 60);
    let copy = |state: StateId, index| StateId::new(state.index() * copies + index % copies);
    let all = |state| (0..copies).map(move |index| copy(state, index));
    let moves = nfa.transitions().flat_map(|t| {
        let own = move |(from, to)| Transition {
            source: copy(t.source, from),
            target: copy(t.target, to),
            ..t
        };
        (0..copies).flat_map(|index| [0, 1, 7].map(|step| (index, index + step))).map(own)
    });
    let (initial, accepting) =
        (nfa.initial().iter().copied().flat_map(all), nfa.accepting().flat_map(all));
    let count = nfa.state_count() * copies;
    check(&Nfa::new(nfa.alphabet().clone(), count, moves, initial, accepting), &[1, 4]);
}

#[test]
fn random_automata_have_the_same_subsets_on_any_number_of_threads() {
    let nfa = TabakovVardi::new(size_threshold(60, 30)).letters(3).generate(Seed(1));
    let size = |threads| {
        SubsetConstruction::new(&nfa).run(&mut with_threads(threads)).unwrap().state_count()
    };
    // The whole check takes seconds for each count of threads.
    check(&nfa, &[17]);
    assert_eq!([1, 2].map(size), [size(17); 2]);
}

#[test]
fn many_threads_need_little_more_memory_than_two() {
    let letter = size_threshold(17, 12);
    let nfa = widened(&nth_from_end(letter), 500);
    let fits = |threads: usize, bytes| {
        let budget = Budget::new().threads(threads.try_into().unwrap()).memory(bytes);
        SubsetConstruction::new(&nfa).run(&mut Checkpoint::new(budget)).is_ok()
    };
    let mut limits = std::iter::successors(Some(64 << letter), |bytes| Some(bytes + bytes / 4));
    let enough = limits.find(|&bytes| fits(2, bytes)).unwrap();
    assert!(fits(500, enough + enough / 4));
}

#[test]
fn a_limit_below_the_smallest_buffer_is_a_limit_like_any_other() {
    for (states, bytes) in [(40, 0), (600, 100), (600, 255)] {
        let checkpoint = &mut Checkpoint::new(Budget::new().memory(bytes));
        let result = SubsetConstruction::new(&nth_from_end(states)).run(checkpoint);
        assert_eq!(result, Err(Stop::Memory(bytes)));
    }
}

#[test]
fn limits_and_cancellation_end_an_endless_construction() {
    let budget = || Budget::new().threads(NonZeroUsize::new(5).unwrap());
    for nfa in [nth_from_end(40), widened(&nth_from_end(40), 700)] {
        let stop = |checkpoint: &mut Checkpoint| {
            let stop = SubsetConstruction::new(&nfa).run(checkpoint).unwrap_err();
            assert_eq!((checkpoint.idle_threads(), checkpoint.leased()), (4, 0));
            stop
        };
        let mut checkpoint = Checkpoint::new(budget().states(100_000));
        assert_eq!(stop(&mut checkpoint), Stop::States(100_000));
        assert!(checkpoint.counts().peak_states < 150_000);
        assert_eq!(stop(&mut Checkpoint::new(budget().memory(8 << 20))), Stop::Memory(8 << 20));
        let time = Duration::from_millis(100);
        assert_eq!(stop(&mut Checkpoint::new(budget().time(time))), Stop::Time(time));

        let mut checkpoint = Checkpoint::new(budget());
        let watch = checkpoint.watch();
        std::thread::scope(|scope| {
            scope.spawn(|| {
                while watch.snapshot().tasks[0].counts.explored < 50_000 {
                    std::thread::yield_now();
                }
                watch.cancel();
            });
            assert_eq!(stop(&mut checkpoint), Stop::Cancelled);
        });
    }
}
