//! The [`Rules`] of the race, applied to real threads and a real clock.

use std::collections::BTreeMap;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use otf_core::{Checkpoint, IdleThreads, Stop, Supervisor, size_threshold};

use super::rules::{Ending, Outcome, Rules, Start, TimeSlice};
use super::run_queue::{Activity, TaskId, WorkerId};
use crate::estimator::Finding;

/// Time slices lengthen as the race goes on, because each one starts with cold caches.
const SHORTEST_SLICE: Duration = Duration::from_micros(size_threshold(2000, 20) as u64);
const LONGEST_SLICE: Duration = Duration::from_millis(60);

pub(super) struct Scheduler {
    started: Instant,
    state: Mutex<State>,
    /// Wakes the workers.
    changed: Condvar,
    /// Wakes the thread that called the race, to start tasks or to take the outcome.
    news: Condvar,
}

struct State {
    rules: Rules,
    /// The threads that may run, besides one: the caller only waits, and so lends its own.
    threads: IdleThreads,
    /// A view of each started task's progress and memory.
    tasks: BTreeMap<TaskId, Checkpoint>,
    /// The time slice of each running worker, from the moment that its thread has woken up.
    current_slices: BTreeMap<WorkerId, CurrentSlice>,
}

struct CurrentSlice {
    since: Instant,
    work: usize,
}

/// Dismisses all tasks when it is dropped, so that no thread waits forever after a panic.
pub(super) struct AbandonOnDrop<'s>(pub(super) &'s Scheduler);

/// The supervisor of one thread.
struct Worker {
    scheduler: Arc<Scheduler>,
    id: WorkerId,
}

impl Scheduler {
    pub(super) fn new(rules: Rules, threads: IdleThreads) -> Arc<Self> {
        let mut state =
            State { rules, threads, tasks: BTreeMap::new(), current_slices: BTreeMap::new() };
        state.dispatch();
        Arc::new(Self {
            started: Instant::now(),
            state: Mutex::new(state),
            changed: Condvar::new(),
            news: Condvar::new(),
        })
    }

    /// Blocks until there are tasks to start. Returns none once the race has an outcome.
    pub(super) fn await_starts(&self) -> Vec<Start> {
        let is_quiet = |state: &mut State| !state.rules.has_news();
        let woken = self.news.wait_while(self.lock(), is_quiet);
        woken.unwrap_or_else(PoisonError::into_inner).rules.take_starts()
    }

    pub(super) fn outcome(&self) -> Option<Outcome> {
        self.lock().rules.outcome()
    }

    /// The checkpoint for a task's own thread. Its first check waits for a time slice.
    pub(super) fn checkpoint_for(
        self: &Arc<Self>,
        start: Start,
        parent: &Checkpoint,
    ) -> Checkpoint {
        let checkpoint = parent.fork_contender(start.job.name());
        self.lock().tasks.insert(start.worker.task, checkpoint.helper());
        checkpoint.supervised(Arc::new(Worker { scheduler: self.clone(), id: start.worker }))
    }

    pub(super) fn task_ends(&self, task: TaskId, ending: Ending) {
        self.apply(&mut self.lock(), |state| state.rules.task_ends(task, ending));
    }

    pub(super) fn estimator_reports(&self, task: TaskId, finding: Finding) {
        self.lock().rules.estimator_reports(task, finding);
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Applies an event, gives the free threads to workers, and wakes whoever that concerns.
    fn apply<T>(&self, state: &mut State, event: impl FnOnce(&mut State) -> T) -> T {
        let result = event(state);
        state.publish_fates();
        state.dispatch();
        self.changed.notify_all();
        if state.rules.has_news() {
            self.news.notify_one();
        }
        result
    }

    fn is_slice_over(&self, since: Instant) -> bool {
        since.elapsed() >= ((since - self.started) / 16).clamp(SHORTEST_SLICE, LONGEST_SLICE)
    }
}

impl State {
    fn dispatch(&mut self) {
        self.threads.adjust(self.rules.demand().saturating_sub(1));
        self.rules.dispatch(1 + self.threads.count());
    }

    fn publish_fates(&self) {
        for (&task, checkpoint) in &self.tasks {
            if let Some(fate) = self.rules.fate(task) {
                checkpoint.record_fate(fate);
            }
        }
    }

    /// Ends a worker's slice, if it has begun one.
    fn end_slice(&mut self, worker: WorkerId) {
        if let Some(CurrentSlice { since, work }) = self.current_slices.remove(&worker) {
            let (phase, counts) = self.tasks[&worker.task].published();
            self.rules.slice_ends(worker, TimeSlice { time: since.elapsed(), work, phase, counts });
        }
    }
}

impl Worker {
    /// Ends this thread's time slice. `event` tells the rules why.
    fn stop_running(&self, state: &mut State, event: impl FnOnce(&mut State)) {
        self.scheduler.apply(state, |state| {
            state.end_slice(self.id);
            event(state);
        });
    }

    /// Blocks until this thread has a time slice, or is dismissed.
    fn await_slice(&self, state: MutexGuard<'_, State>) -> Result<(), Stop> {
        let must_wait = |state: &mut State| {
            !matches!(state.rules.activity(self.id), Activity::Running | Activity::Dismissed)
        };
        let woken = self.scheduler.changed.wait_while(state, must_wait);
        let mut state = woken.unwrap_or_else(PoisonError::into_inner);
        if state.rules.activity(self.id) == Activity::Dismissed {
            return Err(Stop::Dismissed);
        }
        let begin = || CurrentSlice { since: Instant::now(), work: 0 };
        state.current_slices.entry(self.id).or_insert_with(begin);
        Ok(())
    }
}

impl Supervisor for Worker {
    fn poll(&self, work: usize, _: &Checkpoint) -> Result<(), Stop> {
        let Self { scheduler, id } = self;
        let mut state = scheduler.lock();
        let is_over = state.current_slices.get_mut(id).is_some_and(|slice| {
            slice.work += work;
            scheduler.is_slice_over(slice.since)
        });
        if state.rules.activity(*id) == Activity::AwaitingBorrowed {
            scheduler.apply(&mut state, |state| state.rules.worker_resumes(*id));
        } else if is_over {
            scheduler.apply(&mut state, |state| state.end_slice(*id));
        }
        self.await_slice(state)
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        match self.scheduler.lock().rules.activity(self.id) {
            Activity::Dismissed => Err(Stop::Dismissed),
            _ => Ok(()),
        }
    }

    fn relieve_memory(&self, _: &Checkpoint) -> bool {
        let mut state = self.scheduler.lock();
        self.stop_running(&mut state, |State { rules, tasks, .. }| {
            rules.memory_runs_out(self.id, |task| tasks.get(&task).map_or(0, Checkpoint::leased));
        });
        self.await_slice(state).is_ok()
    }

    fn adopt(&self, thread: &mut IdleThreads) -> Option<Arc<dyn Supervisor>> {
        let id = self.scheduler.apply(&mut self.scheduler.lock(), |state| {
            thread.adjust(0);
            state.rules.thread_is_borrowed(self.id.task)
        });
        Some(Arc::new(Worker { scheduler: self.scheduler.clone(), id }))
    }

    fn wait_for_borrowed(&self) {
        let mut state = self.scheduler.lock();
        self.stop_running(&mut state, |state| state.rules.worker_awaits_borrowed(self.id));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop_running(&mut self.scheduler.lock(), |state| state.rules.thread_ends(self.id));
    }
}

impl Drop for AbandonOnDrop<'_> {
    fn drop(&mut self) {
        self.0.apply(&mut self.0.lock(), |state| state.rules.race_is_abandoned());
    }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroUsize;

    use otf_core::Budget;

    use super::*;

    #[test]
    fn threads_that_wait_or_are_borrowed_leave_their_time_slices_to_others() {
        let checkpoint = Checkpoint::new(Budget::new().threads(NonZeroUsize::new(2).unwrap()));
        let mut borrowed = checkpoint.borrow_threads(1);
        let rules = Rules::new(&otf_generate::chain(1), true);
        let scheduler = Scheduler::new(rules, checkpoint.borrow_threads(0));
        let starts = scheduler.await_starts();
        let running = || {
            let runs = |at: &usize| {
                scheduler.lock().rules.activity(starts[*at].worker) == Activity::Running
            };
            Vec::from_iter((0..starts.len()).filter(runs))
        };
        assert_eq!(running(), [0]);

        let first = Worker { scheduler: scheduler.clone(), id: starts[0].worker };
        let helper = first.adopt(&mut borrowed);
        assert!(helper.is_some() && borrowed.count() == 0);
        assert_eq!(running(), [0, 1]);
        first.wait_for_borrowed();
        assert_eq!(running(), [1, 2]);

        drop(AbandonOnDrop(&scheduler));
        assert_eq!(first.poll(0, &checkpoint), Err(Stop::Dismissed));
        assert_eq!(checkpoint.idle_threads(), 1);
    }
}
