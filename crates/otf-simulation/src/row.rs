//! The forms of a row of the [fixpoint](crate::fixpoint), and how each is confined.
//!
//! A function that takes `bytes` keeps that count of all rows' memory up to date.

use std::collections::HashMap;
use std::sync::Arc;

use otf_core::{FastHash, Nfa, StateId, StateSet, Universe, size_threshold};
use roaring::RoaringBitmap;

/// From this many allowed states on, the first rows that are made of them are kept for reuse.
const MANY_ALLOWED: usize = size_threshold(16, 4);

/// The states that may still simulate one state.
#[derive(Clone)]
pub(crate) enum Row {
    /// All states, until the row is first confined.
    Unconfined,
    List(Vec<StateId>),
    /// Rows that start from the same allowed states and traits share their bitmap until they change.
    Bitmap(Arc<StateSet>),
}

impl Row {
    /// A new bitmap has been counted in `bytes` already, because other rows may share it.
    #[inline]
    pub(crate) fn replace(&mut self, new: Row, bytes: &mut usize) {
        if let Self::List(list) = &new {
            *bytes += 4 * list.capacity();
        }
        if let Self::Bitmap(old) = std::mem::replace(self, new)
            && Arc::strong_count(&old) == 1
        {
            *bytes -= 8 * old.universe().words();
        }
    }

    /// The form in which a finished row is kept.
    pub(crate) fn compress(self) -> RoaringBitmap {
        match self {
            Self::List(mut list) => {
                list.sort_unstable();
                RoaringBitmap::from_sorted_iter(list.iter().map(|state| state.index() as u32))
                    .expect("a row has no repetitions")
            }
            Self::Bitmap(set) => {
                let bytes: Vec<u8> =
                    set.bitmap().iter().flat_map(|word| word.to_le_bytes()).collect();
                RoaringBitmap::from_lsb0_bytes(0, &bytes)
            }
            Self::Unconfined => unreachable!("the fixpoint confines every row"),
        }
    }
}

/// What a state can do at once: bit 0 says whether it accepts, and the others which letters it
/// reads, modulo 63. A state can only be simulated by one whose traits include its own.
pub(crate) type Traits = u64;

pub(crate) fn traits(nfa: &Nfa, state: StateId) -> Traits {
    let letters = nfa.moves(state).iter().map(|m| 2 << (m.letter.index() % 63));
    letters.fold(Traits::from(nfa.is_accepting(state)), |sum, bit| sum | bit)
}

/// The states that rows are being confined to, both as a list and as a bitmap.
pub(crate) struct Allowed {
    list: Vec<StateId>,
    bitmap: StateSet,
    /// The first rows that were made of these states, with their sizes.
    first_rows: HashMap<Traits, (Row, usize), FastHash>,
}

impl Allowed {
    pub(crate) fn new(universe: Universe) -> Self {
        Self { list: Vec::new(), bitmap: StateSet::new(universe), first_rows: HashMap::default() }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    /// Becomes the set of `states`, which may have repetitions, and leaves that list empty.
    #[inline]
    pub(crate) fn take(&mut self, states: &mut Vec<StateId>) {
        self.list.drain(..).for_each(|state| self.bitmap.remove(state));
        if !self.first_rows.is_empty() {
            self.first_rows.clear();
        }
        std::mem::swap(&mut self.list, states);
        retain(&mut self.list, |state| {
            let is_new = !self.bitmap.contains(state);
            self.bitmap.insert(state);
            is_new
        });
    }

    /// The allowed states that have all traits of `state`, and their number.
    #[inline]
    pub(crate) fn first_row(
        &mut self,
        state: StateId,
        traits: &[Traits],
        bytes: &mut usize,
        work: &mut usize,
    ) -> (Row, usize) {
        let (needed, universe) = (traits[state.index()], self.bitmap.universe());
        let mut build = || {
            *work += self.list.len();
            let members = selection(&self.list, |other| needed & !traits[other.index()] == 0);
            let size = members.len();
            if size <= universe.words() {
                return (Row::List(members), size);
            }
            *bytes += 8 * universe.words();
            (Row::Bitmap(Arc::new(StateSet::of(universe, members))), size)
        };
        match self.list.len() {
            ..MANY_ALLOWED => build(),
            _ => self.first_rows.entry(needed).or_insert_with(build).clone(),
        }
    }

    /// The allowed states that are in a set.
    #[inline]
    pub(crate) fn within(&self, set: &StateSet) -> Vec<StateId> {
        selection(&self.list, |state| set.contains(state))
    }
}

/// Keeps the allowed members, and returns their number.
#[inline]
pub(crate) fn confine_list(
    members: &mut Vec<StateId>,
    allowed: &Allowed,
    bytes: &mut usize,
) -> usize {
    retain(members, |member| allowed.bitmap.contains(member));
    if members.capacity() > 4 * members.len() + 16 {
        *bytes -= 4 * (members.capacity() - members.len());
        members.shrink_to_fit();
    }
    members.len()
}

/// Keeps the allowed members of a bitmap that has `size`, and returns their number. A shared bitmap
/// is copied only if it loses any.
#[inline]
pub(crate) fn confine_bitmap(
    set: &mut Arc<StateSet>,
    size: usize,
    allowed: &Allowed,
    bytes: &mut usize,
) -> usize {
    let words = set.bitmap().iter().zip(allowed.bitmap.bitmap());
    let lost: usize = words.map(|(own, allowed)| (own & !allowed).count_ones() as usize).sum();
    if lost > 0 {
        *bytes += if Arc::strong_count(set) > 1 { 8 * set.universe().words() } else { 0 };
        let own = Arc::make_mut(set).bitmap_mut().iter_mut();
        own.zip(allowed.bitmap.bitmap()).for_each(|(own, allowed)| *own &= allowed);
    }
    size - lost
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
