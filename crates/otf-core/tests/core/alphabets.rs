//! A count or radices behave like the same names in a list.

use otf_core::{Alphabet, Dfa, InvalidInput, Letter};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;

fn listed(count: usize) -> Alphabet {
    Alphabet::of(0..count)
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    #[test]
    fn numbers_are_named_and_found_as_in_a_list(count in 0..300_usize, text in vec(0..6_usize, 0..5)) {
        let (numbered, twin) = (Alphabet::numbered(count), listed(count));
        prop_assert!(numbered.names().eq(twin.names()) && numbered.spell_all().eq(twin.names()));
        prop_assert_eq!([&numbered, &twin], [&twin, &numbered]);
        prop_assert_ne!(&numbered, &Alphabet::of(1..=count.max(1)));
        prop_assert_eq!(serde_json::to_string(&numbered).unwrap(), serde_json::to_string(&twin).unwrap());
        let text = String::from_iter(text.into_iter().map(|at| ['0', '1', '9', '+', '-', ' '][at]));
        for name in [text, count.to_string(), count.wrapping_sub(1).to_string()] {
            prop_assert_eq!(numbered.find(&name), twin.find(&name));
        }
    }

    #[test]
    fn letters_are_the_tuples_in_order(radices in vec(0..4_usize, 0..5), digits in vec(0..4_usize, 0..5)) {
        let tuples = radices.iter().fold(vec![vec![]], |tuples, &radix| {
            let extended = |digit| tuples.iter().map(move |tuple| [&tuple[..], &[digit]].concat());
            (0..radix).flat_map(extended).collect()
        });
        let alphabet = Alphabet::from_radices(radices).unwrap();
        prop_assert_eq!(&alphabet, &listed(tuples.len()));
        for (letter, tuple) in alphabet.letters().zip(&tuples) {
            prop_assert_eq!(&Vec::from_iter(alphabet.digits(letter)), tuple);
            prop_assert_eq!(alphabet.letter_with_digits(tuple.clone()), Some(letter));
        }
        let position = tuples.iter().position(|tuple| *tuple == digits);
        prop_assert_eq!(alphabet.letter_with_digits(digits), position.map(Letter::new));
    }

    #[test]
    fn a_join_has_the_names_of_all(counts in vec(0..5_usize, 0..3), names in vec(-1..6, 0..6)) {
        let all = Vec::from_iter(counts.into_iter().map(Alphabet::numbered).chain([Alphabet::of(names)]));
        let (joined, expected) = (Alphabet::joined(&all), Alphabet::new(all.iter().flat_map(Alphabet::names)));
        prop_assert!(joined.names().eq(expected.names()));
    }

    #[test]
    fn next_finds_the_moves_of_full_and_partial_rows(dfa in arbitrary::dfa(5)) {
        for (state, letter) in dfa.states().flat_map(|s| Letter::first(5).map(move |l| (s, l))) {
            let found = dfa.row(state).iter().find(|step| step.0 == letter);
            prop_assert_eq!(dfa.next(state, letter), found.map(|step| step.1));
        }
    }
}

#[test]
fn the_widest_alphabet_costs_nothing() {
    let widest = Alphabet::numbered(u32::MAX as usize);
    let last = widest.find("4294967294").unwrap();
    assert_eq!((widest.name(last), widest.find("4294967295")), ("4294967294", None));
    assert_eq!(widest, Alphabet::from_radices([65_535, 65_537]).unwrap());
    assert_eq!(Alphabet::joined([&listed(3), &widest]), widest);
    assert_eq!(Dfa::new(widest, true).to_table([7]), Ok(vec![vec![None]]));
    for bits in [32, 64, 100] {
        assert_eq!(Alphabet::from_radices(vec![2; bits]), Err(InvalidInput::TooManyLetters));
    }
}
