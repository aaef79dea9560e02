//! Relations from any automaton, which may accept invalid numerals and depend on padding.

use otf_numeration::Connective::{And, AndNot, Iff, Implies, Or, Xor};
use otf_numeration::otf_core::Letter;
use otf_numeration::{
    Automata, Checkpoint, Dfa, Direction, Relation, System, Track, Variable, Word,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;
use proptest::sample::select;

fn track(name: &str) -> Track {
    Track::Number(System::built_in(&name.into(), &mut Checkpoint::unlimited()).unwrap().unwrap())
}

/// All have the digits 0 and 1, but other numerals.
fn binary_track() -> impl Strategy<Value = Track> {
    select(["msd_2", "msd_fib", "lsd_fib", "msd_trib"].map(track).to_vec())
}

/// It forgets all that is known about valid numerals, and looks.
fn has_only_valid_numerals(relation: &Relation) -> bool {
    let run = &mut Checkpoint::unlimited();
    let unknown = Relation::new(&relation.tracks(), &relation.dfa().to_nfa(), run).unwrap();
    unknown.only_valid(run).unwrap().dfa() == relation.dfa()
}

/// It is canonical, and what it claims about its one track is true.
fn check(relation: &Relation) {
    assert_eq!(*relation.dfa(), oracle::canonize(&relation.dfa().to_nfa()));
    assert!(!relation.is_valid_in(&relation.variables()[0]) || has_only_valid_numerals(relation));
    assert!(!relation.is_valid_in(&"other".into()));
}

fn one_track() -> impl Strategy<Value = Relation> {
    (binary_track(), arbitrary::nfa_over(4, 2), any::<bool>()).prop_map(|(track, nfa, is_valid)| {
        let run = &mut Checkpoint::unlimited();
        let raw = Relation::new(&[track], &nfa, run).unwrap();
        if is_valid { raw.only_valid(run).unwrap() } else { raw }
    })
}

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn only_a_conjunction_keeps_invalid_numerals(first in one_track(), second in one_track()) {
        let (run, x) = (&mut Checkpoint::unlimited(), &first.variables()[0]);
        for connective in [And, AndNot, Or, Xor, Implies, Iff] {
            let result = first.combine(connective, &second, run).unwrap();
            check(&result);
            prop_assert!(result.is_valid_in(x) || connective == And && !first.is_valid_in(x));
        }
    }

    #[test]
    fn one_variable_on_two_tracks_reads_the_same_digits(tracks in [binary_track(), binary_track()], nfa in arbitrary::nfa_over(4, 4), is_valid: bool) {
        let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
        let raw = Relation::new(&tracks, &nfa, run).unwrap();
        let pairs = if is_valid { raw.only_valid(run).unwrap() } else { raw };
        let merged = pairs.applied(&[x.clone(), x], run).unwrap();
        check(&merged);
        for word in oracle::words(2, 5) {
            let doubled = word.iter().map(|digit| 3 * digit.index());
            prop_assert_eq!(merged.dfa().accepts(&word), pairs.dfa().accepts(&Vec::from_iter(doubled.map(Letter::new))));
        }
    }

    #[test]
    fn a_repair_accepts_what_other_padding_did(relation in one_track(), direction in select(&[Direction::Msd, Direction::Lsd][..])) {
        let repaired = relation.repaired(direction, &mut Checkpoint::unlimited()).unwrap().unwrap();
        check(&repaired);
        for word in oracle::words(2, 5) {
            let word = String::from_iter(word.iter().map(|digit| digit.index().to_string()));
            let padded = |count| match direction {
                Direction::Msd => "0".repeat(count) + word.trim_start_matches('0'),
                Direction::Lsd => word.clone() + &"0".repeat(count),
            };
            let expected = (0..=relation.dfa().state_count()).any(|count| relation.dfa().accepts_word(padded(count).chars()));
            prop_assert_eq!(repaired.dfa().accepts_word(word.chars()), expected, "{}", word);
        }
    }
}

#[test]
fn zeros_at_the_other_end_can_make_a_numeral_invalid() {
    let run = &mut Checkpoint::unlimited();
    // In Pell's system the last digit is below 2, so `20` is valid and `2` is not.
    let four = track("msd_pell").system().unwrap().constant(&"x".into(), &4.into(), run).unwrap();
    let shortened = four.only_valid(run).unwrap().repaired(Direction::Lsd, run).unwrap().unwrap();
    assert!(!has_only_valid_numerals(&shortened));
    check(&shortened);
}

#[test]
fn one_automaton_of_numerals_over_other_digits_has_other_numerals() {
    let (run, x) = (&mut Checkpoint::unlimited(), &Variable::from("x"));
    let mut automata = Automata::of_recurrence(&[1, 1], &[], run).unwrap();
    let [no_two_ones, no_two_zeros] = [[0, 1], [1, 0]].map(|digits| {
        automata.digits = digits.into();
        System::custom("own".into(), &automata, run).unwrap().equal([x, x], run).unwrap()
    });
    assert!(has_only_valid_numerals(&no_two_ones.combine(Or, &no_two_zeros, run).unwrap()));
}

#[test]
fn the_digit_that_pads_is_zero_wherever_it_stands() {
    let run = &mut Checkpoint::unlimited();
    let first_letter =
        Dfa::from_table([0, 1], [[Some(1), None], [None, None]], [1]).unwrap().to_nfa();
    let mut repaired = |digits: [i32; 2]| {
        let relation = Relation::new(&[Track::Digits(digits.into())], &first_letter, run).unwrap();
        let repaired = relation.repaired(Direction::Msd, run).unwrap()?;
        Some(["0", "10", "00"].map(|positions| repaired.dfa().accepts_word(positions.chars())))
    };
    assert_eq!([[1, 0], [1, 2]].map(&mut repaired), [Some([true, true, false]), None]);
}

#[test]
fn a_word_with_one_variable_twice_is_its_diagonal() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    // Its letter is the last pair of digits.
    let last = Dfa::from_table(0..4, [[0, 1, 2, 3]; 4], []).unwrap();
    let word = Word::new(&[track("2"), track("2")], &last, |state| state.index() as i32, run);
    let diagonal = word.unwrap().applied(&[x.clone(), x], run).unwrap();
    assert_eq!(
        [4, 5].map(|index| diagonal.letter_at(&[index.into()], run)),
        [Ok(Some(0)), Ok(Some(3))]
    );
}
