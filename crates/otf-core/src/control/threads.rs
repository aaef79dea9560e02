//! Sharing a run's threads. A job borrows the right to keep some busy, and takes them from a pool.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::thread::{self, Thread};

use super::{Checkpoint, Run, Stop, Supervisor, lock};

type Work<'a> = dyn FnMut(&mut Checkpoint) -> Result<(), Stop> + 'a;
type Step<'a> = dyn Fn(&mut Checkpoint) -> Option<Result<(), Stop>> + Sync + 'a;

/// The right to keep some more threads busy, until this value is dropped.
#[doc(hidden)]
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

/// A share in the handle of a job's own thread, which it wakes when it is given up.
struct Busy(Option<Arc<Thread>>);

impl Drop for Busy {
    fn drop(&mut self) {
        self.0.take().map(|caller| Thread::clone(&caller)).inspect(Thread::unpark);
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

/// Wraps a task's supervisor for a borrowed thread that it has not adopted. That thread is never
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

/// # Threads
impl Checkpoint {
    /// How many of the run's threads have nothing to do just now.
    #[doc(hidden)]
    pub fn idle_threads(&self) -> usize {
        self.run.idle_threads().load(Relaxed)
    }

    /// How many threads the run may keep busy in all.
    #[doc(hidden)]
    pub fn thread_limit(&self) -> usize {
        self.run.threads().allowed
    }

    /// Borrows up to `wanted` idle threads.
    #[doc(hidden)]
    pub fn borrow_threads(&self, wanted: usize) -> IdleThreads {
        let mut threads = IdleThreads { run: self.run.clone(), count: 0 };
        threads.adjust(wanted);
        threads
    }

    /// Does `job` for every item, on this thread and on any that are idle, in no fixed order.
    /// Waking a thread takes tens of microseconds, so an item should take longer than that.
    ///
    /// ```
    /// use otf_core::{Budget, Checkpoint};
    ///
    /// let mut numbers = vec![1_u64; 1 << 20];
    /// Checkpoint::new(Budget::new()).share(numbers.chunks_mut(1 << 16), |chunk, checkpoint| {
    ///     chunk.iter_mut().for_each(|number| *number *= 2);
    ///     checkpoint.tick(chunk.len())
    /// })?;
    /// assert!(numbers.iter().all(|&number| number == 2));
    /// # Ok::<(), otf_core::Stop>(())
    /// ```
    ///
    /// # Errors
    /// The first [`Stop`] of a job, which also ends the others.
    pub fn share<T: Send>(
        &mut self,
        items: impl ExactSizeIterator<Item = T> + Send,
        job: impl Fn(T, &mut Checkpoint) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        self.share_after(|_| Ok(()), items, job)
    }

    /// Like [`Self::share`], but this thread does `first` while the others begin with the items.
    #[doc(hidden)]
    pub fn share_after<T: Send>(
        &mut self,
        first: impl FnOnce(&mut Checkpoint) -> Result<(), Stop>,
        mut items: impl ExactSizeIterator<Item = T> + Send,
        job: impl Fn(T, &mut Checkpoint) -> Result<(), Stop> + Sync,
    ) -> Result<(), Stop> {
        let mut first = Some(first);
        // A thread may fall idle at any time, so this asks again before each item.
        let threads = loop {
            let threads = (items.len() > 1).then(|| self.borrow_threads(items.len() - 1));
            if let Some(threads) = threads.filter(|threads| threads.count > 0) {
                break threads;
            }
            first.take().map_or(Ok(()), |first| first(self))?;
            let Some(item) = items.next() else { return Ok(()) };
            job(item, self)?;
        };
        let items = Mutex::new(items);
        let next = || lock(&items).next();
        self.repeat_on(
            threads,
            &mut |checkpoint| first.take().map_or(Ok(()), |first| first(checkpoint)),
            &|checkpoint| next().map(|item| job(item, checkpoint)),
        )
    }

    /// Runs `job` once on this thread and on each of so many others, idle or not: the caller sees to
    /// it that they take turns. Returns `false`, and does nothing, if there are no such threads.
    #[doc(hidden)]
    #[must_use]
    pub fn broadcast(&self, others: usize, job: impl Fn() + Sync) -> bool {
        self.run.pools.broadcast(others, job)
    }

    /// Repeats `step` on this thread and on the borrowed ones, until it gives `None` or one fails.
    fn repeat_on(
        &mut self,
        mut threads: IdleThreads,
        first: &mut Work<'_>,
        step: &Step<'_>,
    ) -> Result<(), Stop> {
        let failure = Mutex::new(Ok(Ok(())));
        let abort = Arc::new(Abort::default());
        let work = |checkpoint: &mut Checkpoint, first: &mut Work<'_>| {
            let result = catch_unwind(AssertUnwindSafe(|| {
                checkpoint.poll_supervisors()?;
                first(checkpoint)?;
                let next = || if abort.0.load(Relaxed) { None } else { step(checkpoint) };
                std::iter::from_fn(next).collect()
            }));
            if !matches!(result, Ok(Ok(()))) {
                // `Dismissed` may only mean that another thread failed, so a real failure replaces it.
                let mut failure = lock(&failure);
                if matches!(*failure, Ok(Ok(()) | Err(Stop::Dismissed))) {
                    *failure = result;
                }
                abort.0.store(true, Relaxed);
            }
        };
        self.supervisors.push(abort.clone());
        // This thread may have to poll for an interrupt while it waits for the others.
        let caller = Arc::new(thread::current());
        let others = std::iter::from_fn(|| threads.take_one()).map(|mut thread| {
            let mut helper = self.helper_on(&mut thread);
            let busy = Busy(Some(caller.clone()));
            move || {
                work(&mut helper, &mut |_| Ok(()));
                drop((helper, thread, busy));
            }
        });
        let others = others.collect();
        self.run.clone().pools.run(others, || {
            work(self, first);
            self.supervisors.iter().for_each(|supervisor| supervisor.wait_for_borrowed());
            while self.run.own_interrupt().is_some() && Arc::strong_count(&caller) > 1 {
                self.park();
            }
        });
        self.supervisors.pop();
        let result = std::mem::replace(&mut *lock(&failure), Ok(Ok(())));
        // The caller may go on even after a failure, so wait until the supervisors let it run.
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
