//! Written by `cargo xtask compat --record`. Do not edit.

use otf_minimize::Alphabet as _;
use otf_minimize::Budget as _;
use otf_minimize::Checkpoint as _;
use otf_minimize::Dfa as _;
use otf_minimize::InvalidInput as _;
use otf_minimize::Letter as _;
use otf_minimize::Nfa as _;
use otf_minimize::NfaBuilder as _;
use otf_minimize::OutputDfa as _;
use otf_minimize::StateId as _;
use otf_minimize::Stop as _;
use otf_minimize::TableError as _;
use otf_minimize::Transition as _;
use otf_minimize::otf_core::Alphabet as _;
use otf_minimize::otf_core::AsLetter as _;
use otf_minimize::otf_core::Budget as _;
use otf_minimize::otf_core::Checkpoint as _;
use otf_minimize::otf_core::Counts as _;
use otf_minimize::otf_core::Dfa as _;
use otf_minimize::otf_core::DraftLetter as _;
use otf_minimize::otf_core::Fate as _;
use otf_minimize::otf_core::InvalidInput as _;
use otf_minimize::otf_core::Keep as _;
use otf_minimize::otf_core::Lease as _;
use otf_minimize::otf_core::Letter as _;
use otf_minimize::otf_core::Merge as _;
use otf_minimize::otf_core::Metastate as _;
use otf_minimize::otf_core::MetastateList as _;
use otf_minimize::otf_core::Move as _;
use otf_minimize::otf_core::Nfa as _;
use otf_minimize::otf_core::NfaBuilder as _;
use otf_minimize::otf_core::OutputDfa as _;
use otf_minimize::otf_core::OutputNfa as _;
use otf_minimize::otf_core::Phase as _;
use otf_minimize::otf_core::Progress as _;
use otf_minimize::otf_core::Registry as _;
use otf_minimize::otf_core::Resolution as _;
use otf_minimize::otf_core::Row as _;
use otf_minimize::otf_core::Snapshot as _;
use otf_minimize::otf_core::StateId as _;
use otf_minimize::otf_core::StateSet as _;
use otf_minimize::otf_core::Stop as _;
use otf_minimize::otf_core::TableCell as _;
use otf_minimize::otf_core::TableError as _;
use otf_minimize::otf_core::Transition as _;
use otf_minimize::otf_core::Universe as _;
use otf_minimize::otf_core::Watch as _;

fn minimal(dfa: &otf_core::Dfa) -> otf_core::Dfa {
    otf_minimize::minimal(dfa)
}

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

mod Minimized {
    fn _shape(value: otf_minimize::Minimized) {
        match value {
            otf_minimize::Minimized { dfa, map, .. } => {
                let _: otf_core::Dfa = dfa;
                let _: Vec<Option<otf_core::StateId>> = map;
            }
        }
    }

    fn _traits0(
        value: otf_minimize::Minimized,
    ) -> impl Clone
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

fn minimize_coloured<C: std::hash::Hash + Eq>(
    dfa: &otf_core::Dfa,
    colours: impl IntoIterator<Item = C>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_minimize::Minimized, otf_core::Stop> {
    otf_minimize::minimize_coloured::<C>(dfa, colours, checkpoint)
}

fn minimize_outputs<O: Ord + Clone>(
    automaton: &otf_core::OutputDfa<O>,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::OutputDfa<O>, otf_core::Stop> {
    otf_minimize::minimize_outputs::<O>(automaton, checkpoint)
}

fn minimize_with_map(
    dfa: &otf_core::Dfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_minimize::Minimized, otf_core::Stop> {
    otf_minimize::minimize_with_map(dfa, checkpoint)
}
