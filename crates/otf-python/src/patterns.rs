//! Languages of patterns and of word lists.

use otf::regex::{Doubt, PatternError, Patterns, Scope, Syntax};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::automaton::Automaton;
use crate::call::{Call, Input};
use crate::failure::Failure;
use crate::letters::{Kind, Letters};

/// A note on a pattern: which it is, the position, and the text.
pub(crate) type PatternNote = (usize, usize, String);

/// Parsing counts no ticks, and a few bytes can make a class of a thousand ranges.
pub(crate) fn input_of(pattern_bytes: usize) -> Input {
    Input::of_size(16 * pattern_bytes)
}

/// A lazy repeat and a `$` matter only to a lexer.
pub(crate) fn parse(
    texts: &[String],
    is_python: bool,
    has_tokens: bool,
) -> Result<(Patterns, Vec<PatternNote>), Failure> {
    let syntax = Syntax::new().characters(true).python(is_python);
    let patterns = Patterns::with_syntax(texts, syntax).map_err(|error| {
        let PatternError { pattern, column, cause, .. } = error;
        Failure::Pattern { rule: pattern, position: Some(column - 1), cause }
    })?;
    let notes = patterns.notes();
    let notes = notes
        .filter(|own| has_tokens || !matches!(own.doubt, Doubt::LazyRepeat | Doubt::LastLineFeed));
    let notes =
        notes.map(|own| (own.pattern.index(), own.column - 1, own.doubt.to_string())).collect();
    Ok((patterns, notes))
}

#[pyfunction]
pub(crate) fn pattern(
    text: String,
    is_python: bool,
    search: bool,
    call: Call<'_>,
) -> PyResult<(Automaton, Vec<PatternNote>)> {
    call.run(input_of(text.len()), move |checkpoint| {
        let (patterns, notes) = parse(std::slice::from_ref(&text), is_python, false)?;
        let nfa =
            patterns.scope(if search { Scope::Search } else { Scope::Whole }).nfa(checkpoint)?;
        Ok((Automaton::of_nfa(nfa, Letters::plain(Kind::Text)), notes))
    })
}

#[pyfunction]
pub(crate) fn word_list(words: Vec<PyBackedStr>, call: Call<'_>) -> PyResult<Automaton> {
    call.once(Input::of_size(words.iter().map(|word| word.len()).sum()), move |checkpoint| {
        let dfa = Patterns::character_words(&words).dfa(checkpoint)?;
        Ok(Automaton::of_minimal(dfa.into(), Letters::plain(Kind::Text)))
    })
}
