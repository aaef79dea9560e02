//! The call that every long loop makes.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use super::call::{LowerBound, Standing};
use super::{Budget, Counts, Fate, Phase, Progress, Run, Stop, Supervisor, Task, Watch, lock};
use crate::size_threshold;

/// Ids have 32 bits; the margin leaves room for the batch in progress.
const MAX_STATES: usize = u32::MAX as usize - (1 << 27);

/// One thread's handle on a run: it enforces the [`Budget`] and publishes progress.
///
/// Loops call [`tick`](Self::tick), which costs a subtraction and a branch. The clock and the
/// shared flags are read only once in an [`INTERVAL`](Self::INTERVAL).
///
/// One checkpoint can serve many calls, also after one has failed. The time limit and a
/// cancellation hold for all of them together. Counts and lower bounds are those of the
/// latest [call](Self::call) that determinized, learned, reduced or compared.
///
/// ```
/// use otf_core::{Budget, Checkpoint, Stop};
///
/// let mut checkpoint = Checkpoint::new(Budget::new());
/// checkpoint.watch().cancel(); // from any thread
/// assert_eq!((0..1 << 20).try_for_each(|_| checkpoint.tick(1)), Err(Stop::Cancelled));
/// ```
pub struct Checkpoint {
    work: usize,
    pub(super) counts: Counts,
    pub(super) bound: Arc<LowerBound>,
    pub(super) standing: Standing,
    pub(super) max_states: usize,
    pub(super) run: Arc<Run>,
    pub(super) task: Arc<Task>,
    pub(super) supervisors: Vec<Arc<dyn Supervisor>>,
    /// Whether this checkpoint speaks for its task, or only helps.
    reports: bool,
    /// Whether observers see its bounds and subtasks. They see nothing that stems from a helper.
    pub(super) is_observed: bool,
}

impl Checkpoint {
    /// The work between two real checks. One unit is about one memory access.
    pub const INTERVAL: usize = size_threshold(1 << 16, 1 << 8);

    /// Starts a run.
    pub fn new(budget: Budget) -> Self {
        let (task, bound) = (Task::new("", None), Arc::<LowerBound>::default());
        let run = Run {
            started: Instant::now(),
            cancelled: false.into(),
            leased: 0.into(),
            unleased: 0.into(),
            resident: 0.into(),
            threads: OnceLock::new(),
            pools: Default::default(),
            latest_bound: Mutex::new(bound.clone()),
            tasks: Mutex::new(vec![task.clone()]),
            budget,
        };
        Self {
            work: 0,
            counts: Counts::default(),
            bound,
            standing: Standing::Outside,
            max_states: run.budget.states.map_or(MAX_STATES, |limit| limit.min(MAX_STATES)),
            run: Arc::new(run),
            task,
            supervisors: Vec::new(),
            reports: true,
            is_observed: true,
        }
    }

    /// Starts a run on one thread without limits.
    pub fn unlimited() -> Self {
        Self::new(Budget::new().threads(NonZeroUsize::MIN))
    }

    /// Accounts for some work, and stops the loop if a limit was reached.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stop> {
        self.work = self.work.saturating_add(work);
        if self.work < Self::INTERVAL { Ok(()) } else { self.check() }
    }

    /// Checks the limits now.
    #[cold]
    pub fn check(&mut self) -> Result<(), Stop> {
        self.publish();
        self.poll_supervisors()?;
        if self.run.cancelled.load(Relaxed) {
            return Err(Stop::Cancelled);
        }
        self.check_lower_bound()?;
        match self.run.budget.time {
            Some(limit) if self.run.started.elapsed() >= limit => Err(Stop::Time(limit)),
            _ => self.check_memory(),
        }
    }

    pub(super) fn poll_supervisors(&mut self) -> Result<(), Stop> {
        let work = std::mem::take(&mut self.work);
        self.supervisors.iter().try_for_each(|supervisor| supervisor.poll(work, self))
    }

    /// Updates the task's counters, and applies the state limit to them.
    #[inline]
    pub fn count(&mut self, update: impl FnOnce(&mut Counts)) -> Result<(), Stop> {
        update(&mut self.counts);
        let counts = &mut self.counts;
        counts.peak_states = counts.peak_states.max(counts.states);
        counts.peak_kept = counts.peak_kept.max(counts.kept);
        if counts.states > self.max_states {
            return Err(Stop::States(self.max_states));
        }
        if counts.explored + counts.queued > MAX_STATES {
            return Err(Stop::States(MAX_STATES));
        }
        Ok(())
    }

    /// The most states that [`Self::count`] allows.
    #[doc(hidden)]
    pub fn state_limit(&self) -> usize {
        self.max_states
    }

    /// The task's counters.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    pub(super) fn publish(&self) {
        if self.reports {
            lock(&self.task.record).counts = self.counts;
        }
    }

    /// Starts a phase, and returns the one that ends.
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

    /// The task's current phase.
    pub fn phase(&self) -> Phase {
        lock(&self.task.record).phase
    }

    /// The task's progress so far, with this checkpoint's counters.
    pub fn progress(&self) -> Progress {
        self.publish();
        Progress { counts: self.counts, ..self.task.progress() }
    }

    /// The task's progress as its own thread last published it.
    #[doc(hidden)]
    pub fn published_progress(&self) -> Progress {
        self.task.progress()
    }

    /// Tells observers why the task ends. The first reason stands, and its subtasks that have none
    /// count as dismissed.
    #[doc(hidden)]
    pub fn record_fate(&self, fate: Fate) {
        lock(&self.task.record).fate.get_or_insert(fate);
    }

    /// A handle that observes and cancels the run from any thread.
    pub fn watch(&self) -> Watch {
        self.publish();
        Watch(self.run.clone())
    }

    /// Starts another task of this run, which observers see under `name`. If it is started within a
    /// [call](Self::call), its lower bounds are its own.
    pub fn fork(&self, name: &'static str) -> Checkpoint {
        let mut fork = self.helper();
        fork.task = Task::new(name, Some(self.task.clone()));
        if self.standing == Standing::Outside {
            fork.bound = self.bound.clone();
        }
        (fork.reports, fork.is_observed) = (true, self.is_observed);
        if self.is_observed {
            let mut tasks = lock(&self.run.tasks);
            tasks.retain(|task| lock(&task.record).name != name);
            tasks.push(fork.task.clone());
        }
        fork
    }

    /// A checkpoint for a side job of this task. It has the task's limits and supervisors, and
    /// counters and lower bounds of its own that nobody else sees.
    pub fn helper(&self) -> Checkpoint {
        Checkpoint {
            work: 0,
            counts: Counts::default(),
            bound: Arc::default(),
            standing: self.standing.of_side_job(),
            max_states: self.max_states,
            run: self.run.clone(),
            task: self.task.clone(),
            supervisors: self.supervisors.clone(),
            reports: false,
            is_observed: false,
        }
    }

    /// Adds a supervisor.
    #[must_use]
    pub fn supervised(mut self, supervisor: Arc<dyn Supervisor>) -> Checkpoint {
        self.supervisors.push(supervisor);
        self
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

impl fmt::Debug for Checkpoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Checkpoint").field("counts", &self.counts).finish_non_exhaustive()
    }
}
