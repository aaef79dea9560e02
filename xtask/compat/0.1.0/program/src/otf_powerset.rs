//! Written by `cargo xtask compat --record`. Do not edit.

mod HugePages {
    fn _shape(value: otf_powerset::HugePages) {
        match value {
            otf_powerset::HugePages => {}
        }
    }

    fn _traits0(
        value: otf_powerset::HugePages,
    ) -> impl Clone
    + Copy
    + Default
    + Send
    + Sync
    + Unpin
    + std::alloc::GlobalAlloc
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Isa {
    fn _shape(value: otf_powerset::Isa) {
        match value {
            otf_powerset::Isa { .. } => {}
        }
    }

    const PLAIN: otf_powerset::Isa = otf_powerset::Isa::PLAIN;

    fn available() -> impl Iterator<Item = otf_powerset::Isa> {
        otf_powerset::Isa::available()
    }

    fn best() -> otf_powerset::Isa {
        otf_powerset::Isa::best()
    }

    fn _traits0(
        value: otf_powerset::Isa,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Kernel {
    fn _shape<'n>(value: otf_powerset::Kernel<'n>) {
        match value {
            otf_powerset::Kernel { .. } => {}
        }
    }

    fn new<'n>(nfa: &'n otf_core::Nfa) -> otf_powerset::Kernel<'n> {
        otf_powerset::Kernel::<'n>::new(nfa)
    }

    fn fixed<'n>(
        nfa: &'n otf_core::Nfa,
        kind: otf_powerset::KernelKind,
        isa: otf_powerset::Isa,
    ) -> otf_powerset::Kernel<'n> {
        otf_powerset::Kernel::<'n>::fixed(nfa, kind, isa)
    }

    fn batch_size<'n, 'this>(this: &'this otf_powerset::Kernel<'n>) -> usize {
        otf_powerset::Kernel::<'n>::batch_size(this)
    }

    fn frugal_batch_size<'n, 'this>(this: &'this otf_powerset::Kernel<'n>) -> usize {
        otf_powerset::Kernel::<'n>::frugal_batch_size(this)
    }

    fn successors<'n, 'this>(
        this: &'this mut otf_powerset::Kernel<'n>,
        batch: &otf_core::MetastateList,
        checkpoint: &mut otf_core::Checkpoint,
        consume: impl FnMut(
            &otf_powerset::Successors,
            &mut otf_core::Checkpoint,
        ) -> Result<(), otf_core::Stop>,
    ) -> Result<(), otf_core::Stop> {
        otf_powerset::Kernel::<'n>::successors(this, batch, checkpoint, consume)
    }

    fn memory<'n, 'this>(this: &'this otf_powerset::Kernel<'n>) -> usize {
        otf_powerset::Kernel::<'n>::memory(this)
    }

    fn _traits0(value: otf_powerset::Kernel<'_>) -> impl std::fmt::Debug {
        value
    }

    fn _traits1<'n>(
        value: otf_powerset::Kernel<'n>,
    ) -> impl Send + Sync + Unpin + std::panic::RefUnwindSafe + std::panic::UnwindSafe {
        value
    }
}

mod KernelKind {
    fn _shape(value: otf_powerset::KernelKind) {
        match value {
            otf_powerset::KernelKind::Inline => {}
            otf_powerset::KernelKind::Sparse => {}
            otf_powerset::KernelKind::Sliced => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_powerset::KernelKind,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Origin {
    fn _shape(value: otf_powerset::Origin) {
        match value {
            otf_powerset::Origin { .. } => {}
        }
    }

    fn source(this: otf_powerset::Origin) -> usize {
        otf_powerset::Origin::source(this)
    }

    fn letter(this: otf_powerset::Origin) -> otf_core::Letter {
        otf_powerset::Origin::letter(this)
    }

    fn _traits0(
        value: otf_powerset::Origin,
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
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Successors {
    fn _shape(value: otf_powerset::Successors) {
        match value {
            otf_powerset::Successors { .. } => {}
        }
    }

    fn sets<'this>(this: &'this otf_powerset::Successors) -> &'this otf_core::MetastateList {
        otf_powerset::Successors::sets(this)
    }

    fn origins<'this>(this: &'this otf_powerset::Successors) -> &'this [otf_powerset::Origin] {
        otf_powerset::Successors::origins(this)
    }

    fn _traits0(
        value: otf_powerset::Successors,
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

mod Lanes {
    fn _shape(value: otf_powerset::Lanes) {
        match value {
            otf_powerset::Lanes { .. } => {}
        }
    }

    const COUNT: usize = otf_powerset::Lanes::COUNT;

    fn _traits0(
        value: otf_powerset::Lanes,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Slices {
    fn _shape(value: otf_powerset::Slices) {
        match value {
            otf_powerset::Slices { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe, isa: otf_powerset::Isa) -> otf_powerset::Slices {
        otf_powerset::Slices::new(universe, isa)
    }

    fn memory(universe: otf_core::Universe) -> usize {
        otf_powerset::Slices::memory(universe)
    }

    fn load<'this, 'a>(
        this: &'this mut otf_powerset::Slices,
        sets: impl Iterator<Item = otf_core::Metastate<'a>> + Clone,
    ) {
        otf_powerset::Slices::load(this, sets)
    }

    fn prune<'this>(
        this: &'this mut otf_powerset::Slices,
        covers: &otf_core::Groups<otf_core::StateId>,
        closure: &mut otf_powerset::Slices,
    ) {
        otf_powerset::Slices::prune(this, covers, closure)
    }

    fn drain_into<'this>(
        this: &'this mut otf_powerset::Slices,
        wanted: Option<otf_powerset::Lanes>,
        list: &mut otf_core::MetastateList,
    ) {
        otf_powerset::Slices::drain_into(this, wanted, list)
    }

    fn _traits0(
        value: otf_powerset::Slices,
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

mod MetastateStore {
    fn _shape(value: otf_powerset::MetastateStore) {
        match value {
            otf_powerset::MetastateStore { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_powerset::MetastateStore {
        otf_powerset::MetastateStore::new(universe)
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

    fn prepare<'this>(
        this: &'this otf_powerset::MetastateStore,
        batch: &otf_core::MetastateList,
        hashes: &mut Vec<otf_powerset::SetHash>,
    ) {
        otf_powerset::MetastateStore::prepare(this, batch, hashes)
    }

    fn find<'this>(
        this: &'this otf_powerset::MetastateStore,
        set: otf_core::Metastate<'_>,
        hash: otf_powerset::SetHash,
    ) -> Option<otf_powerset::SetId> {
        otf_powerset::MetastateStore::find(this, set, hash)
    }

    fn insert<'this>(
        this: &'this mut otf_powerset::MetastateStore,
        set: otf_core::Metastate<'_>,
        hash: otf_powerset::SetHash,
    ) -> otf_powerset::SetId {
        otf_powerset::MetastateStore::insert(this, set, hash)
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

    fn set_memory<'this>(this: &'this otf_powerset::MetastateStore) -> usize {
        otf_powerset::MetastateStore::set_memory(this)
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

mod SetHash {
    fn _shape(value: otf_powerset::SetHash) {
        match value {
            otf_powerset::SetHash { .. } => {}
        }
    }

    fn of(set: otf_core::Metastate<'_>) -> otf_powerset::SetHash {
        otf_powerset::SetHash::of(set)
    }

    fn _traits0(
        value: otf_powerset::SetHash,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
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
