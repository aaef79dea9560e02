//! Finding the lattices that a metastate may lie in.
//!
//! The members of a lattice differ only within its *gap*: the states of its greatest element that
//! some minimal element lacks. So if states are dealt into bins, all members have the same parity
//! in each bin that the gap does not touch. Most lattices have a small gap, and are found by hashing
//! the parities of some bins. The others are found by a search for supersets.

use std::hash::BuildHasher;

use hashbrown::HashMap;
use otf_antichain::{SetIndex, Slot};
use otf_core::{FastHash, Metastate, StateId, StateSet, Universe, define_id, size_threshold};

/// One bit for each bin. State `i` is in bin `i % 256`.
type Bins = [u64; 4];

/// The bins that are hashed, in each word. A lattice uses the first level that its gap allows.
const LEVELS: [u64; 4] =
    [0x5555_5555_5555_5555, 0x1111_1111_1111_1111, 0x0101_0101_0101_0101, 0x0001_0001_0001_0001];
/// A lattice is entered under every parity of the hashed bins that its gap touches.
const MAX_OPEN_BINS: u32 = 3;
/// With fewer odd or fewer even bins than this, a key would be shared by too many lattices.
const MIN_TELLING_BINS: u32 = size_threshold(4, 1) as u32;

/// Beyond this, the search for supersets is faster.
const MAX_BUCKET: usize = size_threshold(1024, 2);
/// So many removed entries are never worth a rebuild.
const FEW_REMOVED: usize = size_threshold(64, 0);

define_id! {
    /// A lattice in a [`Locator`].
    pub(crate) EntryId
}

/// An entry in a bucket, with its bins folded to 64: most candidates fail on these, unread.
#[derive(Clone, Copy, Debug)]
struct Link {
    parity: u64,
    closed: u64,
    id: EntryId,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    parity: Bins,
    open: Bins,
    /// `None` once the lattice has been removed.
    state: Option<StateId>,
    slot: Option<Slot>,
}

#[derive(Clone, Debug)]
pub(crate) struct Locator {
    entries: Vec<Entry>,
    live: usize,
    buckets: HashMap<u64, Vec<Link>, FastHash>,
    links: usize,
    is_level_used: [bool; LEVELS.len()],
    loose: SetIndex<EntryId>,
    /// The bins that have any state.
    bins: Bins,
}

fn fold(bitmap: &[u64], combine: impl Fn(u64, u64) -> u64) -> Bins {
    let (chunks, tail) = bitmap.as_chunks::<4>();
    let mut bins = Bins::default();
    bins[..tail.len()].copy_from_slice(tail);
    chunks.iter().fold(bins, |bins, chunk| std::array::from_fn(|at| combine(bins[at], chunk[at])))
}

fn bins_of(set: Metastate<'_>, combine: impl Fn(u64, u64) -> u64) -> Bins {
    set.bitmap().map(|bitmap| fold(bitmap, &combine)).unwrap_or_else(|| {
        let mut bins = Bins::default();
        set.iter().for_each(|state| {
            bins[state.index() / 64 % 4] =
                combine(bins[state.index() / 64 % 4], 1 << (state.index() % 64))
        });
        bins
    })
}

fn key(parity: Bins, level: usize) -> u64 {
    FastHash::default().hash_one((level, parity.map(|word| word & LEVELS[level])))
}

impl Locator {
    pub(crate) fn new(universe: Universe) -> Self {
        let all = StateSet::of(universe, StateId::first(universe.states().min(256)));
        Self {
            entries: Vec::new(),
            live: 0,
            buckets: HashMap::default(),
            links: 0,
            is_level_used: Default::default(),
            loose: SetIndex::new(universe),
            bins: fold(all.bitmap(), |a, b| a | b),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.live == 0
    }

    /// Whether it has become worth building anew.
    pub(crate) fn is_mostly_removed(&self) -> bool {
        self.entries.len() > 3 * self.live + FEW_REMOVED
    }

    pub(crate) fn insert(
        &mut self,
        state: StateId,
        greatest: Metastate<'_>,
        gap: Metastate<'_>,
    ) -> EntryId {
        let id = EntryId::new(self.entries.len());
        let (parity, open) = (bins_of(greatest, |a, b| a ^ b), bins_of(gap, |a, b| a | b));
        let count = |level: usize, word: &dyn Fn(usize) -> u64| {
            (0..4).map(|at| (word(at) & LEVELS[level]).count_ones()).sum::<u32>()
        };
        let is_telling = |&level: &usize| {
            [0, u64::MAX].iter().all(|flip| {
                count(level, &|at| (parity[at] ^ flip) & self.bins[at] & !open[at])
                    >= MIN_TELLING_BINS
            })
        };
        let is_roomy = |&level: &usize| {
            self.buckets.get(&key(parity, level)).is_none_or(|links| links.len() < MAX_BUCKET)
        };
        let level = (0..LEVELS.len())
            .find(|&level| count(level, &|at| open[at]) <= MAX_OPEN_BINS)
            .filter(is_telling)
            .filter(is_roomy);
        if let Some(level) = level {
            self.is_level_used[level] = true;
            let mut parities = vec![parity];
            for (at, mut bins) in open.into_iter().map(|word| word & LEVELS[level]).enumerate() {
                while bins != 0 {
                    let bin = bins & bins.wrapping_neg();
                    parities.extend_from_within(..);
                    let half = parities.len() / 2;
                    parities[half..].iter_mut().for_each(|parity| parity[at] ^= bin);
                    bins ^= bin;
                }
            }
            let link = Link {
                parity: parity.iter().fold(0, |a, b| a ^ b),
                closed: !open.iter().fold(0, |a, b| a | b),
                id,
            };
            self.links += parities.len();
            for parity in parities {
                self.buckets
                    .entry(key(parity, level))
                    .or_insert_with(|| Vec::with_capacity(1))
                    .push(link);
            }
        }
        let slot = level.is_none().then(|| self.loose.insert(greatest, id));
        self.entries.push(Entry { parity, open, state: Some(state), slot });
        self.live += 1;
        id
    }

    pub(crate) fn remove(&mut self, id: EntryId) {
        let entry = &mut self.entries[id.index()];
        entry.state = None;
        entry.slot.take().and_then(|slot| self.loose.remove(slot));
        self.live -= 1;
    }

    pub(crate) fn compact(&mut self) {
        self.loose.compact(|id, slot| self.entries[id.index()].slot = Some(slot));
    }

    /// The first state that `covers` confirms, among all whose lattice may have the metastate with
    /// these least and greatest sets.
    pub(crate) fn find(
        &self,
        least: Metastate<'_>,
        greatest: &StateSet,
        covers: impl Fn(StateId) -> bool,
    ) -> Option<StateId> {
        let parity = fold(greatest.bitmap(), |a, b| a ^ b);
        let candidate = |id: &EntryId| {
            let entry = &self.entries[id.index()];
            let differences =
                (0..4).fold(0, |any, at| any | (parity[at] ^ entry.parity[at]) & !entry.open[at]);
            entry.state.filter(|_| differences == 0)
        };
        // Looking all keys up before following any lets their cache misses overlap.
        let buckets: [&[Link]; LEVELS.len()] = std::array::from_fn(|level| {
            let bucket = self.is_level_used[level].then(|| self.buckets.get(&key(parity, level)));
            bucket.flatten().map_or(&[][..], Vec::as_slice)
        });
        let folded = parity.iter().fold(0, |a, b| a ^ b);
        let links =
            buckets.into_iter().flatten().filter(|link| (link.parity ^ folded) & link.closed == 0);
        let mut tight = links.filter_map(|link| candidate(&link.id));
        tight.find(|&state| covers(state)).or_else(|| {
            let slot = self.loose.find_superset(
                least,
                |id| candidate(id).is_some(),
                |id| candidate(id).is_some_and(&covers),
            )?;
            candidate(self.loose.value(slot))
        })
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&*self.entries)
            + 2 * self.buckets.allocation_size()
            + 40 * self.links
            + self.loose.memory()
    }
}
