//! The upper half: the guess accepts no less than the NFA.
//!
//! It walks the product of the guess and the NFA, and keeps the walk from round to round. After a
//! split, only the pairs that were derived through a changed move are withdrawn.

use hashbrown::HashSet;
use otf_core::{
    Checkpoint, FastHash, Lease, Letter, Nfa, StateId, Stop, Universe, define_id, size_threshold,
};

use crate::guess::Guess;
use crate::tree::{ClassId, Suffix};

/// Up to this size, the pairs are also held as a bit matrix; beyond it, in a hash table.
const MATRIX_BYTES: usize = size_threshold(128 << 20, 32);
/// The pairs that are followed past the first conflict, beside an eighth of all.
const PATIENCE: usize = size_threshold(256, 1);

define_id!(PairId);

/// Claims that the guess accepts from `class` every word that `state` accepts.
#[derive(Clone, Copy)]
struct Pair {
    class: ClassId,
    state: StateId,
    /// An earlier pair that leads here on `letter`. It is the pair itself if the state is in the
    /// class's representative.
    parent: PairId,
    letter: Letter,
}

/// A pair whose state accepts a suffix that its class rejects. It is not followed further.
struct Conflict {
    pair: Pair,
    suffix: Suffix,
}

pub(crate) struct Upper<'n> {
    nfa: &'n Nfa,
    pairs: Vec<Pair>,
    /// The pairs before this position have been followed.
    followed: usize,
    /// Followed pairs that may have lost a successor, with the letters concerned.
    reopened: Vec<(PairId, LetterMask)>,
    conflicts: Vec<Conflict>,
    /// The pairs, and those of the conflicts.
    seen: Seen,
    /// The moves of the guess that the pairs were derived with, by class and letter.
    table: Vec<ClassId>,
    classes: usize,
    renumbered: Vec<Option<PairId>>,
    lease: Lease,
}

/// Letters folded to 64 bits.
type LetterMask = u64;

fn bit(letter: Letter) -> LetterMask {
    1 << (letter.index() % 64)
}

impl<'n> Upper<'n> {
    pub(crate) fn new(nfa: &'n Nfa, checkpoint: &mut Checkpoint) -> Result<Self, Stop> {
        Ok(Self {
            nfa,
            pairs: Vec::new(),
            followed: 0,
            reopened: Vec::new(),
            conflicts: Vec::new(),
            seen: Seen::Matrix { words: Universe::of(nfa).words(), bits: Vec::new() },
            table: Vec::new(),
            classes: 0,
            renumbered: Vec::new(),
            lease: checkpoint.reserve(0)?,
        })
    }

    /// Returns whether the half holds. If not, at least one class has been split.
    pub(crate) fn prove(
        &mut self,
        guess: &mut Guess<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<bool, Stop> {
        self.withdraw(guess, checkpoint)?;
        self.seed(guess, checkpoint)?;
        for at in 0..self.reopened.len() {
            let (pair, letters) = self.reopened[at];
            self.follow(pair, letters, guess, checkpoint)?;
        }
        // Past the first conflicts the walk may be spreading a wrong guess, so it goes on only for
        // about as long as the next withdrawal will take.
        let mut patience = PATIENCE + self.pairs.len() / 8;
        while self.followed < self.pairs.len() && patience > 0 {
            self.follow(PairId::new(self.followed), LetterMask::MAX, guess, checkpoint)?;
            self.followed += 1;
            patience -= usize::from(!self.conflicts.is_empty());
        }
        for conflict in &self.conflicts {
            self.resolve(conflict, guess, checkpoint)?;
        }
        debug_assert!(self.conflicts.is_empty() || guess.class_count() > self.classes);
        Ok(self.conflicts.is_empty())
    }

    /// Drops the pairs that rest on a move that has changed, and finds those to follow again.
    fn withdraw(&mut self, guess: &Guess<'_>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let Self { pairs, seen, table, renumbered, .. } = self;
        let letters = guess.letters();
        let mut stale: Vec<LetterMask> = vec![0; guess.class_count()];
        table.resize(guess.class_count() * letters, ClassId::default());
        for (at, (old, new)) in table.iter_mut().zip(guess.table()).enumerate() {
            if std::mem::replace(old, new) != new {
                stale[at / letters] |= bit(Letter::new(at % letters));
            }
        }
        let mut has_lost = vec![false; guess.class_count()];
        let mut forget = |pair: Pair| {
            seen.remove(pair.class, pair.state);
            has_lost[pair.class.index()] = true;
        };
        self.conflicts.drain(..).for_each(|conflict| forget(conflict.pair));
        renumbered.clear();
        let (mut kept, mut followed) = (0, 0);
        for at in 0..pairs.len() {
            let pair = pairs[at];
            let parent = match renumbered.get(pair.parent.index()) {
                None => Some(PairId::new(kept)),
                Some(parent) => parent.filter(|parent| {
                    table[pairs[parent.index()].class.index() * letters + pair.letter.index()]
                        == pair.class
                }),
            };
            renumbered.push(parent.map(|_| PairId::new(kept)));
            if let Some(parent) = parent {
                pairs[kept] = Pair { parent, ..pair };
                kept += 1;
                followed += usize::from(at < self.followed);
            } else {
                forget(pair);
            }
            checkpoint.tick(2)?;
        }
        pairs.truncate(kept);
        self.followed = followed;

        for (stale, row) in stale.iter_mut().zip(table.chunks(letters.max(1))) {
            for (letter, target) in Letter::first(letters).zip(row) {
                *stale |= if has_lost[target.index()] { bit(letter) } else { 0 };
            }
        }
        let masks = PairId::first(followed).map(|id| (id, stale[pairs[id.index()].class.index()]));
        self.reopened.clear();
        self.reopened.extend(masks.filter(|&(_, letters)| letters != 0));
        checkpoint.tick(2 * table.len() + followed)
    }

    /// Pairs each new class with the states of its representative.
    fn seed(&mut self, guess: &Guess<'_>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        self.seen.grow(guess.class_count(), &self.pairs);
        for class in ClassId::first(guess.class_count()).skip(self.classes) {
            for state in guess.representative(class).iter() {
                self.seen.insert(class, state);
                self.pairs.push(Pair {
                    class,
                    state,
                    parent: PairId::new(self.pairs.len()),
                    letter: Letter::default(),
                });
            }
            checkpoint.tick(4 * guess.representative(class).len())?;
            self.account(checkpoint)?;
        }
        self.classes = guess.class_count();
        Ok(())
    }

    #[inline]
    fn follow(
        &mut self,
        parent: PairId,
        letters: LetterMask,
        guess: &Guess<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Pair { class, state, .. } = self.pairs[parent.index()];
        let (row, moves) = (&self.table[class.index() * guess.letters()..], self.nfa.moves(state));
        let before = self.pairs.len();
        for m in moves.iter().filter(|m| letters & bit(m.letter) != 0) {
            let pair =
                Pair { class: row[m.letter.index()], state: m.target, parent, letter: m.letter };
            if self.seen.insert(pair.class, pair.state) {
                match guess.tree.conflict(pair.class, pair.state) {
                    Some(suffix) => self.conflicts.push(Conflict { pair, suffix }),
                    None => self.pairs.push(pair),
                }
            }
        }
        if self.pairs.len() > before {
            self.account(checkpoint)?;
        }
        checkpoint.tick(4 + moves.len() + 16 * (self.pairs.len() - before))
    }

    /// Splits the class where the path to a conflict went wrong, unless a split has changed the path.
    ///
    /// Each state on the path accepts the rest of the word. The last class's representative does
    /// not, and the first one's does, since it holds the first state. So at some step a
    /// representative's successor accepts the rest and the representative of its class does not.
    fn resolve(
        &self,
        conflict: &Conflict,
        guess: &mut Guess<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let parent = |pair: &Pair| self.pairs[pair.parent.index()];
        let is_seed =
            |pair: &Pair| (parent(pair).class, parent(pair).state) == (pair.class, pair.state);
        let path = std::iter::successors(Some(conflict.pair), |pair| {
            Some(parent(pair)).filter(|pair| !is_seed(pair))
        });
        let mut work = 0;
        if path
            .clone()
            .inspect(|_| work += 4)
            .any(|pair| guess.next(parent(&pair).class, pair.letter) != pair.class)
        {
            return checkpoint.tick(work);
        }
        let mut suffix = conflict.suffix;
        for pair in path {
            checkpoint.tick(std::mem::take(&mut work))?;
            if guess.tree.accepts(guess.set(guess.probe(parent(&pair).class, pair.letter)), suffix)
            {
                return guess.split(pair.class, suffix, checkpoint);
            }
            suffix = guess.tree.extend(pair.letter, suffix, &mut work);
        }
        unreachable!("the first representative accepts the whole word")
    }

    #[inline]
    fn account(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let lists = size_of_val(&*self.pairs)
            + size_of_val(&*self.renumbered)
            + size_of_val(&*self.reopened);
        let bytes =
            lists + size_of_val(&*self.conflicts) + size_of_val(&*self.table) + self.seen.memory();
        checkpoint.hold(&mut self.lease, bytes)
    }
}

enum Seen {
    Matrix { words: usize, bits: Vec<u64> },
    Table(HashSet<(ClassId, StateId), FastHash>),
}

impl Seen {
    fn grow(&mut self, classes: usize, pairs: &[Pair]) {
        match self {
            Self::Matrix { words, bits } if classes * *words <= MATRIX_BYTES / 8 => {
                bits.resize(classes * *words, 0)
            }
            Self::Matrix { .. } => {
                *self = Self::Table(pairs.iter().map(|pair| (pair.class, pair.state)).collect())
            }
            Self::Table(_) => {}
        }
    }

    /// Returns whether the pair is new.
    #[inline]
    fn insert(&mut self, class: ClassId, state: StateId) -> bool {
        match self {
            Self::Matrix { words, bits } => {
                let (word, bit) = (
                    &mut bits[class.index() * *words + state.index() / 64],
                    1 << (state.index() % 64),
                );
                let is_new = *word & bit == 0;
                if is_new {
                    *word |= bit;
                }
                is_new
            }
            Self::Table(table) => table.insert((class, state)),
        }
    }

    fn remove(&mut self, class: ClassId, state: StateId) {
        match self {
            Self::Matrix { words, bits } => {
                bits[class.index() * *words + state.index() / 64] &= !(1 << (state.index() % 64))
            }
            Self::Table(table) => _ = table.remove(&(class, state)),
        }
    }

    #[inline]
    fn memory(&self) -> usize {
        match self {
            Self::Matrix { bits, .. } => size_of_val(&**bits),
            Self::Table(table) => {
                otf_core::hash_table_peak(table.allocation_size(), table.len(), table.capacity())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_takes_over_the_pairs_of_the_matrix() {
        let ([first, second], [p, q]) = ([0, 1].map(ClassId::new), [0, 1].map(StateId::new));
        let pair = Pair { class: first, state: q, parent: PairId::new(0), letter: Letter::new(0) };
        let mut seen = Seen::Matrix { words: 1, bits: Vec::new() };
        seen.grow(2, &[]);
        assert!(seen.insert(first, q));
        for classes in [2, MATRIX_BYTES] {
            seen.grow(classes, &[pair]);
            assert_eq!(matches!(seen, Seen::Table(_)), classes > 2);
            assert!(!seen.insert(first, q) && seen.insert(second, p) && !seen.insert(second, p));
            seen.remove(second, p);
            assert!(!seen.insert(first, q) && seen.insert(second, p));
            seen.remove(second, p);
        }
    }
}
