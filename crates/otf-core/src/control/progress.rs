//! What observers of a run can see.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Run, Task, lock};

/// What a task is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Between phases, or waiting for other tasks.
    Waiting,
    /// Reading the input.
    Parse,
    /// Trimming, merging letters and bisimulation.
    Preprocess,
    /// Computing the simulation preorder.
    Simulation,
    /// Exploring metastates.
    Determinize,
    /// Minimizing a partly explored DFA and unifying its states.
    Reduce,
    /// The second determinization of Brzozowski's algorithm.
    SecondPass,
    /// Guessing and proving.
    Learn,
    /// Folding the results of parts.
    Fold,
    /// The final minimization and numbering.
    Minimize,
    /// Writing the output.
    Write,
    /// The task is over.
    Ended,
}

impl Phase {
    /// The name in statistics and progress lines.
    pub fn name(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Parse => "parse",
            Self::Preprocess => "preprocess",
            Self::Simulation => "simulation",
            Self::Determinize => "determinize",
            Self::Reduce => "reduce",
            Self::SecondPass => "second_pass",
            Self::Learn => "learn",
            Self::Fold => "fold",
            Self::Minimize => "minimize",
            Self::Write => "write",
            Self::Ended => "ended",
        }
    }
}

/// The counters of a task.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Metastates whose successors were computed.
    pub explored: usize,
    /// Metastates that wait to be explored.
    pub queued: usize,
    /// DFA states held now. The state limit applies to this.
    pub states: usize,
    /// The most that `states` has been.
    pub peak_states: usize,
    /// Metastates held as classes or as minimal elements of classes.
    pub kept: usize,
    /// The most that `kept` has been.
    pub peak_kept: usize,
    /// Minimizations before the final one.
    pub minimizations: usize,
    /// The paper's intermediate size: the largest DFA that an intermediate minimization left, or
    /// that a first determinization ended with.
    pub intermediate_states: usize,
}

/// The state of one task.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The name given to [`Checkpoint::fork`](crate::Checkpoint::fork); empty for the first task.
    pub name: &'static str,
    /// What it is doing.
    pub phase: Phase,
    /// Its counters.
    pub counts: Counts,
    /// The bytes that it has leased.
    pub memory: usize,
    /// The wall-clock time of each working phase so far, in order of first entry.
    pub phases: Vec<(Phase, Duration)>,
}

/// The state of a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Snapshot {
    /// The time since the run began.
    pub elapsed: Duration,
    /// The bytes that count against the memory limit.
    pub memory: usize,
    /// A proven lower bound on the size of the minimal complete DFA, where one is known.
    pub lower_bound: Option<usize>,
    /// All tasks, ended ones included. The first is the one that began the run.
    pub tasks: Vec<Progress>,
}

/// Observes and cancels a run, from any thread, during it or afterwards.
#[derive(Clone, Debug)]
pub struct Watch(pub(super) Arc<Run>);

impl Watch {
    /// The state of the run, as of each task's latest check.
    pub fn snapshot(&self) -> Snapshot {
        Snapshot {
            elapsed: self.0.started.elapsed(),
            memory: self.0.memory(),
            lower_bound: Some(self.0.lower_bound.load(Relaxed)).filter(|&bound| bound > 0),
            tasks: lock(&self.0.tasks).iter().map(|task| task.progress()).collect(),
        }
    }

    /// Makes every checkpoint of the run fail with [`Stop::Cancelled`](crate::Stop::Cancelled).
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// Tells the run how much memory the process really holds. Whatever exceeds the leases then
    /// counts against the limit too, until the next report.
    pub fn report_resident_memory(&self, bytes: usize) {
        self.0.unleased.store(bytes.saturating_sub(self.0.leased.load(Relaxed)), Relaxed);
    }
}

#[derive(Clone, Debug)]
pub(super) struct Record {
    pub(super) name: &'static str,
    pub(super) phase: Phase,
    pub(super) counts: Counts,
    since: Instant,
    phases: Vec<(Phase, Duration)>,
}

impl Record {
    pub(super) fn new(name: &'static str) -> Self {
        let (phase, counts) = (Phase::Waiting, Counts::default());
        Self { name, phase, counts, since: Instant::now(), phases: Vec::new() }
    }

    pub(super) fn enter(&mut self, phase: Phase) -> Phase {
        let now = Instant::now();
        let spent = now - std::mem::replace(&mut self.since, now);
        let ended = std::mem::replace(&mut self.phase, phase);
        match self.phases.iter_mut().find(|(known, _)| *known == ended) {
            Some((_, total)) => *total += spent,
            None if matches!(ended, Phase::Waiting | Phase::Ended) => {}
            None => self.phases.push((ended, spent)),
        }
        ended
    }
}

impl Task {
    pub(super) fn progress(&self) -> Progress {
        let mut record = lock(&self.record).clone();
        record.enter(record.phase);
        let Record { name, phase, counts, phases, .. } = record;
        Progress { name, phase, counts, memory: self.leased.load(Relaxed), phases }
    }
}
