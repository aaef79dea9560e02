//! The order in which the bits of a letter are read.

use std::sync::Arc;

use otf_core::{Alphabet, Dfa, Letter, Nfa, StateId, walk_levels};

use super::classes::{parse_assignment, show_assignment};
use super::{MonaHeader, Source};
use crate::SyntaxError;
use crate::view::View;

/// What the letters 0 and 1 of a spelled automaton mean.
#[derive(Clone, Debug)]
pub struct BitOrder {
    /// Sorted by name. A variable's position here is its *rank*.
    pub(crate) variables: Vec<String>,
    /// By level.
    pub(crate) ranks: Vec<usize>,
    /// The guards from which the order was chosen. There are none if a file has prescribed it.
    pub(super) sources: Vec<Arc<Source>>,
    pub(crate) mona: MonaHeader,
}

/// A value for each variable. Assignments compare as the names of classes do: by the first variable, then the second.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Assignment(Box<[u64]>);

impl Assignment {
    /// It with the variable of this rank set.
    #[must_use]
    pub fn with(&self, rank: usize) -> Self {
        let mut words = self.0.clone();
        words[rank / 64] |= 1 << (63 - rank % 64);
        Self(words)
    }

    /// The value of the variable of this rank.
    pub fn has(&self, rank: usize) -> bool {
        self.0[rank / 64] >> (63 - rank % 64) & 1 == 1
    }

    pub(super) fn union(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a | b).collect())
    }

    /// The ranks of the variables that are set, in order.
    pub(super) fn ones(&self) -> impl Iterator<Item = usize> {
        (0..64 * self.0.len()).filter(|&rank| self.has(rank))
    }

    pub(super) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }
}

impl BitOrder {
    pub(crate) fn new(variables: Vec<String>, ranks: Vec<usize>) -> Self {
        Self { variables, ranks, sources: Vec::new(), mona: MonaHeader::default() }
    }

    pub(super) fn by_name(variables: Vec<String>) -> Self {
        let ranks = (0..variables.len()).collect();
        Self::new(variables, ranks)
    }

    pub(super) fn is_by_name(&self) -> bool {
        self.ranks.is_sorted()
    }

    /// The letters 0 and 1.
    pub fn alphabet() -> Alphabet {
        Alphabet::numbered(2)
    }

    /// The letters that spell one assignment. Without variables there is one, which means nothing.
    pub fn width(&self) -> usize {
        self.ranks.len().max(1)
    }

    /// The rank of the variable that is read at a level.
    pub fn rank(&self, level: usize) -> usize {
        self.ranks.get(level).copied().unwrap_or(0)
    }

    /// For each variable of `other`, by its level there, its level here. All must be among ours.
    pub(super) fn levels_of(&self, other: &Self) -> Vec<usize> {
        let mut by_rank = vec![0; self.ranks.len()];
        self.ranks.iter().enumerate().for_each(|(level, &rank)| by_rank[rank] = level);
        let level = |&rank: &usize| by_rank[self.rank_of(&other.variables[rank])];
        other.ranks.iter().map(level).collect()
    }

    pub(super) fn rank_of(&self, name: &str) -> usize {
        super::rank_among(&self.variables, name)
    }

    /// The assignment that sets no variable.
    pub fn zero(&self) -> Assignment {
        Assignment(vec![0; self.width().div_ceil(64)].into())
    }

    /// That of an automaton that was reversed bit by bit.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { ranks: self.ranks.iter().rev().copied().collect(), ..self.clone() }
    }

    /// The whole letters of a spelled word, such as `a1&!a2`.
    pub fn show(&self, word: &[Letter]) -> Vec<String> {
        let show = |bits: &[Letter]| {
            let mut values = vec![false; self.variables.len()];
            self.ranks.iter().zip(bits).for_each(|(&rank, bit)| values[rank] = bit.index() == 1);
            show_assignment(&self.variables, values)
        };
        word.chunks(self.width()).map(show).collect()
    }

    /// The bits of a letter such as `a1&!a2`.
    ///
    /// # Errors
    /// If the text does not give each variable one value.
    pub fn spell(&self, letter: &str) -> Result<Vec<Letter>, SyntaxError> {
        let values = parse_assignment(&self.variables, letter)?;
        let bit = |level| Letter::new(values.get(self.rank(level)).copied().unwrap_or(0));
        Ok((0..self.width()).map(bit).collect())
    }
}

/// The level of each state of a spelled automaton.
///
/// The initial states have level 0, and each move leads to the next. Of the states that they do not
/// reach, an own one always has a smaller number than those between that it leads to.
pub struct Levels(Vec<u16>);

impl Levels {
    pub(crate) fn of(view: &impl View, order: &BitOrder) -> Self {
        const UNKNOWN: u16 = u16::MAX;
        let mut levels = vec![UNKNOWN; view.size()];
        let seeds = view.starts().chain(0..view.size());
        let targets = |state| view.arcs(state).map(|(_, target)| target);
        walk_levels(order.width(), seeds, targets, |state, level| {
            let is_new = levels[state] == UNKNOWN;
            if is_new {
                levels[state] = level as u16;
            }
            is_new
        });
        Self(levels)
    }

    /// Those of an NFA.
    pub fn of_nfa(nfa: &Nfa, order: &BitOrder) -> Self {
        Self::of(nfa, order)
    }

    /// Those of a DFA.
    pub fn of_dfa(dfa: &Dfa, order: &BitOrder) -> Self {
        Self::of(dfa, order)
    }

    /// The level of a state.
    pub fn level(&self, state: StateId) -> usize {
        self.0[state.index()].into()
    }

    /// The own states, in order.
    pub fn own(&self) -> impl Iterator<Item = StateId> + Clone {
        StateId::first(self.0.len()).filter(|&state| self.level(state) == 0)
    }

    /// By state, its position among the own ones. For the others this means nothing.
    pub(crate) fn numbers(&self) -> Vec<u32> {
        let mut count = 0;
        let number = |&level: &u16| {
            let next = count + u32::from(level == 0);
            std::mem::replace(&mut count, next)
        };
        self.0.iter().map(number).collect()
    }
}
