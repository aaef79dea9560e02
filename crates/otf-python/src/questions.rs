//! From automata to answers.

use std::hash::{DefaultHasher, Hash, Hasher};

use otf::ops::{self, BigUint, Sampler, Words};
use otf::regex::ToPatternError;
use otf::{Checkpoint, Config, Dfa, Keep, Verdict};
use pyo3::prelude::*;

use crate::automaton::{Automaton, Shared};
use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::letters::{Kind, Letters};
use crate::meeting::{Pair, are_of_different_sorts, meet, meet_outputs, plain};
use crate::stream::Stream;
use crate::value::Value;

/// A word that refutes a claim, with the letters to spell it by.
type Refutation = Option<(Vec<String>, Letters)>;

fn differ(
    automata: [&Automaton; 2],
    is_short: bool,
    checkpoint: &mut Checkpoint,
) -> Result<Refutation, Failure> {
    let word = |verdict| if let Verdict::Fails(word) = verdict { Some(word) } else { None };
    if automata[0].has_outputs() {
        let [first, second] = meet_outputs(automata, checkpoint)?;
        let (Some(left), Some(right)) =
            (first.output_nfa(checkpoint)?, second.output_nfa(checkpoint)?)
        else {
            return Err(Failure::Argument("only one of the automata has outputs".into()));
        };
        let verdict = otf::equivalent_outputs(&left, &right, checkpoint)?;
        return Ok(word(verdict).map(|word| (word, first.letters.clone())));
    }
    let Pair { first, second, letters } = meet(automata, checkpoint)?;
    let found = match is_short {
        true => ops::counterexample(&first, &second, checkpoint)?,
        false => word(otf::equivalent(&first, &second, checkpoint)?),
    };
    Ok(found.map(|word| (word, letters)))
}

#[pyfunction]
pub(crate) fn counterexample(
    first: Shared,
    second: Shared,
    call: Call<'_>,
) -> PyResult<Option<Value>> {
    call.on([first, second], move |[first, second], checkpoint| {
        let found = differ([first, second], true, checkpoint)?;
        Ok(found.map(|(word, letters)| letters.word_of_names(word.iter())))
    })
}

/// Sets and dictionaries ask `==` of any two, so letters of different sorts make it false, and raise nothing.
#[pyfunction]
pub(crate) fn are_equal(first: Shared, second: Shared, call: Call<'_>) -> PyResult<bool> {
    call.on([first, second], move |automata, checkpoint| {
        let letters = automata.map(|own| &own.letters);
        if are_of_different_sorts(letters) {
            return Ok(false);
        }
        let has_text = letters.iter().any(|own| own.kind == Kind::Text);
        match differ(automata, false, checkpoint) {
            // Classes cannot meet other names, but the words may have only characters.
            Err(Failure::Alphabet(_)) if has_text && !automata[0].has_outputs() => {
                let forms =
                    [normal_form(automata[0], checkpoint)?, normal_form(automata[1], checkpoint)?];
                Ok(forms[0] == forms[1]
                    && forms.iter().flatten().all(|own| own.alphabet().is_text()))
            }
            other => Ok(other?.is_none()),
        }
    })
}

/// `None` if its letters are no plain names.
fn normal_form(automaton: &Automaton, checkpoint: &mut Checkpoint) -> Result<Option<Dfa>, Failure> {
    let minimal = automaton.minimal(checkpoint)?;
    let (_lease, nfa) = (checkpoint.reserve(3 * minimal.memory())?, minimal.to_nfa());
    let Ok((nfa, _)) = plain(&nfa, &automaton.letters) else { return Ok(None) };
    Ok(Some(ops::normal_form(&nfa, checkpoint)?))
}

/// The same for equal automata. Where letters have no one spelling, it is of sizes alone.
#[pyfunction]
pub(crate) fn fingerprint(automaton: Shared, call: Call<'_>) -> PyResult<u64> {
    call.on([automaton], move |[automaton], checkpoint| {
        let mut hasher = DefaultHasher::new();
        if let Some(nfa) = automaton.output_nfa(checkpoint)? {
            let dfa = otf::canonize_outputs(&nfa, Keep::All, &Config::new(), checkpoint)?.dfa;
            let mut outputs = Vec::from_iter(dfa.all_outputs().map(|(_, output)| output));
            outputs.sort_unstable();
            (dfa.dfa().state_count(), outputs).hash(&mut hasher);
        } else if let Some(dfa) = normal_form(automaton, checkpoint)? {
            dfa.hash(&mut hasher);
        } else {
            let dfa = automaton.minimal(checkpoint)?;
            (dfa.state_count(), dfa.accepting().count()).hash(&mut hasher);
        }
        Ok(hasher.finish())
    })
}

#[pyfunction]
pub(crate) fn includes(larger: Shared, smaller: Shared, call: Call<'_>) -> PyResult<bool> {
    call.on([larger, smaller], move |[larger, smaller], checkpoint| {
        let Pair { first, second, .. } = meet([larger, smaller], checkpoint)?;
        Ok(otf::includes(&first, &second, checkpoint)? == Verdict::Holds)
    })
}

#[pyfunction]
pub(crate) fn is_disjoint(first: Shared, second: Shared, call: Call<'_>) -> PyResult<bool> {
    call.on([first, second], move |[first, second], checkpoint| {
        let Pair { first, second, .. } = meet([first, second], checkpoint)?;
        Ok(ops::disjoint(&first, &second, checkpoint)? == Verdict::Holds)
    })
}

#[pyfunction]
pub(crate) fn is_empty(automaton: Shared, call: Call<'_>) -> PyResult<bool> {
    call.on([automaton], move |[automaton], checkpoint| {
        Ok(ops::shortest_accepted(automaton.nfa(checkpoint)?).is_none())
    })
}

#[pyfunction]
pub(crate) fn is_finite(automaton: Shared, call: Call<'_>) -> PyResult<bool> {
    call.on([automaton], move |[automaton], checkpoint| {
        Ok(ops::is_finite(automaton.nfa(checkpoint)?))
    })
}

/// `None` if there are infinitely many.
#[pyfunction]
pub(crate) fn count(
    automaton: Shared,
    length: Option<usize>,
    call: Call<'_>,
) -> PyResult<Option<BigUint>> {
    automaton.get().letters.check_single()?;
    call.on([automaton], move |[automaton], checkpoint| {
        Ok(match length {
            Some(length) => {
                Some(ops::count_of_length(automaton.minimal(checkpoint)?, length, checkpoint)?)
            }
            None if !ops::is_finite(automaton.nfa(checkpoint)?) => None,
            None => ops::count(automaton.minimal(checkpoint)?, checkpoint)?,
        })
    })
}

#[pyfunction]
pub(crate) fn words(automaton: Shared, length: Option<usize>, call: Call<'_>) -> PyResult<Stream> {
    automaton.get().letters.check_single()?;
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = automaton.nfa(checkpoint)?;
        let mut words = length.into_iter().fold(Words::new(nfa, checkpoint)?, Words::of_length);
        let (letters, alphabet) = (automaton.letters.clone(), nfa.alphabet().clone());
        let input = Input::of_size(automaton.size());
        Ok(Stream::new(input, move |checkpoint| {
            Ok(words.next_word(checkpoint)?.map(|word| letters.word(&alphabet, word)))
        }))
    })
}

#[pyfunction]
pub(crate) fn samples(
    automaton: Shared,
    length: usize,
    seed: u64,
    call: Call<'_>,
) -> PyResult<Stream> {
    automaton.get().letters.check_single()?;
    call.on([automaton], move |[automaton], checkpoint| {
        let dfa = automaton.minimal(checkpoint)?;
        let Some(mut sampler) = Sampler::new(dfa, length, seed, checkpoint)? else {
            return Err(Failure::Argument(format!("the language has no word of length {length}")));
        };
        let (letters, alphabet) = (automaton.letters.clone(), dfa.alphabet().clone());
        let input = Input::of_size(automaton.size());
        Ok(Stream::new(input, move |checkpoint| {
            Ok(Some(letters.word(&alphabet, sampler.sample(checkpoint)?)))
        }))
    })
}

/// The NFA over characters or bytes that a pattern or a table is made from.
pub(crate) fn to_text_nfa<'a>(
    automaton: &'a Automaton,
    checkpoint: &mut Checkpoint,
) -> Result<std::borrow::Cow<'a, otf::Nfa>, Failure> {
    let is_decimal = |own: &otf::formats::Tracks| {
        own.len() == 1 && own.digits(0).iter().all(|digit| (0..10).contains(digit))
    };
    if automaton.letters.kind == Kind::Bits
        || !automaton.letters.notation.tracks().is_none_or(is_decimal)
    {
        let cause = "a pattern or a table reads characters; of Walnut's tracks and Mata's bits, only one track with digits from 0 to 9 is such";
        return Err(Failure::Alphabet(cause.into()));
    }
    Ok(plain(automaton.nfa(checkpoint)?, &automaton.letters)?.0)
}

#[pyfunction]
pub(crate) fn to_regex(automaton: Shared, max_length: usize, call: Call<'_>) -> PyResult<String> {
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = to_text_nfa(automaton, checkpoint)?;
        if let Err(letter) = nfa.alphabet().to_characters() {
            return Err(Failure::Alphabet(format!(
                "the letter {:?} is no character",
                nfa.alphabet().spell(letter)
            )));
        }
        otf::regex::to_pattern(&nfa, max_length, checkpoint).map_err(|error| match error {
            ToPatternError::Stopped(stop) => stop.into(),
            ToPatternError::TooLong(_) => {
                Failure::Write(format!("{error}; pass a larger max_length="))
            }
            other => Failure::Write(other.to_string()),
        })
    })
}
