//! Counting, listing and drawing words, against trying every word.

use std::collections::HashMap;
use std::time::Duration;

use otf_ops::*;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::texts;

/// The words of each length up to the last, by trying all.
fn naive_words(nfa: &Nfa, last: usize) -> Vec<Vec<Word>> {
    let mut by_length = vec![Vec::new(); last + 1];
    if nfa.alphabet().is_of_characters() {
        for text in texts::up_to(last).into_iter().filter(|text| nfa.accepts_word(text)) {
            by_length[text.len()].push(Word::Text(text.into_iter().collect()));
        }
    } else {
        for word in oracle::words(nfa.alphabet().len(), last) {
            by_length[word.len()].extend(nfa.accepts(&word).then_some(Word::Letters(word.clone())));
        }
    }
    by_length
}

/// The number of words of each length up to the last, move by move.
fn naive_counts(dfa: &Dfa, last: usize) -> Vec<BigUint> {
    let mut from = Vec::from_iter(dfa.states().map(|state| BigUint::from(dfa.is_accepting(state))));
    let size = |letter| dfa.alphabet().characters(letter).map_or(1, CharSet::len);
    Vec::from_iter((0..=last).map(|_| {
        let longer = |state| {
            dfa.row(state).iter().map(|(letter, to)| &from[to.index()] * size(letter)).sum()
        };
        let longer = dfa.states().map(longer).collect();
        std::mem::replace(&mut from, longer).swap_remove(0)
    }))
}

fn any_nfa() -> impl Strategy<Value = Nfa> {
    let acyclic = |nfa: Nfa| {
        nfa.with_transitions(
            nfa.alphabet().clone(),
            nfa.transitions().filter(|t| t.source < t.target),
        )
    };
    let any = || prop_oneof![arbitrary::nfa(5), texts::nfa(5)];
    prop_oneof![2 => any(), 1 => any().prop_map(acyclic)]
}

/// A result, after a first try that stops at the next check of the limits.
fn despite_stops<T>(mut step: impl FnMut(&mut Checkpoint) -> Result<T, Stop>, lead: usize) -> T {
    let late = &mut Checkpoint::new(Budget::new().time(Duration::ZERO));
    late.tick(Checkpoint::INTERVAL - 1 - lead % 200).unwrap();
    step(late).or_else(|_| step(&mut Checkpoint::unlimited())).unwrap()
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn words_come_in_order(nfa in any_nfa()) {
        let run = &mut Checkpoint::unlimited();
        let (naive, dfa) = (naive_words(&nfa, 4), minimal_dfa(&nfa));
        let mut words = Words::new(&nfa, run)?;
        for (length, expected) in naive.iter().enumerate() {
            prop_assert_eq!(&Vec::from_iter(Words::new(&nfa, run)?.of_length(length)), expected);
            prop_assert_eq!(count_of_length(&dfa, length, run)?, expected.len().into());
            for (at, word) in expected.iter().enumerate() {
                prop_assert_eq!(despite_stops(|run| words.next_word(run), 7 * at), Some(word.clone()));
            }
        }
        // With five states, a longer word has a cycle.
        let has_ended = words.next().is_none();
        prop_assert_eq!(is_finite(&nfa), has_ended);
        prop_assert_eq!(count(&dfa, run)?, has_ended.then(|| naive.concat().len().into()));
    }

    #[test]
    fn large_counts_are_exact(dfa in arbitrary::dfa(7), is_wide: bool) {
        let run = &mut Checkpoint::unlimited();
        let classes = [CharSet::all(), ('a'..='z').into(), 'a'.into()];
        let wide = Alphabet::of_characters(&classes[..dfa.alphabet().len()]);
        let wide = dfa.to_nfa().with_transitions(wide, dfa.transitions());
        let dfa = if is_wide { subsets(&wide, &[], run)?.dfa } else { dfa };
        let naive = naive_counts(&dfa, 230);
        for length in [0, 1, 2, 7, 41, 230] {
            prop_assert_eq!(&count_of_length(&dfa, length, run)?, &naive[length]);
            let sample = Sampler::new(&dfa, length, 0, run)?.map(|mut sampler| sampler.sample(run).unwrap());
            prop_assert_eq!(sample.is_none(), naive[length] == BigUint::ZERO);
            match sample {
                Some(Word::Text(text)) => prop_assert!(text.chars().count() == length && dfa.accepts_word(text.chars())),
                Some(Word::Letters(word)) => prop_assert!(word.len() == length && dfa.accepts(&word)),
                None => {}
            }
        }
        let is_finite = naive[7..].iter().all(|count| *count == BigUint::ZERO);
        prop_assert_eq!(count(&dfa, run)?, is_finite.then(|| naive.iter().sum()));
    }

    #[test]
    fn samples_are_uniform(nfa in any_nfa(), length in 0..4_usize, seed: u64) {
        const EACH: usize = 40;
        let run = &mut Checkpoint::unlimited();
        let words = naive_words(&nfa, length).remove(length);
        let Some(mut sampler) = Sampler::new(&minimal_dfa(&nfa), length, seed, run)? else {
            prop_assert!(words.is_empty());
            return Ok(());
        };
        let mut seen = HashMap::<Word, usize>::new();
        for _ in 0..EACH * words.len() {
            *seen.entry(sampler.sample(run)?).or_default() += 1;
        }
        prop_assert!(seen.len() == words.len() && words.iter().all(|word| seen.contains_key(word)));
        let chi_squared = seen.values().map(|times| times.abs_diff(EACH).pow(2)).sum::<usize>() / EACH;
        prop_assert!(chi_squared <= words.len() + 8 * words.len().isqrt() + 8);
    }

    #[test]
    fn samples_do_not_depend_on_memory_or_stops(dfa in arbitrary::dfa(6), seed: u64) {
        // So little memory leaves most levels out.
        let (run, tight) = (&mut Checkpoint::unlimited(), &mut Checkpoint::new(Budget::new().memory(20_000)));
        let (plain, other) = (Sampler::new(&dfa, 50, seed, run)?, Sampler::new(&dfa, 50, seed, tight)?);
        prop_assert_eq!(plain.is_some(), other.is_some());
        if let Some((mut plain, mut other)) = plain.zip(other) {
            for at in 0..12 {
                prop_assert_eq!(plain.sample(run)?, despite_stops(|run| other.sample(run), 31 * at));
            }
        }
    }
}

#[test]
fn a_seed_keeps_its_words() {
    let run = &mut Checkpoint::unlimited();
    let all = Dfa::from_table(["[a-y]", "z"], [[0, 1], [0, 0]], [0, 1]).unwrap().to_nfa();
    let all = minimal_dfa(&all.with_alphabet(&all.alphabet().named_characters().unwrap()));
    let mut sampler = Sampler::new(&all, 20, 1, run).unwrap().unwrap();
    assert_eq!(sampler.sample(run), Ok(Word::Text("goupezxkwvuoxkcxqood".into())));
}
