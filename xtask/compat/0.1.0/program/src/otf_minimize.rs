//! Written by `cargo xtask compat --record`. Do not edit.

use otf_minimize::Alphabet as _;
use otf_minimize::Budget as _;
use otf_minimize::Checkpoint as _;
use otf_minimize::Dfa as _;
use otf_minimize::Letter as _;
use otf_minimize::Nfa as _;
use otf_minimize::NfaBuilder as _;
use otf_minimize::StateId as _;
use otf_minimize::Stop as _;
use otf_minimize::Transition as _;
use otf_minimize::otf_core::Alphabet as _;
use otf_minimize::otf_core::Budget as _;
use otf_minimize::otf_core::Checkpoint as _;
use otf_minimize::otf_core::Counts as _;
use otf_minimize::otf_core::Dfa as _;
use otf_minimize::otf_core::DraftLetter as _;
use otf_minimize::otf_core::Groups as _;
use otf_minimize::otf_core::IdleThreads as _;
use otf_minimize::otf_core::Lease as _;
use otf_minimize::otf_core::Letter as _;
use otf_minimize::otf_core::LetterClasses as _;
use otf_minimize::otf_core::Merge as _;
use otf_minimize::otf_core::Metastate as _;
use otf_minimize::otf_core::MetastateList as _;
use otf_minimize::otf_core::Move as _;
use otf_minimize::otf_core::Nfa as _;
use otf_minimize::otf_core::NfaBuilder as _;
use otf_minimize::otf_core::Phase as _;
use otf_minimize::otf_core::Progress as _;
use otf_minimize::otf_core::Registry as _;
use otf_minimize::otf_core::Resolution as _;
use otf_minimize::otf_core::Row as _;
use otf_minimize::otf_core::ShapeId as _;
use otf_minimize::otf_core::Snapshot as _;
use otf_minimize::otf_core::StateId as _;
use otf_minimize::otf_core::StateSet as _;
use otf_minimize::otf_core::Stop as _;
use otf_minimize::otf_core::Supervisor as _;
use otf_minimize::otf_core::Transition as _;
use otf_minimize::otf_core::Universe as _;
use otf_minimize::otf_core::Watch as _;

fn minimize(
    dfa: &otf_core::Dfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Dfa, otf_core::Stop> {
    otf_minimize::minimize(dfa, checkpoint)
}

fn renumber(
    dfa: &otf_core::Dfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Dfa, otf_core::Stop> {
    otf_minimize::renumber(dfa, checkpoint)
}

mod BlockId {
    fn _shape(value: otf_minimize::BlockId) {
        match value {
            otf_minimize::BlockId { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_minimize::BlockId {
        otf_minimize::BlockId::new(index)
    }

    const fn index(this: otf_minimize::BlockId) -> usize {
        otf_minimize::BlockId::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_minimize::BlockId> + ExactSizeIterator + Clone
    {
        otf_minimize::BlockId::first(count)
    }

    fn _traits0(
        value: otf_minimize::BlockId,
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

mod Partition {
    fn _shape(value: otf_minimize::Partition) {
        match value {
            otf_minimize::Partition { .. } => {}
        }
    }

    fn by_key<K: std::hash::Hash + Eq>(
        keys: impl IntoIterator<Item = K>,
    ) -> otf_minimize::Partition {
        otf_minimize::Partition::by_key::<K>(keys)
    }

    fn assign<'this>(
        this: &'this mut otf_minimize::Partition,
        companions: impl IntoIterator<Item = otf_core::StateId>,
    ) {
        otf_minimize::Partition::assign(this, companions)
    }

    fn state_count<'this>(this: &'this otf_minimize::Partition) -> usize {
        otf_minimize::Partition::state_count(this)
    }

    fn block_count<'this>(this: &'this otf_minimize::Partition) -> usize {
        otf_minimize::Partition::block_count(this)
    }

    fn block<'this>(
        this: &'this otf_minimize::Partition,
        state: otf_core::StateId,
    ) -> otf_minimize::BlockId {
        otf_minimize::Partition::block(this, state)
    }

    fn leader<'this>(
        this: &'this otf_minimize::Partition,
        block: otf_minimize::BlockId,
    ) -> otf_core::StateId {
        otf_minimize::Partition::leader(this, block)
    }

    fn image<'this>(
        this: &'this otf_minimize::Partition,
        state: otf_core::StateId,
    ) -> otf_core::StateId {
        otf_minimize::Partition::image(this, state)
    }

    fn _traits0(
        value: otf_minimize::Partition,
    ) -> impl Clone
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

mod Refiner {
    fn _shape(value: otf_minimize::Refiner) {
        match value {
            otf_minimize::Refiner { .. } => {}
        }
    }

    fn new() -> otf_minimize::Refiner {
        otf_minimize::Refiner::new()
    }

    fn refine<'this>(
        this: &'this mut otf_minimize::Refiner,
        dfa: &otf_core::Dfa,
        partition: &mut otf_minimize::Partition,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<(), otf_core::Stop> {
        otf_minimize::Refiner::refine(this, dfa, partition, checkpoint)
    }

    fn _traits0(
        value: otf_minimize::Refiner,
    ) -> impl Default
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn refine_nfa(
    nfa: &otf_core::Nfa,
    partition: &mut otf_minimize::Partition,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<(), otf_core::Stop> {
    otf_minimize::refine_nfa(nfa, partition, checkpoint)
}
