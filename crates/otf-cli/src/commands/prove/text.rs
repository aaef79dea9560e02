//! The answer of a command, for people.

use otf::prover::{Outcome, Relation, Verdict};

use super::runner::Sample;

/// `has_rule` puts Walnut's line of underscores before a verdict.
pub(super) fn lines(outcome: &Outcome, sample: Option<&Sample>, has_rule: bool) -> Vec<String> {
    match outcome {
        Outcome::Verdict(verdict) => {
            let truth = if verdict.is_true { "TRUE" } else { "FALSE" };
            has_rule
                .then_some("____")
                .into_iter()
                .chain([truth])
                .map(String::from)
                .chain(example(verdict))
                .collect()
        }
        Outcome::Relation(relation) => {
            sample.map(|sample| solutions(relation, sample)).into_iter().collect()
        }
        Outcome::Text(lines) => lines.clone(),
        _ => Vec::new(),
    }
}

fn example(verdict: &Verdict) -> Option<String> {
    let values = Vec::from_iter(
        verdict.example.iter().map(|(variable, value)| format!("{variable} = {value}")),
    );
    let kind = if verdict.is_true { "witness" } else { "counterexample" };
    (!values.is_empty()).then(|| format!("{kind}: {}", values.join(", ")))
}

fn solutions(relation: &Relation, sample: &Sample) -> String {
    let variables = tuple(&relation.variables());
    if sample.solutions.is_empty() {
        return format!("no solutions for {variables}");
    }
    let values = Vec::from_iter(sample.solutions.iter().map(|solution| tuple(solution))).join(", ");
    format!("solutions: {variables} = {values}{}", if sample.is_all { "" } else { ", ..." })
}

fn tuple(items: &[impl ToString]) -> String {
    let list = Vec::from_iter(items.iter().map(ToString::to_string)).join(", ");
    if items.len() == 1 { list } else { format!("({list})") }
}
