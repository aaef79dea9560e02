//! Which workers run now: weighted fair scheduling, without threads or a clock.
//!
//! A worker runs for one time slice at a time, and as many workers run as the budget has threads.
//! Each task has a *virtual time*: its processor time, divided by the weight of its priority. A
//! free thread goes to the task with the least virtual time, and within that task to the worker
//! that has been ready longest. A worker that waits for something else does not ask for a slice.

use std::collections::BTreeMap;
use std::time::Duration;

use otf_core::define_id;

define_id! {
    /// One run of a job. A job that is started again gets a new id.
    pub(super) TaskId
}

/// A thread of a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WorkerId {
    pub(super) task: TaskId,
    serial: Serial,
}

/// A number that is greater than all that were given out before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Serial(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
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
#[derive(Debug)]
struct Account {
    /// Seconds on the processor, each divided by the weight at the time.
    virtual_time: f64,
    /// While any task is exclusive, only exclusive tasks run.
    is_exclusive: bool,
    /// While a task wants more threads, those with a greater virtual time pause. That leaves their
    /// threads idle, so it can borrow them and get a share of more than one thread.
    wants_more_threads: bool,
    /// Whether the task is still in the race.
    is_open: bool,
}

#[derive(Debug)]
struct Worker {
    activity: Activity,
    since: Serial,
}

#[derive(Debug, Default)]
pub(super) struct RunQueue {
    /// By task.
    accounts: Vec<Account>,
    /// The workers of the open accounts.
    workers: BTreeMap<WorkerId, Worker>,
    latest: Serial,
}

impl RunQueue {
    /// Adds a task, which starts at the least virtual time of the others. Returns its own thread.
    pub(super) fn open(&mut self) -> WorkerId {
        let open = self.accounts.iter().filter(|account| account.is_open);
        let virtual_time = open.map(|account| account.virtual_time).reduce(f64::min).unwrap_or(0.0);
        self.accounts.push(Account {
            virtual_time,
            is_exclusive: false,
            wants_more_threads: false,
            is_open: true,
        });
        self.add_worker(TaskId::new(self.accounts.len() - 1))
    }

    /// Dismisses all workers of a task, later ones included.
    pub(super) fn close(&mut self, task: TaskId) {
        self.accounts[task.index()].is_open = false;
        self.workers.retain(|id, _| id.task != task);
    }

    /// Adds a worker that is ready.
    pub(super) fn add_worker(&mut self, task: TaskId) -> WorkerId {
        let id = WorkerId { task, serial: self.next_serial() };
        if self.accounts[task.index()].is_open {
            self.workers.insert(id, Worker { activity: Activity::Ready, since: id.serial });
        }
        id
    }

    pub(super) fn remove_worker(&mut self, id: WorkerId) {
        self.workers.remove(&id);
    }

    pub(super) fn activity(&self, id: WorkerId) -> Activity {
        self.workers.get(&id).map_or(Activity::Dismissed, |worker| worker.activity)
    }

    /// Changes what a worker does, unless it has been dismissed.
    pub(super) fn set_activity(&mut self, id: WorkerId, activity: Activity) {
        let since = self.next_serial();
        self.workers.entry(id).and_modify(|worker| *worker = Worker { activity, since });
    }

    /// Accounts for a time slice. Tasks get time in proportion to their weights, which are
    /// positive.
    pub(super) fn charge(&mut self, task: TaskId, time: Duration, weight: f64) {
        self.accounts[task.index()].virtual_time += time.as_secs_f64() / weight;
    }

    pub(super) fn set_exclusive(&mut self, task: TaskId, is_exclusive: bool) {
        self.accounts[task.index()].is_exclusive = is_exclusive;
    }

    pub(super) fn set_wants_more_threads(&mut self, task: TaskId, wants_more_threads: bool) {
        self.accounts[task.index()].wants_more_threads = wants_more_threads;
    }

    pub(super) fn wake_those_awaiting_memory(&mut self) {
        for id in Vec::from_iter(self.workers_with(Activity::AwaitingMemory)) {
            self.set_activity(id, Activity::Ready);
        }
    }

    /// The threads that could be kept busy.
    pub(super) fn demand(&self) -> usize {
        self.workers_with(Activity::Running).count() + self.next_in_line().len()
    }

    /// Starts time slices until `threads` workers run, or none is left that may.
    pub(super) fn dispatch(&mut self, threads: usize) {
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
        let active = [Activity::Running, Activity::Ready, Activity::AwaitingBorrowed];
        let active =
            || active.into_iter().flat_map(|doing| self.workers_with(doing)).map(|id| account(&id));
        let limit = active()
            .filter(|own| own.wants_more_threads)
            .map(|own| own.virtual_time)
            .reduce(f64::max);
        if active().any(|own| own.is_exclusive) {
            line.retain(|id| account(id).is_exclusive);
        } else if let Some(limit) = limit {
            line.retain(|id| account(id).virtual_time <= limit);
        }
        line.sort_by(|a, b| {
            let by_waiting = self.workers[a].since.cmp(&self.workers[b].since);
            account(a).virtual_time.total_cmp(&account(b).virtual_time).then(by_waiting)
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
    fn tasks_ahead_of_one_that_wants_more_threads_pause_until_it_has_caught_up() {
        let mut queue = RunQueue::default();
        let (hungry, other) = (queue.open(), queue.open());
        queue.set_wants_more_threads(hungry.task, true);
        queue.charge(other.task, Duration::from_secs(1), 1.0);
        queue.dispatch(2);
        assert_eq!((queue.activity(other), queue.demand()), (Activity::Ready, 1));

        queue.charge(hungry.task, Duration::from_secs(16), 16.0);
        queue.dispatch(2);
        assert_eq!(queue.activity(other), Activity::Running);
    }

    #[test]
    fn an_exclusive_task_keeps_the_threads_between_its_parallel_steps() {
        let mut queue = RunQueue::default();
        let (finisher, other) = (queue.open(), queue.open());
        queue.set_exclusive(finisher.task, true);
        queue.set_activity(finisher, Activity::AwaitingBorrowed);
        queue.dispatch(2);
        assert_eq!((queue.activity(other), queue.demand()), (Activity::Ready, 0));

        queue.set_activity(finisher, Activity::AwaitingMemory);
        queue.dispatch(2);
        assert_eq!(queue.activity(other), Activity::Running);
    }
}
