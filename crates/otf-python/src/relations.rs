//! The prover's relations and words.

use otf::prover::otf_numeration::{System, Track};
use otf::prover::{self, BigInt, Variable};
use otf::{Checkpoint, Dfa, OutputNfa};
use pyo3::prelude::*;

use crate::automaton::{Automaton, Shared, States};
use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::letters::{Kind, Letters};
use crate::parts::as_dfa;
use crate::stream::Stream;
use crate::value::{Output, Value};

pub(crate) fn value(value: prover::Value) -> Value {
    match value {
        prover::Value::Number(number) => {
            i64::try_from(&number).map_or(Value::Large(number), Value::Integer)
        }
        prover::Value::Digits(digits) => Value::of_digits(digits),
        other => Value::Text(other.to_string()),
    }
}

fn input_of(dfa: &Dfa) -> Input {
    Input::of_size(dfa.state_count() + dfa.transition_count())
}

fn have_same_solutions(
    first: &prover::Relation,
    second: &prover::Relation,
    checkpoint: &mut Checkpoint,
) -> Result<bool, Failure> {
    Ok(first.one_word_each(checkpoint)? == second.one_word_each(checkpoint)?)
}

fn letters(tracks: &[Track]) -> Result<Letters, Failure> {
    Ok(Letters {
        kind: Kind::Tracks,
        notation: prover::notation(tracks).map_err(Failure::Alphabet)?,
    })
}

/// A Walnut folder has files for `msd_fib` and others, which define what is built in once more.
fn are_built_in(tracks: Vec<Track>, call: &Call<'_>) -> PyResult<bool> {
    call.run(Input::Small, move |checkpoint| {
        let [x, y, z] = ["x", "y", "z"].map(Variable::from);
        for system in tracks.iter().filter_map(Track::system).filter(|own| !own.is_built_in()) {
            let Some(built_in) = System::built_in(system.name(), checkpoint)? else {
                return Ok(false);
            };
            if system.digits() != built_in.digits()
                || system.sum([&x, &y, &z], checkpoint)?.dfa()
                    != built_in.sum([&x, &y, &z], checkpoint)?.dfa()
            {
                return Ok(false);
            }
        }
        Ok(true)
    })
}

/// The tracks of an automaton whose systems are built in.
fn tracks_of(automaton: &Automaton, checkpoint: &mut Checkpoint) -> Result<Vec<Track>, Failure> {
    let header = automaton.letters.notation.tracks().map(ToString::to_string).unwrap_or_default();
    Ok(prover::Prover::new().tracks(&header, checkpoint)?)
}

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Relation(pub(crate) prover::Relation);

#[pymethods]
impl Relation {
    /// The inverse of [`Self::automaton`].
    #[staticmethod]
    fn restore(automaton: Shared, variables: Vec<String>, call: Call<'_>) -> PyResult<Self> {
        call.on([automaton], move |[automaton], checkpoint| {
            let tracks = tracks_of(automaton, checkpoint)?;
            let relation = prover::Relation::new(&tracks, automaton.nfa(checkpoint)?, checkpoint)?;
            let variables = Vec::from_iter(variables.iter().map(|name| Variable::from(&**name)));
            Ok(Self(relation.applied(&variables, checkpoint)?))
        })
    }

    fn variables(&self) -> Vec<String> {
        self.0.variables().iter().map(ToString::to_string).collect()
    }

    fn tracks(&self) -> Vec<String> {
        self.0.tracks().iter().map(ToString::to_string).collect()
    }

    fn is_built_in(&self, call: Call<'_>) -> PyResult<bool> {
        are_built_in(self.0.tracks(), &call)
    }

    /// Whether the two have the same solutions, with their variables by position.
    fn is_same_as(&self, other: &Self, call: Call<'_>) -> PyResult<bool> {
        if self.tracks() != other.tracks() {
            return Ok(false);
        }
        let (own, other) = (self.0.clone(), other.0.clone());
        call.run(input_of(own.dfa()).max(input_of(other.dfa())), move |checkpoint| {
            have_same_solutions(&own, &other, checkpoint)
        })
    }

    fn truth(&self) -> Option<bool> {
        self.0.truth()
    }

    fn state_count(&self) -> usize {
        self.0.dfa().state_count()
    }

    fn automaton(&self, call: Call<'_>) -> PyResult<Automaton> {
        let own = self.0.clone();
        call.run(input_of(own.dfa()), move |checkpoint| {
            let _lease = checkpoint.reserve(own.dfa().memory())?;
            Ok(Automaton::new(States::Dfa(own.dfa().clone().into()), letters(&own.tracks())?))
        })
    }

    fn holds(&self, values: Vec<BigInt>, call: Call<'_>) -> PyResult<bool> {
        call.here(|checkpoint| Ok(self.0.holds(&values, checkpoint)?))
    }

    fn is_finite(&self, call: Call<'_>) -> PyResult<bool> {
        let own = self.0.clone();
        call.run(input_of(own.dfa()), move |checkpoint| {
            Ok(own.infinitely_many(checkpoint)?.is_none())
        })
    }

    fn solutions(&self, call: Call<'_>) -> PyResult<Stream> {
        let own = self.0.clone();
        call.run(input_of(own.dfa()), move |checkpoint| {
            let mut solutions = own.solutions(checkpoint)?;
            Ok(Stream::new(input_of(own.dfa()), move |checkpoint| {
                let next = solutions.next(checkpoint)?;
                Ok(next.map(|values| Value::one_or_tuple(values.into_iter().map(value).collect())))
            }))
        })
    }
}

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Word(pub(crate) prover::Word);

#[pymethods]
impl Word {
    /// The inverse of [`Self::automaton`].
    #[staticmethod]
    fn restore(automaton: Shared, call: Call<'_>) -> PyResult<Self> {
        call.on([automaton], |[automaton], checkpoint| {
            let States::WithOutputs(nfa) = &automaton.states else {
                return Err(Failure::Automaton("a word has outputs".into()));
            };
            let output =
                |state| if let [Output::Number(number)] = nfa.outputs(state) { *number } else { 0 };
            let (tracks, dfa) = (tracks_of(automaton, checkpoint)?, as_dfa(nfa.nfa(), &[])?);
            Ok(Self(prover::Word::new(&tracks, &dfa, output, checkpoint)?))
        })
    }

    fn tracks(&self) -> Vec<String> {
        self.0.tracks().iter().map(ToString::to_string).collect()
    }

    fn is_built_in(&self, call: Call<'_>) -> PyResult<bool> {
        are_built_in(self.0.tracks(), &call)
    }

    fn state_count(&self) -> usize {
        self.0.dfa().state_count()
    }

    fn automaton(&self, call: Call<'_>) -> PyResult<Automaton> {
        let own = self.0.clone();
        call.run(input_of(own.dfa()), move |checkpoint| {
            let (dfa, _lease) = (own.dfa(), checkpoint.reserve(4 * own.dfa().memory())?);
            let outputs = dfa.states().map(|state| (state, Output::Number(own.output(state))));
            let states = States::WithOutputs(OutputNfa::new(dfa.to_nfa(), outputs));
            Ok(Automaton::new(states, letters(&own.tracks())?))
        })
    }

    fn is_same_as(&self, other: &Self, call: Call<'_>) -> PyResult<bool> {
        if self.tracks() != other.tracks() {
            return Ok(false);
        }
        let (own, other) = (self.0.clone(), other.0.clone());
        call.run(input_of(own.dfa()).max(input_of(other.dfa())), move |checkpoint| {
            for letter in &own.letters() | &other.letters() {
                let first = own.having(|found| found == letter, checkpoint)?;
                let second = other.having(|found| found == letter, checkpoint)?;
                if !have_same_solutions(&first, &second, checkpoint)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    fn letter_at(&self, indices: Vec<BigInt>, call: Call<'_>) -> PyResult<Option<i32>> {
        call.here(|checkpoint| Ok(self.0.letter_at(&indices, checkpoint)?))
    }
}
