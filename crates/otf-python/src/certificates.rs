//! Finding and checking certificates.

use std::io::{self, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use otf::certify::{Minimality, Outcome};
use otf::{Checkpoint, Nfa};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::call::Call;
use crate::failure::Failure;
use crate::meeting::{Pair, meet};
use crate::value::Value;

/// Automata and a certificate of this size in all are checked within some milliseconds.
const SMALL: usize = 20_000;
const POLLING_PERIOD: Duration = Duration::from_millis(10);

#[derive(IntoPyObject)]
pub(crate) enum Finding {
    Certificate(Vec<u8>),
    Counterexample(Value),
}

#[pyfunction]
pub(crate) fn certify(nfa: &Automaton, dfa: &Automaton, call: Call<'_>) -> PyResult<Finding> {
    call.run(|checkpoint| {
        let Pair { first, second, letters } = meet([nfa, dfa], checkpoint)?;
        match otf::certify::certify(&first, &second, checkpoint)? {
            Outcome::Certified(certificate) => {
                let mut text = Vec::new();
                certificate.write(&mut text)?;
                Ok(Finding::Certificate(text))
            }
            Outcome::Differ(word) => {
                Ok(Finding::Counterexample(letters.word_of_names(word.iter())))
            }
        }
    })
}

/// Whether the DFA is minimal, with or without a dead state.
#[pyfunction]
pub(crate) fn verify(
    nfa: &Automaton,
    dfa: &Automaton,
    certificate: &[u8],
    call: Call<'_>,
) -> PyResult<bool> {
    call.run(|checkpoint| {
        let Pair { first, second, .. } = meet([nfa, dfa], checkpoint)?;
        let _lease =
            checkpoint.reserve(4 * (first.memory() + second.memory() + certificate.len()))?;
        let checked = if first.linear_size() + second.linear_size() + certificate.len() <= SMALL {
            otf::certify::verify(&first, &second, certificate)
        } else {
            verify_aside(
                [first.into_owned(), second.into_owned()],
                certificate.to_vec(),
                checkpoint,
            )?
        };
        Ok(checked.map_err(|failure| Failure::Certificate(failure.to_string()))?
            != Minimality::NotMinimal)
    })
}

/// The checker is kept small, and so knows no limits. It runs on a thread that can be left behind,
/// and which then ends when it next reads from the certificate.
fn verify_aside(
    [nfa, dfa]: [Nfa; 2],
    certificate: Vec<u8>,
    checkpoint: &mut Checkpoint,
) -> Result<Result<Minimality, otf::certify::Failure>, Failure> {
    let (interest, (sender, receiver)) = (Arc::new(()), mpsc::channel());
    let text = WhileWanted { text: Cursor::new(certificate), interest: Arc::downgrade(&interest) };
    std::thread::Builder::new()
        .spawn(move || _ = sender.send(otf::certify::verify(&nfa, &dfa, BufReader::new(text))))?;
    loop {
        match receiver.recv_timeout(POLLING_PERIOD) {
            Ok(checked) => return Ok(checked),
            Err(RecvTimeoutError::Timeout) => checkpoint.check()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Failure::Certificate("the checker failed".into()));
            }
        }
    }
}

struct WhileWanted {
    text: Cursor<Vec<u8>>,
    interest: std::sync::Weak<()>,
}

impl Read for WhileWanted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interest.upgrade().ok_or_else(|| io::Error::other("nobody waits for the answer"))?;
        self.text.read(buffer)
    }
}
