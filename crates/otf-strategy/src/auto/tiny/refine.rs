//! Hopcroft's minimization, with each block in one word.

use super::subsets::SubsetAutomaton;
use super::{MAX_STATES, Set, SetsByLetter, members};

/// A partition of the states of a tiny DFA.
pub(super) struct Blocks {
    count: usize,
    sets: [Set; MAX_STATES],
    block_of: [u8; MAX_STATES],
}

impl Blocks {
    /// The classes of states with one language. `sources` is empty scratch space.
    pub(super) fn of(dfa: &SubsetAutomaton, sources: &mut SetsByLetter) -> Self {
        let mut blocks = Self { count: 1, sets: [0; MAX_STATES], block_of: [0; MAX_STATES] };
        blocks.sets[0] = Set::MAX >> (Set::BITS as usize - dfa.state_count());
        blocks.split_by(dfa.accepting());
        // The smaller part of a split block is appended, and so becomes a splitter later. The
        // first block must be a splitter too, because moves may be missing.
        let mut splitter = 0;
        while splitter < blocks.count && blocks.count < dfa.state_count() {
            for target in members(blocks.sets[splitter]) {
                dfa.moves_into(target).for_each(|(letter, source)| sources.insert(letter, source));
            }
            while let Some((_, set)) = sources.pop_first() {
                blocks.split_by(set);
            }
            splitter += 1;
        }
        blocks
    }

    /// Splits each block that has states both in and outside `set`.
    fn split_by(&mut self, mut set: Set) {
        while let Some(state) = members(set).next() {
            let block = &mut self.sets[usize::from(self.block_of[state])];
            let (inside, outside) = (*block & set, *block & !set);
            set &= !inside;
            if outside != 0 {
                let is_smaller = inside.count_ones() <= outside.count_ones();
                let smaller = if is_smaller { inside } else { outside };
                *block &= !smaller;
                self.sets[self.count] = smaller;
                members(smaller).for_each(|state| self.block_of[state] = self.count as u8);
                self.count += 1;
            }
        }
    }

    /// The first state of a state's block.
    pub(super) fn representative(&self, state: usize) -> usize {
        self.sets[usize::from(self.block_of[state])].trailing_zeros() as usize
    }

    /// The first state of each block.
    pub(super) fn representatives(&self) -> Set {
        self.sets[..self.count].iter().fold(0, |all, set| all | 1 << set.trailing_zeros())
    }
}
