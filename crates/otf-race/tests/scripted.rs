//! The race on real threads, and the restarts, with contenders that only count.

use std::collections::HashSet;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex};
use std::thread;

use otf_race::{
    Attempt, Budget, Checkpoint, Evidence, Forecast, Past, Policy, Restarts, Stop, Turn, attempt,
    race,
};

/// Job `n` has the factor at position `n`.
struct Factors(Vec<f64>);

impl Policy for Factors {
    type Job = usize;

    fn jobs(&self, _: &Past<usize>) -> Vec<usize> {
        (0..self.0.len()).collect()
    }

    fn name(&self, job: usize) -> &'static str {
        ["first", "second", "third", "fourth"][job]
    }

    fn forecast(&self, job: usize, _: &Evidence) -> Forecast {
        Forecast::times(self.0[job])
    }
}

fn four() -> Arc<Factors> {
    Arc::new(Factors(vec![1.0, 2.0, 3.0, 4.0]))
}

fn with_threads(count: usize) -> Checkpoint {
    Checkpoint::new(Budget::new().threads(count.try_into().unwrap()))
}

fn forever<T>(task: &mut Checkpoint) -> Result<T, Stop> {
    loop {
        task.tick(Checkpoint::INTERVAL)?;
    }
}

#[test]
fn each_job_gets_turns_and_no_more_run_than_there_are_threads() {
    for (threads, winner) in [(1, 0), (1, 3), (2, 1), (3, 2)] {
        let (running, most, checkpoint) =
            (AtomicUsize::new(0), AtomicUsize::new(0), with_threads(threads));
        let idle = checkpoint.idle_threads();
        let result = race(&four(), &checkpoint, |job, task| {
            for _ in (0..).take_while(|&round| job != winner || round < 200) {
                most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
                thread::yield_now();
                running.fetch_sub(1, SeqCst);
                task.tick(Checkpoint::INTERVAL)?;
            }
            Ok(Turn::Answer(job))
        });
        assert_eq!((result, checkpoint.idle_threads()), (Ok(winner), idle));
        assert!(most.into_inner() <= threads);
    }
}

#[cfg(feature = "threads")]
#[test]
fn a_job_that_was_crowded_out_runs_again_and_crowds_out_the_others() {
    let checkpoint = Checkpoint::new(Budget::new().memory(10 << 20));
    let (holders, runs) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let result = race(&four(), &checkpoint, |job, task| {
        if job < 3 {
            let _lease = task.reserve(2 << 20)?;
            holders.fetch_add(1, SeqCst);
            return forever(task);
        }
        while holders.load(SeqCst) < 3 {
            task.check()?;
        }
        runs.fetch_add(1, SeqCst);
        task.reserve(9 << 20).map(|_| Turn::Answer(job))
    });
    assert_eq!((result, runs.into_inner()), (Ok(3), 2));
}

#[test]
fn a_cancellation_a_panic_or_an_interrupt_ends_the_race() {
    let with_third = |checkpoint: Checkpoint,
                      third: fn(&mut Checkpoint) -> Result<Turn<()>, Stop>| {
        race(&four(), &checkpoint, |job, task| if job == 2 { third(task) } else { forever(task) })
    };
    assert_eq!(with_third(with_threads(1), |_| Err(Stop::Cancelled)), Err(Stop::Cancelled));
    assert!(
        std::panic::catch_unwind(|| with_third(with_threads(2), |_| panic!("a fault"))).is_err()
    );

    // The calling thread has no job left, and still polls.
    let (own, polls) = (thread::current().id(), AtomicUsize::new(0));
    let checkpoint = with_threads(2).interrupted_by(move || polls.fetch_add(1, SeqCst) == 2);
    let result = race::<_, ()>(&four(), &checkpoint, |job, task| {
        if thread::current().id() == own && job == 0 { Err(Stop::States(1)) } else { forever(task) }
    });
    assert_eq!(result, Err(Stop::Cancelled));
}

#[test]
fn the_same_threads_serve_race_after_race() {
    let (checkpoint, threads) = (with_threads(2), Mutex::new(HashSet::new()));
    for _ in 0..10 {
        let result = race::<_, ()>(&four(), &checkpoint, |_, task| {
            threads.lock().unwrap().insert(thread::current().id());
            (0..20).try_for_each(|_| task.check())?;
            Err(Stop::States(1))
        });
        assert_eq!(result, Err(Stop::States(1)));
    }
    assert!(threads.into_inner().unwrap().len() <= 4);
}

/// The jobs in the order of their turns, where each needs so many times 2²⁴ ticks and then ends so.
fn turns(
    restarts: &mut Restarts<usize>,
    scripts: &[(f64, usize, Result<(), Stop>)],
) -> Result<Vec<usize>, Stop> {
    let (policy, mut turns) =
        (Arc::new(Factors(scripts.iter().map(|script| script.0).collect())), Vec::new());
    restarts.run(&policy, &Checkpoint::unlimited(), |job, task| {
        turns.push(job);
        (0..scripts[job].1).try_for_each(|_| task.tick(1 << 24))?;
        scripts[job].2.map(Turn::Answer)
    })?;
    Ok(turns)
}

#[test]
fn restarts_grow_fourfold_and_follow_the_forecast() {
    let fresh = || Restarts::new(1 << 24);
    assert_eq!(
        turns(&mut fresh(), &[(1.0, 99, Ok(())), (1.0, 16, Ok(()))]),
        Ok(vec![0, 1, 0, 1, 0, 1])
    );
    assert_eq!(turns(&mut fresh(), &[(8.0, 1, Ok(())), (1.0, 4, Ok(()))]), Ok(vec![0, 1, 0, 1]));

    let (mut series, scripts) = (fresh(), [(1.0, 99, Ok(())), (1.0, 4, Ok(()))]);
    assert_eq!(
        [(); 2].map(|()| turns(&mut series, &scripts).unwrap()),
        [vec![0, 1, 0, 1], vec![1]]
    );
}

#[test]
fn a_job_at_its_limit_drops_out_and_the_last_one_is_not_restarted() {
    let (full, too_large) =
        (Err(Stop::Memory(1)), Err(Stop::SimulationSize { states: 2, limit: 1 }));
    assert_eq!(turns(&mut Restarts::new(0), &[(1.0, 0, full), (1.0, 99, Ok(()))]), Ok(vec![0, 1]));
    assert_eq!(
        turns(&mut Restarts::new(0), &[(1.0, 0, full), (1.0, 0, too_large)]),
        Err(Stop::Memory(1))
    );
    // A limit of the caller's says more, but any reason is better than none.
    assert_eq!(
        turns(&mut Restarts::new(0), &[(1.0, 0, too_large), (1.0, 0, full)]).err(),
        full.err()
    );
    assert_eq!(turns(&mut Restarts::new(0), &[(1.0, 0, too_large)]).err(), too_large.err());
    assert_eq!(
        turns(&mut Restarts::new(0), &[(1.0, 0, Err(Stop::Cancelled)), (1.0, 0, Ok(()))]),
        Err(Stop::Cancelled)
    );
}

#[test]
fn an_attempt_passes_on_a_dismissal_from_further_out() {
    let mut inner = None;
    let outer = attempt::<()>(
        Checkpoint::unlimited(),
        |_| false,
        |task| {
            inner = Some(attempt::<()>(task.fork("inner"), |_| true, forever));
            Err(Stop::Dismissed)
        },
    );
    assert_eq!((outer, inner), (Ok(Attempt::Unfinished), Some(Err(Stop::Dismissed))));
    assert_eq!(
        attempt(Checkpoint::unlimited(), |_| true, |_| Ok(7)).map(Attempt::done),
        Ok(Some(7))
    );
}
