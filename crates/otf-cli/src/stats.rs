//! The JSON object of `--stats`.

use std::collections::BTreeMap;

use otf::{Canonized, Snapshot};
use serde::Serialize;

#[derive(Serialize)]
pub(crate) struct Report {
    algorithm: &'static str,
    winner: &'static str,
    states: usize,
    complete_states: usize,
    explored: usize,
    peak_states: usize,
    peak_kept: usize,
    intermediate_states: usize,
    overhead: usize,
    minimizations: usize,
    seconds: f64,
    phases: BTreeMap<&'static str, f64>,
}

impl Report {
    pub(crate) fn new(algorithm: otf::Algorithm, result: &Canonized, snapshot: &Snapshot) -> Self {
        let counts = result.stats.counts;
        Self {
            algorithm: algorithm.name(),
            winner: result.stats.winner.name(),
            states: result.dfa.state_count(),
            complete_states: result.dfa.complete_state_count(),
            explored: counts.explored,
            peak_states: counts.peak_states,
            peak_kept: counts.peak_kept,
            intermediate_states: counts.intermediate_states,
            overhead: counts.intermediate_states.saturating_sub(result.dfa.state_count()),
            minimizations: counts.minimizations,
            seconds: snapshot.elapsed.as_secs_f64(),
            phases: snapshot.tasks[0]
                .phases
                .iter()
                .chain(&result.stats.phases)
                .map(|(phase, time)| (phase.name(), time.as_secs_f64()))
                .collect(),
        }
    }
}
