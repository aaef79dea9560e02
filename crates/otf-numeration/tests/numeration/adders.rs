//! Each adder is right, by induction.

use otf_numeration::Connective::{And, Iff};
use otf_numeration::{Checkpoint, Direction, Error, Relation, System, Variable};
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::numerals::{Known, NAMES};

/// `x + 0 = z` exactly if `x = z`, and `x + next(y) = next(z)` exactly if `x + y = z`, where `next` comes from the
/// order alone. On the natural numbers also `x + next(y)` is never 0. That leaves one relation.
fn prove(system: &System, is_signed: bool) -> Result<(), Error> {
    let run = &mut Checkpoint::unlimited();
    let all = ["u", "v", "x", "y", "z"].map(Variable::from);
    let [u, v, x, y, z] = &all;
    let between = system.less([x, z], run)?.combine(And, &system.less([z, y], run)?, run)?;
    let none_between = between.exists(std::slice::from_ref(z), run)?.not(run)?;
    let next = system.less([x, y], run)?.combine(And, &none_between, run)?;
    let mut follows =
        |before: &Variable, after: &Variable| next.applied(&[before.clone(), after.clone()], run);
    let (y_to_u, z_to_v) = (follows(y, u)?, follows(z, v)?);
    let assert_valid = |claim: Relation, run: &mut Checkpoint| {
        assert_eq!(claim.for_all(&all, run).unwrap().truth(), Some(true), "{}", system.name());
    };

    let zero = system.constant(y, &0.into(), run)?;
    let plus_zero = system
        .sum([x, y, z], run)?
        .combine(And, &zero, run)?
        .exists(std::slice::from_ref(y), run)?;
    assert_valid(plus_zero.combine(Iff, &system.equal([x, z], run)?, run)?, run);

    let plus_next = system
        .sum([x, u, v], run)?
        .combine(And, &y_to_u, run)?
        .exists(std::slice::from_ref(u), run)?;
    let step = plus_next.combine(And, &z_to_v, run)?.exists(std::slice::from_ref(v), run)?;
    assert_valid(step.combine(Iff, &system.sum([x, y, z], run)?, run)?, run);

    let gives_zero = plus_next.combine(And, &system.constant(v, &0.into(), run)?, run)?;
    assert_eq!(gives_zero.exists(&all, run)?.truth(), Some(is_signed));
    Ok(())
}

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
    prove(system, known.is_signed()).unwrap();
}

#[test]
fn the_built_in_adders_are_right() {
    for name in NAMES {
        check(&Known::built_in(name, Direction::Msd));
        check(&Known::built_in(name, Direction::Lsd));
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(25))]

    #[test]
    fn ostrowski_adders_are_right(first in vec(1..5_u32, 0..4), period in vec(1..4_u32, 1..4), is_msd: bool) {
        check(&Known::ostrowski(&first, &period, if is_msd { Direction::Msd } else { Direction::Lsd }));
    }
}
