//! The lower half: the guess accepts no more than the NFA.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use otf_core::{Checkpoint, Lease, Letter, Stop, define_id};
use otf_powerset::SetId;
use otf_simulation::Normalizer;

use crate::guess::{Guess, INITIAL};
use crate::stepper::Stepper;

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
    kept: Vec<SetId>,
    /// Smallest first, because a small set is the witness for many others.
    queue: BinaryHeap<Reverse<(u32, SetId)>>,
    /// The number of classes when all proofs were last checked.
    checked_at: usize,
    normalizer: Normalizer<'n>,
    lease: Lease,
}

impl<'n> Lower<'n> {
    pub(crate) fn new(guess: &mut Guess<'n>, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        let mut lower = Self {
            proofs: Vec::new(),
            witnesses: Vec::new(),
            kept: Vec::new(),
            queue: BinaryHeap::new(),
            checked_at: guess.class_count(),
            normalizer: Normalizer::new(guess.order),
            lease: checkpoint.reserve(0)?,
        };
        lower.keep(INITIAL, guess);
        Ok(lower)
    }

    /// Splits classes until every kept set has a valid proof.
    pub(crate) fn prove(&mut self, guess: &mut Guess<'n>, stepper: &mut Stepper<'n>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        loop {
            while let Some(Reverse((_, id))) = self.queue.pop() {
                self.repair(id, guess, stepper, checkpoint)?;
                checkpoint.count(|counts| (counts.queued, counts.kept) = (self.queue.len(), self.kept.len()))?;
                let bytes = size_of_val(&*self.proofs) + size_of_val(&*self.witnesses) + 12 * self.kept.len();
                checkpoint.hold(&mut self.lease, bytes)?;
            }
            if self.checked_at == guess.class_count() {
                return Ok(());
            }
            self.checked_at = guess.class_count();
            for &id in &self.kept {
                if !self.is_proved(id, guess) {
                    self.queue.push(Reverse((guess.set(id).len() as u32, id)));
                }
                checkpoint.tick(2 + 2 * guess.letters())?;
            }
        }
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
            self.kept.push(id);
            self.queue.push(Reverse((guess.set(id).len() as u32, id)));
            guess.keep(id);
        }
    }

    /// Gives a set a proof. A split on the way may break its earlier letters' witnesses again,
    /// which the next check finds.
    fn repair(&mut self, id: SetId, guess: &mut Guess<'n>, stepper: &mut Stepper<'n>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let letters = guess.letters();
        let (row, is_new) = match self.proofs[id.index()] {
            Proof::Witnesses(row) => (row, false),
            _ => {
                self.normalizer.load(guess.set(id));
                checkpoint.tick(256)?;
                if let Some(smaller) = guess.find_kept(guess.class_of(id), self.normalizer.saturated(), Some(id)) {
                    self.proofs[id.index()] = Proof::Covered(smaller);
                    return Ok(());
                }
                checkpoint.count(|counts| counts.explored += 1)?;
                let row = RowId::new(self.witnesses.len() / letters.max(1));
                self.witnesses.resize(self.witnesses.len() + letters, id);
                self.proofs[id.index()] = Proof::Witnesses(row);
                (row, true)
            }
        };
        for (letter, successor) in Letter::first(letters).zip(stepper.step(guess.set(id), checkpoint)?.iter()) {
            let at = row.index() * letters + letter.index();
            if is_new || guess.class_of(self.witnesses[at]) != guess.next(guess.class_of(id), letter) {
                self.normalizer.load(successor);
                self.witnesses[at] = self.find_witness(id, letter, guess, checkpoint)?;
            }
        }
        Ok(())
    }

    /// A witness for the successor of `id` on `letter`, which the normalizer holds.
    fn find_witness(&mut self, id: SetId, letter: Letter, guess: &mut Guess<'n>, checkpoint: &mut Checkpoint) -> Result<SetId, Stop> {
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
