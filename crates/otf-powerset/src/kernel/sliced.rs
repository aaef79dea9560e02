//! The kernel for large sets of a large automaton.
//!
//! It transposes 512 sets into [`Slices`], which have one column of 512 bits for each state. A
//! transition from `p` to `q` then ORs the column of `p` into that of `q`, for all sets at once.

use std::sync::{Arc, OnceLock};

use otf_core::{
    Checkpoint, Groups, Lease, Letter, MetastateList, Nfa, StateId, Stop, Universe, size_threshold,
};

use super::{Origin, Successors};
use crate::{Isa, Lanes, Slices};

/// The bytes of output that are worth starting a thread for.
const SHARE_BYTES: usize = size_threshold(2 << 20, 64 << 10);

/// The transitions of each letter. The kernels of all threads share them, once one has sorted them.
pub(super) type ByLetter = Arc<OnceLock<(Groups<(StateId, StateId)>, Lease)>>;

pub(super) struct Sliced {
    isa: Isa,
    by_letter: ByLetter,
    sources: Slices,
    workers: Vec<Worker>,
    lease: Lease,
}

struct Worker {
    targets: Slices,
    chunk: Successors,
}

impl Sliced {
    pub(super) fn new(
        nfa: &Nfa,
        isa: Isa,
        by_letter: ByLetter,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let universe = Universe::of(nfa);
        if by_letter.get().is_none() {
            let lease = checkpoint.reserve(nfa.memory())?;
            by_letter.get_or_init(|| (nfa.transitions_by_letter(), lease));
        }
        let lease = checkpoint.reserve(Slices::memory(universe))?;
        let sources = Slices::new(universe, isa);
        Ok(Self { isa, by_letter, sources, workers: Vec::new(), lease })
    }

    pub(super) fn successors(
        &mut self,
        batch: &MetastateList,
        checkpoint: &mut Checkpoint,
        consume: &mut dyn FnMut(&Successors, &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<usize, Stop> {
        let Self { isa, by_letter, sources, workers, lease } = self;
        let (by_letter, _) = by_letter.get().expect("the constructor has sorted them");
        let (universe, letters) = (batch.universe(), by_letter.keys());
        let bytes = Slices::memory(universe);
        // The letters that a worker takes at a time. A lone worker takes one, to keep the cache warm.
        let letters_each = SHARE_BYTES.div_ceil(bytes);
        let threads = (letters / letters_each).clamp(1, 1 + checkpoint.idle_threads());
        let letters_each = if threads == 1 { 1 } else { letters_each };
        if workers.len() < threads {
            checkpoint.hold(lease, bytes * (1 + threads * (1 + letters_each)))?;
            let worker = || Worker {
                targets: Slices::new(universe, *isa),
                chunk: Successors::new(universe),
            };
            workers.resize_with(threads, worker);
        }
        for first in (0..batch.len()).step_by(Lanes::COUNT) {
            let positions = first..batch.len().min(first + Lanes::COUNT);
            sources.load(positions.clone().map(|position| batch.get(position)));
            for start in (0..letters).step_by(threads * letters_each) {
                let shares = workers[..threads].iter_mut().enumerate();
                checkpoint.share(shares, |(index, Worker { targets, chunk }), checkpoint| {
                    chunk.clear();
                    for letter in
                        (start + index * letters_each..letters).take(letters_each).map(Letter::new)
                    {
                        let pairs = by_letter.get(letter.index());
                        let occupied = targets.become_image(sources, pairs);
                        targets.drain_into(Some(occupied), &mut chunk.sets);
                        let sources = positions.clone().filter(|at| occupied.contains(at - first));
                        chunk
                            .origins
                            .extend(sources.map(|at| Origin { source: at as u32, letter }));
                        checkpoint.tick(pairs.len() + 4 * universe.states())?;
                    }
                    Ok(())
                })?;
                workers[..threads]
                    .iter()
                    .try_for_each(|worker| consume(&worker.chunk, checkpoint))?;
            }
        }
        let each = by_letter.items().len() + 4 * universe.states() * letters;
        Ok(each * batch.len().div_ceil(Lanes::COUNT))
    }
}
