//! The greatest fixpoint that defines simulation.
//!
//! The row of `p` holds the states that may still simulate it. A move `p -a-> t` confines it to
//! the `a`-predecessors of the row of `t`. The smallest changed row is applied first: small rows
//! make their predecessors' rows small, so most rows are never large, nor even stored as bitmaps.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use otf_core::{Checkpoint, Nfa, StateId, StateSet, Stop, Universe};

pub(crate) enum Row {
    /// Not confined by a move yet: all states, or all accepting ones for an accepting state.
    Open,
    List(Vec<StateId>),
    Bitmap(StateSet),
}

impl Row {
    fn memory(&self) -> usize {
        match self {
            Row::Open => 0,
            Row::List(list) => list.capacity() * size_of::<StateId>(),
            Row::Bitmap(set) => size_of_val(set.bitmap()),
        }
    }
}

struct Fixpoint<'n> {
    nfa: &'n Nfa,
    universe: Universe,
    rows: Vec<Row>,
    sizes: Vec<usize>,
    /// Rows that have changed since they were last applied.
    changed: StateSet,
    queue: BinaryHeap<Reverse<(usize, StateId)>>,
    /// A state can only be simulated by one whose traits include its own: bit 0 is acceptance,
    /// and the others are the letters that it reads, folded.
    traits: Vec<u64>,
    bytes: usize,
}

/// For each state, the states that simulate it. Lists are not sorted, and no row is open.
pub(crate) fn rows(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Vec<Row>, Stop> {
    let universe = Universe::of(nfa);
    let base = 2 * nfa.memory() + 64 * nfa.state_count();
    let mut lease = checkpoint.reserve(base)?;
    let reversed = nfa.reverse();
    let mut fixpoint = Fixpoint::new(nfa);
    let mut sources = vec![Vec::new(); nfa.alphabet().len()];
    let mut wanted = vec![false; nfa.alphabet().len()];
    let mut allowed = StateSet::new(universe);
    // Only dead states are still open once the accepting ones have been applied.
    let mut seeds = nfa.accepting().chain(nfa.states());
    while let Some(target) = fixpoint.pop().or_else(|| fixpoint.open_any(&mut seeds)) {
        let arrivals = reversed.moves(target);
        arrivals.iter().for_each(|m| wanted[m.letter.index()] = true);
        let mut work = 16;
        let mut collect = |member: StateId| {
            work += 2 + reversed.moves(member).len();
            for m in reversed.moves(member).iter().filter(|m| wanted[m.letter.index()]) {
                sources[m.letter.index()].push(m.target);
            }
        };
        match &fixpoint.rows[target.index()] {
            Row::List(list) => list.iter().copied().for_each(collect),
            Row::Bitmap(set) => set.iter().for_each(&mut collect),
            Row::Open => unreachable!("only closed rows are queued"),
        }
        for run in arrivals.chunk_by(|a, b| a.letter == b.letter) {
            let letter = run[0].letter.index();
            let sources = &mut sources[letter];
            sources.retain(|&source| !allowed.contains(source) && (allowed.insert(source), true).1);
            for m in run {
                let work = fixpoint.confine(m.target, sources, &allowed);
                checkpoint.tick(work)?;
                checkpoint.hold(&mut lease, base + fixpoint.bytes)?;
            }
            sources.drain(..).for_each(|source| allowed.remove(source));
            wanted[letter] = false;
        }
        checkpoint.tick(work)?;
    }
    Ok(fixpoint.rows)
}

impl<'n> Fixpoint<'n> {
    fn new(nfa: &'n Nfa) -> Self {
        let traits = |state| {
            let letters = nfa.moves(state).iter().map(|m| 2 << (m.letter.index() % 63));
            letters.fold(u64::from(nfa.is_accepting(state)), |sum, bit| sum | bit)
        };
        Self {
            nfa,
            universe: Universe::of(nfa),
            rows: nfa.states().map(|_| Row::Open).collect(),
            sizes: vec![usize::MAX; nfa.state_count()],
            changed: StateSet::new(Universe::of(nfa)),
            queue: BinaryHeap::new(),
            traits: nfa.states().map(traits).collect(),
            bytes: 0,
        }
    }

    fn pop(&mut self) -> Option<StateId> {
        let state = std::iter::from_fn(|| self.queue.pop())
            .map(|Reverse((_, state))| state)
            .find(|&state| self.changed.contains(state))?;
        self.changed.remove(state);
        Some(state)
    }

    /// Closes the next open row by traits alone, and returns its state.
    fn open_any(&mut self, seeds: &mut impl Iterator<Item = StateId>) -> Option<StateId> {
        let state = seeds.find(|state| matches!(self.rows[state.index()], Row::Open))?;
        let all: Vec<_> = self.nfa.states().collect();
        self.confine(state, &all, &StateSet::new(self.universe));
        self.pop()
    }

    /// Intersects a row with a set, given as a list and, unless the row is open, as a bitmap.
    /// Returns the work done.
    fn confine(&mut self, state: StateId, list: &[StateId], bitmap: &StateSet) -> usize {
        let (row, needed) = (&mut self.rows[state.index()], self.traits[state.index()]);
        let longest_list = self.universe.words();
        self.bytes -= row.memory();
        let (size, work) = match row {
            Row::Open => {
                let fit =
                    list.iter().copied().filter(|other| needed & !self.traits[other.index()] == 0);
                let members: Vec<_> = fit.collect();
                let size = members.len();
                *row = if size > longest_list {
                    Row::Bitmap(StateSet::of(self.universe, members))
                } else {
                    Row::List(members)
                };
                (size, list.len())
            }
            Row::List(members) => {
                members.retain(|&member| bitmap.contains(member));
                (members.len(), self.sizes[state.index()])
            }
            Row::Bitmap(set) => {
                let mut size = self.sizes[state.index()];
                for (own, allowed) in set.bitmap_mut().iter_mut().zip(bitmap.bitmap()) {
                    if *own & !allowed != 0 {
                        size -= (*own & !allowed).count_ones() as usize;
                        *own &= allowed;
                    }
                }
                if size <= longest_list / 2 {
                    *row = Row::List(set.iter().collect());
                }
                (size, longest_list)
            }
        };
        self.bytes += row.memory();
        if size < std::mem::replace(&mut self.sizes[state.index()], size) {
            self.changed.insert(state);
            self.queue.push(Reverse((size, state)));
        }
        work
    }
}
