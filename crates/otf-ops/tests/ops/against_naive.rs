//! Each operation against its definition, word by word, and against naive algorithms.

use otf_core::{Alphabet, Budget, Checkpoint, Letter, Nfa, StateId, Stop, Transition};
use otf_generate::nth_from_end;
use otf_ops::{
    complement, complement_dfa, concatenation, difference, erase, intersection, rename, reverse,
    shortest_accepted, shortest_rejected, star, union,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

/// Letters that overlap in part, and whose order changes when they are joined.
const NAMES: [[&str; 3]; 2] = [["9", "10", "11"], ["10", "9", "x"]];

fn operand(side: usize) -> impl Strategy<Value = Nfa> {
    arbitrary::nfa(6).prop_map(move |nfa| {
        let alphabet = Alphabet::new(&NAMES[side][..nfa.alphabet().len()]);
        nfa.with_transitions(alphabet, nfa.transitions())
    })
}

/// Checks that `result` accepts exactly those short words for which `definition` holds.
fn check(result: &Nfa, definition: impl Fn(&[&str]) -> bool) {
    for word in oracle::words(result.alphabet().len(), 4) {
        let names = Vec::from_iter(word.iter().map(|&letter| result.alphabet().name(letter)));
        assert_eq!(result.accepts(&word), definition(&names), "{names:?}");
    }
}

fn is_sequence_of(nfa: &Nfa, word: &[&str]) -> bool {
    word.is_empty()
        || (1..=word.len())
            .any(|cut| nfa.accepts_word(&word[..cut]) && is_sequence_of(nfa, &word[cut..]))
}

/// The first word that leads to acceptance or to rejection, by a search of all sets.
fn first_word(nfa: &Nfa, is_accepted: bool) -> Option<Vec<Letter>> {
    let (mut found, mut done) =
        (vec![(oracle::Set::from_iter(nfa.initial().iter().copied()), vec![])], 0);
    while let Some((set, word)) = found.get(done).cloned() {
        if nfa.accepts(&word) == is_accepted {
            return Some(word);
        }
        for letter in nfa.alphabet().letters() {
            let next = oracle::successor(nfa, &set, letter);
            if found.iter().all(|(known, _)| *known != next) {
                found.push((next, [&word[..], &[letter]].concat()));
            }
        }
        done += 1;
    }
    None
}

proptest! {
    #![proptest_config(arbitrary::seeded(250))]

    #[test]
    fn operations_on_two_automata(a in operand(0), b in operand(1)) {
        let checkpoint = &mut Checkpoint::unlimited();
        let (both, rest) = (intersection(&a, &b, checkpoint).unwrap(), difference(&a, &b, checkpoint).unwrap());
        let (either, sequence) = (union(&a, &b), concatenation(&a, &b));
        let joint = Alphabet::new(a.alphabet().names().chain(b.alphabet().names()));
        prop_assert!([&both, &rest, &either, &sequence].iter().all(|result| *result.alphabet() == joint));
        check(&either, |word| a.accepts_word(word) || b.accepts_word(word));
        check(&both, |word| a.accepts_word(word) && b.accepts_word(word));
        check(&rest, |word| a.accepts_word(word) && !b.accepts_word(word));
        check(&sequence, |word| (0..=word.len()).any(|cut| a.accepts_word(&word[..cut]) && b.accepts_word(&word[cut..])));
        // This holds for words of any length.
        prop_assert_eq!(oracle::canonize(&union(&both, &rest)), oracle::canonize(&a.with_alphabet(&joint)));
    }

    #[test]
    fn operations_on_one_automaton(nfa in operand(1), dfa in arbitrary::dfa(6)) {
        let checkpoint = &mut Checkpoint::unlimited();
        check(&star(&nfa), |word| is_sequence_of(&nfa, word));
        check(&reverse(&nfa), |word| nfa.accepts_word(word.iter().rev()));
        check(&complement(&nfa, checkpoint).unwrap(), |word| !nfa.accepts_word(word));
        let opposite = complement_dfa(&dfa, checkpoint).unwrap();
        check(&opposite.to_nfa(), |word| !dfa.accepts_word(word));
        prop_assert_eq!(oracle::canonize(&opposite.to_nfa()), opposite);
    }

    #[test]
    fn renaming_and_erasing(nfa in operand(1)) {
        let ends_well = |set: oracle::Set| set.iter().any(|&state| nfa.is_accepting(state));
        let step = |set: &oracle::Set, name: &str| nfa.alphabet().find(name).map_or(oracle::Set::new(), |letter| oracle::successor(&nfa, set, letter));
        let start = oracle::Set::from_iter(nfa.initial().iter().copied());

        let image = |name: &str| if name == "9" { 'z' } else { 'a' };
        let sources = |set: oracle::Set, new: &&str| {
            NAMES[1].iter().filter(|old| image(old).to_string() == *new).flat_map(|old| step(&set, old)).collect()
        };
        check(&rename(&nfa, image), |word| ends_well(word.iter().fold(start.clone(), sources)));

        let skip = |set: oracle::Set| nfa.states().fold(set, |set, _| &set | &step(&set, "10"));
        let erased = erase(&nfa, [10, 77], &mut Checkpoint::unlimited()).unwrap();
        prop_assert!(erased.alphabet().names().count() == nfa.alphabet().names().filter(|&name| name != "10").count());
        check(&erased, |word| ends_well(word.iter().fold(skip(start.clone()), |set, name| skip(step(&set, name)))));
    }

    #[test]
    fn shortest_words_are_the_first(a in arbitrary::nfa(7), b in arbitrary::nfa_over(5, 2), dfa in arbitrary::dfa(7), length in 0..5_usize) {
        // With all short words accepted, the first rejected one is deeper.
        let short = Nfa::new(Alphabet::numbered(2), length, short_moves(length), StateId::first(length.min(1)), StateId::first(length));
        for nfa in [a, union(&b, &short), concatenation(&b, &b), dfa.to_nfa(), dfa.complete().to_nfa()] {
            prop_assert_eq!(shortest_accepted(&nfa), first_word(&nfa, true));
            prop_assert_eq!(shortest_rejected(&nfa, &mut Checkpoint::unlimited()).unwrap(), first_word(&nfa, false));
        }
    }
}

/// The moves of a path of so many states, on both of two letters.
fn short_moves(states: usize) -> impl Iterator<Item = Transition> + Clone {
    let path = StateId::first(states);
    path.clone().zip(path.skip(1)).flat_map(|(source, target)| {
        Letter::first(2).map(move |letter| Transition { source, letter, target })
    })
}

#[test]
fn a_huge_dfa_is_not_built_where_the_answer_is_small() {
    let huge = nth_from_end(40);
    let checkpoint = &mut Checkpoint::new(Budget::new().states(5000));
    let ids = StateId::first;
    let short = Nfa::new(huge.alphabet().clone(), 9, short_moves(9), ids(1), ids(9));
    assert_eq!(oracle::canonize(&difference(&short, &huge, checkpoint).unwrap()).state_count(), 9);
    assert_eq!(
        shortest_accepted(&intersection(&huge, &huge, checkpoint).unwrap()).unwrap().len(),
        40
    );
    assert_eq!(shortest_rejected(&union(&huge, &short), checkpoint).unwrap().unwrap().len(), 9);
    assert_eq!(complement(&huge, checkpoint), Err(Stop::States(5000)));
}

#[test]
fn an_operand_is_canonized_where_its_subsets_are_too_many() {
    let ids = StateId::first;
    let huge = nth_from_end(40);
    let everything = star(&Nfa::new(huge.alphabet().clone(), 2, short_moves(2), ids(1), ids(2)));
    let checkpoint = &mut Checkpoint::new(Budget::new().states(5000));
    let rest = difference(&everything, &union(&huge, &everything), checkpoint).unwrap();
    assert_eq!(shortest_accepted(&rest), None);
    assert_eq!(difference(&everything, &huge, checkpoint), Err(Stop::States(5000)));
}
