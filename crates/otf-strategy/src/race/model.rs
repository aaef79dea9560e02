//! Tests the rules on simulated races, without threads or clocks, in seeded orders of events.
//!
//! A simulated thread does one thing in each step: it works for a time slice, borrows threads,
//! waits for them, runs out of memory, or ends. Which thread acts next is drawn at random.

use std::time::Duration;

use otf_core::{Counts, Fate, Phase, Stop};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

use super::rules::{Ending, Job, Outcome, Rules, Start, TimeSlice};
use super::run_queue::{Activity, TaskId, WorkerId};
use crate::Algorithm;
use crate::estimator::Finding;

/// Weights differ by a factor of 16, and a race has some ten workers.
const LONGEST_WAIT: usize = 1000;
const LONGEST_RACE: usize = 50_000;
const MEMORY_LIMIT: usize = 400;
const ENDLESS: usize = usize::MAX;

/// What guarantees that a race has an end.
#[derive(Clone, Copy, PartialEq)]
enum Scenario {
    /// `brz` can finish, whatever the others do.
    SureWinner,
    /// Each slice takes memory, of which there is a limit.
    ShortOfMemory,
    /// Each job ends, in failure.
    Failures,
}

struct Task {
    job: Job,
    ending: Ending,
    bytes: usize,
    explored: usize,
    /// For so many more slices it builds needed states at little work.
    convincing_slices: usize,
    is_finishing: bool,
    has_ended: bool,
}

struct Thread {
    id: WorkerId,
    /// The thread that borrowed this one.
    lender: Option<WorkerId>,
    slices_left: usize,
    /// The slices that others have had since this one got ready, not counting exclusive tasks.
    waited: usize,
}

struct Race {
    random: Pcg64,
    scenario: Scenario,
    budget: usize,
    rules: Rules,
    tasks: Vec<Task>,
    threads: Vec<Thread>,
    /// Tasks whose threads have not been started yet.
    unstarted: Vec<Start>,
}

impl Race {
    fn new(seed: u64, scenario: Scenario) -> Self {
        let mut random = Pcg64::seed_from_u64(seed);
        let budget = [1, 2, 2, 3, 4, 8][random.next_u32() as usize % 6];
        let rules = Rules::new(&otf_generate::nth_from_end(4), random.next_u32() % 4 > 0);
        let (tasks, threads, unstarted) = Default::default();
        Self { random, scenario, budget, rules, tasks, threads, unstarted }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    /// Plays until every thread has ended.
    fn play(&mut self) -> Outcome {
        for _ in 0..LONGEST_RACE {
            self.rules.dispatch(self.budget.min(self.rules.demand()));
            self.unstarted.extend(self.rules.take_starts());
            self.check_dispatch();
            if self.threads.is_empty() && self.unstarted.is_empty() {
                return self.rules.outcome().expect("a race without threads has an outcome");
            }
            let able = Vec::from_iter((0..self.threads.len()).filter(|&at| self.can_act(at)));
            assert!(able.len() + self.unstarted.len() > 0, "every thread waits");
            match able.get(self.below(able.len() + self.unstarted.len().min(1))) {
                Some(&at) => self.act(at),
                None => self.start_task(),
            }
        }
        panic!("the race does not end");
    }

    fn check_dispatch(&self) {
        let ids = self.threads.iter().map(|thread| thread.id);
        let ids = ids.chain(self.unstarted.iter().map(|start| start.worker));
        let count =
            |activity| ids.clone().filter(|&id| self.rules.activity(id) == activity).count();
        let (running, ready) = (count(Activity::Running), count(Activity::Ready));
        assert!(running <= self.budget, "more threads run than the budget has");
        let is_pause = self.threads.iter().any(|&Thread { id, .. }| {
            self.may_hold_others_back(id.task)
                && self.rules.activity(id) == Activity::AwaitingBorrowed
        });
        assert!(running > 0 || ready == 0 || is_pause, "nobody runs");
        if !TaskId::first(self.tasks.len()).any(|task| self.may_hold_others_back(task)) {
            assert_eq!(running, self.budget.min(running + ready), "a thread is left idle");
        }
        assert!(self.threads.iter().all(|thread| thread.waited <= LONGEST_WAIT), "one starves");
    }

    fn may_hold_others_back(&self, id: TaskId) -> bool {
        self.is_exclusive(id)
            || !self.tasks[id.index()].has_ended && self.rules.wants_more_threads(id)
    }

    fn is_exclusive(&self, id: TaskId) -> bool {
        let task = &self.tasks[id.index()];
        !task.has_ended && (task.is_finishing || self.rules.leader() == Some(id))
    }

    fn start_task(&mut self) {
        let Start { job, worker } = self.unstarted.remove(0);
        let earlier = TaskId::first(self.tasks.len());
        let earlier = Vec::from_iter(earlier.filter(|id| self.tasks[id.index()].job == job));
        let full_runs = earlier.iter().filter(|&&id| self.rules.fate(id) != Some(Fate::Outrun));
        assert!(full_runs.count() < 2, "unless it is outrun, a job is started at most twice");
        let is_convincing = earlier.is_empty() && job != Job::Simulation && self.below(4) == 0;
        let convincing_slices = if is_convincing { self.below(30) } else { 0 };
        let failure = match job {
            Job::Simulation => Stop::SimulationSize { states: 2, limit: 1 },
            Job::Contender(_) => Stop::States(1),
        };
        let slices = 1 + self.below(60);
        let (slices_left, ending) = match (self.scenario, self.below(8)) {
            (Scenario::SureWinner, _) if self.must_finish(job) => (slices, Ending::Done),
            (_, 0..5) if job == Job::Simulation => (slices / 4, Ending::Done),
            (Scenario::SureWinner | Scenario::ShortOfMemory, 0..6) => (ENDLESS, Ending::Done),
            (Scenario::ShortOfMemory, 6) => (5 * slices, Ending::Done),
            (Scenario::Failures, 7) => (slices, Ending::Hopeless(Stop::States(1))),
            _ => (slices, Ending::Stopped(failure)),
        };
        self.tasks.push(Task {
            job,
            ending,
            bytes: 0,
            explored: 0,
            convincing_slices,
            is_finishing: false,
            has_ended: false,
        });
        self.threads.push(Thread { id: worker, lender: None, slices_left, waited: 0 });
    }

    fn must_finish(&self, job: Job) -> bool {
        self.scenario == Scenario::Failures
            || self.scenario == Scenario::SureWinner && job == Job::Contender(Algorithm::Brz)
    }

    fn has_borrowed(&self, id: WorkerId) -> bool {
        self.threads.iter().any(|thread| thread.lender == Some(id))
    }

    fn can_act(&self, at: usize) -> bool {
        let id = self.threads[at].id;
        match self.rules.activity(id) {
            Activity::Running => true,
            Activity::Dismissed | Activity::AwaitingBorrowed => !self.has_borrowed(id),
            Activity::Ready | Activity::AwaitingMemory => false,
        }
    }

    fn act(&mut self, at: usize) {
        let Thread { id, slices_left, .. } = self.threads[at];
        match self.rules.activity(id) {
            Activity::Dismissed => self.end_thread(at, true),
            Activity::AwaitingBorrowed => self.rules.worker_resumes(id),
            _ if slices_left > 0 => self.work(at),
            _ if self.has_borrowed(id) => {
                self.rules.worker_awaits_borrowed(id);
                assert_ne!(self.rules.activity(id), Activity::Running);
            }
            _ => self.end_thread(at, false),
        }
    }

    fn work(&mut self, at: usize) {
        let Thread { id, lender, slices_left, .. } = self.threads[at];
        let is_last_stretch = lender.is_none() && slices_left < 5 && !self.has_borrowed(id);
        self.tasks[id.task.index()].is_finishing |= is_last_stretch;
        let Task { job, is_finishing, .. } = self.tasks[id.task.index()];
        if self.rules.demand() < self.budget + self.below(2) && self.below(4) == 0 {
            self.borrow_thread(id, self.must_finish(job) || is_finishing);
        }
        let is_exclusive = self.is_exclusive(id.task);
        for thread in &mut self.threads {
            let is_passed_over = self.rules.activity(thread.id) == Activity::Ready;
            thread.waited =
                if is_passed_over { thread.waited + usize::from(!is_exclusive) } else { 0 };
        }
        self.threads[at].slices_left -= usize::from(slices_left != ENDLESS);
        let slice = self.random_slice(id.task);
        self.rules.slice_ends(id, slice);
        if self.scenario == Scenario::ShortOfMemory {
            self.take_memory(id);
        }
    }

    /// Like the parts of `split`, a borrowed thread's work may outlast its lender's, or never end.
    fn borrow_thread(&mut self, lender: WorkerId, must_end: bool) {
        if self.threads.iter().filter(|thread| thread.id.task == lender.task).count() < 4 {
            let slices_left = if must_end || self.below(3) > 0 { self.below(4) } else { ENDLESS };
            let id = self.rules.thread_is_borrowed(lender.task);
            self.threads.push(Thread { id, lender: Some(lender), slices_left, waited: 0 });
        }
    }

    /// The counts are such that every priority occurs.
    fn random_slice(&mut self, id: TaskId) -> TimeSlice {
        let mut counts = Counts::default();
        (counts.queued, counts.states) = (self.below(100_000), self.below(100_000));
        counts.queued >>= 4 * self.below(3);
        counts.minimizations = self.below(2);
        let time = Duration::from_micros(2000 + self.below(1000) as u64);
        let (work, doubt) = (1000 + self.below(9000), self.below(3));
        let task = &mut self.tasks[id.index()];
        task.explored += 1000;
        counts.explored = task.explored;
        task.convincing_slices = task.convincing_slices.saturating_sub(1);
        let finding = match task.convincing_slices {
            0 => [Finding::Inconclusive, Finding::SomeDistinct, Finding::FewDistinct][doubt],
            _ => Finding::ManyDistinct,
        };
        self.rules.estimator_reports(id, finding);
        let phase = if task.is_finishing { Phase::Minimize } else { Phase::Determinize };
        TimeSlice { time, work, phase, counts }
    }

    fn take_memory(&mut self, id: WorkerId) {
        self.tasks[id.task.index()].bytes += 1 + self.below(4);
        if self.tasks.iter().map(|task| task.bytes).sum::<usize>() > MEMORY_LIMIT {
            let bytes = |task: TaskId| self.tasks.get(task.index()).map_or(0, |e| e.bytes);
            self.rules.memory_runs_out(id, bytes);
            if self.rules.activity(id) == Activity::Dismissed {
                self.tasks[id.task.index()].ending = Ending::Stopped(Stop::Memory(MEMORY_LIMIT));
            }
        }
    }

    fn end_thread(&mut self, at: usize, is_dismissed: bool) {
        let Thread { id, lender, .. } = self.threads.remove(at);
        if lender.is_none() {
            let task = &mut self.tasks[id.task.index()];
            let was_refused_memory = matches!(task.ending, Ending::Stopped(Stop::Memory(_)));
            if is_dismissed && !was_refused_memory {
                task.ending = Ending::Stopped(Stop::Dismissed);
            }
            (task.bytes, task.has_ended) = (0, true);
            self.rules.task_ends(id.task, task.ending);
            if matches!(task.ending, Ending::Hopeless(_)) {
                assert!(self.rules.outcome().is_some(), "proof ends the race at once");
            }
        }
        self.rules.thread_ends(id);
    }
}

/// The races of one scenario, each with its outcome.
fn races(scenario: Scenario) -> impl Iterator<Item = (Race, Outcome)> {
    (0..1000).map(move |seed| {
        let mut race = Race::new(seed, scenario);
        let outcome = race.play();
        (race, outcome)
    })
}

#[test]
fn a_job_that_can_finish_does_so_beside_endless_ones() {
    for (race, outcome) in races(Scenario::SureWinner) {
        let Outcome::Won(winner) = outcome else { panic!("{outcome:?}") };
        assert_eq!(race.tasks[winner.index()].job, Job::Contender(Algorithm::Brz));
    }
}

#[test]
fn those_who_were_outrun_start_again_when_the_lead_is_lost() {
    let was_outrun = |(race, outcome): &(Race, Outcome)| {
        let Outcome::Won(winner) = *outcome else { return false };
        let is_same = |id: &TaskId| race.tasks[id.index()].job == race.tasks[winner.index()].job;
        TaskId::first(winner.index())
            .filter(is_same)
            .any(|id| race.rules.fate(id) == Some(Fate::Outrun))
    };
    assert!(races(Scenario::SureWinner).filter(was_outrun).count() > 100);
}

#[test]
fn a_race_that_is_short_of_memory_ends_in_an_answer_or_at_a_limit() {
    let (mut won, mut won_by_retry, mut lost) = (0, 0, 0);
    for (race, outcome) in races(Scenario::ShortOfMemory) {
        match outcome {
            Outcome::Won(winner) => {
                let (earlier, rest) = race.tasks.split_at(winner.index());
                assert!(matches!(rest[0].ending, Ending::Done));
                won += 1;
                won_by_retry += usize::from(earlier.iter().any(|e| e.job == rest[0].job));
            }
            Outcome::Lost(stop) => {
                assert!(matches!(stop, Stop::Memory(_) | Stop::States(_)), "{stop:?}");
                lost += 1;
            }
        }
    }
    assert!(won > 50 && won_by_retry > 10 && lost > 50, "{won} {won_by_retry} {lost}");
}

#[test]
fn a_race_of_failures_reports_their_limit() {
    for (race, outcome) in races(Scenario::Failures) {
        assert_eq!(outcome, Outcome::Lost(Stop::States(1)));
        let ran = |algorithm| race.tasks.iter().any(|e| e.job == Job::Contender(algorithm));
        let is_cut_short = race.tasks.iter().any(|e| matches!(e.ending, Ending::Hopeless(_)));
        assert!(is_cut_short || ran(Algorithm::Otf) != ran(Algorithm::OtfS));
    }
}

#[test]
fn each_task_that_leaves_early_has_its_reason() {
    let mut seen = Vec::new();
    for scenario in [Scenario::SureWinner, Scenario::ShortOfMemory, Scenario::Failures] {
        for (race, outcome) in races(scenario) {
            let is_hopeless = race.tasks.iter().any(|e| matches!(e.ending, Ending::Hopeless(_)));
            for (id, task) in TaskId::first(race.tasks.len()).zip(&race.tasks) {
                let (fate, name, ending) = (race.rules.fate(id), task.job.name(), task.ending);
                let fits = match fate {
                    None => is_hopeless,
                    Some(Fate::Finished) => outcome == Outcome::Won(id) || name == "simulation",
                    Some(Fate::MemoryLimit) => {
                        matches!(ending, Ending::Stopped(Stop::Memory(_) | Stop::Dismissed))
                            && scenario == Scenario::ShortOfMemory
                    }
                    Some(Fate::StateLimit) => matches!(ending, Ending::Stopped(Stop::States(_))),
                    Some(Fate::SimulationSize) => task.job == Job::Simulation,
                    Some(Fate::Replaced) => ["sc", "learn"].contains(&name),
                    Some(Fate::Outrun) => matches!(ending, Ending::Stopped(Stop::Dismissed)),
                    Some(_) => matches!(outcome, Outcome::Won(winner) if winner != id),
                };
                assert!(fits, "{name} ended with {ending:?} as {fate:?} in {outcome:?}");
                if !seen.contains(&fate) {
                    seen.push(fate);
                }
            }
        }
    }
    assert_eq!(seen.len(), 8, "{seen:?}");
}
