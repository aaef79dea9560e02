//! Who may use the processor now. These rules know no thread and no clock.
//!
//! A *worker* is a thread of an entry in the race: its own, or one that it has borrowed. A worker
//! runs only during its *turn*, and there are as many turns at a time as the budget has threads.
//! A free turn goes to the entry that has been served least, and there to the worker that has been
//! ready longest. A worker that waits for something else has no turn, and asks for none.

use std::collections::BTreeMap;
use std::time::Duration;

use otf_core::define_id;

define_id! {
    /// One start of an entrant. An entrant that is started again gets a new one.
    pub(super) EntryId
}

/// A thread of an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct WorkerId {
    pub(super) entry: EntryId,
    serial: Serial,
}

/// A number that is greater than all that were given out before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Serial(u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Activity {
    Running,
    Ready,
    /// Until the threads that it borrowed have ended.
    AwaitingBorrowed,
    /// Until the dismissed entries have freed their memory.
    AwaitingMemory,
    /// Its entry is out of the race. It needs no turn to unwind.
    Dismissed,
}

#[derive(Debug)]
struct Account {
    /// Seconds on the processor, each divided by the weight at the time.
    served: f64,
    /// While an entry has it, those without stand back.
    has_precedence: bool,
    /// While an entry does, those that have been served more stand back. Their threads are then idle,
    /// and so it can borrow them, and get a share of more than one thread.
    sets_pace: bool,
    is_open: bool,
}

#[derive(Debug)]
struct Worker {
    activity: Activity,
    since: Serial,
}

#[derive(Debug, Default)]
pub(super) struct Turns {
    /// By entry.
    accounts: Vec<Account>,
    /// The workers of the open accounts.
    workers: BTreeMap<WorkerId, Worker>,
    latest: Serial,
}

impl Turns {
    /// Adds an entry, level with the one that has been served least. Returns its own thread.
    pub(super) fn open(&mut self) -> WorkerId {
        let open = self.accounts.iter().filter(|account| account.is_open);
        let served = open.map(|account| account.served).reduce(f64::min).unwrap_or(0.0);
        self.accounts.push(Account {
            served,
            has_precedence: false,
            sets_pace: false,
            is_open: true,
        });
        self.add_worker(EntryId::new(self.accounts.len() - 1))
    }

    /// Dismisses all workers of an entry, later ones included.
    pub(super) fn close(&mut self, entry: EntryId) {
        self.accounts[entry.index()].is_open = false;
        self.workers.retain(|id, _| id.entry != entry);
    }

    /// Adds a worker that is ready.
    pub(super) fn add_worker(&mut self, entry: EntryId) -> WorkerId {
        let id = WorkerId { entry, serial: self.next_serial() };
        if self.accounts[entry.index()].is_open {
            self.workers.insert(id, Worker { activity: Activity::Ready, since: id.serial });
        }
        id
    }

    pub(super) fn remove_worker(&mut self, id: WorkerId) {
        self.workers.remove(&id);
    }

    pub(super) fn activity(&self, id: WorkerId) -> Activity {
        self.workers.get(&id).map_or(Activity::Dismissed, |worker| worker.activity)
    }

    /// Changes what a worker does, unless it has been dismissed.
    pub(super) fn set_activity(&mut self, id: WorkerId, activity: Activity) {
        let since = self.next_serial();
        self.workers.entry(id).and_modify(|worker| *worker = Worker { activity, since });
    }

    /// Accounts for a turn. Entries get time in proportion to their weights, which are positive.
    pub(super) fn charge(&mut self, entry: EntryId, time: Duration, weight: f64) {
        self.accounts[entry.index()].served += time.as_secs_f64() / weight;
    }

    pub(super) fn set_precedence(&mut self, entry: EntryId, has_precedence: bool) {
        self.accounts[entry.index()].has_precedence = has_precedence;
    }

    pub(super) fn set_pace(&mut self, entry: EntryId, sets_pace: bool) {
        self.accounts[entry.index()].sets_pace = sets_pace;
    }

    pub(super) fn wake_those_awaiting_memory(&mut self) {
        for id in Vec::from_iter(self.those(Activity::AwaitingMemory)) {
            self.set_activity(id, Activity::Ready);
        }
    }

    /// The threads that could be kept busy.
    pub(super) fn demand(&self) -> usize {
        self.those(Activity::Running).count() + self.next_in_line().len()
    }

    /// Starts turns until `threads` workers run, or none is left that may.
    pub(super) fn hand_out(&mut self, threads: usize) {
        let free = threads.saturating_sub(self.those(Activity::Running).count());
        for id in self.next_in_line().into_iter().take(free) {
            self.set_activity(id, Activity::Running);
        }
    }

    /// The ready workers that may have a turn, the most deserving first.
    fn next_in_line(&self) -> Vec<WorkerId> {
        let account = |id: &WorkerId| &self.accounts[id.entry.index()];
        let mut line = Vec::from_iter(self.those(Activity::Ready));
        // An entry with precedence keeps the others back between two of its parallel steps too. Else they
        // would take the threads just before it tries to borrow them again.
        let able = [Activity::Running, Activity::Ready, Activity::AwaitingBorrowed];
        let able = || able.into_iter().flat_map(|doing| self.those(doing)).map(|id| account(&id));
        let pace = able().filter(|own| own.sets_pace).map(|own| own.served).reduce(f64::max);
        if able().any(|own| own.has_precedence) {
            line.retain(|id| account(id).has_precedence);
        } else if let Some(pace) = pace {
            line.retain(|id| account(id).served <= pace);
        }
        line.sort_by(|a, b| {
            let by_waiting = self.workers[a].since.cmp(&self.workers[b].since);
            account(a).served.total_cmp(&account(b).served).then(by_waiting)
        });
        line
    }

    fn those(&self, activity: Activity) -> impl Iterator<Item = WorkerId> {
        let chosen = self.workers.iter().filter(move |(_, worker)| worker.activity == activity);
        chosen.map(|(&id, _)| id)
    }

    fn next_serial(&mut self) -> Serial {
        self.latest.0 += 1;
        self.latest
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn those_ahead_of_the_pace_leave_their_threads_idle_until_it_has_caught_up() {
        let mut turns = Turns::default();
        let (pacer, other) = (turns.open(), turns.open());
        turns.set_pace(pacer.entry, true);
        turns.charge(other.entry, Duration::from_secs(1), 1.0);
        turns.hand_out(2);
        assert_eq!((turns.activity(other), turns.demand()), (Activity::Ready, 1));

        turns.charge(pacer.entry, Duration::from_secs(16), 16.0);
        turns.hand_out(2);
        assert_eq!(turns.activity(other), Activity::Running);
    }

    #[test]
    fn an_entry_with_precedence_keeps_the_threads_between_its_parallel_steps() {
        let mut turns = Turns::default();
        let (finisher, other) = (turns.open(), turns.open());
        turns.set_precedence(finisher.entry, true);
        turns.set_activity(finisher, Activity::AwaitingBorrowed);
        turns.hand_out(2);
        assert_eq!((turns.activity(other), turns.demand()), (Activity::Ready, 0));

        turns.set_activity(finisher, Activity::AwaitingMemory);
        turns.hand_out(2);
        assert_eq!(turns.activity(other), Activity::Running);
    }
}
