//! The prover, against direct computation on integers.

mod errors;
mod folder;
mod languages;
mod listening;
mod random;
mod scripts;
mod systems;
mod words;

use otf_prover::{Checkpoint, Error, Outcome, Prover, Script};

fn run(prover: &mut Prover, script: &str) -> Result<Vec<Outcome>, Error> {
    prover.run_script(Script::new("s", script), &mut Checkpoint::unlimited())
}

/// A prover that has run a script.
fn after(script: &str) -> Prover {
    let mut prover = Prover::new();
    run(&mut prover, script).unwrap_or_else(|error| panic!("{error}"));
    prover
}

fn is_true(prover: &mut Prover, formula: &str) -> bool {
    let verdict = prover.prove(formula, &mut Checkpoint::unlimited());
    verdict.unwrap_or_else(|error| panic!("{error}")).is_true
}

/// The letters of a word with one index, which has them from -2 to 9.
fn letters(prover: &mut Prover, word: &str, indices: std::ops::Range<i64>) -> Vec<Option<i32>> {
    let run = &mut Checkpoint::unlimited();
    let cases =
        Vec::from_iter((-2..10).map(|letter| {
            (letter, prover.evaluate(&format!("{word}[n]=@{letter}"), run).unwrap())
        }));
    let letter = |index: i64| {
        cases.iter().find(|(_, case)| case.holds(&[index.into()], run).unwrap()).map(|own| own.0)
    };
    indices.map(letter).collect()
}
