//! Hopcroft's algorithm, and Paige and Tarjan's for nondeterministic transitions.
//!
//! A *splitter* is a block against which the others are split: for each letter, the states with a
//! move into it are separated from those without. Each block serves as a splitter once, in the order
//! of the ids. When a block splits, its smaller part gets a new id, and so a turn of its own. Hence
//! a state is in a splitter `O(log n)` times.

use otf_core::{
    Alphabet, Checkpoint, Groups, Letter, LetterSlots, Nfa, StateId, Stop, Transition, define_id,
};

use crate::blocks::Blocks;
use crate::{BlockId, Partition};

#[derive(Clone, Copy, Default)]
struct Incoming {
    source: StateId,
    /// The letter's slot, so that unused letters cost nothing.
    letter: Letter,
}

#[derive(Default)]
pub(crate) struct Splitters {
    blocks: Blocks,
    /// The moves, grouped by target.
    incoming: Groups<Incoming>,
    /// For each letter, the positions in `incoming` of the moves into the current splitter.
    arrivals: Vec<Vec<usize>>,
    /// The letters whose `arrivals` are not empty.
    letters: Vec<Letter>,
}

impl Splitters {
    /// The bytes needed for an automaton of this size.
    pub(crate) fn memory(states: usize, transitions: usize) -> usize {
        44 * states + 12 * transitions
    }

    pub(crate) fn load(
        &mut self,
        partition: &Partition,
        alphabet: &Alphabet,
        transitions: impl Iterator<Item = Transition> + Clone,
    ) {
        self.blocks.reset(partition);
        let slots = LetterSlots::new(alphabet, transitions.clone().map(|t| t.letter));
        let by_target = transitions.map(|Transition { source, letter, target }| {
            (target.index(), Incoming { source, letter: Letter::new(slots.of(letter)) })
        });
        self.incoming.refill(partition.state_count(), by_target);
        self.letters.drain(..).for_each(|letter| self.arrivals[letter.index()].clear());
        self.arrivals.resize_with(slots.count(), Vec::new);
    }

    /// Refines what was loaded until it is stable, and writes it to `partition`. `counters` may be
    /// left out if the transitions are deterministic.
    pub(crate) fn run(
        &mut self,
        mut counters: Option<Counters>,
        partition: &mut Partition,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { blocks, incoming, arrivals, letters } = self;
        let mut splitter = 0;
        while splitter < blocks.count() && blocks.count() < partition.state_count() {
            for target in blocks.members(BlockId::new(splitter)) {
                for at in incoming.range(target.index()) {
                    let letter = incoming.items()[at].letter;
                    if arrivals[letter.index()].is_empty() {
                        letters.push(letter);
                    }
                    arrivals[letter.index()].push(at);
                }
                checkpoint.tick(1 + incoming.range(target.index()).len())?;
            }
            while let Some(letter) = letters.pop() {
                let count = arrivals[letter.index()].len();
                let moves =
                    arrivals[letter.index()].drain(..).map(|at| (at, incoming.items()[at].source));
                match &mut counters {
                    Some(counters) => counters.split(moves, blocks),
                    None => {
                        moves.for_each(|(_, source)| blocks.mark(source));
                        blocks.split_marked();
                    }
                }
                checkpoint.tick(4 * count)?;
            }
            splitter += 1;
        }
        blocks.finish(partition);
        Ok(())
    }
}

define_id!(CounterId);

/// Paige and Tarjan's counts of moves.
///
/// In an NFA, a state may have moves on one letter both into a splitter and into the rest of the
/// block that the splitter came from. The counters tell whether it does, without visiting that rest.
///
/// Moves share a counter if they have the same source and letter, and no splitter has separated
/// their targets. A split transfers the moves into the splitter to a new counter. If the old one
/// drops to zero, the source has no move into the rest.
pub(crate) struct Counters {
    /// The counter of each move, in the order of [`Splitters::incoming`].
    of_move: Vec<CounterId>,
    counts: Vec<u32>,
    /// Counters at zero, for reuse.
    free: Vec<CounterId>,
    /// During a split, each source's counter for the moves into the splitter.
    fresh: Vec<Option<CounterId>>,
    /// During a split, the sources with their previous counters.
    sources: Vec<(StateId, CounterId)>,
}

impl Counters {
    /// The counters for the moves of `sources`. [`Splitters::load`] must get those in the same order.
    pub(crate) fn new(nfa: &Nfa, sources: &[StateId]) -> Self {
        let runs = sources
            .iter()
            .copied()
            .flat_map(|s| nfa.moves(s).chunk_by(|a, b| a.letter == b.letter));
        let by_target = runs.clone().enumerate().flat_map(|(counter, run)| {
            run.iter().map(move |m| (m.target.index(), CounterId::new(counter)))
        });
        Self {
            of_move: Groups::new(nfa.state_count(), by_target).items().to_vec(),
            counts: runs.map(|run| run.len() as u32).collect(),
            free: Vec::new(),
            fresh: vec![None; nfa.state_count()],
            sources: Vec::new(),
        }
    }

    /// Splits blocks three ways by one letter's `moves` into the splitter: states with no such move,
    /// states with moves only into the splitter, and states with moves into the rest too.
    fn split(&mut self, moves: impl Iterator<Item = (usize, StateId)>, blocks: &mut Blocks) {
        for (at, source) in moves {
            let old = self.of_move[at];
            let new = *self.fresh[source.index()].get_or_insert_with(|| {
                self.sources.push((source, old));
                blocks.mark(source);
                self.free.pop().unwrap_or_else(|| {
                    self.counts.push(0);
                    CounterId::new(self.counts.len() - 1)
                })
            });
            self.counts[old.index()] -= 1;
            self.counts[new.index()] += 1;
            self.of_move[at] = new;
        }
        blocks.split_marked();
        for (source, old) in self.sources.drain(..) {
            self.fresh[source.index()] = None;
            if self.counts[old.index()] == 0 {
                self.free.push(old);
                blocks.mark(source);
            }
        }
        blocks.split_marked();
    }
}
