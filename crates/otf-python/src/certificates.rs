//! Finding and checking certificates.

use std::io::{self, BufReader, Read};

use otf::Checkpoint;
use otf::certify::{Minimality, Outcome};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::automaton::Shared;
use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::meeting::{Pair, meet};
use crate::value::Value;

#[derive(IntoPyObject)]
pub(crate) enum Finding {
    Certificate(Vec<u8>),
    Counterexample(Value),
}

#[pyfunction]
pub(crate) fn certify(nfa: Shared, dfa: Shared, call: Call<'_>) -> PyResult<Finding> {
    call.on([nfa, dfa], |automata, checkpoint| {
        let Pair { first, second, letters } = meet(automata, checkpoint)?;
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
    nfa: Shared,
    dfa: Shared,
    certificate: PyBackedBytes,
    call: Call<'_>,
) -> PyResult<bool> {
    // The checker counts no ticks, and may go through all pairs of states.
    let pairs = nfa.get().size().saturating_mul(dfa.get().size());
    call.once(Input::of_size(pairs / 16 + certificate.len()), move |checkpoint| {
        let Pair { first, second, .. } = meet([nfa.get(), dfa.get()], checkpoint)?;
        let _lease =
            checkpoint.reserve(4 * (first.memory() + second.memory() + certificate.len()))?;
        let text = BufReader::new(WithinLimits { text: &certificate, checkpoint });
        let checked = otf::certify::verify(&first, &second, text);
        if checked.is_err() {
            checkpoint.check()?;
        }
        Ok(checked.map_err(|failure| Failure::Certificate(failure.to_string()))?
            != Minimality::NotMinimal)
    })
}

/// The checker is kept small, and so knows no limits. It meets them when it reads on.
struct WithinLimits<'a> {
    text: &'a [u8],
    checkpoint: &'a mut Checkpoint,
}

impl Read for WithinLimits<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.checkpoint.check().map_err(io::Error::other)?;
        self.text.read(buffer)
    }
}
