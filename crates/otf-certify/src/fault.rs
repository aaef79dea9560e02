//! Certifying a result and checking the certificate, in one call.

use otf_check::Minimality;
use otf_core::{Checkpoint, Dfa, Nfa, Phase, Stop};

use crate::find::{Outcome, certify};
use crate::verify::verify;

/// `None` if the checker has proven `dfa` to be the minimal DFA of `nfa`, and otherwise the reason.
///
/// # Errors
/// At a limit of the checkpoint's budget.
#[doc(hidden)]
pub fn find_fault(
    nfa: &Nfa,
    dfa: &Dfa,
    checkpoint: &mut Checkpoint,
) -> Result<Option<String>, Stop> {
    let (dfa, mut text) = (dfa.to_nfa(), Vec::new());
    match certify(nfa, &dfa, checkpoint)? {
        Outcome::Certified(certificate) => {
            certificate.write(&mut text).expect("memory takes any text")
        }
        Outcome::Differ(word) => return Ok(Some(format!("it is wrong on the word {word:?}"))),
    }
    checkpoint.enter(Phase::Verify);
    Ok(match verify(nfa, &dfa, &text[..]) {
        Ok(Minimality::Minimal) => None,
        Ok(_) => Some("it is not minimal".into()),
        Err(failure) => Some(failure.to_string()),
    })
}
