//! Limits, progress and threads of a run.
//!
//! A *run* is everything under one [`Budget`]. It has one or more *tasks*, such as the contenders
//! of a race, each with its own [`Progress`]. Each thread that works on a task has a
//! [`Checkpoint`], which has one file for each of its jobs:
//!
//! | file | job |
//! |---|---|
//! | `progress.rs` | publishing counts and phases, which observers read through `watch.rs` |
//! | `limits.rs` | counting work in ticks, and checking the limits of `budget.rs` |
//! | `interrupt.rs` | asking the caller whether to cancel, also while its thread waits |
//! | `memory.rs` | declaring memory through leases |
//! | `threads.rs` | spreading a job over idle threads, which come from `pools.rs` |
//! | `subtasks.rs` | starting further tasks, which a `supervisor.rs` can pause or end |
//! | `call.rs` | keeping one call's counts and lower bounds from the next |
//! | `spelling.rs` | counting only the user's states where a letter takes several moves |

// The docs list the methods of `Checkpoint` in the order of these modules: a caller's come first.
mod checkpoint;
mod progress;

mod budget;
mod call;
mod interrupt;
mod limits;
mod memory;
mod pools;
mod spelling;
mod subtasks;
mod supervisor;
mod threads;
mod watch;

use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Instant;

pub use budget::{Budget, Stop};
pub use checkpoint::Checkpoint;
pub use memory::{Lease, hash_table_peak};
pub use spelling::{OwnCount, OwnLayers, OwnStates, walk_levels};
pub use supervisor::Supervisor;
pub use threads::IdleThreads;
pub use watch::{Counts, Fate, Phase, Progress, Snapshot, Watch};

/// What all tasks of a run share.
#[derive(Debug)]
struct Run {
    budget: Budget,
    started: Instant,
    cancelled: AtomicBool,
    interrupt: OnceLock<interrupt::Interrupt>,
    /// The bytes of all [leases](Lease).
    leased: AtomicUsize,
    /// Memory that the process holds beyond the leases, as last reported from outside.
    unleased: AtomicUsize,
    /// The whole memory of the process, as last reported from outside.
    resident: AtomicUsize,
    /// The line that a reader has come to, or 0.
    line: AtomicUsize,
    /// Asking the system for its cores takes longer than a small job, so it waits for first use.
    threads: OnceLock<ThreadCounts>,
    pools: pools::Pools,
    /// The lower bound of the latest call that observers see.
    latest_bound: Mutex<Arc<call::LowerBound>>,
    /// The tasks that observers see.
    tasks: Mutex<Vec<Arc<Task>>>,
}

#[derive(Debug)]
struct ThreadCounts {
    allowed: usize,
    idle: AtomicUsize,
}

impl Run {
    fn threads(&self) -> &ThreadCounts {
        self.threads.get_or_init(|| {
            let allowed = self.budget.thread_count();
            ThreadCounts { allowed, idle: (allowed - 1).into() }
        })
    }

    fn idle_threads(&self) -> &AtomicUsize {
        &self.threads().idle
    }
}

#[derive(Debug)]
struct Task {
    /// The task that this one was forked from.
    parent: Option<Arc<Task>>,
    /// The sum of its own leases and those of its subtasks.
    leased: AtomicUsize,
    record: Mutex<progress::Record>,
}

impl Task {
    fn new(name: &'static str, parent: Option<Arc<Task>>) -> Arc<Self> {
        Arc::new(Self { parent, leased: 0.into(), record: Mutex::new(progress::Record::new(name)) })
    }

    /// This task, its parent, and so on.
    fn lineage(&self) -> impl Iterator<Item = &Task> {
        std::iter::successors(Some(self), |task| task.parent.as_deref())
    }

    /// Whether this is a subtask of `other`, at any depth.
    fn is_part_of(&self, other: &Task) -> bool {
        self.lineage().skip(1).any(|task| std::ptr::eq(task, other))
    }
}

/// The data behind these locks is plain counters, which a panic elsewhere leaves valid.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
