//! A family of sets with a filter that suits its size and density.
//!
//! A *filter* rules out most sets without comparing them. A few sets need none. Sparse sets get
//! [`Postings`], if a trial on a sample of them meets few candidates. Sets that are dense or much alike
//! get [`Columns`].

use otf_core::{Checkpoint, Metastate, MetastateList, StateSet, Stop, Universe, size_threshold};

use crate::Slot;
use crate::columns::Columns;
use crate::postings::Postings;

/// Fewer sets than this are scanned.
const SCAN_LIMIT: usize = size_threshold(32, 2);
/// The sets that are looked at to choose a filter.
const SAMPLE: usize = size_threshold(256, 32);
/// Up to this many sets, posting lists are not tried.
const FEW_FOR_POSTINGS: usize = size_threshold(256, 4);
/// Nor are they if their tables would be more than this many times the size of the sets.
const POSTINGS_OVERHEAD: usize = size_threshold(8, 1 << 12);

/// Sets with values, searchable by inclusion in both directions. Methods panic if they are given a
/// set of another universe.
///
/// A filter proposes candidates and an exact test confirms them. The filter is chosen anew
/// as the family grows: bit columns for dense sets, posting lists for sparse ones. Removed sets
/// stay in it until then.
///
/// ```
/// use otf_antichain::SetIndex;
/// use otf_core::{MetastateList, StateId, StateSet, Universe};
///
/// let universe = Universe::new(8);
/// let mut sets = MetastateList::new(universe);
/// sets.push_sorted(&[1, 2].map(StateId::new));
/// sets.push_sorted(&[2, 5, 6].map(StateId::new));
///
/// let mut index = SetIndex::new(universe);
/// let pair = index.insert(sets.get(0), "pair");
/// index.insert(sets.get(1), "triple");
///
/// let query = StateSet::of(universe, [1, 2, 5].map(StateId::new));
/// assert_eq!(index.find_subset(&query, |_| true), Some(pair));
/// index.remove(pair);
/// assert_eq!(index.find_subset(&query, |_| true), None);
/// ```
#[derive(Clone, Debug)]
pub struct SetIndex<T> {
    sets: MetastateList,
    /// `None` where a set was removed.
    values: Vec<Option<T>>,
    len: usize,
    /// The number of slots at which the filter is chosen anew.
    capacity: usize,
    filter: Filter,
}

#[derive(Clone, Debug)]
enum Filter {
    Scan,
    Columns(Box<Columns>),
    Postings(Box<Postings>),
}

impl<T> SetIndex<T> {
    /// An index without sets.
    pub fn new(universe: Universe) -> Self {
        let sets = MetastateList::new(universe);
        Self { sets, values: Vec::new(), len: 0, capacity: SCAN_LIMIT, filter: Filter::Scan }
    }

    pub(crate) fn universe(&self) -> Universe {
        self.sets.universe()
    }

    /// The number of sets.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether there is no set.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The set in a slot.
    #[inline]
    pub fn set(&self, slot: Slot) -> Metastate<'_> {
        self.sets.get(slot.index())
    }

    /// The value in a slot.
    ///
    /// # Panics
    /// If its set has been removed.
    #[inline]
    pub fn value(&self, slot: Slot) -> &T {
        self.values[slot.index()].as_ref().expect("the slot is in use")
    }

    /// The sets with their values, oldest first.
    pub fn iter(&self) -> impl Iterator<Item = (Metastate<'_>, &T)> {
        self.sets.iter().zip(&self.values).filter_map(|(set, value)| Some((set, value.as_ref()?)))
    }

    /// Adds a set.
    pub fn insert(&mut self, set: Metastate<'_>, value: T) -> Slot {
        let slot = Slot::new(self.values.len());
        self.sets.push(set);
        self.values.push(Some(value));
        self.len += 1;
        if self.values.len() > self.capacity {
            self.choose_filter();
        } else {
            self.filter.add(slot, set);
        }
        slot
    }

    /// Removes the set in a slot. Its memory is freed by [`Self::compact`].
    pub fn remove(&mut self, slot: Slot) -> Option<T> {
        let value = self.values[slot.index()].take()?;
        self.len -= 1;

        Some(value)
    }

    pub(crate) fn remove_supersets(&mut self, set: Metastate<'_>) {
        let mut slots = Vec::new();
        self.search_supersets(set, |slot| {
            if self.values[slot.index()].is_some() && set.is_subset(self.set(slot)) {
                slots.push(slot);
            }
            false
        });
        for slot in slots {
            self.remove(slot);
        }
    }

    pub(crate) fn remove_supersets_of_any(
        &mut self,
        others: &Self,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let mut query = StateSet::new(self.sets.universe());
        for slot in Slot::first(self.values.len()) {
            if self.values[slot.index()].is_some() {
                query.clear();
                query.insert_all(self.set(slot));
                if others.find_subset(&query, |_| true).is_some() {
                    self.remove(slot);
                }
                checkpoint.tick(32 + query.bitmap().len() + others.len() / 64)?;
            }
        }
        Ok(())
    }

    /// Keeps the sets whose values pass the test. Their slots may change.
    pub fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        for slot in Slot::first(self.values.len()) {
            if self.values[slot.index()].as_ref().is_some_and(|value| !keep(value)) {
                self.remove(slot);
            }
        }
        self.compact(|_, _| ());
    }

    /// Frees removed sets if they outnumber the others, and then reports each set's new slot.
    pub fn compact(&mut self, mut moved: impl FnMut(&T, Slot)) {
        if self.values.len() <= 2 * self.len {
            return;
        }
        self.sets.retain(|index| self.values[index].is_some());
        self.values.retain(Option::is_some);
        Slot::first(self.len).for_each(|slot| moved(self.value(slot), slot));
        self.choose_filter();
    }

    /// Some subset of `query` whose value `accept` agrees to. If `accept` always declines, it sees
    /// every subset.
    ///
    /// # Panics
    /// If the query is of another universe.
    #[inline]
    pub fn find_subset(
        &self,
        query: &StateSet,
        mut accept: impl FnMut(&T) -> bool,
    ) -> Option<Slot> {
        assert!(query.universe() == self.universe(), "the query is of another universe");
        let test = |slot: Slot| {
            let value = self.values[slot.index()].as_ref();
            value.is_some_and(|value| self.set(slot).is_within(query) && accept(value))
        };
        match &self.filter {
            Filter::Scan => self.scan(test),
            Filter::Columns(columns) => columns.subsets(query, test),
            Filter::Postings(postings) => postings.subsets(query, test),
        }
    }

    /// Some superset of `query` that passes two tests of its value: `hint` before the sets are
    /// compared, which should be cheap, and `accept` after.
    ///
    /// ```
    /// use otf_antichain::SetIndex;
    /// use otf_core::{MetastateList, StateId, Universe};
    ///
    /// let mut sets = MetastateList::new(Universe::new(8));
    /// sets.push_sorted(&[2, 5, 6].map(StateId::new));
    /// sets.push_sorted(&[2, 6].map(StateId::new));
    /// let mut index = SetIndex::new(sets.universe());
    /// let slot = index.insert(sets.get(0), 10);
    ///
    /// assert_eq!(index.find_superset(sets.get(1), |_| true, |_| true), Some(slot));
    /// assert_eq!(index.find_superset(sets.get(1), |&value| value < 10, |_| true), None);
    /// ```
    #[inline]
    pub fn find_superset(
        &self,
        query: Metastate<'_>,
        hint: impl Fn(&T) -> bool,
        mut accept: impl FnMut(&T) -> bool,
    ) -> Option<Slot> {
        self.search_supersets(query, |slot| {
            let value = self.values[slot.index()].as_ref();
            value.is_some_and(|value| {
                hint(value) && query.is_subset(self.set(slot)) && accept(value)
            })
        })
    }

    fn search_supersets(
        &self,
        query: Metastate<'_>,
        test: impl FnMut(Slot) -> bool,
    ) -> Option<Slot> {
        assert!(query.universe() == self.universe(), "the query is of another universe");
        match &self.filter {
            Filter::Columns(columns) => columns.supersets(query, test),
            Filter::Postings(postings) if !query.is_empty() => postings.supersets(query, test),
            _ => self.scan(test),
        }
    }

    /// Newest first, since a search tends to be near the latest additions.
    #[inline]
    fn scan(&self, mut test: impl FnMut(Slot) -> bool) -> Option<Slot> {
        Slot::first(self.values.len()).rev().find(|&slot| test(slot))
    }

    fn choose_filter(&mut self) {
        self.filter = Filter::Scan;
        self.capacity = SCAN_LIMIT;
        if self.values.len() <= SCAN_LIMIT {
            return;
        }
        self.capacity = 4 * self.values.len();
        let universe = self.universe();
        let mut union = StateSet::new(universe);
        self.sample().for_each(|set| union.insert_all(set));
        // The members of an average set, and the states that occur in any.
        let size = self.sample().map(Metastate::len).sum::<usize>() / self.sample().count();
        let spread = union.iter().count();
        self.filter = self.try_postings(size, spread).unwrap_or_else(|| {
            self.filled(Filter::Columns(Box::new(Columns::new(universe, self.len, size, spread))))
        });
    }

    fn sample(&self) -> impl Iterator<Item = Metastate<'_>> {
        self.iter().step_by(self.len.div_ceil(SAMPLE)).map(|(set, _)| set)
    }

    /// Posting lists, if the sets are many and have little in common, and a trial goes well.
    fn try_postings(&self, size: usize, spread: usize) -> Option<Filter> {
        let is_large = self.len > FEW_FOR_POSTINGS
            && POSTINGS_OVERHEAD * self.sets.memory() > Postings::fixed_bytes(self.universe());
        if !is_large || spread <= 16 * size {
            return None;
        }
        let filter = self.filled(Filter::Postings(Box::new(Postings::new(self.universe()))));
        matches!(&filter, Filter::Postings(postings) if self.filters_well(postings))
            .then_some(filter)
    }

    /// Whether searches for the subsets of some of the sets meet few candidates.
    fn filters_well(&self, postings: &Postings) -> bool {
        let mut candidates = 0;
        for set in self.sample() {
            postings.subsets(&StateSet::of(self.universe(), set.iter()), |_| {
                candidates += 1;
                false
            });
        }
        candidates <= self.sample().count() * (4 + self.len / 256)
    }

    fn filled(&self, mut filter: Filter) -> Filter {
        let slots =
            Slot::first(self.values.len()).filter(|slot| self.values[slot.index()].is_some());
        slots.for_each(|slot| filter.add(slot, self.set(slot)));
        filter
    }

    /// The bytes in use.
    pub fn memory(&self) -> usize {
        let filter = match &self.filter {
            Filter::Scan => 0,
            Filter::Columns(columns) => columns.memory(),
            Filter::Postings(postings) => postings.memory(),
        };
        self.sets.memory() + size_of_val(&*self.values) + filter
    }
}

impl Filter {
    fn add(&mut self, slot: Slot, set: Metastate<'_>) {
        match self {
            Filter::Scan => {}
            Filter::Columns(columns) => columns.add(slot, set),
            Filter::Postings(postings) => postings.add(slot, set),
        }
    }
}
