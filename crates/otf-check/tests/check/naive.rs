//! Random automata, and the definitions that the checker must agree with.

use std::collections::BTreeSet;

use otf_check::{Automaton, Letter, Minimality, State};

pub(crate) type Set = BTreeSet<u32>;

/// A linear congruential generator, with Knuth's constants.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as u32 % bound
    }
}

/// An automaton over the letters 0 and 1.
#[derive(Clone, Debug)]
pub(crate) struct Naive {
    pub(crate) size: u32,
    pub(crate) initial: Set,
    pub(crate) accepting: Set,
    pub(crate) moves: BTreeSet<[u32; 3]>,
}

impl Naive {
    /// Up to five states, with `gap - 1` unused ones before each.
    pub(crate) fn random_nfa(random: &mut Random, gap: u32) -> Self {
        let count = 1 + random.below(5);
        let state = |random: &mut Random| (1 + random.below(count)) * gap - 1;
        Self {
            size: count * gap,
            initial: (0..2).map(|_| state(random)).collect(),
            accepting: (0..random.below(4)).map(|_| state(random)).collect(),
            moves: (0..random.below(4 * count))
                .map(|_| [state(random), random.below(2), state(random)])
                .collect(),
        }
    }

    pub(crate) fn random_dfa(random: &mut Random) -> Self {
        let (size, gaps) = (1 + random.below(7), 2 + random.below(12));
        let slots = Vec::from_iter((0..2 * size).filter(|_| random.below(gaps) > 0));
        let moves =
            slots.into_iter().map(|slot| [slot / 2, slot % 2, random.below(size)]).collect();
        Self {
            size,
            initial: [0].into(),
            accepting: (0..size).filter(|_| random.below(2) == 0).collect(),
            moves,
        }
    }

    pub(crate) fn for_checker(&self) -> Automaton {
        let moves = self.moves.iter().map(|&[p, a, q]| (State(p), Letter(a), State(q))).collect();
        let accepting = (0..self.size).map(|state| self.accepting.contains(&state)).collect();
        Automaton::new(self.initial.iter().copied().map(State).collect(), accepting, moves).unwrap()
    }

    pub(crate) fn reversed(&self) -> Self {
        let moves = self.moves.iter().map(|&[p, a, q]| [q, a, p]).collect();
        Self {
            size: self.size,
            initial: self.accepting.clone(),
            accepting: self.initial.clone(),
            moves,
        }
    }

    pub(crate) fn moves_of(&self, state: u32) -> impl Iterator<Item = [u32; 3]> {
        self.moves.iter().copied().filter(move |step| step[0] == state)
    }

    pub(crate) fn successor(&self, set: &Set, letter: u32) -> Set {
        self.moves
            .iter()
            .filter(|[p, a, _]| set.contains(p) && *a == letter)
            .map(|step| step[2])
            .collect()
    }

    pub(crate) fn accepts(&self, set: &Set) -> bool {
        !self.accepting.is_disjoint(set)
    }

    /// Whether `other`, from the set `theirs`, accepts every word that this does from `own`.
    pub(crate) fn lies_within(&self, own: &Set, other: &Self, theirs: &Set) -> bool {
        let (mut seen, mut open) = (BTreeSet::new(), vec![(own.clone(), theirs.clone())]);
        while let Some((own, theirs)) = open.pop() {
            if seen.insert((own.clone(), theirs.clone())) {
                open.extend([0, 1].map(|a| (self.successor(&own, a), other.successor(&theirs, a))));
            }
        }
        seen.iter().all(|(own, theirs)| !self.accepts(own) || other.accepts(theirs))
    }

    pub(crate) fn minimality(&self) -> Minimality {
        let mut reached = self.initial.clone();
        for _ in 0..self.size {
            reached.extend(
                [0, 1].map(|letter| self.successor(&reached, letter)).into_iter().flatten(),
            );
        }
        let within = |p: u32, q: u32| self.lies_within(&[p].into(), self, &[q].into());
        let differ = (0..self.size).all(|p| (0..p).all(|q| !within(p, q) || !within(q, p)));
        let has_dead_state =
            (0..self.size).any(|p| self.lies_within(&[p].into(), self, &Set::new()));
        let letters = Set::from_iter(self.moves.iter().map(|step| step[1])).len() as u32;
        match () {
            () if self.size == 2 && self.moves_of(1).count() == 0 && !self.accepts(&reached) => {
                Minimality::Minimal
            }
            () if reached.len() as u32 != self.size || !differ => Minimality::NotMinimal,
            () if self.size == 1 || !has_dead_state => Minimality::Minimal,
            () if self.moves.len() as u32 == self.size * letters => Minimality::MinimalComplete,
            () => Minimality::NotMinimal,
        }
    }
}
