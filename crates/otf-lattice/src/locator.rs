//! Finding the lattices that a metastate may lie in.
//!
//! The members of a lattice differ only in its *optional* states: those of its greatest element
//! that some minimal element lacks. The NFA's states are dealt into 256 groups of states, and a
//! set's *parity* in a group says whether it has an odd number of members there. In a group without
//! optional states, all members of the lattice have the same parity. Such parities can be hashed.
//!
//! For example, take just four groups, with state `i` in group `i % 4`, and hash groups 0 and 2. The
//! lattice with the minimal elements {0, 1, 6} and {0, 1, 7} has the optional states 6 and 7, so its
//! parity *varies* in groups 2 and 3. It is entered under both keys that a member can have.
//!
//! ```text
//!                 parity in group
//!                 0  1  2  3   key
//! the lattice     1  1  ?  ?   10 and 11
//! {0, 1, 7}       1  1  0  1   10          a candidate, and a member
//! {1, 6}          0  1  1  0   01          no lattice has this key
//! {0, 6}          1  0  1  0   11          no candidate: it differs in group 1
//! {1, 4, 6}       1  1  1  0   11          a candidate, which the caller's exact test rejects
//! ```
//!
//! Most lattices have few optional states, and are found in this way. The others are found by a
//! search among their greatest elements for supersets of the query. Under a simulation order, the
//! parities are those of the saturated sets.

use std::hash::BuildHasher;

use hashbrown::HashMap;
use otf_antichain::{SetIndex, Slot};
use otf_core::{FastHash, Metastate, StateId, StateSet, Universe, define_id, size_threshold};

use crate::groups::{self, GroupBits};

/// The groups that are hashed, as a mask for each word: every 2nd, 4th, 8th or 16th. A lattice uses
/// the first level at which few enough of them vary.
const LEVELS: [u64; 4] =
    [0x5555_5555_5555_5555, 0x1111_1111_1111_1111, 0x0101_0101_0101_0101, 0x0001_0001_0001_0001];
/// The most hashed groups whose parity may vary. Each doubles the number of a lattice's keys.
const MAX_VARYING_GROUPS: u32 = 3;
/// A key needs this many groups that are always odd, and as many that are always even. Otherwise
/// too many lattices would share it.
const MIN_GROUPS_OF_EACH_PARITY: u32 = size_threshold(4, 1) as u32;

/// The most lattices in a hash bucket. Beyond this, the search for supersets is faster.
const MAX_BUCKET: usize = size_threshold(1024, 2);
/// So many removed entries are never worth a rebuild.
const FEW_REMOVED: usize = size_threshold(64, 0);

define_id! {
    /// A lattice in a [`Locator`].
    pub(crate) EntryId
}

/// An entry in a hash bucket, with its parities folded into one word. That is enough to reject most
/// queries without reading the entry itself.
#[derive(Clone, Copy, Debug)]
struct Link {
    parity: u64,
    /// The bits of `parity` that all members share.
    fixed: u64,
    id: EntryId,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// That of the greatest element.
    parity: GroupBits,
    /// The groups with an optional state.
    varying: GroupBits,
    /// `None` once the lattice has been removed.
    state: Option<StateId>,
    /// Its place in [`Locator::unhashed`], if it is there.
    slot: Option<Slot>,
}

#[derive(Clone, Debug)]
pub(crate) struct Locator {
    entries: Vec<Entry>,
    /// The entries that have not been removed.
    live: usize,
    buckets: HashMap<u64, Vec<Link>, FastHash>,
    links: usize,
    is_level_used: [bool; LEVELS.len()],
    /// The greatest elements of the lattices that are in no bucket.
    unhashed: SetIndex<EntryId>,
    /// The groups that have any state.
    groups: GroupBits,
}

fn key(parity: GroupBits, level: usize) -> u64 {
    FastHash::default().hash_one((level, parity.map(|word| word & LEVELS[level])))
}

/// How many of these groups a level hashes.
fn count_hashed(groups: GroupBits, level: usize) -> u32 {
    groups.iter().map(|word| (word & LEVELS[level]).count_ones()).sum()
}

#[inline]
fn fold_to_word(parity: GroupBits) -> u64 {
    parity.iter().fold(0, |a, b| a ^ b)
}

impl Entry {
    /// The lattice's state, unless it was removed or no member can have this parity.
    #[inline]
    fn state_if_matching(&self, parity: &GroupBits) -> Option<StateId> {
        let differences =
            (0..4).fold(0, |any, at| any | (parity[at] ^ self.parity[at]) & !self.varying[at]);
        self.state.filter(|_| differences == 0)
    }

    /// One parity for each way to choose the varying groups that a level hashes.
    fn possible_parities(&self, level: usize) -> Vec<GroupBits> {
        let mut parities = vec![self.parity];
        for (at, mut groups) in
            self.varying.into_iter().map(|word| word & LEVELS[level]).enumerate()
        {
            while groups != 0 {
                let lowest = groups & groups.wrapping_neg();
                parities.extend_from_within(..);
                let half = parities.len() / 2;
                parities[half..].iter_mut().for_each(|parity| parity[at] ^= lowest);
                groups ^= lowest;
            }
        }
        parities
    }
}

impl Locator {
    pub(crate) fn new(universe: Universe) -> Self {
        Self {
            entries: Vec::new(),
            live: 0,
            buckets: HashMap::default(),
            links: 0,
            is_level_used: Default::default(),
            unhashed: SetIndex::new(universe),
            groups: groups::existing(universe.states()),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.live == 0
    }

    /// Whether it has become worth building anew.
    pub(crate) fn is_mostly_removed(&self) -> bool {
        self.entries.len() > 3 * self.live + FEW_REMOVED
    }

    /// Enters the lattice of `state`, given its greatest element and its optional states.
    pub(crate) fn insert(
        &mut self,
        state: StateId,
        greatest: Metastate<'_>,
        optional: Metastate<'_>,
    ) -> EntryId {
        let id = EntryId::new(self.entries.len());
        let (parity, varying) = (groups::parity(greatest), groups::touched_by(optional));
        let mut entry = Entry { parity, varying, state: Some(state), slot: None };
        match self.level_for(&entry) {
            Some(level) => self.add_to_buckets(id, &entry, level),
            None => entry.slot = Some(self.unhashed.insert(greatest, id)),
        }
        self.entries.push(entry);
        self.live += 1;
        id
    }

    /// The level to hash a lattice at, unless it would have too many keys or share them too widely.
    fn level_for(&self, entry: &Entry) -> Option<usize> {
        let Entry { parity, varying, .. } = *entry;
        let level =
            (0..LEVELS.len()).find(|&level| count_hashed(varying, level) <= MAX_VARYING_GROUPS)?;
        let fixed = |at: usize| self.groups[at] & !varying[at];
        let odd = count_hashed(std::array::from_fn(|at| fixed(at) & parity[at]), level);
        let even = count_hashed(std::array::from_fn(|at| fixed(at) & !parity[at]), level);
        let has_room =
            || self.buckets.get(&key(parity, level)).is_none_or(|links| links.len() < MAX_BUCKET);
        (odd.min(even) >= MIN_GROUPS_OF_EACH_PARITY && has_room()).then_some(level)
    }

    fn add_to_buckets(&mut self, id: EntryId, entry: &Entry, level: usize) {
        self.is_level_used[level] = true;
        let fixed = !entry.varying.iter().fold(0, |a, b| a | b);
        let link = Link { parity: fold_to_word(entry.parity), fixed, id };
        for parity in entry.possible_parities(level) {
            let bucket = self.buckets.entry(key(parity, level));
            bucket.or_insert_with(|| Vec::with_capacity(1)).push(link);
            self.links += 1;
        }
    }

    /// Its links stay in their buckets until the locator is built anew.
    pub(crate) fn remove(&mut self, id: EntryId) {
        let entry = &mut self.entries[id.index()];
        entry.state = None;
        if let Some(slot) = entry.slot.take() {
            self.unhashed.remove(slot);
        }
        self.live -= 1;
    }

    pub(crate) fn compact(&mut self) {
        self.unhashed.compact(|id, slot| self.entries[id.index()].slot = Some(slot));
    }

    /// The state of a lattice that has the metastate with these least and greatest sets. `covers` is
    /// the exact test, which each candidate gets until one passes.
    pub(crate) fn find(
        &self,
        least: Metastate<'_>,
        greatest: &StateSet,
        covers: impl Fn(StateId) -> bool,
    ) -> Option<StateId> {
        let parity = groups::parity_of_bitmap(greatest.bitmap());
        let candidate = |id: &EntryId| self.entries[id.index()].state_if_matching(&parity);
        let mut hashed = self.matching_links(parity).filter_map(|link| candidate(&link.id));
        hashed.find(|&state| covers(state)).or_else(|| {
            let slot = self.unhashed.find_superset(
                least,
                |id| candidate(id).is_some(),
                |id| candidate(id).is_some_and(&covers),
            )?;
            candidate(self.unhashed.value(slot))
        })
    }

    /// The links in this parity's bucket at each level, without those that show a mismatch.
    #[inline(always)]
    fn matching_links(&self, parity: GroupBits) -> impl Iterator<Item = &Link> {
        // Looking all keys up before following any lets their cache misses overlap.
        let buckets: [&[Link]; LEVELS.len()] = std::array::from_fn(|level| {
            let bucket = self.is_level_used[level].then(|| self.buckets.get(&key(parity, level)));
            bucket.flatten().map_or(&[][..], Vec::as_slice)
        });
        let folded = fold_to_word(parity);
        buckets.into_iter().flatten().filter(move |link| (link.parity ^ folded) & link.fixed == 0)
    }

    pub(crate) fn memory(&self) -> usize {
        size_of_val(&*self.entries)
            + 2 * self.buckets.allocation_size()
            + 40 * self.links
            + self.unhashed.memory()
    }
}
