//! A refinable partition: mark some states, then split them off their blocks, in time proportional
//! to their number.
//!
//! All states lie in one array, block by block, and marking swaps a state to the front of its block.
//! Marking `c` turns the block `[a b c d]` into `[c | b a d]`, and the split just cuts it there.

use otf_core::{Groups, StateId};

use crate::{BlockId, Partition};

/// A block is `states[start..end]`, with its marked states in front, up to `marked_end`.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    marked_end: u32,
    end: u32,
}

/// A state's block, and its index in [`Blocks::states`].
#[derive(Clone, Copy, Default)]
struct Place {
    block: BlockId,
    position: u32,
}

#[derive(Default)]
pub(crate) struct Blocks {
    states: Vec<StateId>,
    places: Vec<Place>,
    spans: Vec<Span>,
    /// The blocks that have a marked state.
    touched: Vec<BlockId>,
    /// Scratch space for [`Self::reset`].
    grouping: Groups<StateId>,
}

impl Blocks {
    pub(crate) fn reset(&mut self, partition: &Partition) {
        let states = StateId::first(partition.state_count());
        let by_block = states.map(|state| (partition.block(state).index(), state));
        self.grouping.refill(partition.block_count(), by_block);
        self.states.clear();
        self.states.extend_from_slice(self.grouping.items());
        self.places.resize(self.states.len(), Place::default());
        for (position, &state) in (0..).zip(&self.states) {
            self.places[state.index()] = Place { block: partition.block(state), position };
        }
        self.touched.clear();
        self.spans.clear();
        self.spans.extend((0..partition.block_count()).map(|block| {
            let range = self.grouping.range(block);
            Span {
                start: range.start as u32,
                marked_end: range.start as u32,
                end: range.end as u32,
            }
        }));
    }

    pub(crate) fn count(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn members(&self, block: BlockId) -> &[StateId] {
        let span = self.spans[block.index()];
        &self.states[span.start as usize..span.end as usize]
    }

    /// Marks a state that is not marked yet.
    #[inline]
    pub(crate) fn mark(&mut self, state: StateId) {
        let Place { block, position } = self.places[state.index()];
        let span = &mut self.spans[block.index()];
        if span.end - span.start == 1 {
            return;
        }
        debug_assert!(position >= span.marked_end);
        if span.marked_end == span.start {
            self.touched.push(block);
        }
        let displaced = std::mem::replace(&mut self.states[span.marked_end as usize], state);
        self.states[position as usize] = displaced;
        self.places[displaced.index()].position = position;
        self.places[state.index()].position = span.marked_end;
        span.marked_end += 1;
    }

    /// Separates marked from unmarked states. The smaller side becomes a new, last block.
    pub(crate) fn split_marked(&mut self) {
        while let Some(block) = self.touched.pop() {
            let Span { start, marked_end, end } = self.spans[block.index()];
            let span = |start, end| Span { start, marked_end: start, end };
            let (front, back) = (span(start, marked_end), span(marked_end, end));
            let (small, large) =
                if marked_end - start < end - marked_end { (front, back) } else { (back, front) };
            self.spans[block.index()] = large;
            if small.start < small.end {
                let new = BlockId::new(self.spans.len());
                self.spans.push(small);
                for state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state.index()].block = new;
                }
            }
        }
    }

    /// Writes the result. The blocks need a reset afterwards.
    pub(crate) fn finish(&mut self, partition: &mut Partition) {
        // `Partition::assign` wants each block's least state. The order of `self.states` is no longer
        // needed, so that state is stored in the block's first slot.
        let states = StateId::first(self.places.len());
        let slot =
            |state: StateId| self.spans[self.places[state.index()].block.index()].start as usize;
        states.clone().rev().for_each(|state| self.states[slot(state)] = state);
        partition.assign(states.map(|state| self.states[slot(state)]));
    }
}
