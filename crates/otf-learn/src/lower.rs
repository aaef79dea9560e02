//! The lower half: the guess accepts no more than the NFA.
//!
//! A set is *proved* if it accepts all that the guess accepts from its class. That follows if a
//! smaller set of its class is proved, or if it has a *witness* for each letter: a proved set in
//! the class that the guess moves to, which accepts no more than the set's successor. The sets that
//! have been needed for a proof are *kept*.
//!
//! Only the sets that the proof for the initial one still needs are explored, smallest first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use otf_core::{Checkpoint, Lease, Letter, Stop, define_id, size_threshold};
use otf_powerset::SetId;
use otf_simulation::Normalizer;

use crate::guess::{Guess, INITIAL};
use crate::stepper::Stepper;

/// A round may add this many kept sets, plus half as many as there were at its start.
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
    kept_at_last_search: usize,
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
            kept_at_last_search: 0,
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
            self.queue_unproved(guess, checkpoint)?;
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
    fn queue_unproved(
        &mut self,
        guess: &mut Guess<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let is_thorough = self.kept > self.kept_at_last_search * 3 / 2 && !self.queue.is_empty();
        if is_thorough {
            self.kept_at_last_search = self.kept;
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
            for &other in needed {
                let was_seen = seen.put(other.index());
                if !was_seen {
                    stack.push(other);
                }
            }
        }
        Ok(())
    }

    /// Proves a set by a smaller one of its class, and returns whether there was one.
    fn cover(
        &mut self,
        id: SetId,
        guess: &mut Guess<'n>,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Stop> {
        checkpoint.tick(256)?;
        self.normalizer.load(guess.set(id));
        let smaller = guess.find_kept(guess.class_of(id), self.normalizer.saturated(), Some(id));
        if let Some(smaller) = smaller {
            self.proofs[id.index()] = Proof::Covered(smaller);
        }
        Ok(smaller.is_some())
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
        let (row, is_new) = if let Proof::Witnesses(row) = self.proofs[id.index()] {
            (row, false)
        } else {
            let is_covered = self.cover(id, guess, checkpoint)?;
            if is_covered {
                return Ok(());
            }
            checkpoint.count(|counts| counts.explored += 1)?;
            (self.add_row(id, letters), true)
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

    /// Makes room for the witnesses of a set. The caller fills them in.
    fn add_row(&mut self, id: SetId, letters: usize) -> RowId {
        let row = RowId::new(self.witnesses.len() / letters.max(1));
        self.witnesses.resize(self.witnesses.len() + letters, id);
        self.proofs[id.index()] = Proof::Witnesses(row);
        row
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
