//! The lower half: the guess accepts no more than the NFA.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use otf_core::{Checkpoint, Lease, Letter, Stop, define_id, size_threshold};
use otf_powerset::SetId;
use otf_simulation::Normalizer;

use crate::guess::{Guess, INITIAL};
use crate::stepper::Stepper;

/// The kept sets that a round may add, beside half of those that it found.
const GROWTH: usize = size_threshold(64, 1);

define_id!(RowId);

#[derive(Clone, Copy, PartialEq)]
enum Proof {
    /// The set is not kept.
    Unneeded,
    Missing,
    /// A strictly smaller kept set, which must be in the same class.
    Covered(SetId),
    /// A witness for each letter, which must be in the class that the guess moves to.
    Witnesses(RowId),
}

pub(crate) struct Lower<'n> {
    /// By set.
    proofs: Vec<Proof>,
    witnesses: Vec<SetId>,
    kept: usize,
    /// Smallest first, because a small set is the witness for many others.
    queue: BinaryHeap<Reverse<(u32, SetId)>>,
    /// The value of `kept` when all sets were last searched for smaller ones.
    thinned_at: usize,
    normalizer: Normalizer<'n>,
    lease: Lease,
}

impl<'n> Lower<'n> {
    pub(crate) fn new(guess: &mut Guess<'n>, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let mut lower = Self {
            proofs: Vec::new(),
            witnesses: Vec::new(),
            kept: 0,
            queue: BinaryHeap::new(),
            thinned_at: 0,
            normalizer: Normalizer::new(guess.order),
            lease: checkpoint.reserve(0)?,
        };
        lower.keep(INITIAL, guess);
        Ok(lower)
    }

    /// Splits classes until the initial set has a valid proof, and returns whether it got there.
    ///
    /// It breaks off when the kept sets have grown by half. A guess that is too coarse can need
    /// huge antichains, where the upper half would refute it at once.
    pub(crate) fn prove(
        &mut self,
        guess: &mut Guess<'n>,
        stepper: &mut Stepper<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Stop> {
        let enough = GROWTH + self.kept * 3 / 2;
        loop {
            self.find_gaps(guess, checkpoint)?;
            if self.queue.is_empty() {
                return Ok(true);
            }
            while let Some(Reverse((_, id))) = self.queue.pop() {
                self.repair(id, guess, stepper, checkpoint)?;
                checkpoint
                    .count(|counts| (counts.queued, counts.kept) = (self.queue.len(), self.kept))?;
                let bytes =
                    size_of_val(&*self.proofs) + size_of_val(&*self.witnesses) + 12 * self.kept;
                checkpoint.hold(&mut self.lease, bytes)?;
                if self.kept > enough {
                    return Ok(false);
                }
            }
        }
    }

    /// Queues the sets that the initial set's proof rests on, and that lack a valid proof themselves.
    ///
    /// Now and then it also looks for sets that a later, smaller one covers. What only they needed
    /// is then never explored.
    fn find_gaps(
        &mut self,
        guess: &mut Guess<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let is_thorough = self.kept > self.thinned_at * 3 / 2 && !self.queue.is_empty();
        if is_thorough {
            self.thinned_at = self.kept;
        }
        self.queue.clear();
        let mut seen = FixedBitSet::with_capacity(self.proofs.len());
        seen.insert(INITIAL.index());
        let mut stack = vec![INITIAL];
        while let Some(id) = stack.pop() {
            checkpoint.tick(8 + 4 * guess.letters())?;
            if is_thorough && matches!(self.proofs[id.index()], Proof::Witnesses(_)) {
                self.cover(id, guess, checkpoint)?;
            }
            if !self.is_proved(id, guess) {
                self.queue.push(Reverse((guess.set(id).len() as u32, id)));
            }
            let needed = match &self.proofs[id.index()] {
                Proof::Covered(smaller) => std::slice::from_ref(smaller),
                Proof::Witnesses(row) => {
                    &self.witnesses[row.index() * guess.letters()..][..guess.letters()]
                }
                Proof::Unneeded | Proof::Missing => &[],
            };
            stack.extend(needed.iter().filter(|other| !seen.put(other.index())));
        }
        Ok(())
    }

    /// Proves a set by a smaller one of its class, if there is one.
    fn cover(
        &mut self,
        id: SetId,
        guess: &mut Guess<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Stop> {
        checkpoint.tick(256)?;
        self.normalizer.load(guess.set(id));
        let smaller = guess.find_kept(guess.class_of(id), self.normalizer.saturated(), Some(id));
        Ok(smaller.map(|smaller| self.proofs[id.index()] = Proof::Covered(smaller)).is_some())
    }

    fn is_proved(&self, id: SetId, guess: &Guess<'_>) -> bool {
        let class = guess.class_of(id);
        match self.proofs[id.index()] {
            Proof::Unneeded | Proof::Missing => false,
            Proof::Covered(smaller) => guess.class_of(smaller) == class,
            Proof::Witnesses(row) => {
                let witnesses = &self.witnesses[row.index() * guess.letters()..];
                let mut moves = Letter::first(guess.letters()).zip(witnesses);
                moves.all(|(letter, &witness)| guess.class_of(witness) == guess.next(class, letter))
            }
        }
    }

    fn keep(&mut self, id: SetId, guess: &mut Guess<'_>) {
        self.proofs.resize(guess.set_count(), Proof::Unneeded);
        if self.proofs[id.index()] == Proof::Unneeded {
            self.proofs[id.index()] = Proof::Missing;
            self.kept += 1;
            self.queue.push(Reverse((guess.set(id).len() as u32, id)));
            guess.keep(id);
        }
    }

    /// Gives a set a proof. A split on the way may break its earlier letters' witnesses again,
    /// which the next check finds.
    fn repair(
        &mut self,
        id: SetId,
        guess: &mut Guess<'n>,
        stepper: &mut Stepper<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let letters = guess.letters();
        let proof = self.proofs[id.index()];
        let (row, is_new) = match proof {
            Proof::Witnesses(row) => (row, false),
            _ if self.cover(id, guess, checkpoint)? => return Ok(()),
            _ => {
                checkpoint.count(|counts| counts.explored += 1)?;
                let row = RowId::new(self.witnesses.len() / letters.max(1));
                self.witnesses.resize(self.witnesses.len() + letters, id);
                self.proofs[id.index()] = Proof::Witnesses(row);
                (row, true)
            }
        };
        for (letter, successor) in
            Letter::first(letters).zip(stepper.step(guess.set(id), checkpoint)?.iter())
        {
            let at = row.index() * letters + letter.index();
            if is_new
                || guess.class_of(self.witnesses[at]) != guess.next(guess.class_of(id), letter)
            {
                self.normalizer.load(successor);
                self.witnesses[at] = self.find_witness(id, letter, guess, checkpoint)?;
            }
        }
        Ok(())
    }

    /// A witness for the successor of `id` on `letter`, which the normalizer holds.
    fn find_witness(
        &mut self,
        id: SetId,
        letter: Letter,
        guess: &mut Guess<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<SetId, Stop> {
        loop {
            let mut work = 128;
            let expected = guess.next(guess.class_of(id), letter);
            if let Some(witness) = guess.find_kept(expected, self.normalizer.saturated(), None) {
                return checkpoint.tick(work).map(|()| witness);
            }
            let successor = guess.intern(self.normalizer.pruned(), checkpoint)?;
            if guess.class_of(successor) == expected {
                self.keep(successor, guess);
                return checkpoint.tick(work).map(|()| successor);
            }
            // The set and its representative have successors that a suffix tells apart.
            let separator = guess.tree.separator(guess.class_of(successor), expected);
            let suffix = guess.tree.extend(letter, separator, &mut work);
            checkpoint.tick(work)?;
            guess.split(guess.class_of(id), suffix, checkpoint)?;
        }
    }
}
