//! The [`Rules`] of the race, applied to real threads and a real clock.
//!
//! A task is charged for the time that its workers run, borrowed ones included, and not for their waits.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Instant;

use otf_core::{Checkpoint, IdleThreads, Stop, Supervisor};

use crate::Policy;
use crate::policy::task_for;
use crate::rules::{Ending, Outcome, Report, Rules, Start};
use crate::run_queue::{Activity, TaskId, WorkerId};

pub(crate) struct Scheduler<P: Policy>(Mutex<State<P>>);

struct State<P: Policy> {
    rules: Rules<P>,
    /// The threads that may run, besides the caller's.
    threads: IdleThreads,
    /// A view of each started task's progress and memory.
    tasks: BTreeMap<TaskId, Checkpoint>,
    /// For each worker that runs, the start of the time that it has not reported yet.
    running_since: BTreeMap<WorkerId, Instant>,
    /// Each is woken only when its own wait is over: the others would take the cores from those at work.
    sleepers: Vec<(Awaited, Thread)>,
}

#[derive(Clone, Copy)]
enum Awaited {
    /// A task to start, or the outcome.
    News,
    /// Its turn, or the worker's dismissal.
    Turn(WorkerId),
}

impl Awaited {
    fn has_come<P: Policy>(self, rules: &Rules<P>) -> bool {
        match self {
            Self::News => rules.has_news(),
            Self::Turn(id) => {
                matches!(rules.queue.activity(id), Activity::Running | Activity::Dismissed)
            }
        }
    }
}

/// Dismisses all tasks when it is dropped, so that no thread waits forever after a panic.
pub(crate) struct AbandonOnDrop<'s, P: Policy>(pub(crate) &'s Scheduler<P>);

/// The supervisor of one thread.
struct Worker<P: Policy> {
    scheduler: Arc<Scheduler<P>>,
    id: WorkerId,
}

impl<P: Policy> Scheduler<P> {
    pub(crate) fn new(rules: Rules<P>, checkpoint: &Checkpoint) -> Arc<Self> {
        let (threads, (tasks, running_since, sleepers)) =
            (checkpoint.borrow_threads(0), Default::default());
        let mut state = State { rules, threads, tasks, running_since, sleepers };
        state.settle();
        Arc::new(Self(Mutex::new(state)))
    }

    /// Blocks until there is a task for this thread, and gives none once the race has an outcome. The
    /// first check of the task's checkpoint waits for its turn.
    pub(crate) fn await_start(
        self: &Arc<Self>,
        policy: &P,
        parent: &Checkpoint,
    ) -> Option<(Start<P::Job>, Checkpoint)> {
        let mut state = self.wait(self.lock(), Awaited::News, parent);
        let start = state.rules.take_start()?;
        let task = task_for(policy, start.job, parent);
        state.tasks.insert(start.worker.task, task.helper());
        Some((
            start,
            task.supervised(Arc::new(Worker { scheduler: self.clone(), id: start.worker })),
        ))
    }

    /// Returns whether the task has won.
    pub(crate) fn task_ends(&self, task: TaskId, ending: Ending) -> bool {
        let mut state = self.lock();
        state.rules.task_ends(task, ending);
        state.settle();
        state.rules.outcome() == Some(Outcome::Won(task))
    }

    /// Why a race that is over has no winner.
    pub(crate) fn failure(&self) -> Stop {
        let Some(Outcome::Lost(stop)) = self.lock().rules.outcome() else {
            unreachable!("it has one")
        };
        stop
    }

    fn lock(&self) -> MutexGuard<'_, State<P>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn wait<'s>(
        &'s self,
        mut state: MutexGuard<'s, State<P>>,
        awaited: Awaited,
        checkpoint: &Checkpoint,
    ) -> MutexGuard<'s, State<P>> {
        while !awaited.has_come(&state.rules) {
            let own = thread::current();
            state.sleepers.retain(|(_, thread)| thread.id() != own.id());
            state.sleepers.push((awaited, own));
            drop(state);
            checkpoint.park();
            state = self.lock();
        }
        state
    }
}

impl<P: Policy> State<P> {
    /// Follows each event: shows the fates, gives the free threads to workers, and wakes whoever that concerns.
    fn settle(&mut self) {
        let Self { rules, threads, tasks, sleepers, .. } = self;
        for (&task, view) in &*tasks {
            rules.fate(task).into_iter().for_each(|fate| view.record_fate(fate));
        }
        threads.adjust(rules.queue.demand().saturating_sub(1));
        rules.queue.dispatch(1 + threads.count());
        let woken = sleepers.extract_if(.., |(awaited, _)| awaited.has_come(rules));
        woken.for_each(|(_, thread)| thread.unpark());
    }

    /// Tells the rules what a worker has done, if it has run.
    fn report(&mut self, worker: WorkerId, work: usize) {
        if let Some(since) = self.running_since.remove(&worker) {
            let progress = self.tasks[&worker.task].published();
            self.rules.worker_reports(worker, Report { time: since.elapsed(), work, progress });
        }
    }
}

impl<P: Policy> Worker<P> {
    /// Reports this thread's time and `work`, and then an event.
    fn report(&self, work: usize, event: impl FnOnce(&mut State<P>)) -> MutexGuard<'_, State<P>> {
        let mut state = self.scheduler.lock();
        state.report(self.id, work);
        event(&mut state);
        state.settle();
        state
    }

    /// Blocks until this thread may run, or is dismissed.
    fn await_turn(&self, state: MutexGuard<'_, State<P>>, task: &Checkpoint) -> Result<(), Stop> {
        let mut state = self.scheduler.wait(state, Awaited::Turn(self.id), task);
        if state.rules.queue.activity(self.id) == Activity::Dismissed {
            return Err(Stop::Dismissed);
        }
        state.running_since.insert(self.id, Instant::now());
        Ok(())
    }
}

impl<P: Policy> Supervisor for Worker<P> {
    fn poll(&self, work: usize, task: &Checkpoint) -> Result<(), Stop> {
        let state = self.report(work, |State { rules, .. }| {
            if rules.queue.activity(self.id) == Activity::AwaitingBorrowed {
                rules.queue.set_activity(self.id, Activity::Ready);
            }
        });
        self.await_turn(state, task)
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        match self.scheduler.lock().rules.queue.activity(self.id) {
            Activity::Dismissed => Err(Stop::Dismissed),
            _ => Ok(()),
        }
    }

    fn relieve_memory(&self, task: &Checkpoint) -> bool {
        let state = self.report(0, |State { rules, tasks, .. }| {
            rules.memory_runs_out(self.id, |task| tasks.get(&task).map_or(0, Checkpoint::leased));
        });
        self.await_turn(state, task).is_ok()
    }

    fn adopt(&self, thread: &mut IdleThreads) -> Option<Arc<dyn Supervisor>> {
        let mut state = self.scheduler.lock();
        thread.adjust(0);
        let id = state.rules.queue.add_worker(self.id.task);
        state.settle();
        Some(Arc::new(Worker { scheduler: self.scheduler.clone(), id }))
    }

    fn wait_for_borrowed(&self) {
        drop(self.report(0, |state| {
            state.rules.queue.set_activity(self.id, Activity::AwaitingBorrowed)
        }));
    }
}

impl<P: Policy> Drop for Worker<P> {
    fn drop(&mut self) {
        drop(self.report(0, |state| state.rules.queue.remove_worker(self.id)));
    }
}

impl<P: Policy> Drop for AbandonOnDrop<'_, P> {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.rules.race_is_abandoned();
        state.settle();
    }
}

#[cfg(all(test, feature = "threads"))]
mod tests {
    use std::sync::Barrier;

    use otf_core::Budget;

    use super::*;
    use crate::Past;

    struct OneJob;

    impl Policy for OneJob {
        type Job = ();

        fn jobs(&self, _: &Past<()>) -> Vec<()> {
            vec![()]
        }

        fn name(&self, (): ()) -> &'static str {
            "only"
        }
    }

    #[test]
    fn a_borrowed_thread_is_a_worker_and_its_lender_needs_no_thread_while_it_waits() {
        let run = Checkpoint::new(Budget::new().threads(2.try_into().unwrap()));
        let scheduler = Scheduler::new(Rules::new(Arc::new(OneJob), 2), &run);
        let (start, mut task) = scheduler.await_start(&OneJob, &run).unwrap();
        let seen = || {
            let queue = &scheduler.lock().rules.queue;
            (queue.activity(start.worker), queue.demand())
        };
        let (lender, both) = (thread::current().id(), Barrier::new(2));
        let (mut together, mut while_waiting) = (Mutex::new(Vec::new()), Mutex::new(None));
        let shared = task.share(0..2, |_, _| {
            both.wait();
            together.lock().unwrap().push(seen());
            both.wait();
            if thread::current().id() != lender {
                for _ in (0..60_000).take_while(|_| seen().0 == Activity::Running) {
                    thread::sleep(std::time::Duration::from_millis(1));
                }
                *while_waiting.lock().unwrap() = Some(seen());
            }
            Ok(())
        });
        assert_eq!(*together.get_mut().unwrap(), [(Activity::Running, 2); 2]);
        assert_eq!(*while_waiting.get_mut().unwrap(), Some((Activity::AwaitingBorrowed, 1)));
        assert_eq!((shared, seen(), run.idle_threads()), (Ok(()), (Activity::Running, 1), 1));
    }
}
