//! Turns on the processor, and room in memory.

use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use otf_core::{Checkpoint, IdleThreads, Stop, Supervisor};

use super::Entrant;
use super::promise::Promise;

/// Turns lengthen as the race goes on, because each one starts with cold caches.
const SHORTEST_TURN: Duration = Duration::from_millis(2);
const LONGEST_TURN: Duration = Duration::from_millis(60);

pub(super) struct Track {
    started: Instant,
    state: Mutex<State>,
    changed: Condvar,
}

struct State {
    seats: Vec<Seat>,
    /// Beyond the caller's own, which only waits during the race.
    threads: IdleThreads,
    /// Evicted while others held much of the memory, and so owed a run that has it all.
    retries: Vec<Entrant>,
}

struct Seat {
    status: Status,
    promise: Promise,
    /// Seconds on the processor, each divided by the weight at the time. The least goes next.
    served: f64,
    memory: usize,
    is_retry: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Waiting,
    Running(Instant),
    Dismissed,
    Gone,
}

impl Seat {
    fn is_live(&self) -> bool {
        matches!(self.status, Status::Waiting | Status::Running(_))
    }
}

/// An entrant's place on the track, which it leaves when this is dropped.
pub(super) struct Lane {
    track: Arc<Track>,
    seat: usize,
}

pub(super) struct Closing<'t>(&'t Track);

impl Track {
    pub(super) fn new(threads: IdleThreads) -> Self {
        let state = Mutex::new(State { seats: Vec::new(), threads, retries: Vec::new() });
        Self { started: Instant::now(), state, changed: Condvar::new() }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Applies a change, hands out the turns that are free, and wakes whoever that concerns.
    fn update(&self, state: &mut State, change: impl FnOnce(&mut State)) {
        change(state);
        state.hand_out_turns();
        self.changed.notify_all();
    }

    pub(super) fn join(self: &Arc<Self>, promise: Promise, is_retry: bool) -> Lane {
        let mut state = self.lock();
        let served = state
            .seats
            .iter()
            .filter(|seat| seat.is_live())
            .map(|seat| seat.served)
            .reduce(f64::min);
        let seat = Seat {
            status: Status::Waiting,
            promise,
            served: served.unwrap_or(0.0),
            memory: 0,
            is_retry,
        };
        self.update(&mut state, |state| state.seats.push(seat));
        Lane { track: self.clone(), seat: state.seats.len() - 1 }
    }

    /// Ends an entrant for good, unless its weight is at least `unless`.
    pub(super) fn retire(&self, entrant: Entrant, unless: f64) {
        if !self
            .lock()
            .seats
            .iter()
            .any(|seat| seat.promise.entrant == entrant && seat.promise.weight() >= unless)
        {
            self.dismiss(|other| other == entrant);
        }
    }

    fn dismiss(&self, chosen: impl Fn(Entrant) -> bool) {
        self.update(&mut self.lock(), |state| {
            state.retries.retain(|&entrant| !chosen(entrant));
            let seats = state
                .seats
                .iter_mut()
                .filter(|seat| seat.is_live() && chosen(seat.promise.entrant));
            seats.for_each(|seat| seat.status = Status::Dismissed);
        });
    }

    /// Dismisses everyone when the returned value is dropped.
    pub(super) fn close_on_drop(&self) -> Closing<'_> {
        Closing(self)
    }

    /// The next entrant to start again. Only one retry runs at a time.
    pub(super) fn next_retry(&self) -> Option<Entrant> {
        let mut state = self.lock();
        let is_busy = state.seats.iter().any(|seat| seat.is_retry && seat.status != Status::Gone);
        if is_busy { None } else { state.retries.pop() }
    }
}

impl State {
    fn hand_out_turns(&mut self) {
        let Self { seats, threads, .. } = self;
        let has_finisher = seats.iter().any(|seat| seat.is_live() && seat.promise.is_finishing());
        let running = seats.iter().filter(|seat| matches!(seat.status, Status::Running(_))).count();
        let is_next = |seat: &&mut Seat| {
            seat.status == Status::Waiting && (!has_finisher || seat.promise.is_finishing())
        };
        let mut waiting: Vec<_> = seats.iter_mut().filter(is_next).collect();
        waiting.sort_by(|a, b| a.served.total_cmp(&b.served));
        threads.adjust((running + waiting.len()).saturating_sub(1));
        let free = (1 + threads.count()).saturating_sub(running);
        waiting
            .into_iter()
            .take(free)
            .for_each(|seat| seat.status = Status::Running(Instant::now()));
    }

    /// The entrant to drop for memory: the largest, but a retry only if no other holds much.
    fn evict(&mut self) -> Option<usize> {
        let live = || self.seats.iter().enumerate().filter(|(_, seat)| seat.is_live());
        let total: usize = live().map(|(_, seat)| seat.memory).sum();
        let rank = |seat: &Seat| if seat.is_retry { seat.memory / 16 } else { seat.memory };
        let (index, seat) = live().max_by_key(|(_, seat)| rank(seat))?;
        if !seat.is_retry
            && seat.memory < total / 8 * 7
            && seat.promise.entrant != Entrant::Simulation
        {
            self.retries.insert(0, seat.promise.entrant);
        }
        Some(index)
    }
}

impl Lane {
    pub(super) fn is_live(&self) -> bool {
        self.track.lock().seats[self.seat].is_live()
    }
}

impl Supervisor for Lane {
    fn poll(&self, _: usize, checkpoint: &Checkpoint) -> Result<(), Stop> {
        let track = &self.track;
        let mut state = track.lock();
        let seat = &mut state.seats[self.seat];
        seat.memory = checkpoint.leased();
        if let Status::Running(since) = seat.status {
            let (now, turn) = (Instant::now(), (since - track.started) / 16);
            if now - since >= turn.clamp(SHORTEST_TURN, LONGEST_TURN) {
                seat.promise.observe(now - since, checkpoint.phase(), checkpoint.counts());
                seat.served += (now - since).as_secs_f64() / seat.promise.weight();
                track.update(&mut state, |state| state.seats[self.seat].status = Status::Waiting);
            }
        }
        let state = track
            .changed
            .wait_while(state, |state| state.seats[self.seat].status == Status::Waiting);
        if state.unwrap_or_else(PoisonError::into_inner).seats[self.seat].is_live() {
            Ok(())
        } else {
            Err(Stop::Dismissed)
        }
    }

    fn poll_borrowed(&self, _: usize) -> Result<(), Stop> {
        if self.is_live() { Ok(()) } else { Err(Stop::Dismissed) }
    }

    fn relieve_memory(&self, checkpoint: &Checkpoint) -> bool {
        let track = &self.track;
        let mut state = track.lock();
        let is_leaving =
            |state: &State| state.seats.iter().any(|seat| seat.status == Status::Dismissed);
        state.seats[self.seat].memory = checkpoint.leased();
        if !is_leaving(&state)
            && let Some(victim) = state.evict()
        {
            track.update(&mut state, |state| state.seats[victim].status = Status::Dismissed);
        }
        let state = track
            .changed
            .wait_while(state, |state| state.seats[self.seat].is_live() && is_leaving(state));
        state.unwrap_or_else(PoisonError::into_inner).seats[self.seat].is_live()
    }
}

impl Drop for Lane {
    fn drop(&mut self) {
        self.track
            .update(&mut self.track.lock(), |state| state.seats[self.seat].status = Status::Gone);
    }
}

impl Drop for Closing<'_> {
    fn drop(&mut self) {
        self.0.dismiss(|_| true);
    }
}
