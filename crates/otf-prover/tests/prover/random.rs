//! Random formulas as text, against their evaluation over the integers, in every kind of system.

use std::fmt;

use otf_prover::{Checkpoint, Prover};
use otf_testkit::arbitrary;
use proptest::prelude::*;

use crate::folder::{Memory, ternary_adder};

/// A base, a negative one, recurrences, Ostrowski's, and one from a file.
const SYSTEMS: [&str; 9] = ["2", "3", "neg_2", "fib", "trib", "pell", "nara", "ost", "file"];
const NAMES: [&str; 3] = ["x", "y", "z"];
/// Quantifiers range over the numbers nearer to 0 than this.
const BOUND: i64 = 4;
/// The word `W`, by the remainder of its index.
const LETTERS: [i64; 3] = [2, -1, 0];

#[derive(Clone, Debug)]
enum Term {
    Variable(usize),
    Letter(Box<Term>),
    Both(char, Box<[Term; 2]>),
    WithConstant(char, Box<Term>, i64),
    FromConstant(i64, Box<Term>),
}

#[derive(Clone, Debug)]
enum Formula {
    Comparison(&'static str, [Term; 2]),
    WithConstant(&'static str, Term, i64),
    /// `$near(a,b)` is `a<=b & b<=a+2`.
    Call([Term; 2]),
    Not(Box<Formula>),
    Both(&'static str, Box<[Formula; 2]>),
    Bounded(bool, usize, Box<Formula>),
}

fn term() -> impl Strategy<Value = Term> {
    (0..3_usize).prop_map(Term::Variable).prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|index| Term::Letter(index.into())),
            (prop::sample::select(&['+', '-'][..]), [inner.clone(), inner.clone()])
                .prop_map(|(own, sides)| Term::Both(own, sides.into())),
            (prop::sample::select(&['+', '-', '*', '/'][..]), inner.clone(), 0..3_i64).prop_map(
                |(own, side, value)| Term::WithConstant(
                    own,
                    side.into(),
                    value + i64::from(own == '/')
                )
            ),
            (0..9_i64, inner).prop_map(|(value, side)| Term::FromConstant(value, side.into())),
        ]
    })
}

fn formula() -> impl Strategy<Value = Formula> {
    let comparison = || prop::sample::select(&["=", "!=", "<", ">", "<=", ">="][..]);
    let atom = prop_oneof![
        2 => (comparison(), [term(), term()]).prop_map(|(own, sides)| Formula::Comparison(own, sides)),
        2 => (comparison(), term(), 0..6_i64).prop_map(|(own, side, value)| Formula::WithConstant(own, side, value)),
        1 => [term(), term()].prop_map(Formula::Call),
    ];
    atom.prop_recursive(3, 6, 2, |inner| {
        prop_oneof![
            inner.clone().prop_map(|body| Formula::Not(body.into())),
            (
                prop::sample::select(&["&", "|", "^", "=>", "<=>"][..]),
                [inner.clone(), inner.clone()]
            )
                .prop_map(|(own, sides)| Formula::Both(own, sides.into())),
            (any::<bool>(), 0..3_usize, inner).prop_map(|(is_all, own, body)| Formula::Bounded(
                is_all,
                own,
                body.into()
            )),
        ]
    })
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(own) => formatter.write_str(NAMES[*own]),
            Self::Letter(index) => write!(formatter, "W[{index}]"),
            Self::Both(operator, sides) => {
                write!(formatter, "({}{operator}{})", sides[0], sides[1])
            }
            Self::WithConstant(operator, side, value) => {
                write!(formatter, "({side}{operator}{value})")
            }
            Self::FromConstant(value, side) => write!(formatter, "({value}-{side})"),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Comparison(operator, [a, b]) => write!(formatter, "{a}{operator}{b}"),
            Self::WithConstant(operator, side, value) => {
                write!(formatter, "{side}{operator}{value}")
            }
            Self::Call([a, b]) => write!(formatter, "$near({a},{b})"),
            Self::Not(body) => write!(formatter, "~({body})"),
            Self::Both(operator, sides) => {
                write!(formatter, "({}) {operator} ({})", sides[0], sides[1])
            }
            &Self::Bounded(is_all, own, ref body) => {
                let (name, [quantifier, connective]) =
                    (NAMES[own], if is_all { ["A", "=>"] } else { ["E", "&"] });
                write!(
                    formatter,
                    "{quantifier}{name} ({name}<{BOUND} & {name}+{BOUND}>0) {connective} ({body})"
                )
            }
        }
    }
}

/// The values of the variables, and whether negative numbers exist.
#[derive(Clone, Copy)]
struct World([i64; 3], bool);

impl Term {
    /// Such a term is computed over the integers.
    fn is_of_letters(&self) -> bool {
        match self {
            Self::Variable(_) => false,
            Self::Letter(_) => true,
            Self::Both(_, sides) => sides.iter().all(Self::is_of_letters),
            Self::WithConstant(_, side, _) | Self::FromConstant(_, side) => side.is_of_letters(),
        }
    }

    fn value(&self, world: World) -> Option<i64> {
        let compute = |operator, a: i64, b: i64| match operator {
            '+' => a + b,
            '-' => a - b,
            '*' => a * b,
            _ => a.div_euclid(b),
        };
        let value = match self {
            Self::Variable(own) => world.0[*own],
            Self::Letter(index) => LETTERS[index.argument(world)?.rem_euclid(3) as usize],
            Self::Both(operator, sides) => {
                compute(*operator, sides[0].value(world)?, sides[1].value(world)?)
            }
            Self::WithConstant(operator, side, value) => {
                compute(*operator, side.value(world)?, *value)
            }
            Self::FromConstant(value, side) => value - side.value(world)?,
        };
        (value >= 0 || world.1 || self.is_of_letters()).then_some(value)
    }

    fn argument(&self, world: World) -> Option<i64> {
        self.value(world).filter(|&value| value >= 0 || world.1)
    }
}

impl Formula {
    fn holds(&self, world: World) -> bool {
        let compare = |operator: &str, a: Option<i64>, b: Option<i64>| {
            a.zip(b).is_some_and(|(a, b)| {
                [
                    ("=", a == b),
                    ("!=", a != b),
                    ("<", a < b),
                    (">", a > b),
                    ("<=", a <= b),
                    (">=", a >= b),
                ]
                .contains(&(operator, true))
            })
        };
        match self {
            Self::Comparison(operator, [a, b]) => compare(operator, a.value(world), b.value(world)),
            Self::WithConstant(operator, side, value) => {
                compare(operator, side.value(world), Some(*value))
            }
            Self::Call([a, b]) => {
                a.argument(world).zip(b.argument(world)).is_some_and(|(a, b)| a <= b && b <= a + 2)
            }
            Self::Not(body) => !body.holds(world),
            Self::Both(operator, sides) => {
                let [a, b] = sides.each_ref().map(|side| side.holds(world));
                [("&", a && b), ("|", a || b), ("^", a != b), ("=>", !a || b), ("<=>", a == b)]
                    .contains(&(operator, true))
            }
            &Self::Bounded(is_all, own, ref body) => {
                let mut values = if world.1 { 1 - BOUND } else { 0 }..BOUND;
                let decides = |value| {
                    let mut inner = world;
                    inner.0[own] = value;
                    body.holds(inner) != is_all
                };
                values.any(decides) != is_all
            }
        }
    }
}

fn prover_for(system: &str) -> Prover {
    let mut prover = Prover::with_files(Memory::with(&[(
        "Custom Bases/lsd_file_addition.txt",
        &ternary_adder(),
    )]));
    let script = format!(
        r#"ost ost [0 2] [1 2];
        def near "?{system} a<=b & b<=a+2";
        def first "?{system} Eq n=3*q";
        def second "?{system} $first(n-1)";
        combine W first={} second={};"#,
        LETTERS[0], LETTERS[1]
    );
    crate::run(&mut prover, &script).unwrap();
    prover
}

fn check(formula: &Formula, stem: &str, direction: &str) -> Result<(), TestCaseError> {
    let (system, is_signed) = (format!("{direction}_{stem}"), stem.starts_with("neg"));
    let (mut prover, text) = (prover_for(&system), format!("?{system} {formula}"));
    // These systems' multiples have many states, so a few of the formulas would take minutes.
    let run = &mut Checkpoint::new(
        otf_prover::Budget::new().states(3000).threads(std::num::NonZeroUsize::MIN),
    );
    let relation = match prover.evaluate(&text, run) {
        Err(error) if error.stop().is_some() => {
            return Err(TestCaseError::reject("it is too large"));
        }
        result => result.unwrap(),
    };
    prop_assert_eq!(prover.warnings(), []);
    let free = Vec::from_iter(
        relation
            .variables()
            .iter()
            .map(|own| NAMES.iter().position(|name| *name == own.as_str()).unwrap()),
    );
    for number in 0..7_i64.pow(free.len() as u32) {
        let mut world = World([0; 3], is_signed);
        for (at, &own) in (0..).zip(&free) {
            world.0[own] = [0, 1, 2, 3, 5, 8, 13][(number / 7_i64.pow(at) % 7) as usize]
                - 3 * i64::from(is_signed);
        }
        let values = Vec::from_iter(free.iter().map(|&own| world.0[own].into()));
        prop_assert_eq!(
            relation.holds(&values, run).unwrap(),
            formula.holds(world),
            "{} at {:?}",
            text,
            world.0
        );
    }
    Ok(())
}

proptest! {
    #![proptest_config(arbitrary::seeded(25))]

    #[test]
    fn formulas_hold_where_they_do_over_the_integers(formulas in prop::collection::vec(formula(), SYSTEMS.len()), is_msd: bool) {
        let mut checked = 0;
        for (formula, stem) in formulas.iter().zip(SYSTEMS) {
            match check(formula, stem, if is_msd { "msd" } else { "lsd" }) {
                Err(TestCaseError::Reject(_)) => {}
                result => checked += result.map(|()| 1)?,
            }
        }
        prop_assert!(checked > SYSTEMS.len() / 3);
    }
}
