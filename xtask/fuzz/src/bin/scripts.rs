//! Any text as a script and as a formula: no panic, and each error has a place and a remedy.

#![no_main]

use std::num::NonZeroUsize;
use std::time::Duration;

use otf::prover::{Command, Outcome, Prover, Script};
use otf::{Budget, Checkpoint};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, mut prover) = (String::from_utf8_lossy(bytes), Prover::new());
    let budget = Budget::new().threads(NonZeroUsize::MIN).states(200).memory(1 << 24);
    let run = &mut Checkpoint::new(budget.time(Duration::from_millis(100)));
    for command in Script::new("script", &text).chain([Command::formula("formula", &text)]) {
        let _ = (command.echo(), command.name(), command.keyword());
        match prover.run(&command, &mut (), run) {
            Ok(Outcome::Relation(relation)) => {
                let first = relation.solutions(run).and_then(|mut all| all.next(run));
                assert!(!relation.is_empty() || !matches!(first, Ok(Some(_))));
            }
            Ok(_) => {}
            Err(error) => {
                let found = error.diagnostic();
                assert!(found.place.line <= 1 + text.matches('\n').count(), "{error}");
                assert!(
                    error.stop().is_some()
                        || found.remedy.as_ref().is_some_and(|own| !own.is_empty()),
                    "{error}"
                );
                assert!(error.to_string().contains('^'));
            }
        }
    }
});
