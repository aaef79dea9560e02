//! Operations on automata over different classes of characters, text by text.

use std::ops::{Bound, RangeBounds};

use otf_core::{Alphabet, CharSet, Checkpoint, Nfa};
use otf_ops::*;
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::texts::{self, CHARACTERS};

#[track_caller]
fn check(result: &Nfa, definition: impl Fn(&[char]) -> bool) {
    assert!(result.alphabet().is_of_characters());
    for text in texts::up_to(3) {
        assert_eq!(result.accepts_word(&text), definition(&text), "{text:?}");
    }
}

/// The same language with a letter for each character.
fn by_character(nfa: &Nfa) -> Nfa {
    nfa.with_alphabet(&Alphabet::of(CHARACTERS))
}

fn after(nfa: &Nfa, set: &oracle::Set, character: char) -> oracle::Set {
    let letter = nfa.alphabet().letter(character);
    letter.map_or(oracle::Set::new(), |letter| oracle::successor(nfa, set, letter))
}

fn start(nfa: &Nfa) -> oracle::Set {
    nfa.initial().iter().copied().collect()
}

fn accepts_from(nfa: &Nfa, set: &oracle::Set, text: &[char]) -> bool {
    let end = text.iter().fold(set.clone(), |set, &character| after(nfa, &set, character));
    end.iter().any(|&state| nfa.is_accepting(state))
}

/// The states of `nfa` that the words of `other` lead to.
fn after_words(nfa: &Nfa, other: &Nfa) -> oracle::Set {
    let (mut pairs, mut done) = (vec![(start(nfa), start(other))], 0);
    while let Some((own, others)) = pairs.get(done).cloned() {
        for character in CHARACTERS {
            let next = (after(nfa, &own, character), after(other, &others, character));
            pairs.extend((!pairs.contains(&next)).then_some(next));
        }
        done += 1;
    }
    pairs
        .into_iter()
        .filter(|pair| accepts_from(other, &pair.1, &[]))
        .flat_map(|pair| pair.0)
        .collect()
}

fn is_power(nfa: &Nfa, count: usize, text: &[char]) -> bool {
    let Some(fewer) = count.checked_sub(1) else { return text.is_empty() };
    (0..=text.len()).any(|cut| nfa.accepts_word(&text[..cut]) && is_power(nfa, fewer, &text[cut..]))
}

fn bound() -> impl Strategy<Value = Bound<usize>> {
    let count = || 0..4_usize;
    prop_oneof![
        count().prop_map(Bound::Included),
        count().prop_map(Bound::Excluded),
        Just(Bound::Unbounded)
    ]
}

proptest! {
    #![proptest_config(arbitrary::seeded(120))]

    #[test]
    fn two_automata(a in texts::nfa(4), b in texts::nfa(4), is_named: bool) {
        let run = &mut Checkpoint::unlimited();
        let b = if is_named { by_character(&b) } else { b };
        let (in_a, in_b) = (|text: &[char]| a.accepts_word(text), |text: &[char]| b.accepts_word(text));
        check(&union(&a, &b), |text| in_a(text) || in_b(text));
        check(&intersection(&a, &b, run)?, |text| in_a(text) && in_b(text));
        check(&difference(&b, &a, run)?, |text| in_b(text) && !in_a(text));
        check(&concatenation(&a, &b), |text| (0..=text.len()).any(|cut| in_a(&text[..cut]) && in_b(&text[cut..])));
        for [a, b] in [[a.clone(), b.clone()], [&a, &b].map(|nfa| minimal_dfa(nfa).to_nfa())] {
            check(&symmetric_difference(&a, &b, run)?, |text| in_a(text) != in_b(text));
        }

        let (starts, ends) = (after_words(&a, &b), after_words(&a.reverse(), &b.reverse()));
        check(&left_quotient(&a, &b, run)?, |text| accepts_from(&a, &starts, text));
        let reversed = a.reverse();
        check(&right_quotient(&a, &b, run)?, |text| accepts_from(&reversed, &ends, &Vec::from_iter(text.iter().rev().copied())));

        match disjoint(&a, &b, run)? {
            Verdict::Holds => prop_assert!(!accepts_from(&a, &starts, &[])),
            Verdict::Fails(word) => {
                prop_assert!(a.accepts_word(&word) && b.accepts_word(&word));
                let first = texts::up_to(3).into_iter().find(|text| in_a(text) && in_b(text));
                prop_assert!(first.is_none_or(|first| first.len() == word.len()));
            }
        }
    }

    #[test]
    fn one_automaton(nfa in texts::nfa(4), counts in (bound(), bound())) {
        let run = &mut Checkpoint::unlimited();
        let is_known = |text: &[char]| nfa.alphabet().word(text).is_some();
        check(&complement(&nfa, run)?, |text| is_known(text) && !nfa.accepts_word(text));
        check(&reverse(&nfa), |text| nfa.accepts_word(text.iter().rev()));
        check(&star(&nfa), |text| (0..=3).any(|count| is_power(&nfa, count, text)));
        check(&repeat(&nfa, counts, run)?, |text| (0..=4).any(|count| counts.contains(&count) && is_power(&nfa, count, text)));

        let spread = |set: oracle::Set, _| CHARACTERS.iter().fold(set, |set, &own| &set | &after(&nfa, &set, own));
        check(&prefixes(&nfa), |text| {
            let set = text.iter().fold(start(&nfa), |set, &own| after(&nfa, &set, own));
            accepts_from(&nfa, &nfa.states().fold(set, spread), &[])
        });

        check(&rename(&nfa, |name| name), |text| nfa.accepts_word(text));
    }

    #[test]
    fn erasing_leaves_the_rest_of_a_class(nfa in texts::nfa(4)) {
        let run = &mut Checkpoint::unlimited();
        for (names, characters) in [(["b", "z", "idle"], ['b', 'b']), (["[a-b]", "a", "a"], ['a', 'b'])] {
            let (erased, naive) = (erase(&nfa, names, run)?, erase(&by_character(&nfa), characters, run)?);
            check(&erased, |text| naive.accepts_word(text));
            for own in CHARACTERS.into_iter().chain(['z']) {
                let stays = nfa.alphabet().letter(own).is_some() && !characters.contains(&own);
                prop_assert_eq!(erased.alphabet().letter(own).is_some(), stays);
            }
        }
    }
}

#[test]
fn names_may_stand_beside_classes() {
    let run = &mut Checkpoint::unlimited();
    let one = |name: &str| Dfa::from_table([name], [[Some(1)], [None]], [1]).unwrap().to_nfa();
    let class = one("[a-z]").with_alphabet(&Alphabet::of_characters([CharSet::from('a'..='z')]));
    let both = concatenation(&class, &one("idle"));
    assert_eq!(count(&minimal_dfa(&both), run), Ok(Some(26_u8.into())));
    let letters = both.alphabet().word(["q", "idle"]).unwrap();
    assert!(Words::new(&both, run).unwrap().eq([Word::Letters(letters)]));
    let erased = erase(&both, ["idle", "q"], run).unwrap();
    assert!(erased.accepts(&[]) && erased.accepts_word(['r']) && !erased.accepts_word(['q']));
}
