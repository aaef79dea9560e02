//! The JSON object of `--stats`. Its fields are documented in `docs/command-line.md`.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use otf::{Algorithm, Counts, Phase, Snapshot, Stats, Stop};
use serde::Serialize;

use crate::failure::Failure;
use crate::process::destination::{self, cannot_write};

/// What is known of the canonization itself.
#[derive(Serialize)]
pub(super) struct Report {
    winner: Option<&'static str>,
    states: Option<usize>,
    complete_states: Option<usize>,
    overhead: Option<usize>,
    #[serde(flatten)]
    counters: Counters,
    #[serde(skip)]
    phases: Vec<(Phase, Duration)>,
}

#[derive(Clone, Copy, Serialize)]
struct Counters {
    explored: usize,
    peak_states: usize,
    peak_kept: usize,
    intermediate_states: usize,
    minimizations: usize,
}

#[derive(Serialize)]
struct Contender {
    name: &'static str,
    #[serde(flatten)]
    counters: Counters,
}

#[derive(Serialize)]
struct Json {
    algorithm: &'static str,
    status: &'static str,
    limit: Option<&'static str>,
    #[serde(flatten)]
    report: Report,
    lower_bound: Option<usize>,
    seconds: f64,
    phases: BTreeMap<&'static str, f64>,
    contenders: Vec<Contender>,
}

impl From<Counts> for Counters {
    fn from(
        Counts { explored, peak_states, peak_kept, intermediate_states, minimizations, .. }: Counts,
    ) -> Self {
        Self { explored, peak_states, peak_kept, intermediate_states, minimizations }
    }
}

impl Report {
    /// The sizes are those of the DFA as it is, and with a dead state.
    pub(super) fn of([states, complete_states]: [usize; 2], stats: &Stats) -> Self {
        Self {
            winner: Some(stats.winner.name()),
            states: Some(states),
            complete_states: Some(complete_states),
            overhead: Some(stats.counts.intermediate_states.saturating_sub(states)),
            counters: stats.counts.into(),
            phases: stats.phases.clone(),
        }
    }

    /// The counters of the task that explored most.
    pub(super) fn unfinished(snapshot: &Snapshot) -> Self {
        let task = snapshot
            .tasks
            .iter()
            .max_by_key(|task| task.counts.explored)
            .expect("a run has a task");
        let (counters, phases) = (task.counts.into(), task.phases.clone());
        Self { winner: None, states: None, complete_states: None, overhead: None, counters, phases }
    }

    pub(super) fn write(
        self,
        path: &Path,
        algorithm: Algorithm,
        failure: Option<&Failure>,
        snapshot: &Snapshot,
    ) -> Result<(), Failure> {
        let (status, limit) = match failure {
            None => ("done", None),
            Some(Failure::Stopped(Stop::Time(_))) => ("limit", Some("time")),
            Some(Failure::Stopped(Stop::Memory(_)) | Failure::OutOfMemory) => {
                ("limit", Some("memory"))
            }
            Some(Failure::Stopped(Stop::States(_))) => ("limit", Some("states")),
            Some(Failure::Stopped(Stop::SimulationSize { .. })) => ("limit", Some("simulation")),
            Some(_) => ("interrupted", None),
        };
        // The first task also parsed and wrote. For the other phases, the report's times prevail.
        let phases = snapshot.tasks[0].phases.iter().chain(&self.phases);
        let contenders = snapshot.tasks[1..]
            .iter()
            .map(|task| Contender { name: task.name, counters: task.counts.into() });
        let mut contenders = Vec::from_iter(contenders);
        // A DFA or a tiny automaton is answered without a task of its own.
        if algorithm == Algorithm::Auto && contenders.is_empty() {
            contenders.extend(self.winner.map(|name| Contender { name, counters: self.counters }));
        }
        let json = Json {
            algorithm: algorithm.name(),
            status,
            limit,
            lower_bound: self.complete_states.or(snapshot.lower_bound),
            seconds: snapshot.elapsed.as_secs_f64(),
            phases: phases.map(|(phase, time)| (phase.name(), time.as_secs_f64())).collect(),
            contenders,
            report: self,
        };
        let text = serde_json::to_string(&json).expect("the keys are strings") + "\n";
        destination::write(Some(path), |output| {
            output.write_all(text.as_bytes()).map_err(|error| cannot_write(Some(path), error))
        })
    }
}
