//! Counting memory. Libraries cannot watch the allocator, so each algorithm declares what it holds,
//! in a [`Lease`].
//!
//! A program that can measure its process may report that through a [`Watch`](crate::Watch). Then what
//! the leases miss counts too.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::{Checkpoint, Run, Stop, Task};
use crate::size_threshold;

/// Smaller changes are not worth an atomic operation.
const LEAST_CHANGE: usize = size_threshold(1 << 16, 16);

/// The part of the memory limit that a parallel step may spend on its threads' buffers.
const BUFFER_FRACTION: usize = 32;

/// The bytes to lease for a hash table that has allocated `bytes` and is about to hold `len` entries.
/// A table that is nearly full counts threefold: while it doubles, both the old and the new exist.
pub fn hash_table_peak(bytes: usize, len: usize, capacity: usize) -> usize {
    if len > capacity / 16 * 15 { 3 * bytes } else { bytes }
}

/// A declaration of memory in use: its bytes count against the memory limit until it is dropped.
///
/// A lease allocates nothing. It is kept beside the buffer that it stands for.
///
/// ```
/// use otf_core::{Budget, Checkpoint, Stop};
///
/// let mut checkpoint = Checkpoint::new(Budget::new().memory(3 << 20));
/// let lease = checkpoint.reserve(2 << 20)?;
/// assert_eq!(checkpoint.reserve(2 << 20).err(), Some(Stop::Memory(3 << 20)));
/// drop(lease);
/// assert!(checkpoint.reserve(2 << 20).is_ok());
/// # Ok::<(), Stop>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Lease {
    run: Arc<Run>,
    task: Arc<Task>,
    bytes: usize,
}

impl Lease {
    /// Gives back all but so many bytes. Unlike [`Checkpoint::hold`], this never fails or waits.
    #[doc(hidden)]
    pub fn shrink_to(&mut self, bytes: usize) {
        self.set(bytes.min(self.bytes));
    }

    fn set(&mut self, bytes: usize) {
        // The wrapped difference subtracts when the lease shrinks.
        let change = bytes.wrapping_sub(std::mem::replace(&mut self.bytes, bytes));
        self.run.leased.fetch_add(change, Relaxed);
        for task in self.task.lineage() {
            task.leased.fetch_add(change, Relaxed);
        }
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.set(0);
    }
}

/// # Declaring memory
impl Checkpoint {
    /// Declares bytes that are about to be allocated. They count until the [`Lease`] is dropped.
    /// An amount below 64 KiB is not counted.
    ///
    /// # Errors
    /// [`Stop::Memory`] if the run then exceeds its memory limit.
    pub fn reserve(&mut self, bytes: usize) -> Result<Lease, Stop> {
        let mut lease = self.empty_lease();
        self.hold(&mut lease, bytes)?;
        Ok(lease)
    }

    fn empty_lease(&self) -> Lease {
        Lease { run: self.run.clone(), task: self.task.clone(), bytes: 0 }
    }

    /// Changes a lease to `bytes`. Changes below 64 KiB are put off until they add up, so this is
    /// cheap enough for every round of a loop. A lease of another run passes to this one when it
    /// changes.
    ///
    /// # Errors
    /// [`Stop::Memory`] if the run then exceeds its memory limit.
    #[inline]
    pub fn hold(&mut self, lease: &mut Lease, bytes: usize) -> Result<(), Stop> {
        if bytes.abs_diff(lease.bytes) < LEAST_CHANGE {
            return Ok(());
        }
        if !Arc::ptr_eq(&lease.run, &self.run) {
            *lease = self.empty_lease();
        }
        // The cap keeps the sum of absurd requests from wrapping.
        lease.set(bytes.min(usize::MAX / 4));
        self.check_memory()
    }

    /// The bytes that this task and its subtasks have leased.
    #[doc(hidden)]
    pub fn leased(&self) -> usize {
        self.task.leased.load(Relaxed)
    }

    /// The bytes that a parallel step may spend on the buffers of all its threads together. With
    /// it, a run that fits its memory limit on two threads also fits on many.
    #[doc(hidden)]
    pub fn buffer_allowance(&self) -> usize {
        self.limits.memory.map_or(usize::MAX, |limit| limit.allowed / BUFFER_FRACTION)
    }

    pub(super) fn check_memory(&self) -> Result<(), Stop> {
        let Some(limit) = self.limits.memory else { return Ok(()) };
        while self.run.memory() > limit.ceiling {
            if !self.supervisors.iter().any(|supervisor| supervisor.relieve_memory(self)) {
                return Err(Stop::Memory(limit.allowed));
            }
        }
        Ok(())
    }
}

impl Run {
    pub(super) fn memory(&self) -> usize {
        self.leased.load(Relaxed).saturating_add(self.unleased.load(Relaxed))
    }
}
