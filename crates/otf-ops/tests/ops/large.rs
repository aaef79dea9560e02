//! Inputs on which a naive method would not end, and the limits.

use std::time::Duration;

use otf_core::InvalidInput;
use otf_generate::nth_from_end;
use otf_ops::*;

const LONG: usize = 100_000;

fn letter() -> Nfa {
    Dfa::from_table(['a'], [[Some(1)], [None]], [1]).unwrap().to_nfa()
}

fn linear_memory() -> Checkpoint {
    Checkpoint::new(Budget::new().memory(1000 * LONG))
}

fn first_lengths(mut words: Words, most: usize, run: &mut Checkpoint) -> Vec<usize> {
    let words = std::iter::from_fn(|| words.next_word(run).unwrap()).take(most);
    Vec::from_iter(words.map(|word| match word {
        Word::Letters(letters) => letters.len(),
        Word::Text(text) => text.chars().count(),
    }))
}

#[test]
fn long_chains_take_linear_time_and_memory() {
    let run = &mut linear_memory();
    let exact = repeat(&letter(), LONG..=LONG, run).unwrap();
    let up_to = repeat(&prefixes(&letter()), LONG..=LONG, run).unwrap();
    assert!(up_to.transition_count() <= 2 * LONG && is_finite(&up_to));
    for (nfa, expected) in [
        (star(&exact), [0, LONG]),
        (concatenation(&star(&letter()), &exact), [LONG, LONG + 1]),
        (up_to.reverse(), [0, 1]),
    ] {
        assert_eq!(first_lengths(Words::new(&nfa, run).unwrap(), 2, run), expected);
    }
    for (length, expected) in [(LONG, &[LONG][..]), (usize::MAX, &[])] {
        let words = Words::new(&up_to, run).unwrap().of_length(length);
        assert_eq!(first_lengths(words, 2, run), expected);
    }
    let dfa = subsets(&up_to, &[], run).unwrap().dfa;
    assert_eq!(count(&dfa, run), Ok(Some((LONG + 1).into())));
    assert_eq!(count_of_length(&dfa, LONG / 2, run), Ok(1_u8.into()));
    assert_eq!(count_of_length(&dfa, usize::MAX, run), Ok(BigUint::ZERO));
    assert!(Sampler::new(&dfa, LONG / 2, 0, run).unwrap().unwrap().sample(run).is_ok());
    assert!(Sampler::new(&dfa, usize::MAX, 0, run).unwrap().is_none());
}

#[test]
fn a_huge_dfa_is_not_built() {
    let (huge, run) = (nth_from_end(60), &mut linear_memory());
    assert_eq!(first_lengths(Words::new(&huge, run).unwrap(), 100, run), [60; 100]);
    assert!(matches!(disjoint(&huge, &huge, run), Ok(Verdict::Fails(word)) if word.len() == 60));
    assert!(symmetric_difference(&huge, &letter(), run).unwrap().accepts_word(['a']));
}

#[test]
fn limits_are_obeyed() {
    let all = Dfa::from_table(['a', 'b'], [[0, 0]], [0]).unwrap();
    let late = || Checkpoint::new(Budget::new().time(Duration::ZERO));
    let small = || Checkpoint::new(Budget::new().memory(1 << 20));
    let (time, memory) = (Some(Stop::Time(Duration::ZERO)), Some(Stop::Memory(1 << 20)));
    assert_eq!(count_of_length(&all, usize::MAX, &mut late()).err(), time);
    assert_eq!(Sampler::new(&all, usize::MAX, 0, &mut late()).err(), time);
    let words = || Words::new(&all.to_nfa(), &mut small()).unwrap().of_length(usize::MAX);
    assert_eq!(words().next_word(&mut late()).err(), time);
    assert_eq!(words().next_word(&mut small()).err(), memory);
    assert_eq!(repeat(&letter(), ..1 << 30, &mut small()).err(), memory);
    let few = &mut Checkpoint::new(Budget::new().states(10));
    assert_eq!(repeat(&letter(), 100.., few), Err(Stop::States(10)));
    let too_many = Stop::Invalid(InvalidInput::TooManyStates);
    assert_eq!(repeat(&letter(), ..=usize::MAX, &mut small()), Err(too_many));
}

#[test]
fn lists_and_samplers_can_change_threads() {
    fn can_be_sent<T: Send + Sync + 'static>() {}
    can_be_sent::<(Words, Sampler)>();
}
