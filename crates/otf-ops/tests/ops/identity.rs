//! Normal forms and counterexamples against a search through all short words.

use otf_core::{Alphabet, Checkpoint, Nfa};
use otf_ops::{counterexample, normal_form, union};
use otf_testkit::arbitrary;
use proptest::prelude::*;

/// Two NFAs of two states each that differ do so on a word of at most six letters.
fn shortest_difference(first: &Nfa, second: &Nfa) -> Option<usize> {
    let names = Alphabet::joined([first.alphabet(), second.alphabet()]);
    let mut words = vec![Vec::<&str>::new()];
    (0..=6).find(|_| {
        let differ = words.iter().any(|word| first.accepts_word(word) != second.accepts_word(word));
        words.retain(|word| {
            [first, second].iter().any(|nfa| otf_ops::prefixes(nfa).accepts_word(word))
        });
        words = words
            .iter()
            .flat_map(|word| names.names().map(|name| [&word[..], &[name]].concat()))
            .collect();
        differ
    })
}

proptest! {
    #![proptest_config(arbitrary::seeded(150))]

    #[test]
    fn only_the_words_count(first in arbitrary::nfa(2), second in arbitrary::nfa(2)) {
        let run = &mut Checkpoint::unlimited();
        let (expected, word) = (shortest_difference(&first, &second), counterexample(&first, &second, run)?);
        prop_assert_eq!(word.as_ref().map(Vec::len), expected);
        prop_assert!(word.is_none_or(|word| first.accepts_word(&word) != second.accepts_word(&word)));
        prop_assert_eq!(normal_form(&first, run)? == normal_form(&second, run)?, expected.is_none());
        let wider = first.with_alphabet(&Alphabet::new(first.alphabet().names().chain(["unused"])));
        prop_assert_eq!(normal_form(&union(&first, &wider), run)?, normal_form(&first, run)?);
    }
}

#[test]
fn large_dfas_are_not_built_for_a_counterexample() {
    let [first, second] = [40, 41].map(otf_generate::nth_from_end);
    let word = counterexample(&first, &second, &mut Checkpoint::unlimited()).unwrap().unwrap();
    assert_ne!(first.accepts_word(&word), second.accepts_word(&word));
}
