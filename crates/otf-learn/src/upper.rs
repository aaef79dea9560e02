//! The upper half: the guess accepts no less than the NFA.
//!
//! It walks the product of the guess and the NFA. The walk starts from the *seeds*, which pair each
//! class with the states of its representative. To *follow* a pair is to add the pairs that its
//! moves lead to. The walk is kept from round to round: after a split, only the pairs that were
//! reached through a changed move are withdrawn.
//!
//! A pair is checked against every suffix on its class's path in the tree, so a wrong guess is caught
//! before it spreads.

use otf_core::{
    Checkpoint, Lease, Letter, Nfa, StateId, Stop, Universe, define_id, size_threshold,
};

use crate::guess::Guess;
use crate::pair_set::PairSet;
use crate::tree::{ClassId, Suffix};

/// After the first conflict, the walk follows this many more pairs plus an eighth of all.
const PAIRS_PAST_CONFLICT: usize = size_threshold(256, 1);

define_id!(PairId);

/// Claims that the guess accepts from `class` every word that `state` accepts.
#[derive(Clone, Copy)]
struct Pair {
    class: ClassId,
    state: StateId,
    /// An earlier pair that leads here on `letter`. A seed is its own parent.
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
    seen: PairSet,
    /// The moves of the guess that the pairs were derived with, by class and letter.
    table: Vec<ClassId>,
    /// The classes that have their seeds.
    classes: usize,
    /// While withdrawing: each pair's new id, unless it is dropped.
    renumbered: Vec<Option<PairId>>,
    lease: Lease,
}

/// A set of letters, with one bit for all that are equal modulo 64.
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
            seen: PairSet::new(Universe::of(nfa)),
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
        self.withdraw(guess.class_count(), guess.table(), checkpoint)?;
        self.seed(guess, checkpoint)?;
        for at in 0..self.reopened.len() {
            let (pair, letters) = self.reopened[at];
            self.follow(pair, letters, guess, checkpoint)?;
        }
        // Past the first conflicts the walk may be spreading a wrong guess, so it goes on only for
        // about as long as the next withdrawal will take.
        let mut allowance = PAIRS_PAST_CONFLICT + self.pairs.len() / 8;
        while self.followed < self.pairs.len() && allowance > 0 {
            self.follow(PairId::new(self.followed), LetterMask::MAX, guess, checkpoint)?;
            self.followed += 1;
            allowance -= usize::from(!self.conflicts.is_empty());
        }
        for conflict in &self.conflicts {
            self.resolve(conflict, guess, checkpoint)?;
        }
        debug_assert!(self.conflicts.is_empty() || guess.class_count() > self.classes);
        Ok(self.conflicts.is_empty())
    }

    /// Takes over the new moves of the guess, drops the pairs that rest on a move that has changed,
    /// and finds those to follow again.
    ///
    /// For example, here is a part of a walk, with classes in capitals:
    ///
    /// ```text
    /// (A, p) -a-> (B, q) -a-> (C, r)
    /// (A, p) -b-> (C, s) -a-> (C, r)    seen before, so its parent stays (B, q)
    /// ```
    ///
    /// Now `B` is split, and the guess moves from `A` on `a` to the new class `D`.
    ///
    /// 1. `(B, q)` was reached through that move, and is dropped. So is its child `(C, r)`.
    /// 2. `(A, p)` must be followed again on `a`, which will give `(D, q)`.
    /// 3. `(C, r)` is still reachable, but only one parent was recorded. So every move into a class
    ///    that lost a pair is followed again too: `(A, p)` on `b`, which gives nothing new, and
    ///    `(C, s)` on `a`, which brings `(C, r)` back.
    fn withdraw(
        &mut self,
        classes: usize,
        moves: impl Iterator<Item = ClassId>,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let changed = self.update_table(classes, moves);
        let has_lost = self.drop_unsupported(classes, checkpoint)?;
        self.reopen(changed, &has_lost);
        checkpoint.tick(2 * self.table.len() + self.followed)
    }

    /// Returns for each class the letters on which its move has changed.
    fn update_table(
        &mut self,
        classes: usize,
        moves: impl Iterator<Item = ClassId>,
    ) -> Vec<LetterMask> {
        let letters = self.nfa.alphabet().len();
        let mut changed = vec![0; classes];
        self.table.resize(classes * letters, ClassId::default());
        for (at, (old, new)) in self.table.iter_mut().zip(moves).enumerate() {
            if *old != new {
                changed[at / letters] |= bit(Letter::new(at % letters));
            }
            *old = new;
        }
        changed
    }

    /// Drops the conflicts, and each pair whose parent is dropped or no longer leads to it. Returns
    /// for each class whether it has lost a pair.
    fn drop_unsupported(
        &mut self,
        classes: usize,
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<bool>, Stop> {
        let Self { pairs, seen, table, renumbered, .. } = self;
        let letters = self.nfa.alphabet().len();
        let mut has_lost = vec![false; classes];
        let mut forget = |pair: Pair| {
            seen.remove(pair.class, pair.state);
            has_lost[pair.class.index()] = true;
        };
        self.conflicts.drain(..).for_each(|conflict| forget(conflict.pair));
        renumbered.clear();
        let (mut kept, mut followed) = (0, 0);
        // Parents come before their children, so one pass decides all and closes the holes.
        for at in 0..pairs.len() {
            let pair = pairs[at];
            let leads_here = |parent: &PairId| {
                table[pairs[parent.index()].class.index() * letters + pair.letter.index()]
                    == pair.class
            };
            let parent = match renumbered.get(pair.parent.index()) {
                // A seed, which always stays.
                None => Some(PairId::new(kept)),
                Some(parent) => parent.filter(leads_here),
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
        Ok(has_lost)
    }

    /// Lists the followed pairs whose class has a move that is `stale`, or that leads into a class
    /// that has lost a pair.
    fn reopen(&mut self, mut stale: Vec<LetterMask>, has_lost: &[bool]) {
        let letters = self.nfa.alphabet().len();
        for (stale, row) in stale.iter_mut().zip(self.table.chunks(letters.max(1))) {
            for (letter, target) in Letter::first(letters).zip(row) {
                *stale |= if has_lost[target.index()] { bit(letter) } else { 0 };
            }
        }
        let masks = PairId::first(self.followed)
            .map(|id| (id, stale[self.pairs[id.index()].class.index()]));
        self.reopened.clear();
        self.reopened.extend(masks.filter(|&(_, letters)| letters != 0));
    }

    /// Pairs each new class with the states of its representative.
    fn seed(&mut self, guess: &Guess<'_>, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        self.seen.grow(guess.class_count(), self.pairs.iter().map(|pair| (pair.class, pair.state)));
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
            self.declare_memory(checkpoint)?;
        }
        self.classes = guess.class_count();
        Ok(())
    }

    /// Adds the pairs and conflicts that a pair leads to on these letters, unless they are known.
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
            self.declare_memory(checkpoint)?;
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
        for pair in path.clone() {
            work += 4;
            if guess.next(parent(&pair).class, pair.letter) != pair.class {
                return checkpoint.tick(work);
            }
        }
        let mut suffix = conflict.suffix;
        for pair in path {
            checkpoint.tick(std::mem::take(&mut work))?;
            let successor = guess.successor(parent(&pair).class, pair.letter);
            if guess.tree.accepts(guess.set(successor), suffix) {
                return guess.split(pair.class, suffix, checkpoint);
            }
            suffix = guess.tree.extend(pair.letter, suffix, &mut work);
        }
        unreachable!("the first representative accepts the whole word")
    }

    #[inline]
    fn declare_memory(&mut self, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let lists = size_of_val(&*self.pairs)
            + size_of_val(&*self.renumbered)
            + size_of_val(&*self.reopened);
        let bytes =
            lists + size_of_val(&*self.conflicts) + size_of_val(&*self.table) + self.seen.memory();
        checkpoint.hold(&mut self.lease, bytes)
    }
}

#[cfg(test)]
mod tests {
    use otf_core::NfaBuilder;

    use super::*;

    #[test]
    fn the_worked_case() {
        let mut builder = NfaBuilder::new();
        let [p, q, r, s] = [(); 4].map(|()| builder.add_state());
        let (a, b) = (builder.letter("a"), builder.letter("b"));
        for (source, letter, target) in [(p, a, q), (q, a, r), (p, b, s), (s, a, r)] {
            builder.add_move(source, letter, target);
        }
        let (nfa, mut checkpoint) = (builder.build(), Checkpoint::unlimited());
        let [a, b] = [0, 1].map(Letter::new);
        let [class_a, class_b, class_c, class_d] = [0, 1, 2, 3].map(ClassId::new);
        let mut upper = Upper::new(&nfa, &mut checkpoint).unwrap();
        upper.table = vec![class_b, class_c, class_c, class_a, class_c, class_a];
        upper.seen.grow(3, std::iter::empty());
        let walk = [(class_a, p, 0, a), (class_b, q, 0, a), (class_c, s, 0, b), (class_c, r, 1, a)];
        for (class, state, parent, letter) in walk {
            upper.seen.insert(class, state);
            upper.pairs.push(Pair { class, state, parent: PairId::new(parent), letter });
        }
        upper.followed = walk.len();

        let moves = [class_d, class_c, class_c, class_a, class_c, class_a, class_c, class_a];
        upper.withdraw(4, moves.into_iter(), &mut checkpoint).unwrap();
        let left: Vec<_> = upper.pairs.iter().map(|pair| (pair.class, pair.state)).collect();
        assert_eq!(left, [(class_a, p), (class_c, s)]);
        assert_eq!(upper.reopened, [(PairId::new(0), bit(a) | bit(b)), (PairId::new(1), bit(a))]);
        assert!(upper.seen.insert(class_c, r));
    }
}
