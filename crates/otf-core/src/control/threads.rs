//! Sharing a run's threads. There is no pool: a job borrows the right to start scoped threads.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use super::{Checkpoint, Run, Stop, Supervisor, lock};

/// The right to keep some more threads busy, until this value is dropped.
#[derive(Debug)]
#[must_use]
pub struct IdleThreads {
    run: Arc<Run>,
    count: usize,
}

impl IdleThreads {
    /// The number of threads.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Borrows or returns threads so as to hold `wanted`, or as many as are idle.
    pub fn adjust(&mut self, wanted: usize) {
        let held = self.count;
        if held == wanted {
            return;
        }
        let _ = self.run.idle_threads().fetch_update(Relaxed, Relaxed, |idle| {
            self.count = wanted.min(idle + held);
            Some(idle + held - self.count)
        });
    }

    /// Hands on one of the threads, so that it can be returned before the others.
    fn take_one(&mut self) -> Option<IdleThreads> {
        self.count = self.count.checked_sub(1)?;
        Some(IdleThreads { run: self.run.clone(), count: 1 })
    }
}

impl Drop for IdleThreads {
    fn drop(&mut self) {
        self.adjust(0);
    }
}

/// Ends the other threads of a job once one has failed.
#[derive(Default)]
struct Abort(AtomicBool);

impl Supervisor for Abort {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        if self.0.load(Relaxed) { Err(Stop::Dismissed) } else { Ok(()) }
    }
}

/// A task's supervisor, as a borrowed thread that it has not adopted sees it. That thread is never
/// paused, but it must end with its task even if the task's own thread is only waiting for it.
struct Borrowed(Arc<dyn Supervisor>);

impl Supervisor for Borrowed {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.poll_borrowed(work)
    }

    fn poll_borrowed(&self, work: usize) -> Result<(), Stop> {
        self.0.poll_borrowed(work)
    }

    fn relieve_memory(&self, checkpoint: &Checkpoint) -> bool {
        self.0.relieve_memory(checkpoint)
    }
}

impl Checkpoint {
    /// How many of the run's threads have nothing to do just now.
    pub fn idle_threads(&self) -> usize {
        self.run.idle_threads().load(Relaxed)
    }

    /// Borrows up to `wanted` idle threads.
    pub fn borrow_threads(&self, wanted: usize) -> IdleThreads {
        let mut threads = IdleThreads { run: self.run.clone(), count: 0 };
        threads.adjust(wanted);
        threads
    }

    /// Does `job` for every item, on this thread and on any that are idle, in no fixed order.
    /// Starting a thread takes tens of microseconds, so an item should take longer than that.
    pub fn share<T: Send>(
        &mut self,
        mut items: impl ExactSizeIterator<Item = T> + Send,
        job: impl Fn(T, &mut Checkpoint) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let mut threads = self.borrow_threads(items.len().saturating_sub(1));
        if !cfg!(feature = "threads") || threads.count == 0 {
            return items.try_for_each(|item| job(item, self));
        }
        let (items, failure) = (Mutex::new(items), Mutex::new(Ok(Ok(()))));
        let abort = Arc::new(Abort::default());
        let work = |checkpoint: &mut Checkpoint| {
            let next = || lock(&items).next().filter(|_| !abort.0.load(Relaxed));
            let result = catch_unwind(AssertUnwindSafe(|| {
                checkpoint.poll_supervisors()?;
                std::iter::from_fn(next).try_for_each(|item| job(item, checkpoint))
            }));
            if !matches!(result, Ok(Ok(()))) {
                // A dismissal may be only the echo of another thread's failure.
                let mut failure = lock(&failure);
                if matches!(*failure, Ok(Ok(()) | Err(Stop::Dismissed))) {
                    *failure = result;
                }
                abort.0.store(true, Relaxed);
            }
        };
        self.supervisors.push(abort.clone());
        std::thread::scope(|scope| {
            while let Some(mut thread) = threads.take_one() {
                let mut helper = self.helper_on(&mut thread);
                // If the system has no thread to give, the others do the work.
                let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
                    work(&mut helper);
                    drop((helper, thread));
                });
            }
            work(self);
            self.supervisors.iter().for_each(|supervisor| supervisor.wait_for_borrowed());
        });
        self.supervisors.pop();
        let result = std::mem::replace(&mut *lock(&failure), Ok(Ok(())));
        // Even a failure may be followed by more work, which needs the supervisors' leave.
        let resumed = self.poll_supervisors();
        result.unwrap_or_else(|panic| resume_unwind(panic)).and(resumed)
    }

    /// The checkpoint for a borrowed thread.
    fn helper_on(&self, thread: &mut IdleThreads) -> Checkpoint {
        let mut helper = self.helper();
        for supervisor in &mut helper.supervisors {
            let adopted = supervisor.adopt(thread);
            *supervisor = adopted.unwrap_or_else(|| Arc::new(Borrowed(supervisor.clone())));
        }
        helper
    }
}
