//! Items grouped by a small key, in two flat arrays.

/// Lists of items, one for each key below a bound.
///
/// The list of key `k` is `items[starts[k]..starts[k + 1]]`.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Groups<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Groups<T> {
    /// Sorts `(key, item)` pairs by key, stably and in linear time.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut groups = Self::default();
        groups.refill(keys, pairs);
        groups
    }

    /// Like [`Self::new`], in the memory that this value already has.
    pub fn refill(&mut self, keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) {
        let Self { starts, items } = self;
        starts.clear();
        starts.resize(keys + 2, 0);
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 2..starts.len() {
            starts[key] += starts[key - 1];
        }
        items.clear();
        items.resize(starts[keys + 1], T::default());
        pairs.for_each(|(key, item)| {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
    }

    /// Sorts each list and removes its repetitions.
    pub(crate) fn sort_and_dedup(&mut self)
    where
        T: Ord,
    {
        let mut kept = 0;
        for key in 0..self.keys() {
            let range = self.starts[key]..self.starts[key + 1];
            self.items[range.clone()].sort_unstable();
            self.starts[key] = kept;
            for at in range {
                if kept == self.starts[key] || self.items[kept - 1] != self.items[at] {
                    self.items[kept] = self.items[at];
                    kept += 1;
                }
            }
        }
        let keys = self.keys();
        self.starts[keys] = kept;
        self.items.truncate(kept);
    }
}

impl<T> Groups<T> {
    /// Appends the list of a new key.
    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len());
    }

    /// The number of lists.
    #[inline]
    pub fn keys(&self) -> usize {
        self.starts.len() - 1
    }

    /// The list of a key.
    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.range(key)]
    }

    /// Where the list of a key lies in [`Self::items`].
    #[inline]
    pub fn range(&self, key: usize) -> std::ops::Range<usize> {
        self.starts[key]..self.starts[key + 1]
    }

    /// All lists, end to end.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The bytes in use.
    pub fn memory(&self) -> usize {
        size_of_val(&*self.starts) + size_of_val(&*self.items)
    }
}
