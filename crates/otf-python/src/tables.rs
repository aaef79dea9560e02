//! Dense tables over bytes, and lexers.

use std::borrow::Cow;

use otf::regex::{ByteTable, LexerError, PatternId};
use otf::{Alphabet, Config, StateId};
use pyo3::prelude::*;

use crate::automaton::Shared;
use crate::call::Call;
use crate::failure::Failure;
use crate::letters::Kind;
use crate::patterns::{self, PatternNote};
use crate::questions::to_text_nfa;

/// A token's search can go far beyond its end, which its length does not show.
const TICKS_FOR_A_TOKEN: usize = 1 << 10;

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Table(ByteTable);

fn array_bytes(numbers: impl Iterator<Item = usize>) -> Vec<u8> {
    numbers.flat_map(|number| (number as u32).to_ne_bytes()).collect()
}

#[pymethods]
impl Table {
    #[staticmethod]
    fn of(automaton: Shared, call: Call<'_>) -> PyResult<Self> {
        call.on([automaton], move |[automaton], checkpoint| {
            let table = if automaton.letters.kind == Kind::Text {
                ByteTable::from_dfa(automaton.minimal(checkpoint)?, checkpoint)
            } else {
                let mut nfa = to_text_nfa(automaton, checkpoint)?;
                // The library would read those up to 9 as digits.
                if automaton.letters.kind == Kind::Integers {
                    let bytes = Alphabet::bytes();
                    if let Some(name) =
                        nfa.alphabet().spell_all().find(|name| bytes.find(name).is_none())
                    {
                        return Err(Failure::Alphabet(format!(
                            "a table reads bytes, and the letter {name} is none"
                        )));
                    }
                    nfa = Cow::Owned(nfa.with_alphabet(&bytes));
                }
                ByteTable::from_dfa(
                    &otf::canonize(&nfa, &Config::new(), checkpoint)?.dfa,
                    checkpoint,
                )
            };
            Ok(Self(table?))
        })
    }

    #[staticmethod]
    fn lexer(
        rules: Vec<String>,
        skipped: Vec<u32>,
        is_python: bool,
        call: Call<'_>,
    ) -> PyResult<(Self, Vec<PatternNote>)> {
        call.run(patterns::input_of(rules.iter().map(String::len).sum()), move |checkpoint| {
            let (patterns, notes) = patterns::parse(&rules, is_python, true)?;
            let table = patterns.lexer(checkpoint).map_err(|error| match error {
                LexerError::Stopped(stop) => stop.into(),
                LexerError::Rules(faults) => Failure::Pattern {
                    rule: faults[0].0,
                    position: None,
                    cause: faults[0].1.to_string(),
                },
                other => Failure::Argument(other.to_string()),
            })?;
            Ok((
                Self(table.skipping(skipped.iter().map(|&rule| PatternId::new(rule as usize)))),
                notes,
            ))
        })
    }

    #[staticmethod]
    fn from_json(text: &str) -> Result<Self, Failure> {
        serde_json::from_str(text).map(Self).map_err(|error| Failure::Argument(error.to_string()))
    }

    fn to_json(&self, python: Python<'_>) -> String {
        python.detach(|| serde_json::to_string(&self.0).expect("a table has only numbers"))
    }

    fn to_rust(&self, python: Python<'_>) -> String {
        python.detach(|| self.0.to_rust())
    }

    fn shape(&self) -> (usize, usize) {
        (self.0.state_count(), self.0.class_count())
    }

    fn classes(&self) -> &[u8] {
        self.0.classes()
    }

    fn moves(&self) -> Vec<u8> {
        array_bytes(self.0.moves().iter().map(|state| state.index()))
    }

    /// For each state, its first pattern or -1, in 32 bits.
    fn rules(&self) -> Vec<u8> {
        let first = |state| {
            self.0
                .patterns_at(StateId::new(state))
                .first()
                .map_or(u32::MAX as usize, |own| own.index())
        };
        array_bytes((0..self.0.state_count()).map(first))
    }

    fn is_match(&self, text: &[u8]) -> bool {
        self.0.is_match(text)
    }

    /// Three numbers for each token: rule, start and end, in characters. Then where no token begins, if anywhere.
    fn tokens(&self, text: &str, call: Call<'_>) -> PyResult<(Vec<u8>, Option<usize>)> {
        call.here(|checkpoint| {
            let (mut numbers, mut lease) = (Vec::<u64>::new(), checkpoint.reserve(0)?);
            let (mut bytes, mut characters) = (0, 0);
            let mut position = |offset: usize| {
                characters += text[std::mem::replace(&mut bytes, offset)..offset].chars().count();
                characters
            };
            let mut unmatched = None;
            for token in self.0.tokens(text) {
                let Ok(token) = token.map_err(|own| unmatched = Some(position(own.span.start)))
                else {
                    break;
                };
                numbers.extend(
                    [token.rule.index(), position(token.span.start), position(token.span.end)]
                        .map(|own| own as u64),
                );
                checkpoint.hold(&mut lease, 3 * size_of::<u64>() * numbers.capacity())?;
                checkpoint.tick(TICKS_FOR_A_TOKEN + token.span.len())?;
            }
            Ok((bytemuck::cast_slice(&numbers).to_vec(), unmatched))
        })
    }
}
