//! From automata to automata.

use std::sync::Arc;

use otf::minimize::merge_characters_with_outputs;
use otf::{Algorithm, Checkpoint, Config, Keep, Nfa, ops};
use pyo3::prelude::*;

use crate::alphabets::{Dots, on_one_track};
use crate::automaton::{Automaton, Shared, States, make_room};
use crate::call::Call;
use crate::failure::Failure;
use crate::labels::{Labels, Origin};
use crate::letters::{Kind, has_classes};
use crate::meeting::{Pair, meet};

#[pyclass(frozen, from_py_object, module = "otf_automata._native")]
#[derive(Clone, Copy)]
pub(crate) enum Binary {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
    Concatenation,
    LeftQuotient,
    RightQuotient,
}

#[pyclass(frozen, from_py_object, module = "otf_automata._native")]
#[derive(Clone, Copy)]
pub(crate) enum Unary {
    Complement,
    Star,
    Reverse,
    Prefixes,
    Reduce,
}

#[pyfunction]
pub(crate) fn combine(
    operation: Binary,
    first: Shared,
    second: Shared,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.on([first, second], move |[first, second], checkpoint| {
        let given = [&first.letters, &second.letters];
        let Pair { first, second, letters } = meet([first, second], checkpoint)?;
        drop(make_room(&[&first, &second], checkpoint)?);
        let nfa = match operation {
            Binary::Union => ops::union(&first, &second),
            Binary::Intersection => ops::intersection(&first, &second, checkpoint)?,
            Binary::Difference => ops::difference(&first, &second, checkpoint)?,
            Binary::SymmetricDifference => ops::symmetric_difference(&first, &second, checkpoint)?,
            Binary::Concatenation => ops::concatenation(&first, &second),
            Binary::LeftQuotient => ops::left_quotient(&first, &second, checkpoint)?,
            Binary::RightQuotient => ops::right_quotient(&first, &second, checkpoint)?,
        };
        // Beside plain letters a track has become its digits. Its system must go on guarding against others.
        if letters.kind != Kind::Tracks
            && let Some((own, track)) =
                given.into_iter().find_map(|own| Some((own, own.notation.tracks()?)))
            && let Ok(nfa) = on_one_track(&nfa.trim(), track, Dots::AreText)
        {
            return Ok(Automaton::of_nfa(nfa, own.clone()));
        }
        Ok(Automaton::of_nfa(nfa, letters))
    })
}

#[pyfunction]
pub(crate) fn transform(
    operation: Unary,
    automaton: Shared,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.on([automaton], move |[automaton], checkpoint| {
        let letters = automaton.letters.clone();
        let states = match operation {
            Unary::Complement => {
                let dfa = ops::complement_dfa(automaton.minimal(checkpoint)?, checkpoint)?;
                return Ok(Automaton::of_minimal(dfa.into(), letters));
            }
            Unary::Star => States::Nfa(ops::star(operand(automaton, checkpoint)?)),
            Unary::Reverse => States::Nfa(ops::reverse(operand(automaton, checkpoint)?)),
            Unary::Prefixes => States::Nfa(ops::prefixes(operand(automaton, checkpoint)?)),
            Unary::Reduce => match automaton.output_nfa(checkpoint)? {
                Some(nfa) => States::WithOutputs(otf::reduce_outputs(&nfa, checkpoint)?),
                None => States::Nfa(otf::reduce(operand(automaton, checkpoint)?, checkpoint)?),
            },
        };
        Ok(Automaton::new(states, letters))
    })
}

/// An NFA of the automaton's language, if the limits leave room to make another of it.
fn operand<'a>(automaton: &'a Automaton, checkpoint: &mut Checkpoint) -> Result<&'a Nfa, Failure> {
    let nfa = automaton.nfa(checkpoint)?;
    drop(make_room(&[nfa], checkpoint)?);
    Ok(nfa)
}

#[pyfunction]
pub(crate) fn repeat(
    automaton: Shared,
    least: usize,
    most: Option<usize>,
    call: Call<'_>,
) -> PyResult<Automaton> {
    use std::ops::Bound::{Included, Unbounded};
    call.on([automaton], move |[automaton], checkpoint| {
        let counts = (Included(least), most.map_or(Unbounded, Included));
        let nfa = ops::repeat(automaton.nfa(checkpoint)?, counts, checkpoint)?;
        Ok(Automaton::of_nfa(nfa, automaton.letters.clone()))
    })
}

#[pyfunction]
pub(crate) fn minimal(
    automaton: Shared,
    complete: bool,
    algorithm: Option<&str>,
    keeps_least: bool,
    call: Call<'_>,
) -> PyResult<Automaton> {
    let algorithm = algorithm.map(str::parse::<Algorithm>).transpose();
    let algorithm = algorithm.map_err(|error| Failure::Argument(error.to_string()))?;
    let config = algorithm.into_iter().fold(Config::new(), Config::algorithm);
    let call = call.reporting_lower_bound();
    call.on([automaton], move |[automaton], checkpoint| {
        let letters = automaton.letters.clone();
        if let Some(nfa) = automaton.output_nfa(checkpoint)? {
            let keep = if keeps_least { Keep::Least } else { Keep::All };
            let mut dfa = otf::canonize_outputs(&nfa, keep, &config, checkpoint)?.dfa;
            if has_classes(dfa.dfa().alphabet()) {
                dfa = merge_characters_with_outputs(dfa, checkpoint)?;
            }
            // The dead state comes last, since merging classes may number the states anew.
            let dfa = if complete { dfa.complete_within(checkpoint)? } else { dfa };
            return Ok(Automaton::new(States::WithOutputs(dfa.to_nfa()), letters));
        }
        let dfa = match algorithm {
            Some(_) => automaton.minimal_by(&config, checkpoint)?,
            None => automaton.minimal(checkpoint)?,
        };
        Ok(match complete {
            true => Automaton::new(States::Dfa(dfa.complete_within(checkpoint)?.into()), letters),
            false => Automaton::of_minimal(dfa.clone(), letters),
        })
    })
}

#[pyfunction]
pub(crate) fn determinize(
    automaton: Shared,
    complete: bool,
    call: Call<'_>,
) -> PyResult<(Automaton, Labels)> {
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = automaton.own_nfa(checkpoint)?;
        let mut subsets = ops::subsets(nfa, &automaton.epsilon_moves, checkpoint)?;
        if complete {
            subsets.complete(checkpoint)?;
        }
        let states = States::Dfa(Arc::new(subsets.dfa));
        Ok((Automaton::new(states, automaton.letters.clone()), Labels(Origin::Sets(subsets.sets))))
    })
}
