//! Written by `cargo xtask compat --record`. Do not edit.

use otf_simulation::Alphabet as _;
use otf_simulation::BlockId as _;
use otf_simulation::Budget as _;
use otf_simulation::Checkpoint as _;
use otf_simulation::InvalidInput as _;
use otf_simulation::Letter as _;
use otf_simulation::Nfa as _;
use otf_simulation::NfaBuilder as _;
use otf_simulation::Partition as _;
use otf_simulation::StateId as _;
use otf_simulation::Stop as _;
use otf_simulation::Transition as _;
use otf_simulation::otf_core::Alphabet as _;
use otf_simulation::otf_core::AsLetter as _;
use otf_simulation::otf_core::Budget as _;
use otf_simulation::otf_core::Checkpoint as _;
use otf_simulation::otf_core::Counts as _;
use otf_simulation::otf_core::Dfa as _;
use otf_simulation::otf_core::DraftLetter as _;
use otf_simulation::otf_core::Fate as _;
use otf_simulation::otf_core::InvalidInput as _;
use otf_simulation::otf_core::Keep as _;
use otf_simulation::otf_core::Lease as _;
use otf_simulation::otf_core::Letter as _;
use otf_simulation::otf_core::Merge as _;
use otf_simulation::otf_core::Metastate as _;
use otf_simulation::otf_core::MetastateList as _;
use otf_simulation::otf_core::Move as _;
use otf_simulation::otf_core::Nfa as _;
use otf_simulation::otf_core::NfaBuilder as _;
use otf_simulation::otf_core::OutputDfa as _;
use otf_simulation::otf_core::OutputNfa as _;
use otf_simulation::otf_core::Phase as _;
use otf_simulation::otf_core::Progress as _;
use otf_simulation::otf_core::Registry as _;
use otf_simulation::otf_core::Resolution as _;
use otf_simulation::otf_core::Row as _;
use otf_simulation::otf_core::Snapshot as _;
use otf_simulation::otf_core::StateId as _;
use otf_simulation::otf_core::StateSet as _;
use otf_simulation::otf_core::Stop as _;
use otf_simulation::otf_core::TableCell as _;
use otf_simulation::otf_core::TableError as _;
use otf_simulation::otf_core::Transition as _;
use otf_simulation::otf_core::Universe as _;
use otf_simulation::otf_core::Watch as _;

fn backward_bisimulation(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_minimize::Partition, otf_core::Stop> {
    otf_simulation::backward_bisimulation(nfa, checkpoint)
}

fn bisimulation_quotient(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_core::Nfa, otf_core::Stop> {
    otf_simulation::bisimulation_quotient(nfa, checkpoint)
}

fn forward_bisimulation(
    nfa: &otf_core::Nfa,
    checkpoint: &mut otf_core::Checkpoint,
) -> Result<otf_minimize::Partition, otf_core::Stop> {
    otf_simulation::forward_bisimulation(nfa, checkpoint)
}

mod Normalizer {
    fn _shape<'o>(value: otf_simulation::Normalizer<'o>) {
        match value {
            otf_simulation::Normalizer { .. } => {}
        }
    }

    fn new<'o>(order: &'o otf_simulation::Order) -> otf_simulation::Normalizer<'o> {
        otf_simulation::Normalizer::<'o>::new(order)
    }

    fn load<'o, 'this>(
        this: &'this mut otf_simulation::Normalizer<'o>,
        set: otf_core::Metastate<'_>,
    ) {
        otf_simulation::Normalizer::<'o>::load(this, set)
    }

    fn pruned<'o, 'this>(
        this: &'this otf_simulation::Normalizer<'o>,
    ) -> otf_core::Metastate<'this> {
        otf_simulation::Normalizer::<'o>::pruned(this)
    }

    fn saturated<'o, 'this>(
        this: &'this otf_simulation::Normalizer<'o>,
    ) -> &'this otf_core::StateSet {
        otf_simulation::Normalizer::<'o>::saturated(this)
    }

    fn _traits0<'o>(
        value: otf_simulation::Normalizer<'o>,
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

mod Order {
    fn _shape(value: otf_simulation::Order) {
        match value {
            otf_simulation::Order { .. } => {}
        }
    }

    fn discrete(universe: otf_core::Universe) -> otf_simulation::Order {
        otf_simulation::Order::discrete(universe)
    }

    fn universe<'this>(this: &'this otf_simulation::Order) -> otf_core::Universe {
        otf_simulation::Order::universe(this)
    }

    fn is_for<'this>(this: &'this otf_simulation::Order, nfa: &otf_core::Nfa) -> bool {
        otf_simulation::Order::is_for(this, nfa)
    }

    fn below<'this>(
        this: &'this otf_simulation::Order,
        state: otf_core::StateId,
    ) -> otf_core::Metastate<'this> {
        otf_simulation::Order::below(this, state)
    }

    fn is_discrete<'this>(this: &'this otf_simulation::Order) -> bool {
        otf_simulation::Order::is_discrete(this)
    }

    fn memory<'this>(this: &'this otf_simulation::Order) -> usize {
        otf_simulation::Order::memory(this)
    }

    fn _traits0(
        value: otf_simulation::Order,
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

mod Preorder {
    fn _shape(value: otf_simulation::Preorder) {
        match value {
            otf_simulation::Preorder { .. } => {}
        }
    }

    const MAX_STATES: usize = otf_simulation::Preorder::MAX_STATES;

    fn new(
        nfa: &otf_core::Nfa,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_simulation::Preorder, otf_core::Stop> {
        otf_simulation::Preorder::new(nfa, checkpoint)
    }

    fn simulates<'this>(
        this: &'this otf_simulation::Preorder,
        larger: otf_core::StateId,
        smaller: otf_core::StateId,
    ) -> bool {
        otf_simulation::Preorder::simulates(this, larger, smaller)
    }

    fn above<'this>(
        this: &'this otf_simulation::Preorder,
        state: otf_core::StateId,
    ) -> impl ExactSizeIterator<Item = otf_core::StateId> + Clone {
        otf_simulation::Preorder::above(this, state)
    }

    fn equivalence<'this>(
        this: &'this otf_simulation::Preorder,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_minimize::Partition, otf_core::Stop> {
        otf_simulation::Preorder::equivalence(this, checkpoint)
    }

    fn quotient<'this>(
        this: &'this otf_simulation::Preorder,
        nfa: &otf_core::Nfa,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Nfa, otf_core::Stop> {
        otf_simulation::Preorder::quotient(this, nfa, checkpoint)
    }

    fn _traits0(
        value: otf_simulation::Preorder,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
        value
    }
}

mod Simulated {
    fn _shape(value: otf_simulation::Simulated) {
        match value {
            otf_simulation::Simulated { .. } => {}
        }
    }

    fn new(
        nfa: &otf_core::Nfa,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_simulation::Simulated, otf_core::Stop> {
        otf_simulation::Simulated::new(nfa, checkpoint)
    }

    fn reduce(
        nfa: &otf_core::Nfa,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_simulation::Simulated, otf_core::Stop> {
        otf_simulation::Simulated::reduce(nfa, checkpoint)
    }

    fn nfa<'this>(this: &'this otf_simulation::Simulated) -> &'this otf_core::Nfa {
        otf_simulation::Simulated::nfa(this)
    }

    fn image<'this>(
        this: &'this otf_simulation::Simulated,
        original: otf_core::StateId,
    ) -> Option<otf_core::StateId> {
        otf_simulation::Simulated::image(this, original)
    }

    fn order<'this>(this: &'this otf_simulation::Simulated) -> &'this otf_simulation::Order {
        otf_simulation::Simulated::order(this)
    }

    fn saturated<'this>(this: &'this otf_simulation::Simulated) -> otf_core::Nfa {
        otf_simulation::Simulated::saturated(this)
    }

    fn _traits0(
        value: otf_simulation::Simulated,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
        value
    }
}

fn isolate_accepting(nfa: &otf_core::Nfa) -> otf_core::Nfa {
    otf_simulation::isolate_accepting(nfa)
}

fn isolate_initial(nfa: &otf_core::Nfa) -> otf_core::Nfa {
    otf_simulation::isolate_initial(nfa)
}
