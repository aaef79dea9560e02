//! Sharing work with borrowed threads.

use std::sync::{Arc, Barrier, Mutex};
use std::thread::{self, ThreadId};

use otf_core::{Budget, Checkpoint, Stop, Supervisor};
use otf_testkit::with_threads;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Seen {
    Poll,
    Wait,
}

#[derive(Default)]
struct Log(Mutex<Vec<(ThreadId, Seen)>>);

impl Supervisor for Log {
    fn poll(&self, _: usize, _: &Checkpoint) -> Result<(), Stop> {
        self.0.lock().unwrap().push((thread::current().id(), Seen::Poll));
        Ok(())
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        Ok(())
    }

    fn wait_for_borrowed(&self) {
        self.0.lock().unwrap().push((thread::current().id(), Seen::Wait));
    }
}

#[test]
fn a_supervisor_hears_of_the_wait_and_is_polled_after_it() {
    let (log, barrier) = (Arc::new(Log::default()), Barrier::new(3));
    let mut checkpoint = with_threads(3).supervised(log.clone());
    checkpoint
        .share(0..3, |_, _| {
            barrier.wait();
            Ok(())
        })
        .unwrap();
    let own = thread::current().id();
    assert_eq!(
        *log.0.lock().unwrap(),
        [Seen::Poll, Seen::Wait, Seen::Poll].map(|seen| (own, seen))
    );
    assert_eq!(checkpoint.idle_threads(), 2);
}

#[test]
fn a_failure_or_a_panic_ends_the_endless_jobs_beside_it() {
    for (faulty, panics) in [(0, false), (2, false), (0, true), (2, true)] {
        let (mut checkpoint, barrier) = (with_threads(3), Barrier::new(3));
        let job = |item, checkpoint: &mut Checkpoint| {
            barrier.wait();
            if item != faulty {
                return std::iter::repeat(1).try_for_each(|work| checkpoint.tick(work));
            }
            if panics { panic!("as planned") } else { Err(Stop::States(7)) }
        };
        let result =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| checkpoint.share(0..3, job)));
        assert_eq!(result.ok(), (!panics).then_some(Err(Stop::States(7))));
        assert_eq!((checkpoint.check(), checkpoint.idle_threads()), (Ok(()), 2));
    }
}

#[test]
fn the_same_threads_serve_job_after_job() {
    let (mut checkpoint, barrier) = (with_threads(5), Barrier::new(5));
    let threads = Mutex::new(std::collections::HashSet::new());
    for _ in 0..20 {
        let job = |_, _: &mut Checkpoint| {
            threads.lock().unwrap().insert(thread::current().id());
            barrier.wait();
            Ok(())
        };
        checkpoint.share(0..5, job).unwrap();
    }
    assert_eq!(threads.into_inner().unwrap().len(), 5);
}

#[test]
fn a_thread_that_falls_idle_joins_a_job_in_progress() {
    let (mut checkpoint, barrier) = (with_threads(2), Barrier::new(2));
    let busy = Mutex::new(Some(checkpoint.borrow_threads(1)));
    let job = |item, _: &mut Checkpoint| {
        // The last two items end only if they run side by side.
        if item == 0 {
            drop(busy.lock().unwrap().take())
        } else {
            _ = barrier.wait()
        }
        Ok(())
    };
    assert_eq!(checkpoint.share(0..3, job), Ok(()));
}

#[test]
fn a_step_can_have_fewer_threads_but_not_more() {
    let checkpoint = &mut with_threads(4);
    let idle = [1, 3, 9].map(|threads| {
        let budget = Budget::new().threads(threads.try_into().unwrap());
        checkpoint.limited(&budget, |step| step.idle_threads())
    });
    assert_eq!((idle, checkpoint.idle_threads()), ([0, 2, 3], 3));
}

#[test]
fn the_calling_thread_polls_for_an_interrupt_while_it_waits() {
    let (own, barrier) = (thread::current().id(), Barrier::new(2));
    let mut checkpoint = with_threads(2).interrupted_by(move || {
        assert_eq!(thread::current().id(), own);
        true
    });
    let result = checkpoint.share(0..2, |_, checkpoint| {
        barrier.wait();
        let work = std::iter::repeat(1).take_while(|_| thread::current().id() != own);
        work.into_iter().try_for_each(|work| checkpoint.tick(work))
    });
    assert_eq!(result, Err(Stop::Cancelled));
}
