//! A run's tasks in words: the contenders, and the preparation that they share.

use std::iter::once;

use otf::{Algorithm, Counts, Fate, Phase, Progress, Snapshot};

const PREPARATION: &str = "shared preparation: simulation";

/// A row for each contender at work, with its memory.
pub(super) fn live_table(snapshot: &Snapshot) -> impl Iterator<Item = String> {
    let rows = contenders(snapshot).filter(|task| is_at_work(task));
    let preparation = preparation(snapshot).filter(|task| is_at_work(task));
    once(format!("{}{:>8}", headings(), "MiB"))
        .chain(rows.map(|task| format!("{}{:>8}", row(task), task.memory >> 20)))
        .chain(preparation.map(|task| format!("  {PREPARATION}, {} MiB", task.memory >> 20)))
}

/// The same as parts of one line.
pub(super) fn log_entries(snapshot: &Snapshot) -> impl Iterator<Item = String> {
    let entry = |task: &Progress| {
        let Counts { explored, queued, kept, .. } = task.counts;
        let label = format!("{} {}", task.name, task.phase.name());
        format!("{}: explored {explored}, queued {queued}, kept {kept}", label.trim_start())
    };
    let preparation = preparation(snapshot).filter(|task| is_at_work(task));
    let entries = contenders(snapshot).filter(|task| is_at_work(task)).map(entry);
    entries.chain(preparation.map(|_| PREPARATION.to_owned()))
}

/// A row for each contender of a run that has stopped. If there were several, it says what became
/// of each.
pub(super) fn final_table(snapshot: &Snapshot) -> impl Iterator<Item = String> {
    let is_race = snapshot.tasks.len() > 1;
    let with_status =
        move |row: String, status: &str| if is_race { format!("{row}  {status}") } else { row };
    // A contender that has had no turn yet counts, but not a task that only waits for others.
    let rows = contenders(snapshot)
        .filter(|task| task.phase != Phase::Waiting || task.name.parse::<Algorithm>().is_ok());
    once(with_status(headings(), "at the end"))
        .chain(rows.map(move |task| with_status(row(task), &status(task))))
        .chain(preparation(snapshot).map(|task| format!("  {PREPARATION}, {}", status(task))))
}

/// The race names the task that computes the simulation after its phase.
fn is_preparation(task: &Progress) -> bool {
    task.name == Phase::Simulation.name()
}

fn preparation(snapshot: &Snapshot) -> Option<&Progress> {
    snapshot.tasks.iter().find(|task| is_preparation(task))
}

fn contenders(snapshot: &Snapshot) -> impl Iterator<Item = &Progress> {
    snapshot.tasks.iter().filter(|task| !is_preparation(task))
}

fn is_at_work(task: &Progress) -> bool {
    task.phase != Phase::Waiting && !task.has_ended
}

fn status(task: &Progress) -> String {
    match task.fate {
        None => "still running".into(),
        Some(Fate::Finished) => "finished".into(),
        Some(Fate::MemoryLimit) => "dropped out: memory limit".into(),
        Some(Fate::StateLimit) => "dropped out: state limit".into(),
        Some(Fate::SimulationSize) => "dropped out: too many NFA states".into(),
        Some(Fate::Replaced) => format!("dropped out: replaced by {}-s", task.name),
        Some(_) => "set aside".into(),
    }
}

fn headings() -> String {
    columns("contender", "phase", ["explored", "queued", "kept", "states"])
}

fn row(task: &Progress) -> String {
    let Counts { explored, queued, kept, states, .. } = task.counts;
    let name = if task.name.is_empty() { "-" } else { task.name };
    columns(name, task.phase.name(), [explored, queued, kept, states])
}

fn columns(name: &str, phase: &str, counts: [impl std::fmt::Display; 4]) -> String {
    format!("  {name:11}{phase:12}{}", counts.map(|count| format!("{count:>11}")).concat())
}

#[cfg(test)]
mod tests {
    use otf::Checkpoint;

    use super::*;

    #[test]
    fn the_simulation_is_preparation_in_every_view() {
        let run = Checkpoint::unlimited();
        let start = |name, phase| {
            let mut task = run.fork(name);
            task.enter(phase);
            task
        };
        start("learn", Phase::Learn).record_fate(Fate::Replaced);
        let _at_work = [
            start("simulation", Phase::Simulation),
            start("brz", Phase::Determinize),
            start("sc", Phase::Waiting),
        ];
        let snapshot = run.watch().snapshot();
        let views = [
            Vec::from_iter(live_table(&snapshot)),
            Vec::from_iter(log_entries(&snapshot)),
            Vec::from_iter(final_table(&snapshot)),
        ];
        insta::assert_snapshot!(views.map(|lines| lines.join("\n")).join("\n\n"), @r"
          contender  phase          explored     queued       kept     states     MiB
          brz        determinize           0          0          0          0       0
          shared preparation: simulation, 0 MiB

        brz determinize: explored 0, queued 0, kept 0
        shared preparation: simulation

          contender  phase          explored     queued       kept     states  at the end
          learn      learn                 0          0          0          0  dropped out: replaced by learn-s
          brz        determinize           0          0          0          0  still running
          sc         waiting               0          0          0          0  still running
          shared preparation: simulation, still running
        ");
    }
}
