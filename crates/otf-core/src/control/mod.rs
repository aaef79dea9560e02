//! Limits, progress and threads of a run.
//!
//! A *run* is everything under one [`Budget`]. It has one or more *tasks*, such as the contenders
//! of a race, each with its own [`Progress`]. Each thread that works on a task has a
//! [`Checkpoint`].

mod budget;
mod checkpoint;
mod memory;
mod progress;
mod threads;

use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

pub use budget::{Budget, Stop};
pub use checkpoint::{Checkpoint, Supervisor};
pub use memory::Lease;
pub use progress::{Counts, Phase, Progress, Snapshot, Watch};
pub use threads::IdleThreads;

/// What all tasks of a run share.
#[derive(Debug)]
struct Run {
    budget: Budget,
    started: Instant,
    cancelled: AtomicBool,
    /// The sum of all leases.
    leased: AtomicUsize,
    /// Memory that the process holds beyond the leases, as last reported from outside.
    unleased: AtomicUsize,
    resident: AtomicUsize,
    idle_threads: AtomicUsize,
    lower_bound: AtomicUsize,
    /// The tasks that observers see.
    tasks: Mutex<Vec<Arc<Task>>>,
}

#[derive(Debug)]
struct Task {
    leased: AtomicUsize,
    record: Mutex<progress::Record>,
}

/// The data behind these locks is plain counters, which a panic elsewhere leaves valid.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
