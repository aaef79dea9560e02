//! The states that wait to be explored.

use std::collections::VecDeque;
use std::ops::Range;

use otf_core::{StateId, define_id};

define_id! {
    /// A shard of the table.
    pub(super) ShardId
}

/// Sets at consecutive positions of one shard. Their states are consecutive too.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) shard: ShardId,
    start: u32,
    end: u32,
}

impl Span {
    pub(super) fn new(shard: ShardId, positions: Range<usize>) -> Self {
        Self { shard, start: positions.start as u32, end: positions.end as u32 }
    }

    pub(super) fn positions(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// The states from `taken` up to `added`, in order.
#[derive(Default)]
pub(super) struct Queue {
    spans: VecDeque<Span>,
    taken: usize,
    added: usize,
}

impl Queue {
    /// The states that have left the queue.
    pub(super) fn taken(&self) -> usize {
        self.taken
    }

    /// The states that have entered it.
    pub(super) fn added(&self) -> usize {
        self.added
    }

    pub(super) fn len(&self) -> usize {
        self.added - self.taken
    }

    /// Gives the next states to a span's sets, and returns the first of them.
    #[inline]
    pub(super) fn add(&mut self, span: Span) -> StateId {
        let first = StateId::new(self.added);
        self.added += span.positions().len();
        match self.spans.back_mut() {
            Some(last) if last.shard == span.shard => last.end = span.end,
            _ => self.spans.push_back(span),
        }
        first
    }

    /// Moves the first `count` states to `into`, and returns the first of them.
    pub(super) fn take(&mut self, mut count: usize, into: &mut Vec<Span>) -> StateId {
        let first = StateId::new(self.taken);
        self.taken += count;
        while count > 0 {
            let span = self.spans.front_mut().expect("so many states wait");
            let length = count.min(span.positions().len());
            into.push(Span { end: span.start + length as u32, ..*span });
            span.start += length as u32;
            count -= length;
            if span.positions().is_empty() {
                self.spans.pop_front();
            }
        }
        first
    }

    pub(super) fn memory(&self) -> usize {
        self.spans.len() * size_of::<Span>()
    }
}
