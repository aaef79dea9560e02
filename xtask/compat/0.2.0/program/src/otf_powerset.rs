//! Written by `cargo xtask compat --record`. Do not edit.

mod OneToOne {
    fn _shape(value: otf_powerset::OneToOne) {
        match value {
            otf_powerset::OneToOne { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_powerset::OneToOne {
        otf_powerset::OneToOne::new(universe)
    }

    fn _traits0(
        value: otf_powerset::OneToOne,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + otf_core::Registry
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod MetastateStore {
    fn _shape(value: otf_powerset::MetastateStore) {
        match value {
            otf_powerset::MetastateStore { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_powerset::MetastateStore {
        otf_powerset::MetastateStore::new(universe)
    }

    fn universe<'this>(this: &'this otf_powerset::MetastateStore) -> otf_core::Universe {
        otf_powerset::MetastateStore::universe(this)
    }

    fn len<'this>(this: &'this otf_powerset::MetastateStore) -> usize {
        otf_powerset::MetastateStore::len(this)
    }

    fn is_empty<'this>(this: &'this otf_powerset::MetastateStore) -> bool {
        otf_powerset::MetastateStore::is_empty(this)
    }

    fn get<'this>(
        this: &'this otf_powerset::MetastateStore,
        id: otf_powerset::SetId,
    ) -> otf_core::Metastate<'this> {
        otf_powerset::MetastateStore::get(this, id)
    }

    fn id_of<'this>(
        this: &'this otf_powerset::MetastateStore,
        set: otf_core::Metastate<'_>,
    ) -> Option<otf_powerset::SetId> {
        otf_powerset::MetastateStore::id_of(this, set)
    }

    fn intern<'this>(
        this: &'this mut otf_powerset::MetastateStore,
        set: otf_core::Metastate<'_>,
    ) -> (otf_powerset::SetId, bool) {
        otf_powerset::MetastateStore::intern(this, set)
    }

    fn retain<'this>(
        this: &'this mut otf_powerset::MetastateStore,
        keep: impl FnMut(otf_powerset::SetId) -> bool,
    ) {
        otf_powerset::MetastateStore::retain(this, keep)
    }

    fn memory<'this>(this: &'this otf_powerset::MetastateStore) -> usize {
        otf_powerset::MetastateStore::memory(this)
    }

    fn _traits0(
        value: otf_powerset::MetastateStore,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod SetId {
    fn _shape(value: otf_powerset::SetId) {
        match value {
            otf_powerset::SetId { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_powerset::SetId {
        otf_powerset::SetId::new(index)
    }

    const fn index(this: otf_powerset::SetId) -> usize {
        otf_powerset::SetId::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_powerset::SetId> + ExactSizeIterator + Clone
    {
        otf_powerset::SetId::first(count)
    }

    fn _traits0(
        value: otf_powerset::SetId,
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
