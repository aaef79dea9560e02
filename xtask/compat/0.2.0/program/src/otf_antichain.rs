//! Written by `cargo xtask compat --record`. Do not edit.

mod Antichain {
    fn _shape<T>(value: otf_antichain::Antichain<T>) {
        match value {
            otf_antichain::Antichain { .. } => {}
        }
    }

    fn new<T>(universe: otf_core::Universe) -> otf_antichain::Antichain<T> {
        otf_antichain::Antichain::<T>::new(universe)
    }

    fn len<'this, T>(this: &'this otf_antichain::Antichain<T>) -> usize {
        otf_antichain::Antichain::<T>::len(this)
    }

    fn is_empty<'this, T>(this: &'this otf_antichain::Antichain<T>) -> bool {
        otf_antichain::Antichain::<T>::is_empty(this)
    }

    fn iter<'this, T>(
        this: &'this otf_antichain::Antichain<T>,
    ) -> impl Iterator<Item = (otf_core::Metastate<'this>, &'this T)> {
        otf_antichain::Antichain::<T>::iter(this)
    }

    fn find_subset<'this, T>(
        this: &'this otf_antichain::Antichain<T>,
        query: &otf_core::StateSet,
    ) -> Option<&'this T> {
        otf_antichain::Antichain::<T>::find_subset(this, query)
    }

    fn insert<'this, T>(
        this: &'this mut otf_antichain::Antichain<T>,
        set: otf_core::Metastate<'_>,
        value: T,
    ) {
        otf_antichain::Antichain::<T>::insert(this, set, value)
    }

    fn insert_all<'this, T>(
        this: &'this mut otf_antichain::Antichain<T>,
        new: &otf_antichain::SetIndex<T>,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<(), otf_core::Stop>
    where
        T: Clone,
    {
        otf_antichain::Antichain::<T>::insert_all(this, new, checkpoint)
    }

    fn memory<'this, T>(this: &'this otf_antichain::Antichain<T>) -> usize {
        otf_antichain::Antichain::<T>::memory(this)
    }

    fn _traits0<T: Clone>(value: otf_antichain::Antichain<T>) -> impl Clone {
        value
    }

    fn _traits1<T: std::fmt::Debug>(value: otf_antichain::Antichain<T>) -> impl std::fmt::Debug {
        value
    }

    fn _traits2<T>(value: otf_antichain::Antichain<T>) -> impl Send
    where
        T: Send,
    {
        value
    }

    fn _traits3<T>(value: otf_antichain::Antichain<T>) -> impl Sync
    where
        T: Sync,
    {
        value
    }

    fn _traits4<T>(value: otf_antichain::Antichain<T>) -> impl Unpin
    where
        T: Unpin,
    {
        value
    }

    fn _traits5<T>(value: otf_antichain::Antichain<T>) -> impl std::panic::RefUnwindSafe
    where
        T: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits6<T>(value: otf_antichain::Antichain<T>) -> impl std::panic::UnwindSafe
    where
        T: std::panic::UnwindSafe,
    {
        value
    }
}

mod SetIndex {
    fn _shape<T>(value: otf_antichain::SetIndex<T>) {
        match value {
            otf_antichain::SetIndex { .. } => {}
        }
    }

    fn new<T>(universe: otf_core::Universe) -> otf_antichain::SetIndex<T> {
        otf_antichain::SetIndex::<T>::new(universe)
    }

    fn len<'this, T>(this: &'this otf_antichain::SetIndex<T>) -> usize {
        otf_antichain::SetIndex::<T>::len(this)
    }

    fn is_empty<'this, T>(this: &'this otf_antichain::SetIndex<T>) -> bool {
        otf_antichain::SetIndex::<T>::is_empty(this)
    }

    fn set<'this, T>(
        this: &'this otf_antichain::SetIndex<T>,
        slot: otf_antichain::Slot,
    ) -> otf_core::Metastate<'this> {
        otf_antichain::SetIndex::<T>::set(this, slot)
    }

    fn value<'this, T>(
        this: &'this otf_antichain::SetIndex<T>,
        slot: otf_antichain::Slot,
    ) -> &'this T {
        otf_antichain::SetIndex::<T>::value(this, slot)
    }

    fn iter<'this, T>(
        this: &'this otf_antichain::SetIndex<T>,
    ) -> impl Iterator<Item = (otf_core::Metastate<'this>, &'this T)> {
        otf_antichain::SetIndex::<T>::iter(this)
    }

    fn insert<'this, T>(
        this: &'this mut otf_antichain::SetIndex<T>,
        set: otf_core::Metastate<'_>,
        value: T,
    ) -> otf_antichain::Slot {
        otf_antichain::SetIndex::<T>::insert(this, set, value)
    }

    fn remove<'this, T>(
        this: &'this mut otf_antichain::SetIndex<T>,
        slot: otf_antichain::Slot,
    ) -> Option<T> {
        otf_antichain::SetIndex::<T>::remove(this, slot)
    }

    fn retain<'this, T>(this: &'this mut otf_antichain::SetIndex<T>, keep: impl FnMut(&T) -> bool) {
        otf_antichain::SetIndex::<T>::retain(this, keep)
    }

    fn compact<'this, T>(
        this: &'this mut otf_antichain::SetIndex<T>,
        moved: impl FnMut(&T, otf_antichain::Slot),
    ) {
        otf_antichain::SetIndex::<T>::compact(this, moved)
    }

    fn find_subset<'this, T>(
        this: &'this otf_antichain::SetIndex<T>,
        query: &otf_core::StateSet,
        accept: impl FnMut(&T) -> bool,
    ) -> Option<otf_antichain::Slot> {
        otf_antichain::SetIndex::<T>::find_subset(this, query, accept)
    }

    fn find_superset<'this, T>(
        this: &'this otf_antichain::SetIndex<T>,
        query: otf_core::Metastate<'_>,
        hint: impl Fn(&T) -> bool,
        accept: impl FnMut(&T) -> bool,
    ) -> Option<otf_antichain::Slot> {
        otf_antichain::SetIndex::<T>::find_superset(this, query, hint, accept)
    }

    fn memory<'this, T>(this: &'this otf_antichain::SetIndex<T>) -> usize {
        otf_antichain::SetIndex::<T>::memory(this)
    }

    fn _traits0<T: Clone>(value: otf_antichain::SetIndex<T>) -> impl Clone {
        value
    }

    fn _traits1<T: std::fmt::Debug>(value: otf_antichain::SetIndex<T>) -> impl std::fmt::Debug {
        value
    }

    fn _traits2<T>(value: otf_antichain::SetIndex<T>) -> impl Send
    where
        T: Send,
    {
        value
    }

    fn _traits3<T>(value: otf_antichain::SetIndex<T>) -> impl Sync
    where
        T: Sync,
    {
        value
    }

    fn _traits4<T>(value: otf_antichain::SetIndex<T>) -> impl Unpin
    where
        T: Unpin,
    {
        value
    }

    fn _traits5<T>(value: otf_antichain::SetIndex<T>) -> impl std::panic::RefUnwindSafe
    where
        T: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits6<T>(value: otf_antichain::SetIndex<T>) -> impl std::panic::UnwindSafe
    where
        T: std::panic::UnwindSafe,
    {
        value
    }
}

mod Slot {
    fn _shape(value: otf_antichain::Slot) {
        match value {
            otf_antichain::Slot { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_antichain::Slot {
        otf_antichain::Slot::new(index)
    }

    const fn index(this: otf_antichain::Slot) -> usize {
        otf_antichain::Slot::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_antichain::Slot> + ExactSizeIterator + Clone
    {
        otf_antichain::Slot::first(count)
    }

    fn _traits0(
        value: otf_antichain::Slot,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}
