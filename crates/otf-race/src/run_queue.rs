//! Which workers run now, decided without threads or a clock.
//!
//! A worker runs for one time slice at a time, and as many workers run as the budget has threads.
//! A free thread goes to the task with the least forecast, and within that task to the worker that
//! has been ready longest. A worker that waits for something else does not ask for a slice.

use std::collections::BTreeMap;
use std::time::Duration;

use otf_core::{define_id, size_threshold};

/// A time slice is this part of what its task has had. So no task gets much more than its share,
/// and slices, which each start with cold caches, lengthen as the race goes on.
const SLICE_FRACTION: u32 = 8;
/// With longer slices, a task that wants a thread would wait too long for it.
const LONGEST_SLICE: Duration = Duration::from_millis(size_threshold(50, 1) as u64);

define_id! {
    /// One run of a job. A job that is started again gets a new id.
    pub(crate) TaskId
}

/// A thread of a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct WorkerId {
    pub(crate) task: TaskId,
    serial: Serial,
}

/// A number that is greater than all that were given out before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Serial(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    Running,
    Ready,
    /// Until the threads that it borrowed have ended.
    AwaitingBorrowed,
    /// Until the dismissed tasks have freed their memory.
    AwaitingMemory,
    /// Its task is out of the race. It needs no time slice to return and free its memory.
    Dismissed,
}

/// The scheduling state of a task.
#[derive(Debug, Default)]
struct Account {
    /// Its time on the processor.
    spent: Duration,
    /// The seconds that it is expected to take in all.
    forecast: f64,
    /// While a task can use more threads, those with a greater forecast pause. That leaves their
    /// threads idle, so it can borrow them.
    can_use_threads: bool,
    /// Whether the task is still in the race.
    is_open: bool,
}

#[derive(Debug)]
struct Worker {
    activity: Activity,
    since: Serial,
    /// What is left of its time slice, while it runs.
    slice: Duration,
}

#[derive(Debug, Default)]
pub(crate) struct RunQueue {
    /// By task.
    accounts: Vec<Account>,
    /// The workers of the open accounts.
    workers: BTreeMap<WorkerId, Worker>,
    latest: Serial,
}

impl RunQueue {
    /// Adds a task. Returns its own thread.
    pub(crate) fn open(&mut self) -> WorkerId {
        self.accounts.push(Account { is_open: true, ..Account::default() });
        self.add_worker(TaskId::new(self.accounts.len() - 1))
    }

    /// Dismisses all workers of a task, later ones included.
    pub(crate) fn close(&mut self, task: TaskId) {
        self.accounts[task.index()].is_open = false;
        self.workers.retain(|id, _| id.task != task);
    }

    /// Adds a worker that is ready.
    pub(crate) fn add_worker(&mut self, task: TaskId) -> WorkerId {
        let id = WorkerId { task, serial: self.next_serial() };
        if self.accounts[task.index()].is_open {
            self.workers.insert(
                id,
                Worker { activity: Activity::Ready, since: id.serial, slice: Duration::ZERO },
            );
        }
        id
    }

    pub(crate) fn remove_worker(&mut self, id: WorkerId) {
        self.workers.remove(&id);
    }

    pub(crate) fn activity(&self, id: WorkerId) -> Activity {
        self.workers.get(&id).map_or(Activity::Dismissed, |worker| worker.activity)
    }

    /// Changes what a worker does, unless it has been dismissed.
    pub(crate) fn set_activity(&mut self, id: WorkerId, activity: Activity) {
        let since = self.next_serial();
        let slice = (self.accounts[id.task.index()].spent / SLICE_FRACTION).min(LONGEST_SLICE);
        self.workers.entry(id).and_modify(|worker| *worker = Worker { activity, since, slice });
    }

    /// Accounts for time that a worker has run. If that uses up its slice, it gets back in line.
    pub(crate) fn charge(&mut self, id: WorkerId, time: Duration) {
        self.accounts[id.task.index()].spent += time;
        let Some(worker) = self.workers.get_mut(&id) else { return };
        worker.slice = worker.slice.saturating_sub(time);
        if worker.slice.is_zero() && worker.activity == Activity::Running {
            self.set_activity(id, Activity::Ready);
        }
    }

    pub(crate) fn set_forecast(&mut self, task: TaskId, seconds: f64, can_use_threads: bool) {
        let account = &mut self.accounts[task.index()];
        (account.forecast, account.can_use_threads) = (seconds, can_use_threads);
    }

    pub(crate) fn wake_those_awaiting_memory(&mut self) {
        for id in Vec::from_iter(self.workers_with(Activity::AwaitingMemory)) {
            self.set_activity(id, Activity::Ready);
        }
    }

    /// The threads that could be kept busy.
    pub(crate) fn demand(&self) -> usize {
        self.workers_with(Activity::Running).count() + self.next_in_line().len()
    }

    /// Starts time slices until `threads` workers run, or none is left that may.
    pub(crate) fn dispatch(&mut self, threads: usize) {
        let free = threads.saturating_sub(self.workers_with(Activity::Running).count());
        for id in self.next_in_line().into_iter().take(free) {
            self.set_activity(id, Activity::Running);
        }
    }

    /// The ready workers that may run, in the order in which they get a thread.
    fn next_in_line(&self) -> Vec<WorkerId> {
        let account = |id: &WorkerId| &self.accounts[id.task.index()];
        let mut line = Vec::from_iter(self.workers_with(Activity::Ready));
        // A task also holds the others back while it waits for its borrowed threads. Otherwise they
        // would take those threads just before its next parallel step tries to borrow them again.
        let active =
            self.workers.iter().filter(|(_, own)| own.activity != Activity::AwaitingMemory);
        let hungry = active.map(|(id, _)| account(id)).filter(|own| own.can_use_threads);
        let limit = hungry.map(|own| own.forecast).fold(f64::INFINITY, f64::min);
        line.retain(|id| account(id).forecast <= limit);
        line.sort_by(|a, b| {
            let by_waiting = self.workers[a].since.cmp(&self.workers[b].since);
            account(a).forecast.total_cmp(&account(b).forecast).then(by_waiting)
        });
        line
    }

    fn workers_with(&self, activity: Activity) -> impl Iterator<Item = WorkerId> {
        let chosen = self.workers.iter().filter(move |(_, worker)| worker.activity == activity);
        chosen.map(|(&id, _)| id)
    }

    fn next_serial(&mut self) -> Serial {
        self.latest.0 += 1;
        self.latest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_task_that_can_use_threads_keeps_them_while_its_forecast_is_least() {
        let mut queue = RunQueue::default();
        let (hungry, other) = (queue.open(), queue.open());
        queue.set_forecast(hungry.task, 1.0, true);
        queue.set_forecast(other.task, 2.0, false);
        for (activity, demand) in [(Activity::Ready, 1), (Activity::AwaitingBorrowed, 0)] {
            queue.set_activity(hungry, activity);
            queue.dispatch(2);
            assert_eq!((queue.activity(other), queue.demand()), (Activity::Ready, demand));
        }
        queue.set_activity(hungry, Activity::AwaitingMemory);
        assert_eq!(queue.demand(), 1);

        queue.set_activity(hungry, Activity::Ready);
        queue.set_forecast(hungry.task, 3.0, true);
        queue.dispatch(2);
        assert_eq!([hungry, other].map(|id| queue.activity(id)), [Activity::Running; 2]);
    }

    #[test]
    fn slices_grow_with_a_task_up_to_a_bound() {
        let mut queue = RunQueue::default();
        let worker = queue.open();
        for (spent, slice) in
            [(4 * LONGEST_SLICE, LONGEST_SLICE / 2), (99 * LONGEST_SLICE, LONGEST_SLICE)]
        {
            queue.charge(worker, spent);
            queue.dispatch(1);
            let after_each_half = [(); 2].map(|()| {
                queue.charge(worker, slice / 2);
                queue.activity(worker)
            });
            assert_eq!(after_each_half, [Activity::Running, Activity::Ready]);
        }
    }
}
