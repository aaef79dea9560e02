//! The greatest fixpoint that defines simulation.
//!
//! The row of `p` holds the states that may still simulate it. A move `p -a-> t` confines it to
//! the `a`-predecessors of the row of `t`. The smallest changed row is applied first: small rows
//! make their predecessors' rows small, so most rows are never large, nor even stored as bitmaps.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::rc::Rc;

use otf_core::{Checkpoint, FastHash, Nfa, StateId, StateSet, Stop, Universe};

#[derive(Clone)]
pub(crate) enum Row {
    /// Not confined by a move yet.
    Open,
    List(Vec<StateId>),
    /// Rows that one move opens with the same traits share their bitmap until they change.
    Bitmap(Rc<StateSet>),
}

/// Bit 0 is acceptance, and the others are the letters that a state reads, folded. A state can
/// only be simulated by one whose traits include its own.
type Traits = u64;

struct Fixpoint {
    universe: Universe,
    rows: Vec<Row>,
    sizes: Vec<usize>,
    /// Rows that have changed since they were last applied.
    changed: StateSet,
    queue: BinaryHeap<Reverse<(usize, StateId)>>,
    traits: Vec<Traits>,
    bytes: usize,
}

/// The states that rows are being confined to.
struct Allowed {
    list: Vec<StateId>,
    bitmap: StateSet,
    /// The rows opened so far, with their sizes.
    opened: HashMap<Traits, (Row, usize), FastHash>,
}

impl Allowed {
    /// Becomes the set of `states`, and leaves that list empty.
    fn take(&mut self, states: &mut Vec<StateId>) {
        self.list.drain(..).for_each(|state| self.bitmap.remove(state));
        if !self.opened.is_empty() {
            self.opened.clear();
        }
        std::mem::swap(&mut self.list, states);
        let mut distinct = 0;
        for at in 0..self.list.len() {
            let state = self.list[at];
            self.list[distinct] = state;
            distinct += usize::from(!self.bitmap.contains(state));
            self.bitmap.insert(state);
        }
        self.list.truncate(distinct);
    }
}

/// For each state, the states that simulate it. Lists are not sorted, and no row is open.
pub(crate) fn rows(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Vec<Row>, Stop> {
    let base = 2 * nfa.memory() + 64 * nfa.state_count();
    let mut lease = checkpoint.reserve(base)?;
    let reversed = nfa.reverse();
    let mut fixpoint = Fixpoint::new(nfa);
    let mut sources = vec![Vec::new(); nfa.alphabet().len()];
    let mut wanted = vec![false; nfa.alphabet().len()];
    let mut allowed = Allowed {
        list: Vec::new(),
        bitmap: StateSet::new(fixpoint.universe),
        opened: HashMap::default(),
    };
    // Only dead states are still open once the accepting ones have been applied.
    let mut seeds = nfa.accepting().chain(nfa.states());
    loop {
        let Some(target) = fixpoint.pop() else {
            let is_open = |state: &StateId| matches!(fixpoint.rows[state.index()], Row::Open);
            let Some(seed) = seeds.find(is_open) else { return Ok(fixpoint.rows) };
            allowed.take(&mut nfa.states().collect());
            checkpoint.tick(fixpoint.confine(seed, &mut allowed))?;
            continue;
        };
        let arrivals = reversed.moves(target);
        // A state always simulates itself, so a row of one state is final.
        arrivals
            .iter()
            .for_each(|m| wanted[m.letter.index()] |= fixpoint.sizes[m.target.index()] > 1);
        let mut work = 16 + arrivals.len();
        let collect = |member: StateId| {
            work += 2 + reversed.moves(member).len();
            for m in reversed.moves(member).iter().filter(|m| wanted[m.letter.index()]) {
                sources[m.letter.index()].push(m.target);
            }
        };
        match &fixpoint.rows[target.index()] {
            Row::List(list) => list.iter().copied().for_each(collect),
            Row::Bitmap(set) => set.iter().for_each(collect),
            Row::Open => unreachable!("only closed rows are queued"),
        }
        checkpoint.tick(work)?;
        for run in arrivals.chunk_by(|a, b| a.letter == b.letter) {
            if !std::mem::take(&mut wanted[run[0].letter.index()]) {
                continue;
            }
            allowed.take(&mut sources[run[0].letter.index()]);
            for m in run {
                checkpoint.tick(fixpoint.confine(m.target, &mut allowed))?;
                checkpoint.hold(&mut lease, base + fixpoint.bytes)?;
            }
        }
    }
}

impl Fixpoint {
    fn new(nfa: &Nfa) -> Self {
        let traits = |state| {
            let letters = nfa.moves(state).iter().map(|m| 2 << (m.letter.index() % 63));
            letters.fold(Traits::from(nfa.is_accepting(state)), |sum, bit| sum | bit)
        };
        Self {
            universe: Universe::of(nfa),
            rows: vec![Row::Open; nfa.state_count()],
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

    /// Intersects a row with the allowed states, and returns the work done.
    #[inline]
    fn confine(&mut self, state: StateId, allowed: &mut Allowed) -> usize {
        let old_size = self.sizes[state.index()];
        if old_size == 1 {
            return 1;
        }
        let (words, mut work) = (self.universe.words(), 4);
        let row = &mut self.rows[state.index()];
        let (mut replacement, size) = match row {
            Row::Open => {
                let needed = self.traits[state.index()];
                let mut open = || {
                    work += allowed.list.len();
                    let fit = |other: &StateId| needed & !self.traits[other.index()] == 0;
                    let members: Vec<_> = allowed.list.iter().copied().filter(fit).collect();
                    let size = members.len();
                    if size <= words {
                        return (Row::List(members), size);
                    }
                    self.bytes += 8 * words;
                    (Row::Bitmap(Rc::new(StateSet::of(self.universe, members))), size)
                };
                let (row, size) = match allowed.list.len() {
                    ..16 => open(),
                    _ => allowed.opened.entry(needed).or_insert_with(open).clone(),
                };
                (Some(row), size)
            }
            Row::List(members) => {
                work += members.len();
                members.retain(|&member| allowed.bitmap.contains(member));
                (None, members.len())
            }
            Row::Bitmap(set) if allowed.list.len() <= words / 2 => {
                work += allowed.list.len();
                let members: Vec<_> =
                    allowed.list.iter().copied().filter(|&other| set.contains(other)).collect();
                let size = members.len();
                (Some(Row::List(members)), size)
            }
            Row::Bitmap(set) => {
                work += words;
                let lost = set
                    .bitmap()
                    .iter()
                    .zip(allowed.bitmap.bitmap())
                    .map(|(own, allowed)| own & !allowed);
                let size = old_size - lost.map(|word| word.count_ones() as usize).sum::<usize>();
                if size < old_size {
                    self.bytes += if Rc::strong_count(set) > 1 { 8 * words } else { 0 };
                    let own = Rc::make_mut(set).bitmap_mut().iter_mut();
                    own.zip(allowed.bitmap.bitmap()).for_each(|(own, allowed)| *own &= allowed);
                }
                ((size <= words / 2).then(|| Row::List(set.iter().collect())), size)
            }
        };
        if let Some(new) = &mut replacement {
            std::mem::swap(row, new);
        }
        match (replacement, &*row) {
            (Some(Row::Bitmap(old)), _) if Rc::strong_count(&old) == 1 => {
                self.bytes = self.bytes - 8 * words + 4 * size
            }
            (Some(_), Row::List(list)) => self.bytes += 4 * list.capacity(),
            _ => {}
        }
        if size < old_size {
            self.sizes[state.index()] = size;
            self.changed.insert(state);
            self.queue.push(Reverse((size, state)));
        }
        work
    }
}
