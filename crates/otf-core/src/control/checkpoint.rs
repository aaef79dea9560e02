//! The call that every long loop makes.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::time::Instant;

use super::progress::Record;
use super::{Budget, Counts, Phase, Progress, Run, Stop, Task, Watch, lock};

/// Ids have 32 bits; the margin leaves room for the batch in progress.
const MAX_STATES: usize = u32::MAX as usize - (1 << 27);

/// Takes part in the checkpoints of a task, to pause it or to end it.
pub trait Supervisor: Send + Sync {
    /// Called after each [`Checkpoint::INTERVAL`] or more of work. It may block.
    fn poll(&self, work: usize, checkpoint: &Checkpoint) -> Result<(), Stop>;

    /// Called instead of `poll` on a thread that the task has borrowed. It must not block.
    fn poll_borrowed(&self, work: usize) -> Result<(), Stop>;

    /// Called when the run exceeds its memory limit. Returns whether memory was freed elsewhere,
    /// so that the task should try again.
    fn relieve_memory(&self, _checkpoint: &Checkpoint) -> bool {
        false
    }
}

/// One thread's handle on a run: it enforces the [`Budget`] and publishes progress.
///
/// Loops call [`tick`](Self::tick), which costs a subtraction and a branch. The clock and the
/// shared flags are read only once in an [`INTERVAL`](Self::INTERVAL).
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
    counts: Counts,
    max_states: usize,
    pub(super) run: Arc<Run>,
    pub(super) task: Arc<Task>,
    pub(super) supervisors: Vec<Arc<dyn Supervisor>>,
    /// Whether this checkpoint speaks for its task, or only helps.
    reports: bool,
}

impl Checkpoint {
    /// The work between two real checks. One unit is about one memory access.
    pub const INTERVAL: usize = 1 << 16;

    /// Starts a run.
    pub fn new(budget: Budget) -> Self {
        let task = Task::new("");
        let run = Run {
            started: Instant::now(),
            cancelled: false.into(),
            leased: 0.into(),
            unleased: 0.into(),
            resident: 0.into(),
            idle_threads: (budget.thread_count() - 1).into(),
            lower_bound: 0.into(),
            tasks: Mutex::new(vec![task.clone()]),
            budget,
        };
        Self {
            work: 0,
            counts: Counts::default(),
            max_states: run.budget.states.map_or(MAX_STATES, |limit| limit.min(MAX_STATES)),
            run: Arc::new(run),
            task,
            supervisors: Vec::new(),
            reports: true,
        }
    }

    /// Starts a run on one thread without limits.
    pub fn unlimited() -> Self {
        Self::new(Budget::new().threads(NonZeroUsize::MIN))
    }

    /// Accounts for some work, and stops the loop if a limit was reached.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stop> {
        self.work += work;
        if self.work < Self::INTERVAL { Ok(()) } else { self.check() }
    }

    /// Checks the limits now.
    #[cold]
    pub fn check(&mut self) -> Result<(), Stop> {
        let work = std::mem::take(&mut self.work);
        self.publish();
        self.supervisors.iter().try_for_each(|supervisor| supervisor.poll(work, self))?;
        if self.run.cancelled.load(Relaxed) {
            return Err(Stop::Cancelled);
        }
        match self.run.budget.time {
            Some(limit) if self.run.started.elapsed() >= limit => Err(Stop::Time(limit)),
            _ => self.check_memory(),
        }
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

    /// The task's counters.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    fn publish(&self) {
        if self.reports {
            lock(&self.task.record).counts = self.counts;
        }
    }

    /// Starts a phase, and returns the one that ends.
    pub fn enter(&mut self, phase: Phase) -> Phase {
        self.publish();
        let mut record = lock(&self.task.record);
        if self.reports { record.enter(phase) } else { record.phase }
    }

    /// The task's current phase.
    pub fn phase(&self) -> Phase {
        lock(&self.task.record).phase
    }

    /// Records that the minimal complete DFA of the run's input has at least this many states.
    /// A helper's bound is ignored, since a helper may work on another language.
    pub fn prove_lower_bound(&self, states: usize) {
        if self.reports {
            self.run.lower_bound.fetch_max(states, Relaxed);
        }
    }

    /// The task's progress so far.
    pub fn progress(&self) -> Progress {
        self.publish();
        self.task.progress()
    }

    /// A handle that observes and cancels the run from any thread.
    pub fn watch(&self) -> Watch {
        self.publish();
        Watch(self.run.clone())
    }

    /// Starts another task of this run, which observers see under `name`.
    pub fn fork(&self, name: &'static str) -> Checkpoint {
        let mut fork = self.helper();
        (fork.task, fork.reports) = (Task::new(name), self.reports);
        if self.reports {
            let mut tasks = lock(&self.run.tasks);
            tasks.retain(|task| lock(&task.record).name != name);
            tasks.push(fork.task.clone());
        }
        fork
    }

    /// A checkpoint for a side job of this task. It has the task's limits and supervisors, and
    /// counters of its own that nobody else sees.
    pub fn helper(&self) -> Checkpoint {
        Checkpoint {
            work: 0,
            counts: Counts::default(),
            max_states: self.max_states,
            run: self.run.clone(),
            task: self.task.clone(),
            supervisors: self.supervisors.clone(),
            reports: false,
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
        self.publish();
        if self.reports {
            lock(&self.task.record).end();
        }
    }
}

impl fmt::Debug for Checkpoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Checkpoint").field("counts", &self.counts).finish_non_exhaustive()
    }
}

impl Task {
    fn new(name: &'static str) -> Arc<Self> {
        Arc::new(Self { leased: 0.into(), record: Mutex::new(Record::new(name)) })
    }
}
