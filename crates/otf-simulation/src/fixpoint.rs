//! The greatest fixpoint that defines simulation.
//!
//! The row of `p` holds the states that may still simulate it. A move `p -a-> t` confines it to
//! the `a`-predecessors of the row of `t`. The smallest changed row is applied first: small rows
//! make their predecessors' rows small, so most rows are never large, nor even stored as bitmaps.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::sync::Arc;

use otf_core::{
    Checkpoint, FastHash, Lease, Letter, Nfa, StateId, StateSet, Stop, Universe, size_threshold,
};

/// With idle threads, rows of at least this size are applied in waves.
const LARGE_ROW: usize = size_threshold(256, 2);
/// The members that each thread gets in a wave.
const WAVE: usize = size_threshold(1 << 16, 4);
/// The members that the queued rows must have in all for a wave.
const LONG_QUEUE: usize = size_threshold(64 << 16, 4);
/// From this many allowed states on, the rows that they open are kept for reuse.
const MANY_ALLOWED: usize = size_threshold(16, 4);

#[derive(Clone)]
pub(crate) enum Row {
    /// Not confined by a move yet.
    Open,
    List(Vec<StateId>),
    /// Rows that one move opens with the same traits share their bitmap until they change.
    Bitmap(Arc<StateSet>),
}

impl Row {
    fn list_bytes(&self) -> usize {
        if let Self::List(list) = self { 4 * list.capacity() } else { 0 }
    }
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
        retain(&mut self.list, |state| {
            let is_new = !self.bitmap.contains(state);
            self.bitmap.insert(state);
            is_new
        });
    }
}

/// [`Vec::retain`], without a branch on a test that is hard to predict.
#[inline]
fn retain(states: &mut Vec<StateId>, mut keep: impl FnMut(StateId) -> bool) {
    let (list, mut kept) = (&mut states[..], 0);
    for at in 0..list.len() {
        let state = list[at];
        list[kept] = state;
        kept += usize::from(keep(state));
    }
    states.truncate(kept);
}

/// The states that pass the test, in no more memory than they need.
#[inline]
fn selection(states: &[StateId], keep: impl FnMut(StateId) -> bool) -> Vec<StateId> {
    let mut selected = states.to_vec();
    retain(&mut selected, keep);
    selected.shrink_to_fit();
    selected
}

/// One thread's share of applying rows: finding their predecessors, which changes nothing yet.
struct Collector {
    targets: Vec<StateId>,
    /// For some targets and letters, the predecessors of the target's row, with repetitions.
    found: Vec<(StateId, Letter, Vec<StateId>)>,
    spare: Vec<Vec<StateId>>,
    /// For each letter that is being collected, its place in `found`.
    places: Vec<Option<u32>>,
}

impl Collector {
    fn collect(
        &mut self,
        fixpoint: &Fixpoint,
        reversed: &Nfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { targets, found, spare, places } = self;
        for target in targets.drain(..) {
            let first = found.len();
            // A state always simulates itself, so a row of one state is final.
            for m in reversed.moves(target).iter().filter(|m| fixpoint.sizes[m.target.index()] > 1)
            {
                places[m.letter.index()].get_or_insert_with(|| {
                    found.push((target, m.letter, spare.pop().unwrap_or_default()));
                    found.len() as u32 - 1
                });
            }
            let (mut work, is_needed) = (16 + reversed.moves(target).len(), found.len() > first);
            let collect = |member: StateId| {
                work += 2 + reversed.moves(member).len();
                for m in reversed.moves(member) {
                    if let Some(place) = places[m.letter.index()] {
                        found[place as usize].2.push(m.target);
                    }
                }
            };
            match &fixpoint.rows[target.index()] {
                _ if !is_needed => {}
                Row::List(list) => list.iter().copied().for_each(collect),
                Row::Bitmap(set) => set.iter().for_each(collect),
                Row::Open => unreachable!("only closed rows are queued"),
            }
            found[first..].iter().for_each(|(_, letter, _)| places[letter.index()] = None);
            checkpoint.tick(work)?;
        }
        Ok(())
    }
}

/// For each state, the states that simulate it. Lists are not sorted, and no row is open.
pub(crate) fn rows(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<(Vec<Row>, Lease), Stop> {
    let base = 2 * nfa.memory() + 64 * nfa.state_count();
    let mut lease = checkpoint.reserve(base)?;
    let reversed = nfa.reverse();
    let mut fixpoint = Fixpoint::new(nfa);
    let mut collectors = Vec::new();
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
            let Some(seed) = seeds.find(is_open) else { return Ok((fixpoint.rows, lease)) };
            allowed.take(&mut nfa.states().collect());
            checkpoint.tick(fixpoint.confine(seed, &mut allowed))?;
            continue;
        };
        // A wave applies rows that the first might have made smaller, so it is for a long queue only.
        let is_wave = fixpoint.sizes[target.index()] >= LARGE_ROW
            && fixpoint.queue.len() * fixpoint.sizes[target.index()] > LONG_QUEUE;
        let threads = if is_wave { 1 + checkpoint.idle_threads() } else { 1 };
        while collectors.len() < threads {
            let (targets, found, spare) = Default::default();
            collectors.push(Collector {
                targets,
                found,
                spare,
                places: vec![None; nfa.alphabet().len()],
            });
        }
        collectors[0].targets.push(target);
        if threads == 1 {
            collectors[0].collect(&fixpoint, &reversed, checkpoint)?;
        } else {
            for collector in &mut collectors[..threads] {
                let count = WAVE.div_ceil(fixpoint.sizes[target.index()]);
                collector.targets.extend(std::iter::from_fn(|| fixpoint.pop()).take(count));
            }
            checkpoint.share(collectors[..threads].iter_mut(), |collector, checkpoint| {
                collector.collect(&fixpoint, &reversed, checkpoint)
            })?;
        }
        for Collector { found, spare, .. } in &mut collectors[..threads] {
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
                    let members =
                        selection(&allowed.list, |other| needed & !self.traits[other.index()] == 0);
                    let size = members.len();
                    if size <= words {
                        return (Row::List(members), size);
                    }
                    self.bytes += 8 * words;
                    (Row::Bitmap(Arc::new(StateSet::of(self.universe, members))), size)
                };
                let (row, size) = match allowed.list.len() {
                    ..MANY_ALLOWED => open(),
                    _ => allowed.opened.entry(needed).or_insert_with(open).clone(),
                };
                (Some(row), size)
            }
            Row::List(members) => {
                work += members.len();
                retain(members, |member| allowed.bitmap.contains(member));
                if members.capacity() > 4 * members.len() + 16 {
                    self.bytes -= 4 * (members.capacity() - members.len());
                    members.shrink_to_fit();
                }
                (None, members.len())
            }
            Row::Bitmap(set) if allowed.list.len() <= words / 2 => {
                work += allowed.list.len();
                let members = selection(&allowed.list, |other| set.contains(other));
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
                    self.bytes += if Arc::strong_count(set) > 1 { 8 * words } else { 0 };
                    let own = Arc::make_mut(set).bitmap_mut().iter_mut();
                    own.zip(allowed.bitmap.bitmap()).for_each(|(own, allowed)| *own &= allowed);
                }
                ((size <= words / 2).then(|| Row::List(set.iter().collect())), size)
            }
        };
        if let Some(new) = &mut replacement {
            std::mem::swap(row, new);
        }
        match (replacement, &*row) {
            (Some(Row::Bitmap(old)), _) if Arc::strong_count(&old) == 1 => {
                self.bytes = self.bytes + row.list_bytes() - 8 * words
            }
            (Some(_), _) => self.bytes += row.list_bytes(),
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
