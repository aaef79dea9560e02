//! The rules of the race, as a state machine without threads or a clock.
//!
//! Each method that changes it reports an event. After an event, the caller asks how many threads
//! are [wanted], [dispatches] workers to the threads that it has, and starts the [new tasks].
//!
//! [wanted]: Rules::demand
//! [dispatches]: Rules::dispatch
//! [new tasks]: Rules::take_starts

use std::collections::VecDeque;
use std::time::Duration;

use otf_core::{Counts, Fate, Nfa, Phase, Stop};

use super::evidence::{Evidence, InputSize};
use super::leader;
use super::run_queue::{Activity, RunQueue, TaskId, WorkerId};
use crate::Algorithm;
use crate::contender::{is_own_failure, own_failure};
use crate::estimator::Finding;

/// What a task does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Job {
    /// Computes the simulation for the contenders that need it.
    Simulation,
    Contender(Algorithm),
}

impl Job {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Simulation => Phase::Simulation.name(),
            Self::Contender(algorithm) => algorithm.name(),
        }
    }
}

/// A task that needs a thread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) job: Job,
    pub(super) worker: WorkerId,
}

/// A time slice that is over, with the task's phase and counts at its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeSlice {
    pub(super) time: Duration,
    /// In ticks.
    pub(super) work: usize,
    pub(super) phase: Phase,
    pub(super) counts: Counts,
}

/// How a task ended.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ending {
    /// With the DFA or, for [`Job::Simulation`], with the simulation.
    Done,
    Stopped(Stop),
    /// With proof that every other job would reach the same limit.
    Hopeless(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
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

#[derive(Debug)]
struct Task {
    job: Job,
    evidence: Evidence,
    status: Status,
    is_retry: bool,
    fate: Option<Fate>,
}

#[derive(Debug)]
pub(super) struct Rules {
    queue: RunQueue,
    tasks: Vec<Task>,
    starts: Vec<Start>,
    /// Jobs that were dropped while others held much of the memory. Each gets a run with all of it.
    retries: VecDeque<Job>,
    leader: Option<TaskId>,
    /// Jobs that were dropped in favour of a leader. They start again once there is no leader.
    outrun: Vec<Job>,
    has_simulation: bool,
    input: InputSize,
    /// The latest limit that a task reached.
    failure: Stop,
    outcome: Option<Outcome>,
}

impl Rules {
    /// Queues the jobs of the first stage, which lasts until the simulation is ready.
    pub(super) fn new(nfa: &Nfa, has_parts: bool) -> Self {
        use Algorithm::{Brz, Learn, Sc, Split};
        use Job::{Contender, Simulation};
        let mut rules = Self {
            queue: RunQueue::default(),
            tasks: Vec::new(),
            starts: Vec::new(),
            retries: VecDeque::new(),
            leader: None,
            outrun: Vec::new(),
            has_simulation: false,
            input: InputSize::of(nfa),
            failure: Stop::Dismissed,
            outcome: None,
        };
        let others = [Contender(Sc), Contender(Brz), Simulation, Contender(Learn)];
        for job in has_parts.then_some(Contender(Split)).into_iter().chain(others) {
            rules.start(job, false);
        }
        rules
    }

    /// Once there is one, every task is dismissed and none is added.
    pub(super) fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// Why a task left. It is `None` for one that stayed until the whole race failed.
    pub(super) fn fate(&self, id: TaskId) -> Option<Fate> {
        self.tasks[id.index()].fate
    }

    #[cfg(test)]
    pub(super) fn leader(&self) -> Option<TaskId> {
        self.leader
    }

    #[cfg(test)]
    pub(super) fn wants_more_threads(&self, id: TaskId) -> bool {
        self.tasks[id.index()].evidence.wants_more_threads()
    }

    pub(super) fn activity(&self, worker: WorkerId) -> Activity {
        self.queue.activity(worker)
    }

    /// The threads that could be kept busy.
    pub(super) fn demand(&self) -> usize {
        self.queue.demand()
    }

    pub(super) fn dispatch(&mut self, threads: usize) {
        self.queue.dispatch(threads);
    }

    /// Whether there is an outcome, or a task to start.
    pub(super) fn has_news(&self) -> bool {
        self.outcome.is_some() || !self.starts.is_empty()
    }

    pub(super) fn take_starts(&mut self) -> Vec<Start> {
        std::mem::take(&mut self.starts)
    }

    /// A worker's time slice is over, and it would like another.
    pub(super) fn slice_ends(&mut self, worker: WorkerId, slice: TimeSlice) {
        let evidence = &mut self.tasks[worker.task.index()].evidence;
        evidence.record_slice(slice);
        self.queue.charge(worker.task, slice.time, evidence.priority().weight());
        self.queue.set_activity(worker, Activity::Ready);
        self.weigh_evidence();
    }

    /// The estimator has looked at a task's metastates.
    pub(super) fn estimator_reports(&mut self, task: TaskId, finding: Finding) {
        self.tasks[task.index()].evidence.record_finding(finding);
    }

    pub(super) fn thread_is_borrowed(&mut self, task: TaskId) -> WorkerId {
        self.queue.add_worker(task)
    }

    pub(super) fn thread_ends(&mut self, worker: WorkerId) {
        self.queue.remove_worker(worker);
    }

    pub(super) fn worker_awaits_borrowed(&mut self, worker: WorkerId) {
        self.queue.set_activity(worker, Activity::AwaitingBorrowed);
    }

    /// The threads that a worker borrowed have ended.
    pub(super) fn worker_resumes(&mut self, worker: WorkerId) {
        self.queue.set_activity(worker, Activity::Ready);
    }

    /// A worker has found the run beyond its memory limit. It waits until a task has left, which
    /// may be its own.
    pub(super) fn memory_runs_out(&mut self, worker: WorkerId, bytes: impl Fn(TaskId) -> usize) {
        if self.activity(worker) == Activity::Dismissed {
            return;
        }
        self.queue.set_activity(worker, Activity::AwaitingMemory);
        if self.tasks_with(Status::Leaving).next().is_none() {
            self.drop_largest(bytes);
        }
    }

    /// All threads of a task have ended, and its memory is free.
    pub(super) fn task_ends(&mut self, id: TaskId, ending: Ending) {
        let Task { job, status, .. } = self.tasks[id.index()];
        self.tasks[id.index()].status = Status::Gone;
        self.queue.close(id);
        if self.outcome.is_some() {
            return;
        }
        let fate = &mut self.tasks[id.index()].fate;
        *fate = match ending {
            Ending::Done => Some(Fate::Finished),
            Ending::Stopped(stop) => fate.or(own_failure(stop)),
            Ending::Hopeless(_) => *fate,
        };
        match (ending, job) {
            (Ending::Done, Job::Contender(_)) => return self.decide(Outcome::Won(id)),
            (Ending::Done, Job::Simulation) => self.begin_second_stage(),
            (Ending::Stopped(Stop::Dismissed), _) if status == Status::Leaving => {
                self.follow_up_dismissal(id);
            }
            (Ending::Stopped(stop), _) if is_own_failure(stop) => {
                if matches!(stop, Stop::Memory(_) | Stop::States(_)) {
                    self.failure = stop;
                }
                self.start_substitute_for(job);
            }
            (Ending::Stopped(stop) | Ending::Hopeless(stop), _) => {
                return self.decide(Outcome::Lost(stop));
            }
        }
        self.weigh_evidence();
        if self.tasks_with(Status::Leaving).next().is_none() {
            self.queue.wake_those_awaiting_memory();
        }
        if self.tasks_with(Status::Gone).count() == self.tasks.len() {
            self.decide(Outcome::Lost(self.failure));
        }
    }

    /// The caller has stopped waiting for the race.
    pub(super) fn race_is_abandoned(&mut self) {
        self.decide(Outcome::Lost(Stop::Dismissed));
    }

    /// A job that the leader has outrun may be needed again, and so is remembered.
    fn follow_up_dismissal(&mut self, id: TaskId) {
        let Task { job, fate, is_retry, .. } = self.tasks[id.index()];
        match fate {
            Some(Fate::Outrun) if is_retry => self.retries.push_front(job),
            Some(Fate::Outrun) => self.outrun.push(job),
            _ => self.start_substitute_for(job),
        }
    }

    fn decide(&mut self, outcome: Outcome) {
        self.outcome.get_or_insert(outcome);
        self.starts.clear();
        let fate = matches!(outcome, Outcome::Won(_)).then_some(Fate::Dismissed);
        for id in Vec::from_iter(self.tasks_with(Status::Racing)) {
            self.dismiss(id, fate);
        }
    }

    fn start(&mut self, job: Job, is_retry: bool) {
        let (evidence, status) = (Evidence::new(job, self.input), Status::Racing);
        self.tasks.push(Task { job, evidence, status, is_retry, fate: None });
        self.starts.push(Start { job, worker: self.queue.open() });
    }

    fn begin_second_stage(&mut self) {
        use Algorithm::{LearnS, OtfS, ScS};
        self.has_simulation = true;
        self.tasks.iter_mut().for_each(|task| task.evidence.begin_second_stage());
        for algorithm in [LearnS, ScS, OtfS] {
            self.start(Job::Contender(algorithm), false);
        }
    }

    /// Ends, starts and pauses tasks according to what they have shown.
    fn weigh_evidence(&mut self) {
        if self.outcome.is_some() {
            return;
        }
        self.choose_leader();
        self.drop_outrun_tasks();
        if self.has_simulation {
            self.retire_plain_forms();
        }
        if self.leader.is_none() {
            for job in std::mem::take(&mut self.outrun) {
                self.start(job, false);
            }
            self.start_next_retry();
        }
        for (id, Task { evidence, .. }) in TaskId::first(self.tasks.len()).zip(&self.tasks) {
            self.queue.set_exclusive(id, self.leader == Some(id) || evidence.is_minimizing());
            self.queue.set_wants_more_threads(id, evidence.wants_more_threads());
        }
    }

    fn choose_leader(&mut self) {
        let racing = self.tasks_with(Status::Racing).map(|id| (id, self.evidence(id)));
        self.leader = leader::choose(self.leader, racing);
    }

    fn drop_outrun_tasks(&mut self) {
        let Some(leader) = self.leader else { return };
        let is_outrun = |&id: &TaskId| {
            id != leader && leader::has_outrun(self.evidence(leader), self.evidence(id))
        };
        for id in Vec::from_iter(self.tasks_with(Status::Racing).filter(is_outrun)) {
            self.dismiss(id, Some(Fate::Outrun));
        }
    }

    /// Ends `learn` at once and `sc` once it is wasteful, since their `-s` forms now run. A task
    /// that is about to win stays.
    fn retire_plain_forms(&mut self) {
        let [learn, sc] = [Algorithm::Learn, Algorithm::Sc].map(Job::Contender);
        let has_shown = |job, sign: fn(&Evidence) -> bool| {
            self.tasks.iter().any(|task| task.job == job && sign(&task.evidence))
        };
        let (keeps_learn, drops_sc) =
            (has_shown(learn, Evidence::is_about_to_win), has_shown(sc, Evidence::is_wasteful));
        if drops_sc && !has_shown(sc, Evidence::is_about_to_win) {
            self.retire(sc);
        }
        if !keeps_learn {
            self.retire(learn);
        }
    }

    /// Without the simulation there is no `otf-s`, so `otf` takes its place.
    fn start_substitute_for(&mut self, job: Job) {
        if job == Job::Simulation {
            self.start(Job::Contender(Algorithm::Otf), false);
        }
    }

    /// Ends a job, and cancels any later start of it.
    fn retire(&mut self, job: Job) {
        self.retries.retain(|&other| other != job);
        self.outrun.retain(|&other| other != job);
        let is_its = |id: &TaskId| self.tasks[id.index()].job == job;
        for id in Vec::from_iter(self.tasks_with(Status::Racing).filter(is_its)) {
            self.dismiss(id, Some(Fate::Replaced));
        }
    }

    /// Dismisses the task that holds most memory. A retry counts with a 16th of its memory, so it
    /// is dropped only if no other task holds much.
    fn drop_largest(&mut self, bytes: impl Fn(TaskId) -> usize) {
        let total: usize = self.tasks_with(Status::Racing).map(&bytes).sum();
        let weighted_bytes =
            |&id: &TaskId| bytes(id) / if self.tasks[id.index()].is_retry { 16 } else { 1 };
        let largest = self.tasks_with(Status::Racing).max_by_key(weighted_bytes);
        let largest = largest.expect("the task that ran out of memory is racing");
        let Task { job, is_retry, .. } = self.tasks[largest.index()];
        if !is_retry && bytes(largest) < total / 8 * 7 && job != Job::Simulation {
            self.retries.push_back(job);
        }
        self.dismiss(largest, Some(Fate::MemoryLimit));
    }

    /// Only one retry runs at a time.
    fn start_next_retry(&mut self) {
        let is_busy = |task: &Task| task.is_retry && task.status != Status::Gone;
        if !self.tasks.iter().any(is_busy)
            && let Some(job) = self.retries.pop_front()
        {
            self.start(job, true);
        }
    }

    fn dismiss(&mut self, id: TaskId, fate: Option<Fate>) {
        let task = &mut self.tasks[id.index()];
        (task.status, task.fate) = (Status::Leaving, fate);
        self.queue.close(id);
    }

    fn evidence(&self, id: TaskId) -> &Evidence {
        &self.tasks[id.index()].evidence
    }

    fn tasks_with(&self, status: Status) -> impl Iterator<Item = TaskId> + Clone {
        let ids = TaskId::first(self.tasks.len());
        ids.filter(move |id| self.tasks[id.index()].status == status)
    }
}
