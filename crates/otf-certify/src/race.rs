//! Racing routes on threads. Each has a thread, but only so many run at a time: those that have had
//! the least time so far.

use std::panic::resume_unwind;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use otf_core::{Checkpoint, Fate, Stop, Supervisor};
use otf_strategy::own_failure;

/// A route that runs gives way once it is this far ahead of one that waits.
const TIME_SLICE: Duration = Duration::from_millis(10);

/// Like [`Restarts::first_to_finish`](otf_strategy::Restarts::first_to_finish), without restarts. It is `None` if the system cannot
/// start threads.
pub(crate) fn first_to_finish<R: Copy + Send, T: Send>(
    routes: &[R],
    share: impl Fn(R) -> u32,
    checkpoint: &Checkpoint,
    new_task: impl Fn(R) -> Checkpoint,
    run: impl Fn(R, &mut Checkpoint) -> Result<T, Stop> + Sync,
) -> Option<Result<T, Stop>> {
    // With all threads taken, no route can borrow any behind the scheduler's back.
    let threads = checkpoint.borrow_threads(usize::MAX);
    let turns = Turns {
        entries: routes
            .iter()
            .map(|&route| Entry { share: share(route), ..Entry::default() })
            .collect(),
        free: 1 + threads.count(),
        is_over: false,
    };
    let scheduler = Arc::new(Scheduler { turns: Mutex::new(turns), changed: Condvar::new() });
    let results = thread::scope(|scope| {
        let start = |(entry, &route): (usize, &R)| {
            let runner = Runner { scheduler: scheduler.clone(), entry };
            let (mut task, run) = (new_task(route).supervised(Arc::new(runner.clone())), &run);
            let departure = Departure { runner, ends_race: true };
            thread::Builder::new().spawn_scoped(scope, move || {
                let result = task.check().and_then(|()| run(route, &mut task));
                let failure = result.as_ref().err().copied().and_then(own_failure);
                match result {
                    Ok(_) => task.record_fate(Fate::Finished),
                    Err(_) => failure.into_iter().for_each(|fate| task.record_fate(fate)),
                }
                departure.leave(failure.is_none());
                result
            })
        };
        let threads = Vec::from_iter(routes.iter().enumerate().map(start));
        let join = |thread: thread::ScopedJoinHandle<'_, _>| {
            thread.join().unwrap_or_else(|panic| resume_unwind(panic))
        };
        Vec::from_iter(threads.into_iter().map(|thread| thread.ok().map(join)))
    });
    drop(threads);

    let mut stops = Vec::new();
    for result in results {
        match result? {
            Ok(result) => return Some(Ok(result)),
            Err(stop) => stops.push(stop),
        }
    }
    let mut reason = stops.iter().copied().max_by_key(|&stop| urgency(stop))?;
    // A route that met the memory limit beside others may fit by itself.
    for (&route, stop) in routes.iter().zip(stops) {
        if matches!(stop, Stop::Memory(_)) && own_failure(reason).is_some() {
            let mut task = new_task(route);
            match run(route, &mut task) {
                Ok(result) => return Some(Ok(result)),
                Err(stop) => reason = stop,
            }
            own_failure(reason).into_iter().for_each(|fate| task.record_fate(fate));
        }
    }
    Some(Err(reason))
}

/// Of several reasons to stop, the caller hears the one that says most about its limits.
fn urgency(stop: Stop) -> u8 {
    match stop {
        Stop::SimulationSize { .. } => 0,
        Stop::Memory(_) | Stop::States(_) => 1,
        Stop::Dismissed => 2,
        _ => 3,
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// An entry with twice the share gets twice the time.
    share: u32,
    /// The time before its current turn, divided by its share.
    used: Duration,
    running_since: Option<Instant>,
    has_left: bool,
}

struct Turns {
    entries: Vec<Entry>,
    /// How many more entries may run.
    free: usize,
    is_over: bool,
}

impl Turns {
    /// The waiting entry that has had the least time.
    fn next(&self) -> Option<usize> {
        let is_waiting = |entry: &Entry| !entry.has_left && entry.running_since.is_none();
        let waiting = (0..self.entries.len()).filter(|&at| is_waiting(&self.entries[at]));
        waiting.min_by_key(|&at| self.entries[at].used)
    }

    fn end_turn(&mut self, entry: usize) {
        if let Some(since) = self.entries[entry].running_since.take() {
            let entry = &mut self.entries[entry];
            entry.used += since.elapsed() / entry.share;
            self.free += 1;
        }
    }
}

struct Scheduler {
    turns: Mutex<Turns>,
    changed: Condvar,
}

/// One entry's hold on the scheduler.
#[derive(Clone)]
struct Runner {
    scheduler: Arc<Scheduler>,
    entry: usize,
}

impl Runner {
    fn lock(&self) -> MutexGuard<'_, Turns> {
        self.scheduler.turns.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Supervisor for Runner {
    fn poll(&self, _: usize, _: &Checkpoint) -> Result<(), Stop> {
        let mut turns = self.lock();
        let Entry { share, used, running_since, .. } = turns.entries[self.entry];
        if let (Some(since), Some(next)) = (running_since, turns.next())
            && used + since.elapsed() / share > turns.entries[next].used + TIME_SLICE
        {
            turns.end_turn(self.entry);
            self.scheduler.changed.notify_all();
        }
        while !turns.is_over && turns.entries[self.entry].running_since.is_none() {
            if turns.free > 0 && turns.next() == Some(self.entry) {
                turns.free -= 1;
                turns.entries[self.entry].running_since = Some(Instant::now());
                self.scheduler.changed.notify_all();
            } else {
                turns = self.scheduler.changed.wait(turns).unwrap_or_else(PoisonError::into_inner);
            }
        }
        if turns.is_over { Err(Stop::Dismissed) } else { Ok(()) }
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        if self.lock().is_over { Err(Stop::Dismissed) } else { Ok(()) }
    }
}

/// Takes an entry out of the race when it is dropped. If that comes from a panic, or from a thread
/// that could not start, it ends the race.
struct Departure {
    runner: Runner,
    ends_race: bool,
}

impl Departure {
    fn leave(mut self, ends_race: bool) {
        self.ends_race = ends_race;
    }
}

impl Drop for Departure {
    fn drop(&mut self) {
        let mut turns = self.runner.lock();
        turns.end_turn(self.runner.entry);
        turns.entries[self.runner.entry].has_left = true;
        turns.is_over |= self.ends_race;
        self.runner.scheduler.changed.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::num::NonZeroUsize;
    use std::sync::atomic::AtomicUsize;
    use std::sync::atomic::Ordering::SeqCst;

    use otf_core::Budget;

    use super::*;

    /// Races the routes 0 to 3.
    fn race<T: Send>(
        threads: usize,
        run: impl Fn(u32, &mut Checkpoint) -> Result<T, Stop> + Sync,
    ) -> Result<T, Stop> {
        let checkpoint =
            Checkpoint::new(Budget::new().threads(NonZeroUsize::new(threads).unwrap()));
        first_to_finish(&[0, 1, 2, 3], |route| 1 + route, &checkpoint, |_| checkpoint.helper(), run)
            .unwrap()
    }

    fn forever<T>(task: &mut Checkpoint) -> Result<T, Stop> {
        loop {
            task.check()?;
        }
    }

    #[test]
    fn each_route_gets_turns_and_no_more_run_than_there_are_threads() {
        for (threads, winner) in [(1, 0), (1, 3), (2, 1), (8, 2)] {
            let (running, most) = (AtomicUsize::new(0), AtomicUsize::new(0));
            let result = race(threads, |route, task| {
                for round in 0.. {
                    most.fetch_max(running.fetch_add(1, SeqCst) + 1, SeqCst);
                    thread::sleep(TIME_SLICE / 4);
                    running.fetch_sub(1, SeqCst);
                    task.check()?;
                    if route == winner && round == 12 {
                        break;
                    }
                }
                Ok(route)
            });
            assert_eq!(result, Ok(winner));
            assert!(most.into_inner() <= threads);
        }
    }

    #[test]
    fn a_route_that_was_crowded_out_runs_again_alone() {
        let attempts = AtomicUsize::new(0);
        let result = race(2, |route, _| match route {
            3 if attempts.fetch_add(1, SeqCst) > 0 => Ok(route),
            _ => Err(Stop::Memory(1)),
        });
        assert_eq!(result, Ok(3));
    }

    #[test]
    fn a_cancellation_or_a_panic_ends_the_race() {
        let result = race::<()>(
            1,
            |route, task| if route == 2 { Err(Stop::Cancelled) } else { forever(task) },
        );
        assert_eq!(result, Err(Stop::Cancelled));
        let panics = || {
            race::<()>(2, |route, task| if route == 2 { panic!("a fault") } else { forever(task) })
        };
        assert!(std::panic::catch_unwind(panics).is_err());
    }
}
