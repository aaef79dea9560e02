//! What an auditor is shown.

use std::sync::{Arc, Mutex};

use otf_numeration::{Auditor, Checkpoint, Dfa, Direction, Error, Nfa, Variable, Word, audited};
use otf_testkit::oracle;

use crate::numerals::Known;

/// It compares each result with the naive one, and keeps it.
#[derive(Default)]
struct Checking(Mutex<Vec<Dfa>>);

impl Auditor for Checking {
    fn checks(&self) -> bool {
        true
    }

    fn check(&self, nfa: &Nfa, dfa: &Dfa, _: &mut Checkpoint) -> Result<(), Error> {
        assert_eq!(*dfa, oracle::canonize(nfa));
        self.0.lock().unwrap().push(dfa.clone());
        Ok(())
    }
}

/// It would refuse each result, but does not ask to check.
struct Idle;

impl Auditor for Idle {
    fn check(&self, _: &Nfa, _: &Dfa, _: &mut Checkpoint) -> Result<(), Error> {
        Err(Error::Unverified("it was asked".into()))
    }
}

#[test]
fn a_word_is_checked_where_its_first_cases_hold() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    let system = Known::built_in("2", Direction::Msd).system;
    let cases = [1, 2].map(|value| (value, system.constant(&x, &value.into(), run).unwrap()));
    let build = |run: &mut Checkpoint| Word::from_cases(&cases[0].1.tracks(), &cases, None, run);
    let auditor = Arc::new(Checking::default());
    audited(auditor.clone(), run, build).unwrap();
    let accepted = |dfa: &Dfa| ["1", "10", "11"].map(|word| dfa.accepts_word(word.chars()));
    assert_eq!(
        Vec::from_iter(auditor.0.lock().unwrap().iter().map(accepted)),
        [[true, false, false], [true, true, false]]
    );
    let reversed = audited(Arc::new(Idle), run, |run| cases[1].1.reversed(run)).unwrap();
    assert_eq!(accepted(reversed.dfa()), [false; 3]);
}
