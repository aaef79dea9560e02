//! The runs of all tools on one case: their medians, and whether they agree.

use std::fmt;

use super::cases::{Case, Question};
use super::tools::Tool;
use crate::sample::Sample;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Answer {
    /// Of the minimal DFA, without its dead state.
    States(u64),
    /// With its dead state, if it needs one.
    CompleteStates(u64),
    Included(bool),
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(states) => write!(f, "{states}"),
            Self::CompleteStates(states) => write!(f, "{states} complete"),
            Self::Included(true) => f.write_str("yes"),
            Self::Included(false) => f.write_str("no"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Run {
    Done { answer: Answer, seconds: f64, megabytes: u64 },
    OutOfTime,
    OutOfMemory,
    Failed,
}

impl Run {
    pub(super) fn is_done(&self) -> bool {
        self.answer().is_some()
    }

    pub(super) fn answer(self) -> Option<Answer> {
        self.finished().map(|(answer, ..)| answer)
    }

    pub(super) fn seconds(self) -> Option<f64> {
        self.finished().map(|(_, seconds, _)| seconds)
    }

    pub(super) fn megabytes(self) -> Option<u64> {
        self.finished().map(|(.., megabytes)| megabytes)
    }

    fn finished(self) -> Option<(Answer, f64, u64)> {
        let Self::Done { answer, seconds, megabytes } = self else { return None };
        Some((answer, seconds, megabytes))
    }
}

pub(super) struct Row {
    pub(super) case: Case,
    /// Each tool has at least one run.
    runs: Vec<(Tool, Vec<Run>)>,
}

impl Row {
    pub(super) fn new(case: Case, runs: impl IntoIterator<Item = (Tool, Vec<Run>)>) -> Self {
        Self { case, runs: runs.into_iter().collect() }
    }

    /// The median time and the median memory, or else the run that did not finish.
    pub(super) fn median(&self, tool: Tool) -> Option<Run> {
        let (_, runs) = self.runs.iter().find(|(other, _)| *other == tool)?;
        if let Some(&unfinished) = runs.iter().find(|run| !run.is_done()) {
            return Some(unfinished);
        }
        let megabytes = Sample::new(runs.iter().filter_map(|run| Some(run.megabytes()? as f64)))?
            .median() as u64;
        Some(Run::Done {
            answer: runs.first()?.answer()?,
            seconds: self.seconds(tool)?.median(),
            megabytes,
        })
    }

    /// The times of the runs that finished.
    pub(super) fn seconds(&self, tool: Tool) -> Option<Sample> {
        let (_, runs) = self.runs.iter().find(|(other, _)| *other == tool)?;
        Sample::new(runs.iter().filter_map(|run| run.seconds()))
    }

    /// The different answers of all runs.
    pub(super) fn answers(&self) -> Vec<Answer> {
        let mut answers = Vec::new();
        for (_, answer) in self.given() {
            let is_implied = |known: &Answer| match (*known, answer) {
                (Answer::States(states), Answer::CompleteStates(complete)) => {
                    (states..=states + 1).contains(&complete)
                }
                _ => *known == answer,
            };
            if !answers.iter().any(is_implied) {
                answers.push(answer);
            }
        }
        answers
    }

    fn given(&self) -> impl Iterator<Item = (Tool, Answer)> {
        self.runs
            .iter()
            .flat_map(|(tool, runs)| runs.iter().filter_map(|run| Some((*tool, run.answer()?))))
    }

    /// What makes the benchmark fail: a wrong answer, or a crash of otf.
    pub(super) fn fault(&self) -> Option<String> {
        let is_right = match self.case.question {
            Question::Canonize { .. } => self.answers().len() <= 1,
            Question::Includes(_) => {
                self.given().all(|(_, answer)| answer == Answer::Included(true))
            }
        };
        if !is_right {
            let mut given: Vec<_> = self
                .given()
                .map(|(tool, answer)| format!("{} says {answer}", tool.name()))
                .collect();
            given.dedup();
            return Some(format!("an answer is wrong: {}", given.join(", ")));
        }
        let failed =
            self.runs.iter().find(|(tool, runs)| !tool.is_peer() && runs.contains(&Run::Failed));
        failed.map(|(tool, _)| format!("{} failed", tool.name()))
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    const CASE: Case =
        Case { family: "chain", size: 4, question: Question::Canonize { has_epsilon: false } };

    pub(in super::super) fn done(states: u64, seconds: f64, megabytes: u64) -> Run {
        Run::Done { answer: Answer::States(states), seconds, megabytes }
    }

    pub(in super::super) fn single_runs(runs: &[(Tool, Run)]) -> Row {
        Row::new(CASE, runs.iter().map(|&(tool, run)| (tool, vec![run])))
    }

    #[test]
    fn medians_need_every_run_to_finish() {
        let finished = vec![done(5, 9.0, 20), done(5, 1.0, 30), done(5, 2.0, 10)];
        let capped = vec![done(5, 1.0, 10), Run::OutOfTime];
        let row = Row::new(CASE, [(Tool::Otf, finished), (Tool::Foma, capped)]);
        assert_eq!(
            [Tool::Otf, Tool::Foma, Tool::Mata].map(|tool| row.median(tool)),
            [Some(done(5, 2.0, 20)), Some(Run::OutOfTime), None]
        );
    }

    #[test]
    fn wrong_answers_and_crashes_of_otf_are_faults() {
        let fault = |otf, mata| single_runs(&[(Tool::Otf, otf), (Tool::Mata, mata)]).fault();
        let five = done(5, 1.0, 1);
        assert_eq!([fault(five, five), fault(Run::OutOfTime, Run::Failed)], [None, None]);
        let complete = |states| Run::Done {
            answer: Answer::CompleteStates(states),
            seconds: 1.0,
            megabytes: 1,
        };
        assert_eq!(
            [4, 5, 6, 7].map(|states| fault(five, complete(states)).is_none()),
            [false, true, true, false]
        );
        assert_eq!(fault(Run::Failed, five).unwrap(), "otf failed");
        assert_eq!(
            fault(five, done(6, 1.0, 1)).unwrap(),
            "an answer is wrong: otf says 5, mata says 6"
        );

        let case = Case { question: Question::Includes("chain"), ..CASE };
        let no = Run::Done { answer: Answer::Included(false), seconds: 1.0, megabytes: 1 };
        let fault = Row::new(case, [(Tool::Otf, vec![no])]).fault();
        assert_eq!(fault.unwrap(), "an answer is wrong: otf says no");
    }
}
