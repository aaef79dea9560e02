//! The time of small library calls, each beside a yardstick that must give the same answer.
//! It prints the mean of each round, of which `cargo xtask bench calls` makes a table.

use std::collections::{HashSet, VecDeque};
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

use otf::generate::{Seed, TabakovVardi, counted_repeat};
use otf::{
    Algorithm, Alphabet, Budget, Checkpoint, Config, Letter, Nfa, StateId, Stop, Transition,
    Verdict, ops,
};

const ROUNDS: usize = 7;
const ROUND_TIME: Duration = Duration::from_millis(20);

fn compare<T: PartialEq + Debug>(name: &str, call: impl Fn() -> T, yardstick: impl Fn() -> T) {
    assert_eq!(call(), yardstick(), "{name}");
    for _ in 0..ROUNDS {
        for (side, work) in [("otf", &call as &dyn Fn() -> T), ("peer", &yardstick)] {
            let (start, mut calls) = (Instant::now(), 0.0);
            while start.elapsed() < ROUND_TIME {
                black_box(work());
                calls += 1.0;
            }
            println!("{name}\t{side}\t{}", start.elapsed().as_secs_f64() * 1e6 / calls);
        }
    }
}

/// Gives a number that does not depend on the alphabet.
type Operation = fn(&Nfa, &Nfa, &mut Checkpoint) -> Result<usize, Stop>;

const OPERATIONS: [(&str, Operation); 8] = [
    ("union", |a, b, _| Ok(ops::union(a, b).transition_count())),
    ("concatenation", |a, b, _| Ok(ops::concatenation(a, b).transition_count())),
    ("star", |a, _, _| Ok(ops::star(a).transition_count())),
    ("intersection", |a, b, run| Ok(ops::intersection(a, b, run)?.transition_count())),
    ("difference", |a, b, run| Ok(ops::difference(a, b, run)?.transition_count())),
    ("canonize", |a, _, run| Ok(otf::canonize(a, &Config::new(), run)?.dfa.state_count())),
    ("reduce", |a, _, run| Ok(otf::reduce(a, run)?.state_count())),
    ("equivalent", |a, b, run| Ok(usize::from(otf::equivalent(a, b, run)? == Verdict::Holds))),
];

/// Pairs of automata of five states, whose four letters are spread over so many.
fn over(letters: usize) -> Vec<[Nfa; 2]> {
    let spread = |seed| {
        let nfa = TabakovVardi::new(5).letters(4).generate(Seed(seed));
        let moved =
            |t: Transition| Transition { letter: Letter::new(t.letter.index() * letters / 4), ..t };
        nfa.with_transitions(Alphabet::numbered(letters), nfa.transitions().map(moved))
    };
    (0..10).map(|seed| [seed, !seed].map(spread)).collect()
}

/// A random DFA over four letters, and the same with a further move for every 50th state.
fn nearly_deterministic(states: usize) -> [Nfa; 2] {
    let dfa = otf::generate::random_dfa(states, 4, Seed(1));
    // The further moves lead to a new state that accepts and has none, so the sets stay small.
    let end = StateId::new(states);
    let further = dfa.states().step_by(50).map(|source| Transition {
        source,
        letter: Letter::new(0),
        target: end,
    });
    let (initial, accepting) = (dfa.initial().to_vec(), dfa.accepting().chain([end]));
    let larger = Nfa::new(
        dfa.alphabet().clone(),
        states + 1,
        dfa.transitions().chain(further),
        initial,
        accepting,
    );
    [larger, dfa]
}

/// A breadth-first search of the pairs of a state of `smaller` and a set of states of `larger`.
fn textbook_includes(larger: &Nfa, smaller: &Nfa) -> bool {
    let starts = smaller.initial().iter().map(|&state| (state, larger.initial().to_vec()));
    let (mut seen, mut queue) =
        (HashSet::<_>::from_iter(starts.clone()), VecDeque::from_iter(starts));
    while let Some((state, set)) = queue.pop_front() {
        if smaller.is_accepting(state) && !set.iter().any(|&member| larger.is_accepting(member)) {
            return false;
        }
        for step in smaller.moves(state) {
            let moves = set.iter().flat_map(|&member| larger.moves_on(member, step.letter));
            let mut next = (step.target, Vec::from_iter(moves.map(|own| own.target)));
            next.1.sort_unstable();
            next.1.dedup();
            if !seen.contains(&next) {
                seen.insert(next.clone());
                queue.push_back(next);
            }
        }
    }
    true
}

fn main() {
    let run = || Checkpoint::new(Budget::new());
    let (wide, narrow) = (over(65_536), over(4));
    for (name, operation) in OPERATIONS {
        let on = |pairs: &[[Nfa; 2]]| {
            Vec::from_iter(pairs.iter().map(|[a, b]| operation(a, b, &mut run())))
        };
        compare(
            &format!("ten times `{name}` at 65,536 letters, beside 4"),
            || on(&wide),
            || on(&narrow),
        );
    }
    for states in [10, 100, 1000, 10_000] {
        let [larger, smaller] = nearly_deterministic(states);
        let converse = otf::includes(&smaller, &larger, &mut run()) == Ok(Verdict::Holds);
        assert_eq!(converse, textbook_includes(&smaller, &larger));
        compare(
            &format!("`includes` on {states} states, beside a textbook search"),
            || otf::includes(&larger, &smaller, &mut run()) == Ok(Verdict::Holds),
            || textbook_includes(&larger, &smaller),
        );
    }
    let nfa = counted_repeat(18);
    let by = |algorithm| {
        otf::canonize(&nfa, &Config::new().algorithm(algorithm), &mut run()).map(|done| done.dfa)
    };
    compare(
        "`auto` on `counted-repeat 18`, beside `learn-s`",
        || by(Algorithm::Auto),
        || by(Algorithm::LearnS),
    );
}
