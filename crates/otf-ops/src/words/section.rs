//! The words of one length, which are called a *cross-section* of the language.
//!
//! A backward pass finds the states from which the rest of such a word can be read. A depth-first
//! search on sets of those then meets each word once, and no dead end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use otf_core::{Checkpoint, Groups, Lease, Move, StateId, Stop};

use super::graph::Graph;
use super::lengths::Length;
use crate::word::{Speller, Symbol, Word};

#[derive(Debug)]
pub(super) struct Section {
    length: usize,
    /// For each number of letters, states that accept a word of so many, in order.
    live: Groups<StateId>,
    /// One for each position of the word so far.
    frames: Vec<Frame>,
    next_step: Step,
    frame_bytes: usize,
    lease: Lease,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    /// Add a position, or give out the word if it has all.
    Extend,
    /// Give the last position its next symbol, or drop it if it has had all.
    Advance,
}

/// The choices at one position.
#[derive(Debug)]
struct Frame {
    /// The moves into live states, sorted.
    moves: Vec<Move>,
    /// The next symbol of each of their letters. The least is the one in the word.
    symbols: BinaryHeap<Reverse<Symbol>>,
}

impl Frame {
    fn symbol(&self) -> Symbol {
        self.symbols.peek().expect("a frame is dropped with its last symbol").0
    }

    fn memory(&self) -> usize {
        size_of::<Self>() + self.moves.capacity() * (size_of::<Move>() + size_of::<Symbol>())
    }
}

impl Section {
    /// `None` if there is no word of that length.
    pub(super) fn new(
        graph: &Graph,
        Length { letters: length, ends }: &Length,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Self>, Stop> {
        let (mut live, mut lease) = (Groups::default(), checkpoint.reserve(0)?);
        let mut states = ends.clone();
        for position in (0..=*length).rev() {
            checkpoint.tick(1 + 4 * states.len())?;
            states.retain(|&state| graph.may_be_at(state, position));
            // The states come in sorted runs, which this sort merges.
            states.sort();
            states.dedup();
            if states.is_empty() {
                return Ok(None);
            }
            live.push(states.drain(..));
            checkpoint.hold(&mut lease, live.memory())?;
            states
                .extend(live.get(length - position).iter().flat_map(|&state| graph.sources(state)));
        }
        // Only initial states may be at position 0, so there is a word.
        let (frames, next_step) = (Vec::new(), Step::Extend);
        Ok(Some(Self { length: *length, live, frames, next_step, frame_bytes: 0, lease }))
    }

    /// After a failure, it goes on where it was.
    pub(super) fn next(
        &mut self,
        graph: &Graph,
        speller: &Speller,
        checkpoint: &mut Checkpoint,
    ) -> Result<Option<Word>, Stop> {
        loop {
            match self.next_step {
                Step::Extend if self.frames.len() == self.length => {
                    checkpoint.tick(16 + self.length)?;
                    self.next_step = Step::Advance;
                    return Ok(Some(speller.word(self.frames.iter().map(Frame::symbol))));
                }
                Step::Extend => self.extend(graph, speller, checkpoint)?,
                Step::Advance => {
                    let Some(Frame { symbols, .. }) = self.frames.last_mut() else {
                        return Ok(None);
                    };
                    let next = symbols.pop().and_then(|Reverse(symbol)| speller.after(symbol));
                    symbols.extend(next.map(Reverse));
                    if symbols.is_empty() {
                        self.frame_bytes -= self.frames.pop().map_or(0, |frame| frame.memory());
                    } else {
                        self.next_step = Step::Extend;
                    }
                }
            }
        }
    }

    fn extend(
        &mut self,
        graph: &Graph,
        speller: &Speller,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let live = self.live.get(self.length - self.frames.len() - 1);
        let (mut moves, mut work) = (Vec::new(), 16);
        let mut gather = |state| {
            let own = graph.trimmed.moves(state);
            moves.extend(own.iter().filter(|step| live.binary_search(&step.target).is_ok()));
            work += 8 * own.len();
        };
        match self.frames.last() {
            Some(last) => Move::on_letter(&last.moves, last.symbol().letter)
                .iter()
                .for_each(|step| gather(step.target)),
            None => self.live.get(self.length).iter().for_each(|&state| gather(state)),
        }
        moves.sort_unstable();
        moves.dedup();
        let by_letter = moves.chunk_by(|a: &Move, b| a.letter == b.letter);
        let symbols = by_letter.map(|same| Reverse(speller.symbol(same[0].letter, 0))).collect();
        let frame = Frame { moves, symbols };
        self.frame_bytes += frame.memory();
        self.frames.push(frame);
        checkpoint.hold(&mut self.lease, self.live.memory() + self.frame_bytes)?;
        checkpoint.tick(work)
    }
}
