//! The breadth-first walk through the pairs of states that some word leads to.
//!
//! It merges the two states' sorted moves, and skips the letters that a needed side lacks. The rule for
//! acceptance says which side may get stuck, and which must be deterministic.

use hashbrown::HashMap;
use otf_core::{
    Checkpoint, FastHash, Lease, Letter, Move, OwnLayers, Row, StateId, Stop, hash_table_peak,
};

use crate::factor::Side;
use crate::join::same_letters;
use crate::overlap::Matches;
use crate::{Accept, Join};

/// A state of each side, or `None` for a side that has got stuck. Each takes half of the bits.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair(u64);

impl Pair {
    fn new(states: [Option<StateId>; 2]) -> Self {
        let [high, low] = states.map(|state| state.map_or(0, |state| state.index() as u64 + 1));
        Self(high << 32 | low)
    }

    fn states(self) -> [Option<StateId>; 2] {
        let halves = [self.0 >> 32, self.0 & u64::from(u32::MAX)];
        halves.map(|half| half.checked_sub(1).map(|index| StateId::new(index as usize)))
    }
}

/// The pairs so far. A pair's position is its state in the product.
struct Numbering {
    pairs: Vec<Pair>,
    states: HashMap<Pair, StateId, FastHash>,
    may_be_stuck: [bool; 2],
    /// In a union, all pairs with a side that accepts every word are one state.
    universal: [Option<StateId>; 2],
    lease: Lease,
}

impl Numbering {
    /// Calls `arrive` with the state of each pair that these states of the two sides make.
    #[inline]
    fn combine<T>(
        &mut self,
        sides: [&[T]; 2],
        state: impl Fn(&T) -> StateId,
        checkpoint: &mut Checkpoint,
        mut arrive: impl FnMut(StateId, &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let is_stuck = sides.map(<[T]>::is_empty);
        if is_stuck == [true; 2] || (0..2).any(|side| is_stuck[side] && !self.may_be_stuck[side]) {
            return checkpoint.tick(1);
        }
        for first in 0..sides[0].len().max(1) {
            for second in 0..sides[1].len().max(1) {
                let states = [sides[0].get(first).map(&state), sides[1].get(second).map(&state)];
                arrive(self.number(states), checkpoint)?;
            }
            self.account_for(sides[1].len().max(1), checkpoint)?;
        }
        Ok(())
    }

    #[inline]
    fn number(&mut self, states: [Option<StateId>; 2]) -> StateId {
        let is_universal =
            |side: usize| self.universal[side].is_some_and(|all| states[side] == Some(all));
        let pair =
            Pair::new(if is_universal(0) || is_universal(1) { self.universal } else { states });
        *self.states.entry(pair).or_insert_with(|| {
            self.pairs.push(pair);
            StateId::new(self.pairs.len() - 1)
        })
    }

    #[inline]
    fn account_for(&mut self, lookups: usize, checkpoint: &mut Checkpoint) -> Result<(), Stop> {
        let Self { pairs, states, lease, .. } = self;
        let table = hash_table_peak(states.allocation_size(), states.len(), states.capacity());
        checkpoint.hold(lease, size_of_val(&**pairs) + table)?;
        checkpoint.tick(6 * lookups)
    }
}

pub(crate) struct Walk<'a> {
    sides: [Side<'a>; 2],
    accept: Accept<'a>,
    join: Option<&'a Join>,
    matches: Matches,
    numbering: Numbering,
    explored: usize,
    own: OwnLayers,
    /// For the states that the sides make.
    lease: Lease,
}

impl<'a> Walk<'a> {
    /// A walk that has found the initial pairs.
    pub(crate) fn new(
        sides: [Side<'a>; 2],
        accept: Accept<'a>,
        join: Option<&'a Join>,
        checkpoint: &mut Checkpoint,
    ) -> Result<Self, Stop> {
        let is_union = matches!(accept, Accept::Either) && join.is_none();
        let mut numbering = Numbering {
            pairs: Vec::new(),
            states: HashMap::default(),
            may_be_stuck: accept.may_be_stuck(),
            universal: if is_union {
                sides.each_ref().map(Side::universal_state)
            } else {
                [None; 2]
            },
            lease: checkpoint.reserve(0)?,
        };
        numbering.combine(sides.each_ref().map(Side::starts), |&s| s, checkpoint, |_, _| Ok(()))?;
        let (matches, lease) = (Matches::new(checkpoint)?, checkpoint.reserve(0)?);
        Ok(Self {
            sides,
            accept,
            join,
            matches,
            numbering,
            explored: 0,
            own: OwnLayers::new(checkpoint),
            lease,
        })
    }

    /// The number of pairs that have been found.
    pub(crate) fn found(&self) -> usize {
        self.numbering.pairs.len()
    }

    /// Those of them that the state limit applies to.
    pub(crate) fn own_found(&self) -> usize {
        self.own.count(self.found())
    }

    pub(crate) fn accepts(&self, state: StateId) -> bool {
        let states = self.numbering.pairs[state.index()].states();
        self.accept.holds(states, [0, 1].map(|side| self.sides[side].accepts(states[side])))
    }

    /// The pairs that have been found, but for those with a side that is stuck.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [StateId; 2]> {
        self.numbering.pairs.iter().map(|pair| pair.states()).filter_map(|[p, q]| Some([p?, q?]))
    }

    /// The first pair that has not been explored.
    pub(crate) fn next_state(&self) -> Option<StateId> {
        (self.explored < self.found()).then(|| StateId::new(self.explored))
    }

    /// Calls `follow` with each move of [that pair](Self::next_state).
    pub(crate) fn explore(
        &mut self,
        checkpoint: &mut Checkpoint,
        mut follow: impl FnMut(Move, &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        self.own.before_exploring(self.explored, self.found());
        let states = self.numbering.pairs[self.explored].states();
        match self.sides.each_ref().map(Side::as_dfa) {
            // Two DFAs mostly have moves on the same letters, and then nothing needs matching.
            [Some(first), Some(second)]
                if let [Some(p), Some(q)] = states
                    && let (first, second) = (first.row(p), second.row(q))
                    && self.join.is_none()
                    && first.letters() == second.letters() =>
            {
                for ((letter, p), &q) in first.iter().zip(second.targets()) {
                    follow(
                        Move { letter, target: self.numbering.number([Some(p), Some(q)]) },
                        checkpoint,
                    )?;
                }
                self.numbering.account_for(1 + first.letters().len(), checkpoint)?;
            }
            [Some(first), Some(second)]
                if let Some(overlap) = self.join.and_then(Join::overlap) =>
            {
                let rows = [states[0].map(|p| first.row(p)), states[1].map(|q| second.row(q))];
                let targets = rows.map(|row| row.map_or(&[][..], Row::targets));
                let numbering = &mut self.numbering;
                let matches = self.matches.of(overlap, rows, numbering.may_be_stuck, checkpoint)?;
                for batch in matches.chunks(Checkpoint::INTERVAL) {
                    for found in batch {
                        let pair = [0, 1].map(|side| Some(targets[side][found.position(side)?]));
                        let step = Move { letter: found.letter, target: numbering.number(pair) };
                        follow(step, checkpoint)?;
                    }
                    numbering.account_for(batch.len(), checkpoint)?;
                }
                checkpoint.tick(4)?;
            }
            _ => self.match_moves(states, checkpoint, follow)?,
        }
        self.explored += 1;
        let (explored, queued) = (self.explored, self.found() - self.explored);
        checkpoint.count(|counts| {
            (counts.explored, counts.queued, counts.kept) = (explored, queued, explored + queued)
        })
    }

    fn match_moves(
        &mut self,
        states: [Option<StateId>; 2],
        checkpoint: &mut Checkpoint,
        mut follow: impl FnMut(Move, &mut Checkpoint) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let Self { sides: [first_side, second_side], numbering, join, .. } = self;
        let may_be_stuck @ [first_may_be_stuck, _] = numbering.may_be_stuck;
        let (first, first_work) = first_side.moves(states[0], None);
        let partner = (join.is_none() && !first_may_be_stuck).then_some(first);
        let (second, second_work) = second_side.moves(states[1], partner);
        let joining = if join.is_some() { first.len() + second.len() } else { 0 };
        checkpoint.tick(4 + first_work + second_work + joining)?;
        let mut visit = |letter: Letter, moves: [&[Move]; 2], checkpoint: &mut Checkpoint| {
            numbering.combine(
                moves,
                |step| step.target,
                checkpoint,
                |target, checkpoint| follow(Move { letter, target }, checkpoint),
            )
        };
        match join {
            Some(join) => join.each([first, second], may_be_stuck, checkpoint, visit)?,
            None => same_letters([first, second], may_be_stuck, |letter, moves| {
                visit(letter, moves, checkpoint)
            })?,
        }
        checkpoint.hold(&mut self.lease, self.sides.iter().map(Side::added_memory).sum())
    }
}
