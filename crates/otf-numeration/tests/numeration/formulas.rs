//! Random formulas, against their direct evaluation.

use std::sync::LazyLock;

use otf_numeration::Connective::{self, And, Iff, Implies, Or, Xor};
use otf_numeration::{BigInt, Checkpoint, Direction, Error, Relation, System, Variable};
use otf_testkit::arbitrary;
use proptest::prelude::*;
use proptest::sample::select;

use crate::numerals::Known;

/// Variables are positions in this.
const NAMES: [&str; 3] = ["b", "a", "c"];
/// A quantifier ranges over the values below this in size.
const BOUND: i64 = 5;

#[derive(Clone, Debug)]
enum Formula {
    Sum([usize; 3]),
    Less([usize; 2]),
    Equal([usize; 2]),
    Multiple(i64, [usize; 2]),
    Constant(i64, usize),
    Not(Box<Formula>),
    Both(Connective, Box<[Formula; 2]>),
    Exists(usize, Box<Formula>),
    ForAll(usize, Box<Formula>),
}

fn formula() -> impl Strategy<Value = Formula> {
    let variable = || 0..NAMES.len();
    let atom = prop_oneof![
        [variable(), variable(), variable()].prop_map(Formula::Sum),
        [variable(), variable()].prop_map(Formula::Less),
        [variable(), variable()].prop_map(Formula::Equal),
        (-3..4_i64, [variable(), variable()])
            .prop_map(|(factor, pair)| Formula::Multiple(factor, pair)),
        (-7..8_i64, variable()).prop_map(|(value, x)| Formula::Constant(value, x)),
    ];
    atom.prop_recursive(3, 6, 2, move |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|body| Formula::Not(body.into())),
            4 => (select(&[And, Or, Xor, Implies, Iff][..]), [inner.clone(), inner.clone()]).prop_map(|(connective, sides)| Formula::Both(connective, sides.into())),
            1 => (variable(), inner.clone()).prop_map(|(x, body)| Formula::Exists(x, body.into())),
            1 => (variable(), inner).prop_map(|(x, body)| Formula::ForAll(x, body.into())),
        ]
    })
}

/// A constant as a system has it.
fn signed(known: &Known, value: i64) -> i64 {
    if known.is_signed() { value } else { value.abs() }
}

impl Formula {
    fn holds(&self, known: &Known, values: [i64; 3]) -> bool {
        let with = |x: usize, value| {
            std::array::from_fn(|at| if at == x { signed(known, value) } else { values[at] })
        };
        match self {
            &Self::Sum([x, y, z]) => values[x] + values[y] == values[z],
            &Self::Less([x, y]) => values[x] < values[y],
            &Self::Equal([x, y]) => values[x] == values[y],
            &Self::Multiple(factor, [x, y]) => signed(known, factor) * values[x] == values[y],
            &Self::Constant(value, x) => values[x] == signed(known, value),
            Self::Not(body) => !body.holds(known, values),
            Self::Both(connective, sides) => {
                let [a, b] = sides.each_ref().map(|side| side.holds(known, values));
                let all =
                    [(And, a && b), (Or, a || b), (Xor, a != b), (Implies, !a || b), (Iff, a == b)];
                all.contains(&(*connective, true))
            }
            Self::Exists(x, body) => {
                (1 - BOUND..BOUND).any(|value| body.holds(known, with(*x, value)))
            }
            Self::ForAll(x, body) => {
                (1 - BOUND..BOUND).all(|value| body.holds(known, with(*x, value)))
            }
        }
    }

    fn relation(&self, known: &Known, run: &mut Checkpoint) -> Result<Relation, Error> {
        let (system, names) = (&known.system, NAMES.map(Variable::from));
        let mut in_range = |x: usize| {
            let mut range = Relation::closed(false);
            for value in 1 - BOUND..BOUND {
                range = range.combine(
                    Or,
                    &system.constant(&names[x], &signed(known, value).into(), run)?,
                    run,
                )?;
            }
            Ok::<_, Error>(range)
        };
        match self {
            Self::Sum(at) => system.sum(at.map(|at| &names[at]), run),
            Self::Less(at) => system.less(at.map(|at| &names[at]), run),
            Self::Equal(at) => system.equal(at.map(|at| &names[at]), run),
            Self::Multiple(factor, at) => {
                system.multiple(&signed(known, *factor).into(), at.map(|at| &names[at]), run)
            }
            Self::Constant(value, x) => {
                system.constant(&names[*x], &signed(known, *value).into(), run)
            }
            Self::Not(body) => body.relation(known, run)?.not(run),
            Self::Both(connective, sides) => sides[0].relation(known, run)?.combine(
                *connective,
                &sides[1].relation(known, run)?,
                run,
            ),
            Self::Exists(x, body) => in_range(*x)?
                .combine(And, &body.relation(known, run)?, run)?
                .exists(&names[*x..=*x], run),
            Self::ForAll(x, body) => in_range(*x)?
                .combine(Implies, &body.relation(known, run)?, run)?
                .for_all(&names[*x..=*x], run),
        }
    }
}

static SYSTEMS: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let of = |direction| {
        let built_in =
            ["2", "3", "neg_2", "fib", "pell", "trib"].map(|name| Known::built_in(name, direction));
        built_in.into_iter().chain([Known::ostrowski(&[3], &[1, 2], direction)])
    };
    of(Direction::Msd).chain(of(Direction::Lsd)).collect()
});

proptest! {
    #![proptest_config(arbitrary::seeded(100))]

    #[test]
    fn relations_hold_where_their_formulas_do(formula in formula(), system in 0..14_usize) {
        let known = &SYSTEMS[system];
        let relation = formula.relation(known, &mut Checkpoint::unlimited()).unwrap();
        for number in 0..12 * 12 * 12 {
            let values = [1, 12, 144].map(|weight| number / weight % 12 - 5 * i64::from(known.is_signed()));
            let value = |variable: &Variable| values[NAMES.iter().position(|&name| Variable::from(name) == *variable).unwrap()];
            let own = Vec::from_iter(relation.variables().iter().map(value));
            prop_assert_eq!(known.holds(&relation, &own), formula.holds(known, values), "{:?}", values);
        }
    }
}

#[test]
fn a_constant_may_have_any_size() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    let system = System::built_in(&"2".into(), run).unwrap().unwrap();
    let relation = system.constant(&x, &((BigInt::from(1) << 100) + 5), run).unwrap();
    assert!(relation.dfa().accepts_word(format!("1{}101", "0".repeat(97)).chars()));
    assert_eq!(relation.dfa().state_count(), 102);
}
