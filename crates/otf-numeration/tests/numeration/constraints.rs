//! Linear constraints and intervals in one step, against many steps and against integers.

use otf_numeration::Connective::{And, AndNot};
use otf_numeration::{
    Automata, Bound, Checkpoint, Dfa, Direction, Relation, System, Track, Variable,
};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::numerals::Known;

fn direction() -> impl Strategy<Value = Direction> {
    select(&[Direction::Msd, Direction::Lsd][..])
}

proptest! {
    #![proptest_config(arbitrary::seeded(60))]

    #[test]
    fn a_constraint_holds_where_it_does_over_the_integers(
        name in select(&["2", "3", "10", "neg_2", "neg_3", "fib", "trib", "pell", "nara", "ostrowski"][..]),
        direction in direction(),
        factors in vec(select(&[-3_i64, -2, -1, 1, 2, 3][..]), 1..3),
        third in select(&[None, Some(-1_i64), Some(1)][..]),
        bound in select(&[Bound::Exactly, Bound::AtMost][..]),
        constant in prop_oneof![3 => -9..10_i64, 1 => -90..90_i64],
    ) {
        let known = if name == "ostrowski" { Known::ostrowski(&[2], &[1, 2], direction) } else { Known::built_in(name, direction) };
        // The twin takes seconds on three variables in these.
        let third = third.filter(|_| !["10", "trib", "nara", "ostrowski"].contains(&name));
        let terms = Vec::from_iter(factors.into_iter().chain(third).zip(Variable::by_position(3)));
        let run = &mut Checkpoint::unlimited();
        let relation = known.system.linear(&terms, bound, constant, run).unwrap();
        let twin = known.system.linear_by_sums(&terms, bound, constant, run).unwrap();
        prop_assert_eq!(relation.dfa(), twin.dfa());
        for number in 0..8_i64.pow(terms.len() as u32) {
            let value = |at: usize| [0, 1, 2, 3, 5, 8, 29, 44][(number >> (3 * at) & 7) as usize] - 4 * i64::from(known.is_signed());
            let values = Vec::from_iter((0..terms.len()).map(value));
            let sum = terms.iter().zip(&values).map(|((factor, _), value)| factor * value).sum::<i64>();
            prop_assert_eq!(known.holds(&relation, &values), sum == constant || bound == Bound::AtMost && sum < constant);
        }
    }

    #[test]
    fn an_interval_is_a_quantifier_with_two_comparisons(
        name in select(&["2", "3", "fib", "pell"][..]),
        direction in direction(),
        tracks in 1..3_usize,
        targets in vec(vec(0..4_usize, 9), 4),
        accepting in vec(0..4_usize, 1..3),
        has_low: bool,
    ) {
        let (system, run) = (Known::built_in(name, Direction::Msd).system, &mut Checkpoint::unlimited());
        let letters = system.digits().len().pow(tracks as u32);
        let mut rows = Vec::from_iter(targets.iter().map(|row| row[..letters].to_vec()));
        rows[0][0] = 0;
        let dfa = Dfa::from_table(0..letters, rows, accepting).unwrap();
        let body = Relation::new(&vec![Track::Number(system.clone()); tracks], &dfa.to_nfa(), run).unwrap();
        let body = if direction == Direction::Msd { body } else { body.reversed(run).unwrap() };
        let [low, other, own, high] = &["a", "d", "u", "z"].map(Variable::from);
        let body = body.only_valid(run).unwrap().applied(&[own.clone(), other.clone()][..tracks], run).unwrap();

        let system = system.directed(direction);
        let mut plain = body.combine(And, &system.less([own, high], run).unwrap(), run).unwrap();
        if has_low {
            plain = plain.combine(AndNot, &system.less([own, low], run).unwrap(), run).unwrap();
        }
        let plain = plain.exists(std::slice::from_ref(own), run).unwrap();
        let interval = body.exists_between(own, (has_low.then_some(low), high), run).unwrap();
        prop_assert_eq!((interval.variables(), interval.dfa()), (plain.variables(), plain.dfa()));
    }
}

#[test]
fn a_system_has_a_recurrence_unless_its_terms_vary() {
    let run = &mut Checkpoint::unlimited();
    for name in ["fib", "trib", "pell", "nara"] {
        assert!(
            Known::built_in(name, Direction::Msd).system.has_recurrence(run).unwrap(),
            "{name}"
        );
    }
    assert!(!Known::ostrowski(&[2], &[1, 2], Direction::Msd).system.has_recurrence(run).unwrap());
}

#[test]
fn a_quantifier_over_ten_tracks_removes_the_right_ones() {
    let run = &mut Checkpoint::unlimited();
    let variables = Variable::by_position(10);
    for direction in [Direction::Msd, Direction::Lsd] {
        let system = Known::built_in("2", direction).system;
        // The last variable is the sum of the others, or at least that.
        let mut sum_of = |terms: &[&Variable], bound| {
            let terms =
                terms.iter().map(|&own| (1, own.clone())).chain([(-1, variables[9].clone())]);
            system.linear(&Vec::from_iter(terms), bound, 0, run).unwrap()
        };
        let (all, bound) =
            (Vec::from_iter(&variables[..9]), [1, 4].map(|at| variables[at].clone()));
        let others = Vec::from_iter(all.iter().copied().filter(|own| !bound.contains(own)));
        let (exactly, at_most) = (sum_of(&all, Bound::Exactly), sum_of(&others, Bound::AtMost));
        let without_terms = exactly.exists(&bound, run).unwrap();
        assert_eq!(
            (without_terms.variables(), without_terms.dfa()),
            (at_most.variables(), at_most.dfa())
        );
        // The sum may be longer than all its terms, so this needs the repair of padding.
        assert!(exactly.exists(&variables[9..], run).unwrap().not(run).unwrap().is_empty());
    }
}

#[test]
fn a_system_with_an_order_of_its_own_is_not_taken_to_have_a_recurrence() {
    let (run, [x, y, z]) = (&mut Checkpoint::unlimited(), &["x", "y", "z"].map(Variable::from));
    let binary = Known::built_in("2", Direction::Msd).system;
    let mut automata =
        Automata::new(vec![0, 1], binary.sum([x, y, z], run).unwrap().dfa().to_nfa());
    for less in [None, Some(binary.less([x, y], run).unwrap().dfa().to_nfa())] {
        automata.less = less;
        let system = System::custom("own".into(), &automata, run).unwrap();
        assert_eq!(system.has_recurrence(run).unwrap(), automata.less.is_none());
    }
}

#[test]
fn a_large_constant_needs_few_states() {
    let run = &mut Checkpoint::new(otf_numeration::otf_core::Budget::new().states(2000));
    let system = Known::built_in("2", Direction::Msd).system;
    let (terms, constant) = ([(1, "x".into()), (-1, "y".into())], 1_000_000_007);
    let relation = system.linear(&terms, Bound::Exactly, constant, run).unwrap();
    let holds = |x: i64| relation.holds(&[x.into(), 5.into()], run).unwrap();
    assert_eq!([constant + 4, constant + 5].map(holds), [false, true]);
}

#[test]
fn a_constraint_is_right_where_the_ending_of_a_numeral_need_not_be_one() {
    let run = &mut Checkpoint::unlimited();
    let morphisms = [vec![vec![0, 1], vec![0, 1, 1]], vec![vec![0, 1], vec![1, 0, 1]]];
    for images in morphisms {
        let automata = Automata::of_morphism(&images, run).unwrap();
        let system = System::custom("own".into(), &automata, run).unwrap();
        assert!(!system.has_recurrence(run).unwrap());
        let relation =
            system.linear(&[(1, "x".into()), (-2, "y".into())], Bound::AtMost, 1, run).unwrap();
        for (x, y) in (0..400).map(|pair| (pair / 20, pair % 20)) {
            assert_eq!(relation.holds(&[x.into(), y.into()], run), Ok(x - 2 * y <= 1));
        }
    }
}
