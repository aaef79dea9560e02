//! What observers of a run can see.
//!
//! An observer polls a [`Watch`], so the algorithms need no callback.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use super::{Run, lock};

/// What a [task](Progress) is doing.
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
    /// Guessing a DFA, and proving it right.
    Learn,
    /// Joining the DFAs of an automaton's parts.
    Fold,
    /// Comparing languages.
    Compare,
    /// The final minimization and numbering.
    Minimize,
    /// Writing the output.
    Write,
    /// Searching for a certificate.
    Certify,
    /// Checking a certificate.
    Verify,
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
            Self::Compare => "compare",
            Self::Minimize => "minimize",
            Self::Write => "write",
            Self::Certify => "certify",
            Self::Verify => "verify",
        }
    }
}

/// The counters of a [task](Progress). A *metastate* is a set of NFA states.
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

/// Why a [task](Progress) ended while its run went on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It did its job.
    Finished,
    /// It dropped out at the memory limit.
    MemoryLimit,
    /// It dropped out at the state limit.
    StateLimit,
    /// It dropped out because the automaton is too large for the simulation preorder.
    SimulationSize,
    /// It gave way to the form of its algorithm that uses the simulation preorder.
    Replaced,
    /// It was ended without a fault of its own, for example because another task won.
    Dismissed,
    /// It gave way to a task that was shown to be close to the best possible. No task of the `otf`
    /// crates ends in this way, since their race only pauses such a task.
    Outrun,
}

/// The state of one task. A run starts as one task, and has more while, for example, several
/// algorithms race.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// Its name, such as that of its algorithm. That of the first task is empty.
    pub name: &'static str,
    /// What it is doing, or did last.
    pub phase: Phase,
    /// Whether it is over.
    pub has_ended: bool,
    /// Why it left a race. It is `None` for a task that is at work, or was so until the run stopped.
    pub fate: Option<Fate>,
    /// Its counters.
    pub counts: Counts,
    /// The bytes that it and its subtasks have declared against the memory limit.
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
    /// A proven lower bound on the size of the latest call's minimal complete DFA, where one is known.
    pub lower_bound: Option<usize>,
    /// The tasks at work, and those that have ended since the latest call began. The first is the
    /// one that began the run.
    pub tasks: Vec<Progress>,
}

/// Observes and cancels a run, from any thread, during it or afterwards.
/// [`Checkpoint::watch`](crate::Checkpoint::watch) gives one.
///
/// ```
/// use otf_core::{Checkpoint, Stop};
///
/// let mut checkpoint = Checkpoint::unlimited();
/// let watch = checkpoint.watch();
/// // This stands for a long call, such as a canonization.
/// let worker = std::thread::spawn(move || (0..).try_for_each(|_: u64| checkpoint.tick(1)));
///
/// assert_eq!(watch.snapshot().tasks[0].counts.explored, 0);
/// watch.cancel();
/// assert_eq!(worker.join().unwrap(), Err(Stop::Cancelled));
/// ```
#[derive(Clone, Debug)]
pub struct Watch(pub(super) Arc<Run>);

impl Watch {
    /// The state of the run, as of each task's latest check.
    pub fn snapshot(&self) -> Snapshot {
        let bound = lock(&self.0.latest_bound).complete.load(Relaxed);
        Snapshot {
            elapsed: self.0.started.elapsed(),
            memory: self.0.memory(),
            lower_bound: (bound > 0).then_some(bound),
            tasks: lock(&self.0.tasks).iter().map(|task| task.observed_progress()).collect(),
        }
    }

    /// Makes every checkpoint of the run fail with [`Stop::Cancelled`](crate::Stop::Cancelled).
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    /// The line of its file that a reader has [come to](crate::Checkpoint::reach_line).
    #[doc(hidden)]
    pub fn line(&self) -> Option<usize> {
        Some(self.0.line.load(Relaxed)).filter(|&line| line > 0)
    }

    /// Tells the run how much memory the process really holds. Whatever exceeds the leases then
    /// counts against the limit too, until the next report.
    #[doc(hidden)]
    pub fn report_resident_memory(&self, bytes: usize) {
        let Run { leased, unleased, resident, .. } = &*self.0;
        // A lease ends a moment before its memory is freed. That memory must not count as excess
        // meanwhile, so the excess may grow only by as much as the process has grown.
        let growth = bytes.saturating_sub(resident.swap(bytes, Relaxed));
        let excess = bytes.saturating_sub(leased.load(Relaxed));
        unleased.store(excess.min(unleased.load(Relaxed) + growth), Relaxed);
    }
}
