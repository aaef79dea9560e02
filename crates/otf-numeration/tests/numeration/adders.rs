//! Each adder is right, by induction.

use otf_numeration::{Automata, Checkpoint, Direction, Error, Nfa, System, Variable};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::numerals::{Known, NAMES};

/// The induction takes for granted that the valid numerals and their order are right.
fn check(known: &Known) {
    let (run, [x, y]) = (&mut Checkpoint::unlimited(), ["x", "y"].map(Variable::from));
    let system = &known.system;
    let (valid, less) = (system.equal([&x, &x], run).unwrap(), system.less([&x, &y], run).unwrap());
    let values = if known.is_signed() { -40..40 } else { 0..80 };
    for (a, b) in values.clone().flat_map(|a| values.clone().map(move |b| (a, b))) {
        assert_eq!(known.holds(&less, &[a, b]), a < b, "{} {a} {b}", system.name());
    }
    // Each word of three digits is valid only if it is the numeral of a value.
    let letters = Vec::from_iter(valid.dfa().alphabet().letters());
    let words = letters.iter().flat_map(|&a| letters.iter().map(move |&b| [a, b]));
    let words = words.flat_map(|[a, b]| letters.iter().map(move |&c| [a, b, c]));
    let short = (if known.is_signed() { -200 } else { 0 }..1000)
        .filter(|&value| known.numeral(value).len() <= 3);
    assert_eq!(words.filter(|word| valid.dfa().accepts(word)).count(), short.count());
    assert!(system.adds_by_induction(run).unwrap(), "{}", system.name());
}

#[test]
fn the_built_in_adders_are_right() {
    for name in NAMES {
        check(&Known::built_in(name, Direction::Msd));
        check(&Known::built_in(name, Direction::Lsd));
    }
}

#[test]
fn an_adder_with_a_move_less_is_not_proved() {
    let run = &mut Checkpoint::unlimited();
    let right = Automata::of_recurrence(&[1, 1], &[], run).unwrap();
    let (sums, moves) = (&right.adder, Vec::from_iter(right.adder.transitions()));
    for lost in &moves {
        let mut wrong = right.clone();
        wrong.adder = Nfa::with_transitions(
            sums,
            sums.alphabet().clone(),
            moves.iter().filter(|own| *own != lost).copied(),
        );
        let system = System::custom("own".into(), &wrong, run).unwrap();
        assert!(!system.adds_by_induction(run).unwrap(), "{lost:?}");
    }
}

#[test]
fn a_recurrence_gets_its_greedy_numerals_and_their_adder() {
    let [x, y, z] = &["x", "y", "z"].map(Variable::from);
    let cases: [(&[i32], &[i32], &[i64]); 6] = [
        (&[1, 1], &[], &[1, 2]),
        (&[3], &[], &[1]),
        (&[2, 1], &[1, 2], &[1, 2]),
        (&[3, -1], &[1, 3], &[1, 3]),
        (&[1, 1], &[1, 3], &[1, 3]),
        (&[2], &[1, 3, 7], &[1, 3, 7]),
    ];
    for (factors, first, places) in cases {
        let run = &mut Checkpoint::unlimited();
        let automata = Automata::of_recurrence(factors, first, run).unwrap();
        let system = System::custom("own".into(), &automata, run).unwrap();
        let known = Known::recurrent(
            system,
            places.into(),
            &Vec::from_iter(factors.iter().map(|&own| own.into())),
        );
        check(&known);
        let sum = known.system.sum([x, y, z], run).unwrap();
        assert!((0..900).all(|at| known.holds(&sum, &[at / 30, at % 30, at / 30 + at % 30])));
    }
}

#[test]
fn what_has_no_adder_is_refused() {
    let run = &mut Checkpoint::unlimited();
    // The place values 1, 2, 3, …, a word that grows as slowly, and a finite word.
    assert_eq!(Automata::of_recurrence(&[2, -1], &[1, 2], run).err(), Some(Error::NoAdder));
    for second in [vec![1], vec![]] {
        assert_eq!(Automata::of_morphism(&[vec![0, 1], second], run).err(), Some(Error::NoAdder));
    }
}

#[test]
fn what_is_no_system_is_refused() {
    let run = &mut Checkpoint::unlimited();
    let recurrences: [[&[i32]; 2]; 7] = [
        [&[2], &[1, 2, 2]],
        [&[], &[1]],
        [&[2], &[2]],
        [&[1], &[]],
        [&[-2], &[]],
        [&[65], &[]],
        [&[i32::MAX; 64], &[]],
    ];
    for [factors, first] in recurrences {
        assert!(matches!(Automata::of_recurrence(factors, first, run), Err(Error::Invalid(_))));
    }
    for images in [vec![], vec![vec![0]], vec![vec![0, 1]], vec![vec![1, 0], vec![0]]] {
        assert!(matches!(Automata::of_morphism(&images, run), Err(Error::Invalid(_))));
    }
    let with_letters = |count| Automata::of_morphism(&vec![vec![0, 0]; count], run).is_ok();
    assert_eq!([64, 65].map(with_letters), [true, false]);
}

#[test]
fn the_last_place_of_ostrowskis_system_has_a_digit_less() {
    let automata = Automata::ostrowski(&[4], &[1], &mut Checkpoint::unlimited()).unwrap();
    assert_eq!(automata.digits, [0, 1, 2, 3]);
}

proptest! {
    #![proptest_config(arbitrary::seeded(25))]

    #[test]
    fn ostrowski_adders_are_right(first in vec(1..5_u32, 0..4), period in vec(1..4_u32, 1..4), is_msd: bool) {
        check(&Known::ostrowski(&first, &period, if is_msd { Direction::Msd } else { Direction::Lsd }));
    }
}
