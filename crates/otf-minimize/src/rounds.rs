//! Moore's algorithm over a whole DFA, on hashes and in parallel.
//!
//! Where Moore's algorithm gives each state a class, this gives it a 64-bit hash. A round mixes the
//! successors' hashes into a state's own, so after `k` rounds the hash reflects what the state does
//! on words of about `k` letters. Equivalent states always have equal hashes, provided that the DFA
//! has no dead state. Other states may have equal hashes too, so the caller must check the classes.
//!
//! The cost of a round is its random reads. So it reads only one byte of each successor's hash, the
//! *colour*, because an array of bytes fits a faster cache. If two different hashes have the same
//! colour, the next round almost always shows the difference.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

use otf_core::{Checkpoint, Dfa, Lease, StateId, Stop, size_threshold};

use crate::chunks::states_per_chunk;
use crate::refiner::mix;

/// The most classes that the [`SplitDetector`] samples.
const DETECTOR_SLOTS: usize = size_threshold(1 << 17, 2);

pub(crate) struct Rounds<'d> {
    dfa: &'d Dfa,
    hashes: Vec<u64>,
    colours: Vec<u8>,
    next_colours: Vec<u8>,
    detector: SplitDetector,
    _lease: Lease,
}

/// Looks for two states that had equal hashes before a round, and have different ones after it.
///
/// It samples the classes: the first class to reach a slot keeps it, and others there go unobserved.
struct SplitDetector {
    /// A slot is zero, or has 32 bits of a state's old hash above 32 bits of its new one.
    slots: Vec<AtomicU64>,
    has_seen_split: AtomicBool,
}

impl SplitDetector {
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
    /// Before the first round, a state's hash covers its acceptance and the letters of its moves.
    pub(crate) fn new(dfa: &'d Dfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let (count, chunk) = (dfa.state_count(), states_per_chunk(dfa));
        let slot_count = DETECTOR_SLOTS.min(2 * count);
        let _lease = checkpoint.reserve(10 * count + 8 * slot_count)?;
        let (mut hashes, mut colours) = (vec![0; count], vec![0; count]);
        let chunks = hashes.chunks_mut(chunk).zip(colours.chunks_mut(chunk)).enumerate();
        checkpoint.share(chunks, |(index, (hashes, colours)), checkpoint| {
            let states = (index * chunk..).map(StateId::new);
            for ((hash, own), state) in hashes.iter_mut().zip(colours).zip(states) {
                let shape = dfa.row(state).shape().index() as u32;
                *hash = mix(mix(1, dfa.is_accepting(state)), shape);
                *own = colour(*hash);
            }
            checkpoint.tick(hashes.len())
        })?;
        let slots = (0..slot_count).map(|_| AtomicU64::new(0)).collect();
        let detector = SplitDetector { slots, has_seen_split: false.into() };
        Ok(Self { dfa, hashes, colours, next_colours: vec![0; count], detector, _lease })
    }

    pub(crate) fn hashes(&self) -> &[u64] {
        &self.hashes
    }

    /// Does a round, and says whether it was seen to split a class. A rare split may go unseen.
    pub(crate) fn advance(&mut self, checkpoint: &mut Checkpoint) -> Result<bool, Stop> {
        const BATCH: usize = size_threshold(256, 3);
        let Self { dfa, hashes, colours, next_colours, detector, .. } = self;
        detector.reset();
        let chunk = states_per_chunk(dfa);
        let chunks = hashes.chunks_mut(chunk).zip(next_colours.chunks_mut(chunk)).enumerate();
        checkpoint.share(chunks, |(index, (hashes, next_colours)), checkpoint| {
            let mut states = (index * chunk..).map(StateId::new);
            for (hashes, next_colours) in
                hashes.chunks_mut(BATCH).zip(next_colours.chunks_mut(BATCH))
            {
                let (mut old, mut work) = ([0; BATCH], hashes.len());
                old[..hashes.len()].copy_from_slice(hashes);
                for (hash, state) in hashes.iter_mut().zip(&mut states) {
                    let targets = dfa.row(state).targets();
                    *hash = with_successors(*hash, targets, colours);
                    work += targets.len();
                }
                next_colours.iter_mut().zip(&*hashes).for_each(|(own, &hash)| *own = colour(hash));
                detector.compare(&old, hashes);
                checkpoint.tick(work)?;
            }
            Ok(())
        })?;
        std::mem::swap(colours, next_colours);
        Ok(*detector.has_seen_split.get_mut())
    }
}

/// Mixes the colours of `targets` into `hash`, eight at a time.
#[inline(always)]
fn with_successors(hash: u64, targets: &[StateId], colours: &[u8]) -> u64 {
    let pack = |targets: &[StateId]| {
        targets.iter().fold(0, |word, target| word << 8 | u64::from(colours[target.index()]))
    };
    let (eights, rest) = targets.as_chunks::<8>();
    mix(eights.iter().fold(hash, |hash, eight| mix(hash, pack(eight))), pack(rest))
}
