//! Naive algorithms, short enough to check by eye.

use std::collections::{BTreeMap, BTreeSet};

use otf_core::{Dfa, Keep, Letter, Nfa, OutputDfa, OutputNfa, StateId};

/// A metastate: a set of NFA states.
pub type Set = BTreeSet<StateId>;

/// The successor of a metastate.
pub fn successor(nfa: &Nfa, set: &Set, letter: Letter) -> Set {
    let moves = set.iter().flat_map(|&state| nfa.moves(state));
    moves.filter(|m| m.letter == letter).map(|m| m.target).collect()
}

/// Everything reachable from `starts` in breadth-first order, with the positions of successors.
fn explore<T: Ord + Clone>(starts: &[T], next: impl Fn(&T) -> Vec<T>) -> (Vec<T>, Vec<Vec<usize>>) {
    let mut found = starts.to_vec();
    let mut positions: BTreeMap<T, usize> = found.iter().cloned().zip(0..).collect();
    let mut rows = Vec::new();
    while rows.len() < found.len() {
        let row = next(&found[rows.len()]).into_iter().map(|item| {
            *positions.entry(item.clone()).or_insert_with(|| {
                found.push(item);
                found.len() - 1
            })
        });
        rows.push(row.collect());
    }
    (found, rows)
}

/// Numbers keys in the order of their first appearance.
fn number<K: Ord>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut numbers = BTreeMap::new();
    keys.map(|key| {
        let next = numbers.len();
        *numbers.entry(key).or_insert(next)
    })
    .collect()
}

/// The coarsest refinement of `classes` in which states of one class have moves on the same letters
/// into the same classes. Classes are numbered in the order of their first states.
pub fn refine(nfa: &Nfa, classes: &[usize]) -> Vec<usize> {
    let mut classes = number(classes.iter());
    loop {
        let moves = |s| {
            nfa.moves(s)
                .iter()
                .map(|m| (m.letter, classes[m.target.index()]))
                .collect::<BTreeSet<_>>()
        };
        let finer = number(nfa.states().map(|state| (classes[state.index()], moves(state))));
        if finer == classes {
            return classes;
        }
        classes = finer;
    }
}

/// The subset automaton from several starts, each state with the number of its language.
fn subset_automaton(nfa: &Nfa, starts: &[Set]) -> (Vec<bool>, Vec<Vec<usize>>, Vec<usize>) {
    let (sets, rows) = explore(starts, |set| {
        nfa.alphabet().letters().map(|letter| successor(nfa, set, letter)).collect()
    });
    let accepting: Vec<_> =
        sets.iter().map(|set| set.iter().any(|&s| nfa.is_accepting(s))).collect();
    let classes = moore(&rows, accepting.iter());
    (accepting, rows, classes)
}

/// A class for each row of a complete table, equal exactly if all words lead to equal keys.
fn moore<K: Ord>(rows: &[Vec<usize>], keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut classes = number(keys);
    loop {
        let targets =
            |row: &Vec<usize>| row.iter().map(|&target| classes[target]).collect::<Vec<_>>();
        let finer = number(classes.iter().zip(rows.iter().map(targets)));
        if finer == classes {
            return classes;
        }
        classes = finer;
    }
}

/// A number for each metastate. Two get the same number exactly if they have the same language.
pub fn languages(nfa: &Nfa, sets: &[Set]) -> Vec<usize> {
    subset_automaton(nfa, sets).2[..sets.len()].to_vec()
}

/// The canonical DFA, by subset construction and Moore's algorithm.
///
/// ```
/// let dfa = otf_testkit::oracle::canonize(&otf_generate::nth_from_end(3));
/// assert_eq!(dfa.state_count(), 8);
/// ```
pub fn canonize(nfa: &Nfa) -> Dfa {
    let (accepting, rows, classes) =
        subset_automaton(nfa, &[nfa.initial().iter().copied().collect(), Set::new()]);
    quotient(nfa, &rows, &classes, |row| accepting[row]).0
}

/// The DFA of the classes, and a row for each of its states. Row 0 is the start, and row 1 is dead.
fn quotient(
    nfa: &Nfa,
    rows: &[Vec<usize>],
    classes: &[usize],
    accepts: impl Fn(usize) -> bool,
) -> (Dfa, Vec<usize>) {
    let member: BTreeMap<usize, usize> = classes.iter().copied().zip(0..).collect();
    let dead = classes[1];
    let moves = |class: &usize| {
        let targets = rows[member[class]].iter().map(|&target| classes[target]);
        nfa.alphabet().letters().zip(targets).filter(|&(_, target)| target != dead)
    };
    let (order, numbered) =
        explore(&[classes[0]], |class| moves(class).map(|(_, target)| target).collect());
    let mut dfa = Dfa::new(nfa.alphabet().clone(), accepts(0));
    for class in &order[1..] {
        dfa.add_state(accepts(member[class]));
    }
    for (state, (class, row)) in dfa.states().zip(order.iter().zip(numbered)) {
        let letters: Vec<_> = moves(class).map(|(letter, _)| letter).collect();
        dfa.set_row(state, &letters, row.into_iter().map(StateId::new));
    }
    (dfa, order.iter().map(|class| member[class]).collect())
}

/// The canonical DFA with outputs, by subset construction and Moore's algorithm.
pub fn canonize_outputs<O: Ord + Clone>(automaton: &OutputNfa<O>, keep: Keep) -> OutputDfa<O> {
    let nfa = automaton.nfa();
    let (sets, rows) = explore(&[nfa.initial().iter().copied().collect(), Set::new()], |set| {
        nfa.alphabet().letters().map(|letter| successor(nfa, set, letter)).collect()
    });
    let outputs_of = |set: &Set| {
        let all = BTreeSet::from_iter(set.iter().flat_map(|&state| automaton.outputs(state)));
        keep.of(&Vec::from_iter(all.into_iter().cloned())).to_vec()
    };
    let (dfa, members) =
        quotient(nfa, &rows, &moore(&rows, sets.iter().map(outputs_of)), |_| false);
    let lists = dfa.states().zip(members).map(|(state, at)| (state, outputs_of(&sets[at])));
    OutputDfa::new(dfa, lists.flat_map(|(s, list)| list.into_iter().map(move |o| (s, o))))
}

/// All words of up to `length` letters, shorter ones first, and otherwise in the order of letters.
pub fn words(letters: usize, length: usize) -> Vec<Vec<Letter>> {
    let longer = |word: &Vec<Letter>| {
        let letters = Letter::first(if word.len() < length { letters } else { 0 });
        letters.map(|letter| [&word[..], &[letter]].concat()).collect()
    };
    explore(&[Vec::new()], longer).0
}

/// The pairs `(smaller, larger)` of the simulation preorder.
pub fn simulation(nfa: &Nfa) -> BTreeSet<(StateId, StateId)> {
    let all = nfa.states().flat_map(|p| nfa.states().map(move |q| (p, q)));
    let mut pairs: BTreeSet<_> =
        all.filter(|&(p, q)| !nfa.is_accepting(p) || nfa.is_accepting(q)).collect();
    loop {
        let follows = |&(p, q): &(StateId, StateId)| {
            nfa.moves(p).iter().all(|m| {
                nfa.moves(q)
                    .iter()
                    .any(|n| n.letter == m.letter && pairs.contains(&(m.target, n.target)))
            })
        };
        let fewer: BTreeSet<_> = pairs.iter().copied().filter(follows).collect();
        if fewer == pairs {
            return pairs;
        }
        pairs = fewer;
    }
}

/// Whether `larger` accepts every word of `smaller`. Both have the same alphabet.
pub fn includes(larger: &Nfa, smaller: &Nfa) -> bool {
    let start = |nfa: &Nfa| nfa.initial().iter().copied().collect::<Set>();
    let (pairs, _) = explore(&[(start(larger), start(smaller))], |(large, small)| {
        let step = |letter| (successor(larger, large, letter), successor(smaller, small, letter));
        larger.alphabet().letters().map(step).collect()
    });
    let accepts = |nfa: &Nfa, set: &Set| set.iter().any(|&state| nfa.is_accepting(state));
    pairs.iter().all(|(large, small)| accepts(larger, large) || !accepts(smaller, small))
}
