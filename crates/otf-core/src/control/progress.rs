//! Recording a task's counts and phases, where observers can read them.

use std::num::NonZeroUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use super::{Checkpoint, Counts, Fate, Phase, Progress, Task, Watch, lock};

/// # Observing a run
impl Checkpoint {
    /// A handle that observes and cancels the run from any thread.
    pub fn watch(&self) -> Watch {
        self.publish();
        Watch(self.run.clone())
    }

    /// The counters of the latest call, also if that failed.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The same counters, with the phase, the memory and the time of each phase so far.
    pub fn progress(&self) -> Progress {
        self.publish();
        Progress { counts: self.counts, ..self.task.progress() }
    }

    /// The task's phase and counts, as its own thread last published them.
    #[doc(hidden)]
    pub fn published(&self) -> (Phase, Counts) {
        let record = lock(&self.task.record);
        (record.phase, record.counts)
    }

    /// The task's current phase.
    #[doc(hidden)]
    pub fn phase(&self) -> Phase {
        lock(&self.task.record).phase
    }

    /// Starts a phase, and returns the one that ends.
    #[doc(hidden)]
    pub fn enter(&mut self, phase: Phase) -> Phase {
        let mut record = lock(&self.task.record);
        if !self.reports {
            return record.phase;
        }
        record.counts = self.counts;
        record.enter(phase)
    }

    /// Enters [`Phase::Waiting`], and returns the time of each working phase so far.
    #[doc(hidden)]
    pub fn pause(&mut self) -> Vec<(Phase, Duration)> {
        let mut record = lock(&self.task.record);
        if self.reports {
            record.counts = self.counts;
            record.enter(Phase::Waiting);
        }
        record.phases.clone()
    }

    /// Tells observers why the task ends. The first reason stands, and its subtasks that have none
    /// count as dismissed.
    #[doc(hidden)]
    pub fn record_fate(&self, fate: Fate) {
        lock(&self.task.record).fate.get_or_insert(fate);
    }

    /// Shows this checkpoint's counts to observers.
    #[doc(hidden)]
    pub fn publish(&self) {
        if self.reports {
            lock(&self.task.record).counts = self.counts;
        }
    }

    /// Like [`Self::publish`], for counts that begin now.
    pub(super) fn publish_anew(&self) {
        if self.reports {
            let mut record = lock(&self.task.record);
            (record.counts, record.width) = (self.counts, self.limits.width);
        }
    }
}

impl Drop for Checkpoint {
    fn drop(&mut self) {
        if self.reports {
            let mut record = lock(&self.task.record);
            record.counts = self.counts;
            record.end();
        }
    }
}

/// What a task has published.
#[derive(Clone, Debug)]
pub(super) struct Record {
    pub(super) name: &'static str,
    pub(super) phase: Phase,
    pub(super) counts: Counts,
    /// The moves that spelled a letter when these counts began. They outlast that step.
    width: NonZeroUsize,
    pub(super) fate: Option<Fate>,
    has_ended: bool,
    /// When the phase began, if it is one that is timed: not a wait, nor that of an ended task.
    since: Option<Instant>,
    pub(super) phases: Vec<(Phase, Duration)>,
}

impl Record {
    pub(super) fn new(name: &'static str) -> Self {
        let (phase, counts) = (Phase::Waiting, Counts::default());
        let width = NonZeroUsize::MIN;
        Self {
            name,
            phase,
            counts,
            width,
            fate: None,
            has_ended: false,
            since: None,
            phases: Vec::new(),
        }
    }

    pub(super) fn enter(&mut self, phase: Phase) -> Phase {
        let ended = std::mem::replace(&mut self.phase, phase);
        let is_timed = phase != Phase::Waiting && !self.has_ended;
        // Reading the clock is a tenth of a tiny job.
        if is_timed || self.since.is_some() {
            let now = Instant::now();
            if let Some(since) = std::mem::replace(&mut self.since, is_timed.then_some(now)) {
                match self.phases.iter_mut().find(|(known, _)| *known == ended) {
                    Some((_, total)) => *total += now - since,
                    None => self.phases.push((ended, now - since)),
                }
            }
        }
        ended
    }

    pub(super) fn end(&mut self) {
        self.has_ended = true;
        self.enter(self.phase);
    }
}

impl Task {
    pub(super) fn progress(&self) -> Progress {
        let record = lock(&self.record).clone();
        self.progress_by(record)
    }

    /// The same in the user's letters. Algorithms read their counts back, so only observers get this.
    pub(super) fn observed_progress(&self) -> Progress {
        let mut record = lock(&self.record).clone();
        record.counts = record.counts.by_whole_letters(record.width.get());
        self.progress_by(record)
    }

    fn progress_by(&self, mut record: Record) -> Progress {
        record.enter(record.phase);
        let Record { name, phase, counts, fate, phases, has_ended, .. } = record;
        let is_orphan = || self.lineage().skip(1).any(|task| lock(&task.record).fate.is_some());
        Progress {
            name,
            phase,
            has_ended,
            fate: fate.or_else(|| is_orphan().then_some(Fate::Dismissed)),
            counts,
            memory: self.leased.load(Relaxed),
            phases,
        }
    }
}
