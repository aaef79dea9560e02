//! Candidates for pairs, and the lookup of one that covers a given state and set.
//!
//! | the state has | and the set | lookup |
//! |---|---|---|
//! | few candidates | | its list |
//! | many | is short, and there is no order | the short sets that are filed under its members |
//! | many | is any other | the answer that an equal set got, or else the state's index |

use hashbrown::HashMap;
use otf_antichain::SetIndex;
use otf_core::{
    FastHash, Metastate, MetastateList, StateId, define_id, hash_table_peak, size_threshold,
};
use otf_simulation::{Normalizer, Order};

use crate::hints::Hints;

/// The most candidates that a state keeps in a list.
const FEW: u32 = size_threshold(16, 1) as u32;
/// The most members of a short set.
const SHORT: usize = size_threshold(4, 2);

define_id!(pub(crate) CandidateId);
define_id!(IndexId);

pub(crate) enum Offered {
    CoveredBy(CandidateId),
    /// `size` counts the members and the states below them, so a cover is never larger.
    New {
        id: CandidateId,
        size: u32,
    },
}

/// Some candidates, linked through [`Candidate::previous`].
#[derive(Clone, Copy, Default)]
struct List {
    latest: Option<CandidateId>,
    len: u32,
}

#[derive(Clone, Copy)]
struct Candidate {
    state: StateId,
    previous: Option<CandidateId>,
}

/// The candidates of one state.
#[derive(Clone, Copy)]
enum Family {
    Few(List),
    Many(IndexId),
}

pub(crate) struct Candidates<'o> {
    /// Holds the set that is being looked up.
    normalizer: Normalizer<'o>,
    is_ordered: bool,
    candidates: Vec<Candidate>,
    /// By candidate, without the members that another member simulates.
    sets: MetastateList,
    /// By state.
    families: Vec<Family>,
    indexes: Vec<SetIndex<CandidateId>>,
    index_bytes: usize,
    /// The short sets of the indexes once more, each under its state and one member, if it has any.
    short: HashMap<(StateId, Option<StateId>), List, FastHash>,
    hints: Hints<CandidateId>,
    work: usize,
}

impl<'o> Candidates<'o> {
    pub(crate) fn new(states: usize, order: &'o Order) -> Self {
        Self {
            normalizer: Normalizer::new(order),
            is_ordered: !order.is_discrete(),
            candidates: Vec::new(),
            sets: MetastateList::new(order.universe()),
            families: vec![Family::Few(List::default()); states],
            indexes: Vec::new(),
            index_bytes: 0,
            short: HashMap::default(),
            hints: Hints::new(),
            work: 0,
        }
    }

    pub(crate) fn get(&self, id: CandidateId) -> (StateId, Metastate<'_>) {
        (self.candidates[id.index()].state, self.sets.get(id.index()))
    }

    /// Adds a candidate, unless one covers it.
    pub(crate) fn offer(&mut self, state: StateId, set: Metastate<'_>) -> Offered {
        self.normalizer.load(set);
        self.work += 32 + 4 * set.key().len();
        let needs_index =
            matches!(self.families[state.index()], Family::Many(_)) && !self.is_short(set);
        let place = needs_index.then(|| self.hints.place(state, self.normalizer.pruned()));
        let hint = place.and_then(|place| self.hints.get(place));
        if let Some(id) = hint.filter(|&id| self.get(id).0 == state && self.covers_loaded(id)) {
            return Offered::CoveredBy(id);
        }
        let id = CandidateId::new(self.candidates.len());
        let cover = self.find_cover(state, id);
        if let Some(place) = place {
            self.hints.set(place, cover.unwrap_or(id));
        }
        cover.map_or_else(
            || Offered::New { id, size: self.add_loaded(id, state) },
            Offered::CoveredBy,
        )
    }

    /// A candidate that covers this one, and so has a smaller set.
    pub(crate) fn other_cover(&mut self, id: CandidateId) -> Option<CandidateId> {
        self.normalizer.load(self.sets.get(id.index()));
        self.find_cover(self.get(id).0, id)
    }

    /// The ticks since the last call.
    pub(crate) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub(crate) fn memory(&self) -> usize {
        let lists = size_of_val(&*self.candidates)
            + size_of_val(&*self.families)
            + size_of_val(&*self.indexes);
        lists
            + self.sets.memory()
            + self.index_bytes
            + hash_table_peak(self.short.allocation_size(), self.short.len(), self.short.capacity())
            + self.hints.memory()
    }

    /// Under an order, a short set can lie above a long one.
    fn is_short(&self, set: Metastate<'_>) -> bool {
        !self.is_ordered && set.iter().nth(SHORT).is_none()
    }

    fn covers_loaded(&self, id: CandidateId) -> bool {
        self.sets.get(id.index()).is_within(self.normalizer.saturated())
    }

    fn members(&self, list: List) -> impl Iterator<Item = CandidateId> {
        std::iter::successors(list.latest, |id| self.candidates[id.index()].previous)
    }

    /// A candidate other than `own` that covers the loaded set.
    fn find_cover(&mut self, state: StateId, own: CandidateId) -> Option<CandidateId> {
        let (set, mut work) = (self.normalizer.pruned(), 0);
        let mut scan = |list: List| {
            work += 4 * list.len as usize;
            self.members(list).find(|&id| id != own && self.covers_loaded(id))
        };
        let cover = match self.families[state.index()] {
            Family::Few(list) => scan(list),
            Family::Many(_) if self.is_short(set) => {
                let mut keys = set.iter().map(Some).chain([None]);
                keys.find_map(|member| scan(*self.short.get(&(state, member))?))
            }
            Family::Many(index) => {
                let (index, query) = (&self.indexes[index.index()], self.normalizer.saturated());
                work += 64 + query.bitmap().len() + index.len() / 16;
                index.find_subset(query, |&id| id != own).map(|slot| *index.value(slot))
            }
        };
        self.work += work;
        cover
    }

    /// Returns the size of the new candidate.
    fn add_loaded(&mut self, id: CandidateId, state: StateId) -> u32 {
        self.sets.push(self.normalizer.pruned());
        self.candidates.push(Candidate { state, previous: None });
        match self.families[state.index()] {
            Family::Few(ref mut list) if list.len < FEW => list.push(id, &mut self.candidates),
            Family::Few(list) => {
                let index = IndexId::new(self.indexes.len());
                self.indexes.push(SetIndex::new(self.sets.universe()));
                self.families[state.index()] = Family::Many(index);
                for id in Vec::from_iter(self.members(list).chain([id])) {
                    self.add_to_index(index, id);
                }
            }
            Family::Many(index) => self.add_to_index(index, id),
        }
        match self.normalizer.saturated().bitmap() {
            bitmap if self.is_ordered => bitmap.iter().map(|word| word.count_ones()).sum(),
            _ => self.normalizer.pruned().len() as u32,
        }
    }

    fn add_to_index(&mut self, index: IndexId, id: CandidateId) {
        let (state, set) = (self.candidates[id.index()].state, self.sets.get(id.index()));
        if self.is_short(set) {
            let len = |&member: &StateId| {
                self.short.get(&(state, Some(member))).map_or(0, |list| list.len)
            };
            let rarest = set.iter().min_by_key(len);
            self.short.entry((state, rarest)).or_default().push(id, &mut self.candidates);
        }
        let index = &mut self.indexes[index.index()];
        self.index_bytes = self.index_bytes.saturating_sub(index.memory());
        index.insert(set, id);
        self.index_bytes += index.memory();
    }
}

impl List {
    fn push(&mut self, id: CandidateId, candidates: &mut [Candidate]) {
        candidates[id.index()].previous = self.latest.replace(id);
        self.len += 1;
    }
}
