//! Refinement by splitters, after Hopcroft and, for nondeterminism, Paige and Tarjan.
//!
//! Each block serves as a splitter once, in the order of the ids. A split gives its new id to the
//! smaller side, so a state is in a splitter `O(log n)` times.

use otf_core::{Checkpoint, Groups, Letter, Nfa, StateId, Stop, Transition, define_id};

use crate::blocks::Blocks;
use crate::{BlockId, Partition};

#[derive(Clone, Copy, Default)]
struct Incoming {
    source: StateId,
    letter: Letter,
}

#[derive(Default)]
pub(crate) struct Splitters {
    blocks: Blocks,
    incoming: Groups<Incoming>,
    /// For each letter, the positions in `incoming` of the moves into the current splitter.
    arrivals: Vec<Vec<usize>>,
    letters: Vec<Letter>,
}

impl Splitters {
    pub(crate) fn memory(states: usize, transitions: usize) -> usize {
        44 * states + 12 * transitions
    }

    pub(crate) fn load(
        &mut self,
        partition: &Partition,
        letters: usize,
        transitions: impl Iterator<Item = Transition> + Clone,
    ) {
        self.blocks.reset(partition);
        let by_target = transitions
            .map(|t| (t.target.index(), Incoming { source: t.source, letter: t.letter }));
        self.incoming.refill(partition.state_count(), by_target);
        self.letters.drain(..).for_each(|letter| self.arrivals[letter.index()].clear());
        self.arrivals.resize_with(letters, Vec::new);
    }

    /// `counters` may be left out if the transitions are deterministic.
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

/// Moves share a counter if they have the same source and letter, and no splitter has separated
/// their targets. A counter that drops to zero shows, without a look at the rest of those targets,
/// that the source has no move there.
pub(crate) struct Counters {
    /// In the order of `Splitters::incoming`.
    of_move: Vec<CounterId>,
    counts: Vec<u32>,
    free: Vec<CounterId>,
    /// During a split, each source's counter for the moves into the splitter.
    fresh: Vec<Option<CounterId>>,
    /// During a split, the sources with their previous counters.
    sources: Vec<(StateId, CounterId)>,
}

impl Counters {
    /// The counters for the moves of `sources`, loaded in this order.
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

    /// Splits three ways: no move into the splitter, moves only there, moves there and elsewhere.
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
