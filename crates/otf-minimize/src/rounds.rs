//! Moore's rounds over a whole DFA, on hashes and in parallel.
//!
//! After round `k`, a state's hash depends only on the words of up to `k` letters that it accepts.
//! So states of one language always have one hash. Nothing more is promised: the caller must check
//! the classes that the hashes suggest.
//!
//! A round reads only one byte of each successor's hash, its *colour*, because reading at random is
//! what a round costs, and bytes fit a nearer cache. A difference that the colour hides is almost
//! always seen a round later.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use otf_core::{Checkpoint, Dfa, Lease, StateId, Stop, size_threshold};

use crate::refiner::mix;
use crate::shares::states_per_share;

/// The most classes that are watched for a split.
const WATCHED: usize = size_threshold(1 << 17, 2);

pub(crate) struct Rounds<'d> {
    dfa: &'d Dfa,
    hashes: Vec<u64>,
    colours: Vec<u8>,
    next_colours: Vec<u8>,
    watch: SplitWatch,
    _lease: Lease,
}

/// Looks for two states that had one hash before a round, and have two after it.
struct SplitWatch {
    /// Each is zero, or has half of an old hash above half of a new one. The first class to come
    /// keeps its slot.
    slots: Vec<AtomicU64>,
    has_seen_split: AtomicBool,
}

impl SplitWatch {
    fn reset(&mut self) {
        self.slots.iter_mut().for_each(|slot| *slot.get_mut() = 0);
        self.has_seen_split = false.into();
    }

    fn compare(&self, old: &[u64], new: &[u64]) {
        if self.has_seen_split.load(Relaxed) {
            return;
        }
        let mut is_split = false;
        for (&old, &new) in old.iter().zip(new) {
            let slot = &self.slots[(((old >> 32) * self.slots.len() as u64) >> 32) as usize];
            let (known, own) = (slot.load(Relaxed), old << 32 | new >> 32);
            if known == 0 {
                slot.store(own, Relaxed);
            }
            is_split |= (known >> 32 == own >> 32) & (known != own) & (known != 0);
        }
        if is_split {
            self.has_seen_split.store(true, Relaxed);
        }
    }
}

fn colour(hash: u64) -> u8 {
    (hash >> 56) as u8
}

impl<'d> Rounds<'d> {
    /// Before the first round, a hash has a state's acceptance and the letters of its moves.
    pub(crate) fn new(dfa: &'d Dfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let (count, share) = (dfa.state_count(), states_per_share(dfa));
        let watched = WATCHED.min(2 * count);
        let _lease = checkpoint.reserve(10 * count + 8 * watched)?;
        let (mut hashes, mut colours) = (vec![0; count], vec![0; count]);
        let shares = hashes.chunks_mut(share).zip(colours.chunks_mut(share)).enumerate();
        checkpoint.share(shares, |(index, (hashes, colours)), checkpoint| {
            let states = (index * share..).map(StateId::new);
            for ((hash, own), state) in hashes.iter_mut().zip(colours).zip(states) {
                let shape = dfa.row(state).shape().index() as u32;
                *hash = mix(mix(1, dfa.is_accepting(state)), shape);
                *own = colour(*hash);
            }
            checkpoint.tick(hashes.len())
        })?;
        let slots = (0..watched).map(|_| AtomicU64::new(0)).collect();
        let watch = SplitWatch { slots, has_seen_split: false.into() };
        Ok(Self { dfa, hashes, colours, next_colours: vec![0; count], watch, _lease })
    }

    pub(crate) fn hashes(&self) -> &[u64] {
        &self.hashes
    }

    /// Does a round, and says whether it was seen to split a class. A rare split may go unseen.
    pub(crate) fn advance(&mut self, checkpoint: &mut Checkpoint) -> Result<bool, Stop> {
        const RUN: usize = size_threshold(256, 3);
        let Self { dfa, hashes, colours, next_colours, watch, .. } = self;
        watch.reset();
        let share = states_per_share(dfa);
        let shares = hashes.chunks_mut(share).zip(next_colours.chunks_mut(share)).enumerate();
        checkpoint.share(shares, |(index, (hashes, next_colours)), checkpoint| {
            let mut states = (index * share..).map(StateId::new);
            for (hashes, next_colours) in hashes.chunks_mut(RUN).zip(next_colours.chunks_mut(RUN)) {
                let (mut old, mut work) = ([0; RUN], hashes.len());
                old[..hashes.len()].copy_from_slice(hashes);
                for (hash, state) in hashes.iter_mut().zip(&mut states) {
                    let targets = dfa.row(state).targets();
                    *hash = with_successors(*hash, targets, colours);
                    work += targets.len();
                }
                next_colours.iter_mut().zip(&*hashes).for_each(|(own, &hash)| *own = colour(hash));
                watch.compare(&old, hashes);
                checkpoint.tick(work)?;
            }
            Ok(())
        })?;
        std::mem::swap(colours, next_colours);
        Ok(*watch.has_seen_split.get_mut())
    }
}

#[inline(always)]
fn with_successors(hash: u64, targets: &[StateId], colours: &[u8]) -> u64 {
    let pack = |targets: &[StateId]| {
        targets.iter().fold(0, |word, target| word << 8 | u64::from(colours[target.index()]))
    };
    let (eights, rest) = targets.as_chunks::<8>();
    mix(eights.iter().fold(hash, |hash, eight| mix(hash, pack(eight))), pack(rest))
}
