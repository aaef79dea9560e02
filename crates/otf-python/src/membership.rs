//! Reading one word.

use std::num::NonZeroUsize;
use std::time::{Duration, Instant};

use otf::ops::Trace;
use otf::{Alphabet, Budget, Checkpoint, Dfa, Letter, StateId};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyString};

use crate::automaton::{Automaton, States};
use crate::call::Call;
use crate::failure::Failure;
use crate::labels::numbers;
use crate::letters::Kind;
use crate::value::{GivenLetter, Output};

/// A text of up to so many bytes is read with the GIL held, which takes well under a millisecond.
const SHORT: usize = 10_000;

const NANOSECONDS_FOR_A_MOVE: u128 = 50;

enum GivenWord<'a> {
    Text(&'a str),
    Letters(Vec<GivenLetter>),
}

impl<'a> GivenWord<'a> {
    fn new(word: &'a Bound<'_, PyAny>, automaton: &Automaton) -> PyResult<Self> {
        if let Ok(text) = word.cast::<PyString>() {
            return text.to_str().map(Self::Text);
        }
        let is_bytes = word.is_instance_of::<PyBytes>() || word.is_instance_of::<PyByteArray>();
        if is_bytes && automaton.letters.kind == Kind::Text {
            return Err(PyTypeError::new_err(
                "its letters are characters, so decode the bytes first",
            ));
        }
        let refusal = |_| {
            PyTypeError::new_err(format!(
                "{word:?} is no word: that is a str, or a sequence of letters"
            ))
        };
        word.len().and_then(|_| word.getattr("__getitem__")).map_err(refusal)?;
        let letter = |item: PyResult<Bound<'_, PyAny>>| {
            word.py().check_signals()?;
            item?.extract()
        };
        word.try_iter()?.map(letter).collect::<PyResult<_>>().map(Self::Letters)
    }

    /// Hands over each letter, which is `None` if `alphabet` lacks it.
    fn read(
        &self,
        automaton: &Automaton,
        alphabet: &Alphabet,
        mut step: impl FnMut(Option<Letter>) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let find = automaton.letters.finder(alphabet);
        match self {
            Self::Text(text) if automaton.letters.kind == Kind::Text => {
                text.chars().try_for_each(|own| step(letter_of(own, alphabet)))
            }
            Self::Text(text) => {
                text.chars().try_for_each(|own| step(find(&GivenLetter::Name(own.into()))?))
            }
            Self::Letters(letters) => letters.iter().try_for_each(|own| step(find(own)?)),
        }
    }

    /// The automaton's own states before the word, and after each letter.
    fn trace(
        &self,
        automaton: &Automaton,
        checkpoint: &mut Checkpoint,
        mut visit: impl FnMut(&[StateId], &mut Checkpoint) -> Result<(), Failure>,
    ) -> Result<Vec<StateId>, Failure> {
        let nfa = automaton.own_nfa(checkpoint)?;
        let mut trace = Trace::new(nfa, &automaton.epsilon_moves, checkpoint)?;
        visit(trace.states(), checkpoint)?;
        self.read(automaton, nfa.alphabet(), |letter| {
            trace.read(letter, checkpoint)?;
            visit(trace.states(), checkpoint)
        })?;
        Ok(trace.states().to_vec())
    }
}

fn letter_of(character: char, alphabet: &Alphabet) -> Option<Letter> {
    alphabet.class_of(character).or_else(|| alphabet.letter(character))
}

/// The answer for a short text, if a DFA is at hand.
#[pyfunction]
pub(crate) fn accepts_at_once(automaton: &Automaton, word: &Bound<'_, PyAny>) -> Option<bool> {
    let dfa = automaton.known_dfa().filter(|_| automaton.letters.kind == Kind::Text)?;
    let text = word.cast::<PyString>().ok()?.to_str().ok().filter(|text| text.len() <= SHORT)?;
    let step = |state, character| dfa.next(state, letter_of(character, dfa.alphabet())?);
    Some(text.chars().try_fold(Dfa::START, step).is_some_and(|end| dfa.is_accepting(end)))
}

#[pyfunction]
pub(crate) fn accepts(
    automaton: &Automaton,
    word: &Bound<'_, PyAny>,
    call: Call<'_>,
) -> PyResult<bool> {
    let word = GivenWord::new(word, automaton)?;
    call.here(|checkpoint| {
        if let Some(dfa) = automaton.known_dfa() {
            let mut state = Some(Dfa::START);
            word.read(automaton, dfa.alphabet(), |letter| {
                state = state.zip(letter).and_then(|(state, letter)| dfa.next(state, letter));
                Ok(checkpoint.tick(8)?)
            })?;
            return Ok(state.is_some_and(|end| dfa.is_accepting(end)));
        }
        let start = Instant::now();
        let ends = word.trace(automaton, checkpoint, |_, _| Ok(()))?;
        let nfa = automaton.own_nfa(checkpoint)?;
        let answer = ends.into_iter().any(|state| nfa.is_accepting(state));
        // The passes before a determinization look at no clock.
        let is_enough =
            |time: &Duration| time.as_nanos() >= NANOSECONDS_FOR_A_MOVE * automaton.size() as u128;
        if let Some(time) = automaton.effort.add(start.elapsed()).filter(is_enough) {
            let budget = Budget::new().time(time).threads(NonZeroUsize::MIN);
            // The answer stands, however this ends.
            let _ = checkpoint.limited(&budget, |step| automaton.minimal(step));
        }
        Ok(answer)
    })
}

#[pyfunction]
pub(crate) fn trace(
    automaton: &Automaton,
    word: &Bound<'_, PyAny>,
    call: Call<'_>,
) -> PyResult<Vec<Vec<usize>>> {
    let word = GivenWord::new(word, automaton)?;
    call.here(|checkpoint| {
        let (mut sets, mut bytes, mut lease) = (Vec::new(), 0, checkpoint.reserve(0)?);
        word.trace(automaton, checkpoint, |states, checkpoint| {
            // Most of this is for Python's sets.
            bytes += 256 + 64 * states.len();
            sets.push(numbers(states));
            Ok(checkpoint.hold(&mut lease, bytes)?)
        })?;
        Ok(sets)
    })
}

/// The outputs of the states in which the word can end, some of them often.
#[pyfunction]
pub(crate) fn outputs_after(
    automaton: &Automaton,
    word: &Bound<'_, PyAny>,
    call: Call<'_>,
) -> PyResult<Vec<Output>> {
    let word = GivenWord::new(word, automaton)?;
    call.here(|checkpoint| {
        let States::WithOutputs(nfa) = &automaton.states else { return Ok(Vec::new()) };
        let ends = word.trace(automaton, checkpoint, |_, _| Ok(()))?;
        Ok(ends.into_iter().flat_map(|state| nfa.outputs(state)).cloned().collect())
    })
}
