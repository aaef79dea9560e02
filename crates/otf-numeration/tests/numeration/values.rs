//! Testing values and listing solutions, against a search through the integers.

use otf_numeration::Connective::And;
use otf_numeration::{
    Automata, BigInt, Checkpoint, Dfa, Direction, Relation, System, Track, Value, Variable,
};
use otf_testkit::{arbitrary, oracle};
use proptest::prelude::*;

use crate::numerals::{Known, NAMES};

fn first_solutions(relation: &Relation, count: usize) -> Vec<Vec<Value>> {
    let run = &mut Checkpoint::unlimited();
    let mut all = relation.solutions(run).unwrap();
    std::iter::from_fn(|| all.next(run).unwrap()).take(count).collect()
}

fn numbers<const N: usize>(values: [i64; N]) -> Vec<Value> {
    values.map(|value| Value::Number(value.into())).into()
}

#[test]
fn solutions_come_by_length_and_then_from_zero_outwards() {
    let (run, [x, y]) = (&mut Checkpoint::unlimited(), &["x", "y"].map(Variable::from));
    for (name, direction) in
        NAMES.into_iter().flat_map(|name| [(name, Direction::Msd), (name, Direction::Lsd)])
    {
        let known = Known::built_in(name, direction);
        let values = if known.is_signed() { -99..100 } else { 0..100 };
        let mut pairs =
            Vec::from_iter(values.clone().flat_map(|a| values.clone().map(move |b| [a, b])));
        pairs.retain(|[a, b]| a < b);
        let length = |value| known.numeral(value).len();
        pairs.sort_by_cached_key(|&[a, b]| {
            (length(a).max(length(b)), length(a), a.abs(), length(b), b.abs())
        });
        let less = known.system.less([x, y], run).unwrap();
        assert_eq!(
            first_solutions(&less, 100),
            Vec::from_iter(pairs[..100].iter().copied().map(numbers)),
            "{name}"
        );
        for (a, b) in [(-3, 2), (2, -3), (0, 0), (0, 1), (70, 71), (71, 70)] {
            let expected = a < b && values.contains(&a);
            assert_eq!(less.holds(&[a.into(), b.into()], run), Ok(expected), "{name} {a} {b}");
        }
    }
}

#[test]
fn a_constant_is_its_only_solution_in_every_system() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    for name in NAMES {
        let known = Known::built_in(name, Direction::Lsd);
        let huge = BigInt::from(7).pow(50) * if known.is_signed() { -1 } else { 1 };
        for value in [0.into(), 1.into(), huge] {
            let constant = known.system.constant(&x, &value, run).unwrap();
            assert_eq!(first_solutions(&constant, 2), [[Value::Number(value)]]);
            assert_eq!(constant.infinitely_many(run), Ok(None));
        }
    }
}

#[test]
fn a_system_from_automata_has_its_own_order_and_negative_numbers() {
    let (run, [x, y, z]) = (&mut Checkpoint::unlimited(), &["x", "y", "z"].map(Variable::from));
    let base = Known::built_in("neg_2", Direction::Msd).system;
    let less = base.less([x, y], run).unwrap();
    let mut automata = Automata::new(vec![0, 1], base.sum([x, y, z], run).unwrap().dfa().to_nfa());
    (automata.less, automata.has_negative_numbers) = (Some(less.dfa().to_nfa()), true);
    let own = System::custom(base.name().clone(), &automata, run).unwrap();
    assert_eq!(first_solutions(&own.less([x, y], run).unwrap(), 50), first_solutions(&less, 50));
    let [built, expected] =
        [&own, &base].map(|system| system.constant(x, &(-77).into(), run).unwrap());
    assert_eq!(built.dfa(), expected.dfa());
    // Its name does not make it the built-in one.
    assert!(base.is_built_in() && !own.is_built_in() && !own.is_same_as(&base));
}

#[test]
fn tracks_of_two_directions_give_each_solution_once() {
    let (run, [x, y]) = (&mut Checkpoint::unlimited(), &["x", "y"].map(Variable::from));
    let [msd, lsd] =
        ["msd_fib", "lsd_3"].map(|name| System::built_in(&name.into(), run).unwrap().unwrap());
    let (first, second) =
        (msd.constant(x, &4.into(), run).unwrap(), lsd.constant(y, &100.into(), run).unwrap());
    let both = first.combine(And, &second, run).unwrap();
    assert_eq!(first_solutions(&both, 2), [numbers([4, 100])]);
    assert_eq!(both.holds(&[4.into(), 100.into()], run), Ok(true));
}

proptest! {
    #![proptest_config(arbitrary::seeded(200))]

    /// These automata have invalid numerals, and depend on padding.
    #[test]
    fn any_automaton_has_the_values_that_some_padding_gives(nfa in arbitrary::nfa_over(3, 2), is_msd: bool, is_binary: bool) {
        let run = &mut Checkpoint::unlimited();
        let known = Known::built_in(if is_binary { "2" } else { "fib" }, if is_msd { Direction::Msd } else { Direction::Lsd });
        let relation = Relation::new(&[Track::Number(known.system.clone())], &nfa, run).unwrap();
        let holds = |&value: &i64| (0..9).any(|zeros| {
            let mut digits = [known.numeral(value), vec![0; zeros]].concat();
            if is_msd {
                digits.reverse();
            }
            relation.dfa().accepts_word(digits)
        });
        let expected = Vec::from_iter((0..200).filter(holds));
        prop_assert_eq!(first_solutions(&relation, expected.len()), Vec::from_iter(expected.iter().map(|&own| numbers([own]))));
        prop_assert!((0..200).all(|value| relation.holds(&[value.into()], run) == Ok(holds(&value))));
        match relation.infinitely_many(run).unwrap() {
            None => prop_assert_eq!(first_solutions(&relation, 200).len(), expected.len()),
            Some(lasso) => {
                let direction = known.system.direction();
                let repaired = relation.only_valid(run).unwrap().repaired(direction, run).unwrap().unwrap();
                for count in 0..3 {
                    let word = [&lasso.beginning[..], &lasso.cycle.repeat(count), &lasso.end].concat();
                    let top = if is_msd { word.first() } else { word.last() };
                    prop_assert!(repaired.dfa().accepts(&word) && top.is_none_or(|digit| digit.index() == 1));
                }
            }
        }
    }

    #[test]
    fn the_first_words_are_those_of_a_search(nfa in arbitrary::nfa_over(4, 2)) {
        let run = &mut Checkpoint::unlimited();
        let relation = Relation::new(&[Track::Digits([0, 1].into())], &nfa, run).unwrap();
        let mut words = oracle::words(2, 6);
        words.retain(|word| !word.is_empty() && Dfa::accepts(relation.dfa(), word));
        words.sort_by_key(|word| (word.len(), word.clone()));
        prop_assert_eq!(relation.first_words(words.len(), run).unwrap(), words);
    }
}
