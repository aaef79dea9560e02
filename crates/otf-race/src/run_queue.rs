//! Which workers run now, decided without threads or a clock.
//!
//! As many workers run as the budget has threads. A free thread goes to the task with the least
//! forecast, and within that task to the worker that has been ready longest. A worker that waits for
//! something else needs none.

use std::collections::BTreeMap;

use otf_core::define_id;

/// A task that is far behind pauses even if a thread is idle. That saves its memory, and lets the
/// favourite borrow the thread, as subset construction must for a large result. The more threads there
/// are, the less that gains.
const MARGIN_PER_THREAD: usize = 2;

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
    /// Its task is out of the race. It needs no turn to return and free its memory.
    Dismissed,
}

/// The scheduling state of a task.
#[derive(Debug, Default)]
struct Account {
    /// The seconds that it is expected to take in all.
    forecast: f64,
    /// Whether the task is still in the race.
    is_open: bool,
}

#[derive(Debug)]
struct Worker {
    activity: Activity,
    since: Serial,
}

#[derive(Debug)]
pub(crate) struct RunQueue {
    /// A task pauses while its forecast is over this many times the least.
    margin: f64,
    /// By task.
    accounts: Vec<Account>,
    /// The workers of the open accounts.
    workers: BTreeMap<WorkerId, Worker>,
    latest: Serial,
}

impl RunQueue {
    pub(crate) fn new(threads: usize) -> Self {
        let (accounts, workers, latest) = Default::default();
        Self { margin: (MARGIN_PER_THREAD * threads) as f64, accounts, workers, latest }
    }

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
            self.workers.insert(id, Worker { activity: Activity::Ready, since: id.serial });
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
        self.workers.entry(id).and_modify(|worker| *worker = Worker { activity, since });
    }

    /// Puts a running worker back in line, if it has fallen behind.
    pub(crate) fn review(&mut self, id: WorkerId) {
        let rivals = self.workers_with(Activity::Ready).map(|rival| self.forecast(rival));
        let limit = rivals.fold(self.greatest_allowed(), f64::min);
        if self.activity(id) == Activity::Running && self.forecast(id) > limit {
            self.set_activity(id, Activity::Ready);
        }
    }

    pub(crate) fn set_forecast(&mut self, task: TaskId, seconds: f64) {
        self.accounts[task.index()].forecast = seconds;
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

    /// Starts workers until `threads` of them run, or none is left that may.
    pub(crate) fn dispatch(&mut self, threads: usize) {
        let free = threads.saturating_sub(self.workers_with(Activity::Running).count());
        for id in self.next_in_line().into_iter().take(free) {
            self.set_activity(id, Activity::Running);
        }
    }

    /// The ready workers that may run, in the order in which they get a thread.
    fn next_in_line(&self) -> Vec<WorkerId> {
        let (mut line, limit) =
            (Vec::from_iter(self.workers_with(Activity::Ready)), self.greatest_allowed());
        line.retain(|&id| self.forecast(id) <= limit);
        line.sort_by(|a, b| {
            let by_waiting = self.workers[a].since.cmp(&self.workers[b].since);
            self.forecast(*a).total_cmp(&self.forecast(*b)).then(by_waiting)
        });
        line
    }

    /// A task also holds the others back while it waits for its borrowed threads. Otherwise they
    /// would take those threads just before its next parallel step tries to borrow them again.
    fn greatest_allowed(&self) -> f64 {
        let active =
            self.workers.iter().filter(|(_, own)| own.activity != Activity::AwaitingMemory);
        self.margin * active.map(|(&id, _)| self.forecast(id)).fold(f64::INFINITY, f64::min)
    }

    fn forecast(&self, id: WorkerId) -> f64 {
        self.accounts[id.task.index()].forecast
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
    fn a_rival_that_is_far_behind_leaves_its_thread_idle() {
        let mut queue = RunQueue::new(2);
        let (favourite, rival) = (queue.open(), queue.open());
        queue.set_forecast(favourite.task, 1.0);
        queue.set_forecast(rival.task, 5.0);
        let doing = [Activity::Ready, Activity::AwaitingBorrowed, Activity::AwaitingMemory];
        let demand = doing.map(|activity| {
            queue.set_activity(favourite, activity);
            queue.demand()
        });
        assert_eq!(demand, [1, 0, 1]);

        queue.set_activity(favourite, Activity::Ready);
        queue.set_forecast(rival.task, 4.0);
        queue.dispatch(2);
        assert_eq!([favourite, rival].map(|id| queue.activity(id)), [Activity::Running; 2]);
    }

    #[test]
    fn a_worker_gives_way_once_it_is_behind() {
        let mut queue = RunQueue::new(1);
        let (running, rival) = (queue.open(), queue.open());
        queue.dispatch(1);
        queue.set_forecast(rival.task, 1.0);
        let after = [1.0, 1.1].map(|seconds| {
            queue.set_forecast(running.task, seconds);
            queue.review(running);
            queue.activity(running)
        });
        assert_eq!(after, [Activity::Running, Activity::Ready]);
    }
}
