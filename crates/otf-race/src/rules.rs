//! The rules of the race, as a state machine without threads or a clock.
//!
//! Each method that changes it reports an event. After an event, the caller asks the [queue] how many
//! threads are wanted, dispatches workers to those that it has, and starts the [new tasks].
//!
//! [queue]: Rules::queue
//! [new tasks]: Rules::take_start

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use otf_core::{Counts, Fate, Phase, Stop};

use crate::policy::Failure;
use crate::run_queue::{Activity, RunQueue, TaskId, WorkerId};
use crate::{Evidence, Forecast, Past, Policy};

/// At the memory limit, the others hold *much* if the largest task has under so many times their bytes.
const MUCH_MEMORY: usize = 8;

/// A task that needs a thread.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Start<J> {
    pub(crate) job: J,
    pub(crate) worker: WorkerId,
}

/// What a worker has done since its last report, and where its task stands now.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Report {
    pub(crate) time: Duration,
    /// In ticks.
    pub(crate) work: usize,
    pub(crate) progress: (Phase, Counts),
}

/// How a task ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Answered,
    Prepared,
    Stopped(Stop),
    /// With proof that every other job would reach the same limit.
    Hopeless(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Won(TaskId),
    Lost(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Racing,
    /// Dismissed, but its memory is not free yet.
    Leaving,
    Gone,
}

struct Task<J> {
    job: J,
    evidence: Evidence,
    forecast: Forecast,
    status: Status,
    is_retry: bool,
    fate: Option<Fate>,
}

pub(crate) struct Rules<P: Policy> {
    pub(crate) queue: RunQueue,
    policy: Arc<P>,
    past: Past<P::Job>,
    capacity: usize,
    tasks: Vec<Task<P::Job>>,
    starts: VecDeque<Start<P::Job>>,
    /// Jobs that were dropped while others held much of the memory. Each gets a run with all of it.
    retries: Vec<P::Job>,
    leader: Option<TaskId>,
    failure: Failure,
    outcome: Option<Outcome>,
}

impl<P: Policy> Rules<P> {
    /// Starts the policy's first jobs.
    pub(crate) fn new(policy: Arc<P>, threads: usize) -> Self {
        let (past, tasks, starts, retries, leader, outcome) = Default::default();
        let queue = RunQueue::new(threads);
        let (capacity, failure) = (policy.jobs(&past).len(), Failure::NONE);
        let mut rules = Self {
            queue,
            policy,
            past,
            capacity,
            tasks,
            starts,
            retries,
            leader,
            failure,
            outcome,
        };
        rules.follow_policy();
        rules
    }

    /// The most tasks that there are at one time.
    pub(crate) fn capacity(&self) -> usize {
        self.capacity
    }

    /// Once there is one, every task is dismissed and none is added.
    pub(crate) fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// Why a task left. It is `None` for one that stayed until the whole race failed.
    pub(crate) fn fate(&self, id: TaskId) -> Option<Fate> {
        self.tasks[id.index()].fate
    }

    /// Whether there is an outcome, or a task to start.
    pub(crate) fn has_news(&self) -> bool {
        self.outcome.is_some() || !self.starts.is_empty()
    }

    pub(crate) fn take_start(&mut self) -> Option<Start<P::Job>> {
        self.starts.pop_front()
    }

    /// A worker that runs has checked the limits. That may end its turn.
    pub(crate) fn worker_reports(&mut self, worker: WorkerId, report: Report) {
        let task = &mut self.tasks[worker.task.index()];
        task.evidence.record(report.time.as_secs_f64(), report.work, report.progress);
        task.forecast = self.policy.forecast(task.job, &task.evidence);
        if self.choose_leader() {
            self.follow_policy();
        }
        self.queue.review(worker);
    }

    /// A worker has found the run beyond its memory limit. It waits until a task has left, which
    /// may be its own.
    pub(crate) fn memory_runs_out(&mut self, worker: WorkerId, bytes: impl Fn(TaskId) -> usize) {
        if self.queue.activity(worker) == Activity::Dismissed {
            return;
        }
        self.queue.set_activity(worker, Activity::AwaitingMemory);
        if self.tasks_with(Status::Leaving).next().is_none() {
            self.drop_largest(bytes);
        }
    }

    /// All threads of a task have ended, and its memory is free.
    pub(crate) fn task_ends(&mut self, id: TaskId, ending: Ending) {
        let task = &mut self.tasks[id.index()];
        let (job, was_dismissed) = (task.job, task.status == Status::Leaving);
        task.status = Status::Gone;
        self.queue.close(id);
        if self.outcome.is_some() {
            return;
        }
        match ending {
            Ending::Answered => {
                task.fate = Some(Fate::Finished);
                return self.decide(Outcome::Won(id));
            }
            Ending::Prepared => {
                task.fate = Some(Fate::Finished);
                self.past.prepared.push(job);
            }
            Ending::Stopped(Stop::Dismissed) if was_dismissed => {}
            Ending::Stopped(stop) if stop.own_failure().is_some() => {
                self.failure.record(stop);
                if !was_dismissed {
                    task.fate = stop.own_failure();
                    self.past.failed.push(job);
                }
            }
            Ending::Stopped(stop) | Ending::Hopeless(stop) => {
                return self.decide(Outcome::Lost(stop));
            }
        }
        self.choose_leader();
        self.follow_policy();
        if self.tasks_with(Status::Leaving).next().is_none() {
            self.queue.wake_those_awaiting_memory();
        }
    }

    /// A thread has panicked, or has seen the outcome.
    pub(crate) fn race_is_abandoned(&mut self) {
        self.decide(Outcome::Lost(Stop::Dismissed));
    }

    fn decide(&mut self, outcome: Outcome) {
        self.outcome.get_or_insert(outcome);
        self.starts.clear();
        let fate = matches!(outcome, Outcome::Won(_)).then_some(Fate::Dismissed);
        for id in Vec::from_iter(self.tasks_with(Status::Racing)) {
            self.dismiss(id, fate);
        }
    }

    /// Also passes all forecasts on to the queue. Returns whether the lead has changed.
    fn choose_leader(&mut self) -> bool {
        let task = |id: &TaskId| &self.tasks[id.index()];
        let claimants = self.tasks_with(Status::Racing).filter(|id| task(id).forecast.claims_lead);
        let leader =
            claimants.max_by(|a, b| task(a).evidence.cost.total_cmp(&task(b).evidence.cost));
        for (id, Task { forecast, evidence, .. }) in
            TaskId::first(self.tasks.len()).zip(&self.tasks)
        {
            self.queue.set_forecast(id, forecast.total(evidence, leader == Some(id)));
        }
        std::mem::replace(&mut self.leader, leader) != leader
    }

    /// Ends the tasks that are no longer wanted, and starts those that are, as far as there is room.
    fn follow_policy(&mut self) {
        if self.outcome.is_some() {
            return;
        }
        let mut wanted = self.policy.jobs(&self.past);
        wanted.retain(|&job| !self.past.has_ended(job));
        self.retries.retain(|job| wanted.contains(job));
        for id in Vec::from_iter(self.tasks_with(Status::Racing)) {
            if !wanted.contains(&self.tasks[id.index()].job) && self.leader != Some(id) {
                self.dismiss(id, Some(Fate::Replaced));
            }
        }
        for job in wanted {
            let is_retry = self.retries.contains(&job);
            // Only one retry runs at a time.
            let is_in_the_way = |task: &Task<_>| task.job == job || is_retry && task.is_retry;
            if self.present().count() < self.capacity && !self.present().any(is_in_the_way) {
                self.start(job, is_retry);
            }
        }
        if self.present().next().is_none() {
            self.decide(Outcome::Lost(self.failure.0));
        }
    }

    fn start(&mut self, job: P::Job, is_retry: bool) {
        let (evidence, forecast) = (Evidence::default(), Forecast::times(1.0));
        self.retries.retain(|&other| other != job);
        self.tasks.push(Task {
            job,
            evidence,
            forecast,
            status: Status::Racing,
            is_retry,
            fate: None,
        });
        self.starts.push_back(Start { job, worker: self.queue.open() });
    }

    /// Dismisses the task that holds most memory, but a retry only if the others do not hold much.
    fn drop_largest(&mut self, bytes: impl Fn(TaskId) -> usize) {
        let total: usize = self.tasks_with(Status::Racing).map(&bytes).sum();
        let is_crowded = |id| bytes(id) / MUCH_MEMORY < total.saturating_sub(bytes(id));
        let is_spared = |id: TaskId| self.tasks[id.index()].is_retry && is_crowded(id);
        let largest = self.tasks_with(Status::Racing).max_by_key(|&id| (!is_spared(id), bytes(id)));
        let largest = largest.expect("the task that ran out of memory is racing");
        let Task { job, is_retry, .. } = self.tasks[largest.index()];
        if !is_retry && is_crowded(largest) {
            self.retries.push(job);
        } else {
            self.past.failed.push(job);
        }
        self.dismiss(largest, Some(Fate::MemoryLimit));
    }

    fn dismiss(&mut self, id: TaskId, fate: Option<Fate>) {
        let task = &mut self.tasks[id.index()];
        (task.status, task.fate) = (Status::Leaving, fate);
        self.queue.close(id);
    }

    /// The tasks that have a thread, or are waiting to be given one.
    fn present(&self) -> impl Iterator<Item = &Task<P::Job>> {
        self.tasks.iter().filter(|task| task.status != Status::Gone)
    }

    fn tasks_with(&self, status: Status) -> impl Iterator<Item = TaskId> {
        TaskId::first(self.tasks.len()).filter(move |id| self.tasks[id.index()].status == status)
    }
}
