//! Tests the rules on scripted races, without threads or clocks, in seeded orders of events.
//!
//! A simulated thread does one thing in each step: it works for a moment, borrows threads, waits for
//! them, runs out of memory, or ends. Which thread acts next is drawn at random.

use std::sync::Arc;
use std::time::Duration;

use otf_core::{Counts, Fate, Phase, Stop};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;

use crate::rules::{Ending, Outcome, Report, Rules, Start};
use crate::run_queue::{Activity, TaskId, WorkerId};
use crate::{Evidence, Forecast, Past, Policy};

/// A race that takes more steps counts as endless.
const LONGEST_RACE: usize = 100_000;
const MEMORY_LIMIT: usize = 400;
const ENDLESS: usize = usize::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Job {
    Sure,
    Other,
    Preparation,
    /// It gives way to `Improved` once the preparation is done.
    Plain,
    Improved,
    /// It starts once the preparation has ended in any way.
    Late,
}

/// A script passes its forecast in the counts: `queued` is the factor, and `states` its claims.
struct Scripted;

const LEADS: usize = 1;

impl Policy for Scripted {
    type Job = Job;

    fn jobs(&self, past: &Past<Job>) -> Vec<Job> {
        let form =
            if past.prepared.contains(&Job::Preparation) { Job::Improved } else { Job::Plain };
        let late = past.has_ended(Job::Preparation).then_some(Job::Late);
        [Job::Sure, Job::Other, Job::Preparation, form].into_iter().chain(late).collect()
    }

    fn name(&self, _: Job) -> &'static str {
        ""
    }

    fn forecast(&self, _: Job, Evidence { counts, .. }: &Evidence) -> Forecast {
        Forecast::times(counts.queued as f64).claiming_lead(counts.states == LEADS)
    }
}

fn report(micros: usize, factor: usize, claims: usize) -> Report {
    let mut counts = Counts::default();
    (counts.queued, counts.states) = (factor, claims);
    let time = Duration::from_micros(micros as u64);
    Report { time, work: micros, progress: (Phase::Determinize, counts) }
}

/// What guarantees that a race has an end.
#[derive(Clone, Copy, PartialEq)]
enum Scenario {
    /// `Sure` can finish, whatever the others do.
    SureWinner,
    /// Each step takes memory, of which there is a limit.
    ShortOfMemory,
    /// Each job ends, in failure.
    Failures,
}

struct Task {
    job: Job,
    ending: Ending,
    bytes: usize,
}

struct Thread {
    id: WorkerId,
    /// The thread that borrowed this one.
    lender: Option<WorkerId>,
    steps_left: usize,
}

struct Race {
    random: Pcg64,
    scenario: Scenario,
    budget: usize,
    rules: Rules<Scripted>,
    tasks: Vec<Task>,
    threads: Vec<Thread>,
    /// Tasks that no thread has taken up yet.
    unstarted: Vec<Start<Job>>,
}

impl Race {
    fn new(seed: u64, scenario: Scenario) -> Self {
        let mut random = Pcg64::seed_from_u64(seed);
        let budget = [1, 2, 2, 3, 4, 8][random.next_u32() as usize % 6];
        let (rules, (tasks, threads, unstarted)) =
            (Rules::new(Arc::new(Scripted), budget), Default::default());
        Self { random, scenario, budget, rules, tasks, threads, unstarted }
    }

    fn below(&mut self, bound: usize) -> usize {
        self.random.next_u32() as usize % bound
    }

    fn activity(&self, id: WorkerId) -> Activity {
        self.rules.queue.activity(id)
    }

    /// Plays until every thread has ended.
    fn play(&mut self) -> Outcome {
        for _ in 0..LONGEST_RACE {
            self.rules.queue.dispatch(self.budget.min(self.rules.queue.demand()));
            self.unstarted.extend(std::iter::from_fn(|| self.rules.take_start()));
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
        let own_threads = self.threads.iter().filter(|thread| thread.lender.is_none()).count();
        assert!(
            own_threads + self.unstarted.len() <= self.rules.capacity(),
            "a task has no thread"
        );
        let ids = self.threads.iter().map(|thread| thread.id);
        let ids = ids.chain(self.unstarted.iter().map(|start| start.worker));
        let count = |activity| ids.clone().filter(|&id| self.activity(id) == activity).count();
        let (running, ready) = (count(Activity::Running), count(Activity::Ready));
        assert!(running <= self.budget, "more threads run than the budget has");
        let is_pause = count(Activity::AwaitingBorrowed) > 0;
        assert!(running > 0 || ready == 0 || is_pause, "nobody runs");
    }

    fn start_task(&mut self) {
        let Start { job, worker } = self.unstarted.remove(0);
        assert!(self.tasks.iter().filter(|task| task.job == job).count() < 2, "a third run");
        let steps = 1 + self.below(60);
        let (steps_left, ending) = match (self.scenario, job, self.below(8)) {
            (Scenario::SureWinner, Job::Sure, _) => (steps, Ending::Answered),
            (_, Job::Preparation, 0..5) => (steps / 4, Ending::Prepared),
            (_, Job::Preparation, 5) => {
                (steps, Ending::Stopped(Stop::SimulationSize { states: 2, limit: 1 }))
            }
            (Scenario::SureWinner | Scenario::ShortOfMemory, _, 0..6) => {
                (ENDLESS, Ending::Answered)
            }
            (Scenario::ShortOfMemory, _, 6) => (5 * steps, Ending::Answered),
            (Scenario::Failures, _, 7) => (steps, Ending::Hopeless(Stop::States(1))),
            _ => (steps, Ending::Stopped(Stop::States(1))),
        };
        self.tasks.push(Task { job, ending, bytes: 0 });
        self.threads.push(Thread { id: worker, lender: None, steps_left });
    }

    fn has_borrowed(&self, id: WorkerId) -> bool {
        self.threads.iter().any(|thread| thread.lender == Some(id))
    }

    fn can_act(&self, at: usize) -> bool {
        let id = self.threads[at].id;
        match self.activity(id) {
            Activity::Running => true,
            Activity::Dismissed | Activity::AwaitingBorrowed => !self.has_borrowed(id),
            Activity::Ready | Activity::AwaitingMemory => false,
        }
    }

    fn act(&mut self, at: usize) {
        let Thread { id, steps_left, .. } = self.threads[at];
        match self.activity(id) {
            Activity::Dismissed => self.end_thread(at, true),
            Activity::AwaitingBorrowed => self.rules.queue.set_activity(id, Activity::Ready),
            _ if steps_left > 0 => self.work(at),
            _ if self.has_borrowed(id) => {
                self.rules.queue.set_activity(id, Activity::AwaitingBorrowed)
            }
            _ => self.end_thread(at, false),
        }
    }

    fn work(&mut self, at: usize) {
        let Thread { id, steps_left, .. } = self.threads[at];
        if self.rules.queue.demand() < self.budget + self.below(2) && self.below(4) == 0 {
            self.borrow_thread(id);
        }
        self.threads[at].steps_left -= usize::from(steps_left != ENDLESS);
        let claims = if self.below(4) == 0 { LEADS } else { 0 };
        let report = report(100 + self.below(200), 1 + self.below(8), claims);
        self.rules.worker_reports(id, report);
        if self.scenario == Scenario::ShortOfMemory {
            self.take_memory(id);
        }
    }

    /// A borrowed thread's work may outlast its lender's, or never end.
    fn borrow_thread(&mut self, lender: WorkerId) {
        let must_end = match self.scenario {
            Scenario::SureWinner => self.tasks[lender.task.index()].job == Job::Sure,
            Scenario::ShortOfMemory => false,
            Scenario::Failures => true,
        };
        if self.threads.iter().filter(|thread| thread.id.task == lender.task).count() < 4 {
            let steps_left = if must_end || self.below(3) > 0 { self.below(4) } else { ENDLESS };
            let id = self.rules.queue.add_worker(lender.task);
            self.threads.push(Thread { id, lender: Some(lender), steps_left });
        }
    }

    fn take_memory(&mut self, id: WorkerId) {
        self.tasks[id.task.index()].bytes += 1 + self.below(4);
        if self.tasks.iter().map(|task| task.bytes).sum::<usize>() > MEMORY_LIMIT {
            let bytes = |task: TaskId| self.tasks.get(task.index()).map_or(0, |task| task.bytes);
            self.rules.memory_runs_out(id, bytes);
            if self.activity(id) == Activity::Dismissed {
                self.tasks[id.task.index()].ending = Ending::Stopped(Stop::Memory(MEMORY_LIMIT));
            }
        }
    }

    fn end_thread(&mut self, at: usize, is_dismissed: bool) {
        let Thread { id, lender, .. } = self.threads.remove(at);
        if lender.is_none() {
            let task = &mut self.tasks[id.task.index()];
            if is_dismissed && !matches!(task.ending, Ending::Stopped(Stop::Memory(_))) {
                task.ending = Ending::Stopped(Stop::Dismissed);
            }
            task.bytes = 0;
            self.rules.task_ends(id.task, task.ending);
            if matches!(task.ending, Ending::Hopeless(_)) {
                assert!(self.rules.outcome().is_some(), "proof ends the race at once");
            }
        }
        self.rules.queue.remove_worker(id);
    }
}

/// The races of one scenario, each with its outcome.
fn races(scenario: Scenario) -> impl Iterator<Item = (Race, Outcome)> {
    (0..500).map(move |seed| {
        let mut race = Race::new(seed, scenario);
        let outcome = race.play();
        (race, outcome)
    })
}

/// The time that each of the four first jobs gets on one thread, beside the first job's, if each
/// always reports this factor and these claims.
fn shares(scripts: [(usize, usize); 4]) -> [usize; 4] {
    let mut rules = Rules::new(Arc::new(Scripted), 1);
    let workers = [(); 4].map(|()| rules.take_start().unwrap().worker);
    let mut steps = [0_f64; 4];
    for _ in 0..200_000 {
        rules.queue.dispatch(1);
        let at =
            workers.iter().position(|&id| rules.queue.activity(id) == Activity::Running).unwrap();
        rules.worker_reports(workers[at], report(10_000, scripts[at].0, scripts[at].1));
        steps[at] += 1.0;
    }
    steps.map(|own| (steps[0] / own).round() as usize)
}

#[test]
fn time_goes_in_inverse_proportion_to_the_forecast() {
    assert_eq!(shares([(1, 0), (1, 0), (4, 0), (64, 0)]), [1, 1, 4, 64]);
}

#[test]
fn one_claimant_leads_and_gets_nearly_all_the_time() {
    assert_eq!(shares([(4, LEADS), (1, 0), (4, 0), (2, 0)]), [1, 64, 256, 128]);
    let mut rivals = shares([(1, LEADS), (1, LEADS), (1, 0), (1, 0)]);
    rivals.sort_unstable();
    assert!(rivals == [0, 1, 1, 1] || rivals == [1, 64, 64, 64], "{rivals:?}");
}

#[test]
fn a_job_that_is_no_longer_wanted_stays_only_while_it_leads() {
    let mut rules = Rules::new(Arc::new(Scripted), 1);
    let [_, _, preparation, plain] = [(); 4].map(|()| rules.take_start().unwrap().worker);
    rules.worker_reports(plain, report(1, 1, LEADS));
    rules.task_ends(preparation.task, Ending::Prepared);
    let started =
        |rules: &mut Rules<_>| Vec::from_iter(std::iter::from_fn(|| Some(rules.take_start()?.job)));
    assert_eq!((rules.fate(plain.task), started(&mut rules)), (None, vec![Job::Improved]));

    rules.worker_reports(plain, report(1, 1, 0));
    assert_eq!((rules.fate(plain.task), started(&mut rules)), (Some(Fate::Replaced), vec![]));
    rules.task_ends(plain.task, Ending::Stopped(Stop::Dismissed));
    assert_eq!(started(&mut rules), [Job::Late]);
}

#[test]
fn a_job_runs_again_only_if_the_others_held_an_eighth_as_much() {
    let is_retried = |others: usize| {
        let mut rules = Rules::new(Arc::new(Scripted), 1);
        let [largest, other, ..] = [(); 4].map(|()| rules.take_start().unwrap().worker);
        rules.memory_runs_out(other, |task| [800, others, 0, 0][task.index()]);
        rules.task_ends(largest.task, Ending::Stopped(Stop::Dismissed));
        rules.take_start().is_some_and(|start| start.job == Job::Sure)
    };
    assert_eq!([100, 101].map(is_retried), [false, true]);
}

#[test]
fn a_dismissal_from_further_out_ends_the_race() {
    let mut rules = Rules::new(Arc::new(Scripted), 1);
    let first = rules.take_start().unwrap().worker;
    rules.task_ends(first.task, Ending::Stopped(Stop::Dismissed));
    assert_eq!(rules.outcome(), Some(Outcome::Lost(Stop::Dismissed)));
}

#[test]
fn a_job_that_can_finish_does_so_beside_endless_ones() {
    for (race, outcome) in races(Scenario::SureWinner) {
        let Outcome::Won(winner) = outcome else { panic!("{outcome:?}") };
        assert_eq!(race.tasks[winner.index()].job, Job::Sure);
    }
}

#[test]
fn a_race_that_is_short_of_memory_ends_in_an_answer_or_at_a_limit() {
    let (mut won, mut won_by_retry, mut lost) = (0, 0, 0);
    for (race, outcome) in races(Scenario::ShortOfMemory) {
        match outcome {
            Outcome::Won(winner) => {
                let (earlier, rest) = race.tasks.split_at(winner.index());
                assert_eq!(rest[0].ending, Ending::Answered);
                won += 1;
                won_by_retry += usize::from(earlier.iter().any(|task| task.job == rest[0].job));
            }
            Outcome::Lost(stop) => {
                assert!(matches!(stop, Stop::Memory(_) | Stop::States(_)), "{stop:?}");
                lost += 1;
            }
        }
    }
    assert!(won > 25 && won_by_retry > 5 && lost > 25, "{won} {won_by_retry} {lost}");
}

#[test]
fn a_race_of_failures_tries_every_job_and_reports_their_limit() {
    for (race, outcome) in races(Scenario::Failures) {
        assert_eq!(outcome, Outcome::Lost(Stop::States(1)));
        let is_cut_short = race.tasks.iter().any(|task| matches!(task.ending, Ending::Hopeless(_)));
        assert!(is_cut_short || race.tasks.iter().any(|task| task.job == Job::Late));
    }
}

#[test]
fn each_task_that_leaves_early_has_its_reason() {
    let mut seen = Vec::new();
    for scenario in [Scenario::SureWinner, Scenario::ShortOfMemory, Scenario::Failures] {
        for (race, outcome) in races(scenario) {
            let is_hopeless =
                race.tasks.iter().any(|task| matches!(task.ending, Ending::Hopeless(_)));
            for (id, &Task { job, ending, .. }) in TaskId::first(race.tasks.len()).zip(&race.tasks)
            {
                let fate = race.rules.fate(id);
                let fits = match fate {
                    None => is_hopeless,
                    Some(Fate::Finished) => outcome == Outcome::Won(id) || job == Job::Preparation,
                    Some(Fate::MemoryLimit) => scenario == Scenario::ShortOfMemory,
                    Some(Fate::StateLimit) => matches!(ending, Ending::Stopped(Stop::States(_))),
                    Some(Fate::SimulationSize) => job == Job::Preparation,
                    Some(Fate::Replaced) => job == Job::Plain,
                    Some(_) => matches!(outcome, Outcome::Won(winner) if winner != id),
                };
                assert!(fits, "{job:?} ended with {ending:?} as {fate:?} in {outcome:?}");
                if !seen.contains(&fate) {
                    seen.push(fate);
                }
            }
        }
    }
    assert_eq!(seen.len(), 7, "{seen:?}");
}
