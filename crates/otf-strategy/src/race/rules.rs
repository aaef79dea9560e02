//! The rules of the race, as a state machine that knows no thread and no clock.
//!
//! Each method that changes it is an event. Afterwards the caller asks for the [demand] for
//! threads, [hands out] those that it has, and starts the [new entries].
//!
//! [demand]: Rules::demand
//! [hands out]: Rules::hand_out_turns
//! [new entries]: Rules::take_starts

use std::collections::VecDeque;
use std::time::Duration;

use otf_core::{Counts, Fate, Nfa, Phase, Stop};

use super::lead;
use super::promise::{InputSize, Promise};
use super::turns::{Activity, EntryId, Turns, WorkerId};
use crate::Algorithm;
use crate::contender::{is_own_failure, own_failure};
use crate::probe::Finding;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entrant {
    /// Computes the simulation for the contenders that need it.
    Simulation,
    Contender(Algorithm),
}

impl Entrant {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Simulation => Phase::Simulation.name(),
            Self::Contender(algorithm) => algorithm.name(),
        }
    }
}

/// An entry that needs a thread.
#[derive(Clone, Copy, Debug)]
pub(super) struct Start {
    pub(super) entrant: Entrant,
    pub(super) worker: WorkerId,
}

/// A turn that is over, and where it left its entry.
#[derive(Clone, Copy, Debug)]
pub(super) struct Turn {
    pub(super) time: Duration,
    /// In ticks.
    pub(super) work: usize,
    pub(super) phase: Phase,
    pub(super) counts: Counts,
}

/// How an entry ended.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ending {
    /// With the DFA or, for [`Entrant::Simulation`], with the simulation.
    Done,
    Stopped(Stop),
    /// With proof that every entrant would be stopped like this.
    Hopeless(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Won(EntryId),
    Lost(Stop),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Presence {
    Racing,
    /// Dismissed, but its memory is not free yet.
    Leaving,
    Gone,
}

#[derive(Debug)]
struct Entry {
    entrant: Entrant,
    promise: Promise,
    presence: Presence,
    is_retry: bool,
    fate: Option<Fate>,
}

#[derive(Debug)]
pub(super) struct Rules {
    turns: Turns,
    entries: Vec<Entry>,
    starts: Vec<Start>,
    /// Dropped while others held much of the memory, and so owed a run that has it all.
    retries: VecDeque<Entrant>,
    leader: Option<EntryId>,
    /// Dropped in favour of a leader, and so owed a new start when there is none.
    outrun: Vec<Entrant>,
    has_simulation: bool,
    input: InputSize,
    /// The latest limit that an entry reached.
    failure: Stop,
    outcome: Option<Outcome>,
}

impl Rules {
    /// All entrants of the first stage are in line before any of them runs.
    pub(super) fn new(nfa: &Nfa, has_parts: bool) -> Self {
        use Algorithm::{Brz, Learn, Sc, Split};
        use Entrant::{Contender, Simulation};
        let mut rules = Self {
            turns: Turns::default(),
            entries: Vec::new(),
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
        for entrant in has_parts.then_some(Contender(Split)).into_iter().chain(others) {
            rules.enter(entrant, false);
        }
        rules
    }

    /// Once there is one, every entry is dismissed and none is added.
    pub(super) fn outcome(&self) -> Option<Outcome> {
        self.outcome
    }

    /// Why an entry left. One that is in the race until it is lost for all has no fate.
    pub(super) fn fate(&self, id: EntryId) -> Option<Fate> {
        self.entries[id.index()].fate
    }

    #[cfg(test)]
    pub(super) fn leader(&self) -> Option<EntryId> {
        self.leader
    }

    #[cfg(test)]
    pub(super) fn sets_pace(&self, id: EntryId) -> bool {
        self.entries[id.index()].promise.sets_pace()
    }

    pub(super) fn activity(&self, worker: WorkerId) -> Activity {
        self.turns.activity(worker)
    }

    /// The threads that could be kept busy.
    pub(super) fn demand(&self) -> usize {
        self.turns.demand()
    }

    pub(super) fn hand_out_turns(&mut self, threads: usize) {
        self.turns.hand_out(threads);
    }

    /// Whether there is an outcome, or an entry to start.
    pub(super) fn has_news(&self) -> bool {
        self.outcome.is_some() || !self.starts.is_empty()
    }

    pub(super) fn take_starts(&mut self) -> Vec<Start> {
        std::mem::take(&mut self.starts)
    }

    /// A worker's turn is over, and it would like another.
    pub(super) fn turn_ends(&mut self, worker: WorkerId, turn: Turn) {
        let promise = &mut self.entries[worker.entry.index()].promise;
        promise.observe(turn);
        self.turns.charge(worker.entry, turn.time, promise.rank().weight());
        self.turns.set_activity(worker, Activity::Ready);
        self.weigh_evidence();
    }

    /// The probe has looked at an entry's metastates.
    pub(super) fn probe_reports(&mut self, entry: EntryId, finding: Finding) {
        self.entries[entry.index()].promise.hear(finding);
    }

    pub(super) fn thread_is_borrowed(&mut self, entry: EntryId) -> WorkerId {
        self.turns.add_worker(entry)
    }

    pub(super) fn thread_ends(&mut self, worker: WorkerId) {
        self.turns.remove_worker(worker);
    }

    pub(super) fn worker_awaits_borrowed(&mut self, worker: WorkerId) {
        self.turns.set_activity(worker, Activity::AwaitingBorrowed);
    }

    /// The threads that a worker borrowed have ended.
    pub(super) fn worker_resumes(&mut self, worker: WorkerId) {
        self.turns.set_activity(worker, Activity::Ready);
    }

    /// A worker has found the run beyond its memory limit. It waits until an entry has left, which
    /// may be its own.
    pub(super) fn memory_runs_out(&mut self, worker: WorkerId, bytes: impl Fn(EntryId) -> usize) {
        if self.activity(worker) == Activity::Dismissed {
            return;
        }
        self.turns.set_activity(worker, Activity::AwaitingMemory);
        if self.those(Presence::Leaving).next().is_none() {
            self.drop_largest(bytes);
        }
    }

    /// All threads of an entry have ended, and its memory is free.
    pub(super) fn entry_ends(&mut self, id: EntryId, ending: Ending) {
        let Entry { entrant, presence, .. } = self.entries[id.index()];
        self.entries[id.index()].presence = Presence::Gone;
        self.turns.close(id);
        if self.outcome.is_some() {
            return;
        }
        let fate = &mut self.entries[id.index()].fate;
        *fate = match ending {
            Ending::Done => Some(Fate::Finished),
            Ending::Stopped(stop) => fate.or(own_failure(stop)),
            Ending::Hopeless(_) => *fate,
        };
        match (ending, entrant) {
            (Ending::Done, Entrant::Contender(_)) => return self.decide(Outcome::Won(id)),
            (Ending::Done, Entrant::Simulation) => self.begin_second_stage(),
            (Ending::Stopped(Stop::Dismissed), _) if presence == Presence::Leaving => {
                match self.entries[id.index()] {
                    Entry { fate: Some(Fate::Outrun), is_retry: true, .. } => {
                        self.retries.push_front(entrant);
                    }
                    Entry { fate: Some(Fate::Outrun), .. } => self.outrun.push(entrant),
                    _ => self.go_on_without(entrant),
                }
            }
            (Ending::Stopped(stop), _) if is_own_failure(stop) => {
                if matches!(stop, Stop::Memory(_) | Stop::States(_)) {
                    self.failure = stop;
                }
                self.go_on_without(entrant);
            }
            (Ending::Stopped(stop) | Ending::Hopeless(stop), _) => {
                return self.decide(Outcome::Lost(stop));
            }
        }
        self.weigh_evidence();
        if self.those(Presence::Leaving).next().is_none() {
            self.turns.wake_those_awaiting_memory();
        }
        if self.those(Presence::Gone).count() == self.entries.len() {
            self.decide(Outcome::Lost(self.failure));
        }
    }

    /// The race's owner has stopped waiting for it.
    pub(super) fn race_is_abandoned(&mut self) {
        self.decide(Outcome::Lost(Stop::Dismissed));
    }

    fn decide(&mut self, outcome: Outcome) {
        self.outcome.get_or_insert(outcome);
        self.starts.clear();
        let fate = matches!(outcome, Outcome::Won(_)).then_some(Fate::Dismissed);
        for id in Vec::from_iter(self.those(Presence::Racing)) {
            self.dismiss(id, fate);
        }
    }

    fn enter(&mut self, entrant: Entrant, is_retry: bool) {
        let (promise, presence) = (Promise::new(entrant, self.input), Presence::Racing);
        self.entries.push(Entry { entrant, promise, presence, is_retry, fate: None });
        self.starts.push(Start { entrant, worker: self.turns.open() });
    }

    fn begin_second_stage(&mut self) {
        use Algorithm::{LearnS, OtfS, ScS};
        self.has_simulation = true;
        self.entries.iter_mut().for_each(|entry| entry.promise.begin_second_stage());
        for algorithm in [LearnS, ScS, OtfS] {
            self.enter(Entrant::Contender(algorithm), false);
        }
    }

    /// Ends and starts entries according to what they have shown.
    fn weigh_evidence(&mut self) {
        if self.outcome.is_some() {
            return;
        }
        let promise = |id: EntryId| &self.entries[id.index()].promise;
        let racing = self.those(Presence::Racing).map(|id| (id, promise(id)));
        let leader = lead::leader(self.leader, racing.clone());
        let is_outrun = |&(id, other): &(EntryId, &Promise)| {
            leader.is_some_and(|leader| leader != id && lead::has_outrun(promise(leader), other))
        };
        for id in Vec::from_iter(racing.filter(is_outrun).map(|(id, _)| id)) {
            self.dismiss(id, Some(Fate::Outrun));
        }
        self.leader = leader;
        if self.has_simulation {
            self.retire_plain_forms();
        }
        if leader.is_none() {
            for entrant in std::mem::take(&mut self.outrun) {
                self.enter(entrant, false);
            }
            self.start_next_retry();
        }
        for (id, entry) in EntryId::first(self.entries.len()).zip(&self.entries) {
            self.turns.set_precedence(id, leader == Some(id) || entry.promise.is_minimizing());
            self.turns.set_pace(id, entry.promise.sets_pace());
        }
    }

    /// `learn` gives way to its `-s` form at once, and `sc` when it has shown the need.
    fn retire_plain_forms(&mut self) {
        let [learn, sc] = [Algorithm::Learn, Algorithm::Sc].map(Entrant::Contender);
        let has_shown = |entrant, sign: fn(&Promise) -> bool| {
            self.entries.iter().any(|entry| entry.entrant == entrant && sign(&entry.promise))
        };
        let (keeps_learn, drops_sc) =
            (has_shown(learn, Promise::is_about_to_win), has_shown(sc, Promise::is_wasteful));
        if drops_sc && !has_shown(sc, Promise::is_about_to_win) {
            self.retire(sc);
        }
        if !keeps_learn {
            self.retire(learn);
        }
    }

    fn go_on_without(&mut self, entrant: Entrant) {
        if entrant == Entrant::Simulation {
            self.enter(Entrant::Contender(Algorithm::Otf), false);
        }
    }

    /// Ends an entrant for good.
    fn retire(&mut self, entrant: Entrant) {
        self.retries.retain(|&other| other != entrant);
        self.outrun.retain(|&other| other != entrant);
        let is_its = |id: &EntryId| self.entries[id.index()].entrant == entrant;
        for id in Vec::from_iter(self.those(Presence::Racing).filter(is_its)) {
            self.dismiss(id, Some(Fate::Replaced));
        }
    }

    /// Dismisses the entry that holds most memory, but a retry only if no other holds much.
    fn drop_largest(&mut self, bytes: impl Fn(EntryId) -> usize) {
        let total: usize = self.those(Presence::Racing).map(&bytes).sum();
        let rank =
            |&id: &EntryId| bytes(id) / if self.entries[id.index()].is_retry { 16 } else { 1 };
        let largest = self.those(Presence::Racing).max_by_key(rank);
        let largest = largest.expect("the entry that ran out of memory is racing");
        let Entry { entrant, is_retry, .. } = self.entries[largest.index()];
        if !is_retry && bytes(largest) < total / 8 * 7 && entrant != Entrant::Simulation {
            self.retries.push_back(entrant);
        }
        self.dismiss(largest, Some(Fate::MemoryLimit));
    }

    /// Only one retry runs at a time.
    fn start_next_retry(&mut self) {
        let is_busy = |entry: &Entry| entry.is_retry && entry.presence != Presence::Gone;
        if !self.entries.iter().any(is_busy)
            && let Some(entrant) = self.retries.pop_front()
        {
            self.enter(entrant, true);
        }
    }

    fn dismiss(&mut self, id: EntryId, fate: Option<Fate>) {
        let entry = &mut self.entries[id.index()];
        (entry.presence, entry.fate) = (Presence::Leaving, fate);
        self.turns.close(id);
    }

    fn those(&self, presence: Presence) -> impl Iterator<Item = EntryId> + Clone {
        let ids = EntryId::first(self.entries.len());
        ids.filter(move |id| self.entries[id.index()].presence == presence)
    }
}
