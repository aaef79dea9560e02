//! The answer of a command, for programs. `docs/prover.md` lists the fields.

use std::collections::BTreeMap;
use std::time::Instant;

use otf::Stop;
use otf::prover::{Command, Diagnostic, Outcome, Relation, Value, Variable};
use serde::Serialize;
use serde_json::value::RawValue;

use super::runner::Sample;
use crate::failure::Failure;

/// The values of some variables. A number may have any size.
type Values = BTreeMap<String, Box<RawValue>>;

#[derive(Default, Serialize)]
struct Line<'a> {
    file: &'a str,
    line: usize,
    command: &'a str,
    name: Option<&'a str>,
    status: Ending,
    seconds: f64,
    result: Option<bool>,
    witness: Option<Values>,
    counterexample: Option<Values>,
    variables: Option<Vec<String>>,
    tracks: Option<Vec<String>>,
    states: Option<usize>,
    solutions: Option<Vec<Values>>,
    more_solutions: Option<bool>,
    text: Option<&'a [String]>,
    plans: &'a [String],
    steps: &'a [Step],
    tested_values: Option<usize>,
    warnings: Vec<Message<'a>>,
    error: Option<Message<'a>>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "snake_case")]
enum Ending {
    #[default]
    Ok,
    Error,
    Limit,
    Interrupted,
}

/// What a command has told on its way, as far as it was asked for.
#[derive(Default)]
pub(super) struct Notes {
    pub(super) plans: Vec<String>,
    pub(super) steps: Vec<Step>,
    pub(super) tested_values: Option<usize>,
}

#[derive(Serialize)]
pub(super) struct Step {
    formula: String,
    states: usize,
    seconds: f64,
    algorithms: Vec<&'static str>,
}

impl From<&otf::prover::Step<'_>> for Step {
    fn from(step: &otf::prover::Step<'_>) -> Self {
        Self {
            formula: step.subformula.into(),
            states: step.states,
            seconds: step.time.as_secs_f64(),
            algorithms: step.algorithms.into(),
        }
    }
}

#[derive(Serialize)]
struct Message<'a> {
    message: &'a str,
    remedy: Option<&'a str>,
    line: usize,
    column: Option<usize>,
}

impl<'a> From<&'a Diagnostic> for Message<'a> {
    fn from(Diagnostic { place, message, remedy, .. }: &'a Diagnostic) -> Self {
        Self { message, remedy: remedy.as_deref(), line: place.line, column: Some(place.column) }
    }
}

impl<'a> Line<'a> {
    fn new(command: &'a Command, start: Instant) -> Self {
        let (file, line, name) = (command.file(), command.line(), command.name());
        Self {
            file,
            line,
            command: command.text(),
            name,
            seconds: start.elapsed().as_secs_f64(),
            ..Self::default()
        }
    }

    fn describe(&mut self, relation: &Relation) {
        self.tracks = Some(strings(&relation.tracks()));
        self.states = Some(relation.dfa().state_count());
    }

    fn finish(&self) -> String {
        serde_json::to_string(self).expect("its keys are text")
    }
}

pub(super) struct Report<'a> {
    pub(super) command: &'a Command,
    pub(super) start: Instant,
    pub(super) notes: &'a Notes,
    pub(super) warnings: &'a [Diagnostic],
}

impl Report<'_> {
    pub(super) fn line(
        &self,
        result: &Result<Outcome, (Diagnostic, Option<Stop>)>,
        sample: Option<&Sample>,
    ) -> String {
        let warnings = self.warnings.iter().map(Message::from).collect();
        let mut line = Line {
            plans: &self.notes.plans,
            steps: &self.notes.steps,
            tested_values: self.notes.tested_values,
            warnings,
            ..Line::new(self.command, self.start)
        };
        match result {
            Ok(Outcome::Verdict(verdict)) => {
                line.result = Some(verdict.is_true);
                let example =
                    if verdict.is_true { &mut line.witness } else { &mut line.counterexample };
                *example = Some(values(verdict.example.iter().map(|(own, value)| (own, value))))
                    .filter(|own| !own.is_empty());
            }
            Ok(Outcome::Relation(relation)) => {
                let variables = relation.variables();
                line.describe(relation);
                line.solutions = sample.map(|own| {
                    own.solutions.iter().map(|each| values(variables.iter().zip(each))).collect()
                });
                (line.variables, line.more_solutions) =
                    (Some(strings(&variables)), sample.map(|own| !own.is_all));
            }
            Ok(Outcome::Predicate(predicate)) => line.describe(predicate),
            Ok(Outcome::Word(word)) => {
                (line.tracks, line.states) =
                    (Some(strings(&word.tracks())), Some(word.dfa().state_count()))
            }
            Ok(Outcome::Text(text)) => line.text = Some(text),
            Ok(_) => {}
            Err((diagnostic, stop)) => {
                line.error = Some(diagnostic.into());
                line.status = match stop {
                    None => Ending::Error,
                    Some(Stop::Cancelled) => Ending::Interrupted,
                    Some(_) => Ending::Limit,
                };
            }
        }
        line.finish()
    }
}

/// For a command during which the process is ended.
pub(super) fn cut_short(command: &Command, failure: &Failure, start: Instant) -> String {
    let (message, remedy) =
        (failure.to_string(), failure.what_helps().map(|more| format!("try {more}")));
    let error = Some(Message {
        message: &message,
        remedy: remedy.as_deref(),
        line: command.line(),
        column: None,
    });
    let status =
        if matches!(failure, Failure::Signal(_)) { Ending::Interrupted } else { Ending::Limit };
    Line { status, error, ..Line::new(command, start) }.finish()
}

fn strings(items: &[impl ToString]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn values<'a>(pairs: impl Iterator<Item = (&'a Variable, &'a Value)>) -> Values {
    let raw = |value: &Value| {
        RawValue::from_string(value.to_string()).expect("it is a number, or a list of them")
    };
    pairs.map(|(variable, value)| (variable.to_string(), raw(value))).collect()
}
