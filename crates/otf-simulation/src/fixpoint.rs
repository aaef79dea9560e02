//! The greatest fixpoint that defines simulation.
//!
//! The *row* of `p` holds the states that may still simulate it. If `p` has a move `p -a-> t`, each
//! of those needs an `a`-move into the row of `t`. So to *apply* the row of `t` is to collect its
//! `a`-predecessors, and to *confine* the row of `p` to them. A row that shrinks is applied again.
//!
//! The smallest changed row is applied first: small rows make their predecessors' rows small, so
//! most rows are never large, nor even stored as bitmaps.
//!
//! Idle threads help to collect the predecessors of large rows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use otf_core::{
    Alphabet, Checkpoint, Lease, Letter, Nfa, StateId, StateSet, Stop, Transition, Universe,
    size_threshold,
};

use crate::predecessors::Collector;
use crate::row::{Allowed, Row, Traits, confine_bitmap, confine_list, traits};

/// Idle threads help only with rows of at least this size.
const LARGE_ROW: usize = size_threshold(256, 2);
/// Nor do they help unless the queued rows have about this many members in all.
const LONG_QUEUE: usize = size_threshold(64 << 16, 4);
/// Each thread gets rows with about this many members in all at a time.
const MEMBERS_PER_THREAD: usize = size_threshold(1 << 16, 4);

struct Fixpoint {
    universe: Universe,
    rows: Vec<Row>,
    /// The number of states in each row, or `usize::MAX` while it is unconfined.
    sizes: Vec<usize>,
    /// Rows that have changed since they were last applied.
    changed: StateSet,
    changed_count: usize,
    /// Those rows by size. A row that changed twice is listed twice.
    queue: BinaryHeap<Reverse<(usize, StateId)>>,
    traits: Vec<Traits>,
    /// The memory of the rows.
    bytes: usize,
}

/// For each state, the states that simulate it. Lists are not sorted, and no row is unconfined.
pub(crate) fn rows(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<(Vec<Row>, Lease), Stop> {
    let base = 2 * nfa.memory() + 64 * nfa.state_count();
    let mut lease = checkpoint.reserve(base)?;
    let reversed = reversed_over_slots(nfa);
    let mut fixpoint = Fixpoint::new(nfa);
    let mut collectors = Vec::new();
    let mut allowed = Allowed::new(fixpoint.universe);
    // When the queue is empty, one of these starts it again. Once the accepting states have been
    // applied, only the rows of dead states are still unconfined.
    let mut seeds = nfa.accepting().chain(nfa.states());
    loop {
        let Some(target) = fixpoint.pop() else {
            let is_new = |state: &StateId| matches!(fixpoint.rows[state.index()], Row::Unconfined);
            let Some(seed) = seeds.find(is_new) else { return Ok((fixpoint.rows, lease)) };
            allowed.take(&mut nfa.states().collect());
            checkpoint.tick(fixpoint.confine(seed, &mut allowed))?;
            continue;
        };
        let threads = fixpoint.threads_for(target, checkpoint);
        while collectors.len() < threads {
            collectors.push(Collector::new(reversed.alphabet().len()));
        }
        let collectors = &mut collectors[..threads];
        fixpoint.collect_predecessors(target, collectors, &reversed, checkpoint)?;
        for Collector { found, spare, .. } in collectors {
            for (target, letter, mut sources) in found.drain(..) {
                allowed.take(&mut sources);
                spare.push(sources);
                for m in reversed.moves_on(target, letter) {
                    checkpoint.tick(fixpoint.confine(m.target, &mut allowed))?;
                    checkpoint.hold(&mut lease, base + fixpoint.bytes)?;
                }
            }
        }
    }
}

/// The moves turned round, with slots for letters, so that unused letters cost the collectors nothing.
fn reversed_over_slots(nfa: &Nfa) -> Nfa {
    let slots = nfa.letter_slots();
    let turned = nfa.transitions().map(|t| Transition {
        source: t.target,
        letter: Letter::new(slots.of(t.letter)),
        target: t.source,
    });
    nfa.with_transitions(Alphabet::numbered(slots.count()), turned)
}

impl Fixpoint {
    fn new(nfa: &Nfa) -> Self {
        Self {
            universe: Universe::of(nfa),
            rows: vec![Row::Unconfined; nfa.state_count()],
            sizes: vec![usize::MAX; nfa.state_count()],
            changed: StateSet::new(Universe::of(nfa)),
            changed_count: 0,
            queue: BinaryHeap::new(),
            traits: nfa.states().map(|state| traits(nfa, state)).collect(),
            bytes: 0,
        }
    }

    /// Takes the state with the smallest changed row off the queue.
    fn pop(&mut self) -> Option<StateId> {
        while let Some(Reverse((_, state))) = self.queue.pop() {
            if self.changed.contains(state) {
                self.changed.remove(state);
                self.changed_count -= 1;
                return Some(state);
            }
        }
        None
    }

    /// The threads that should work on the queue, whose smallest row was that of `target`.
    ///
    /// Several threads apply several rows at once, although the first might have made the others
    /// smaller. That is worth it only for a long queue of large rows.
    fn threads_for(&self, target: StateId, checkpoint: &Checkpoint) -> usize {
        let size = self.sizes[target.index()];
        let is_long = size >= LARGE_ROW && self.changed_count * size > LONG_QUEUE;
        if is_long { 1 + checkpoint.idle_threads() } else { 1 }
    }

    /// Collects the predecessors of the row of `target`. If there are several collectors, each gets
    /// a thread and further rows from the queue.
    fn collect_predecessors(
        &mut self,
        target: StateId,
        collectors: &mut [Collector],
        reversed: &Nfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        collectors[0].targets.push(target);
        if let [only] = collectors {
            return only.collect(&self.rows, &self.sizes, reversed, checkpoint);
        }
        let count = MEMBERS_PER_THREAD.div_ceil(self.sizes[target.index()]);
        for collector in collectors.iter_mut() {
            collector.targets.extend(std::iter::from_fn(|| self.pop()).take(count));
        }
        checkpoint.share(collectors.iter_mut(), |collector, checkpoint| {
            collector.collect(&self.rows, &self.sizes, reversed, checkpoint)
        })
    }

    /// Intersects the row of `state` with the allowed states, and queues it if it has shrunk.
    /// Returns the work done.
    ///
    /// For example, let `x` and `y` accept and have no moves, so that the row of `x` is {x, y}:
    ///
    /// ```text
    /// p -a-> x    q -a-> y    r -a-> x    s -a-> x
    /// p -b-> x    q -b-> y    r -b-> r
    /// ```
    ///
    /// Applying that row confines the row of `p` twice:
    ///
    /// 1. For `p -a-> x`, the allowed states are those with an `a`-move into {x, y}: {p, q, r, s}.
    ///    They become the first row of `p`, except for `s`, which cannot read `b` at all.
    /// 2. For `p -b-> x`, they are {p, q}. So `r` drops out, and {p, q} is left.
    #[inline]
    fn confine(&mut self, state: StateId, allowed: &mut Allowed) -> usize {
        let old_size = self.sizes[state.index()];
        // A state always simulates itself.
        if old_size == 1 {
            return 1;
        }
        let (words, mut work) = (self.universe.words(), 4);
        let (row, bytes) = (&mut self.rows[state.index()], &mut self.bytes);
        let size = match row {
            Row::Unconfined => {
                let (first, size) = allowed.first_row(state, &self.traits, bytes, &mut work);
                row.replace(first, bytes);
                size
            }
            Row::List(members) => {
                work += members.len();
                confine_list(members, allowed, bytes)
            }
            Row::Bitmap(set) if allowed.len() <= words / 2 => {
                work += allowed.len();
                let members = allowed.within(set);
                let size = members.len();
                row.replace(Row::List(members), bytes);
                size
            }
            Row::Bitmap(set) => {
                work += words;
                let size = confine_bitmap(set, old_size, allowed, bytes);
                if size <= words / 2 {
                    let members = set.iter().collect();
                    row.replace(Row::List(members), bytes);
                }
                size
            }
        };
        if size < old_size {
            self.sizes[state.index()] = size;
            self.changed_count += usize::from(!self.changed.contains(state));
            self.changed.insert(state);
            self.queue.push(Reverse((size, state)));
        }
        work
    }
}

#[cfg(test)]
mod tests {
    use otf_core::NfaBuilder;

    use super::*;

    #[test]
    fn the_worked_case() {
        let mut builder = NfaBuilder::new();
        let [p, q, r, s, x, y] = [(); 6].map(|()| builder.add_state());
        let (a, b) = (builder.letter("a"), builder.letter("b"));
        for (source, letter, target) in
            [(p, a, x), (q, a, y), (r, a, x), (s, a, x), (p, b, x), (q, b, y), (r, b, r)]
        {
            builder.add_move(source, letter, target);
        }
        builder.add_accepting(x);
        builder.add_accepting(y);
        let nfa = builder.build();
        let members = |row: &Row| row.clone().compress().iter().collect::<Vec<_>>();
        let ids = |states: &[StateId]| states.iter().map(|s| s.index() as u32).collect::<Vec<_>>();

        let (mut fixpoint, mut allowed) = (Fixpoint::new(&nfa), Allowed::new(Universe::of(&nfa)));
        for (mut sources, left) in [(vec![p, q, r, s], vec![p, q, r]), (vec![p, q], vec![p, q])] {
            allowed.take(&mut sources);
            fixpoint.confine(p, &mut allowed);
            assert_eq!(members(&fixpoint.rows[p.index()]), ids(&left));
        }
        let (rows, _lease) = rows(&nfa, &mut Checkpoint::unlimited()).unwrap();
        assert_eq!(members(&rows[x.index()]), ids(&[x, y]));
        assert_eq!(members(&rows[p.index()]), ids(&[p, q]));
    }
}
