//! The search for the pairs that prove a DFA's language to lie within an NFA's.
//!
//! A word leads the DFA to a state and the NFA to a set. Of two such *candidates* with one state,
//! the smaller set says more, and so *covers* the larger. The search explores the smallest candidate
//! that nothing covers, which thereby becomes a pair of the proof, until none is left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use otf_core::{
    Checkpoint, Groups, Letter, Metastate, MetastateList, Nfa, Phase, StateId, StateSet, Universe,
};
use otf_powerset::Kernel;
use otf_simulation::Order;

use crate::candidates::{CandidateId, Candidates, Offered};
use crate::proof::{NoProof, Origin, PairId, Pairs};

/// Proves that `nfa` accepts every word of `dfa`, or finds a word that it does not.
pub(crate) fn search(
    dfa: &Nfa,
    nfa: &Nfa,
    order: &Order,
    checkpoint: &mut Checkpoint,
) -> Result<Pairs, NoProof> {
    checkpoint.enter(Phase::Certify);
    let mut lease = checkpoint.reserve(0)?;
    let mut search = Search::new(dfa, order);
    let (universe, mut kernel) = (Universe::of(nfa), Kernel::new(nfa));
    let accepting = StateSet::of(universe, nfa.accepting());
    let (mut batch, mut constants) = (MetastateList::new(universe), MetastateList::new(universe));
    constants.push_sorted(nfa.initial());
    constants.push_sorted(&[]);
    let (initial, empty) = (constants.get(0), constants.get(1));

    // For each move of each pair in turn, the candidate that covers it.
    let start = Origin { parent: PairId::START, position: 0 };
    let mut covers =
        Vec::from_iter(dfa.initial().iter().map(|&s| Some(search.offer(s, initial, start))));
    // The pairs of the batch, each with its state and the place of its first cover.
    let mut sources = Vec::new();
    while !search.queue.is_empty() {
        batch.clear();
        sources.clear();
        while batch.len() < kernel.batch_size()
            && let Some((id, pair)) = search.next_pair()
        {
            let (state, set) = search.candidates.get(id);
            if dfa.is_accepting(state) && !set.meets(&accepting) {
                return Err(NoProof::Word(search.word_of(id)));
            }
            batch.push(set);
            sources.push((pair, state, covers.len()));
            covers.resize(covers.len() + dfa.moves(state).len(), None);
        }
        kernel.successors(&batch, checkpoint, |chunk, checkpoint| {
            for (set, origin) in chunk.sets().iter().zip(chunk.origins()) {
                let (parent, state, first) = sources[origin.source()];
                let moves = dfa.moves(state);
                if let Ok(at) = moves.binary_search_by_key(&origin.letter(), |m| m.letter) {
                    let origin = Origin { parent, position: at as u32 };
                    covers[first + at] = Some(search.offer(moves[at].target, set, origin));
                }
            }
            checkpoint.tick(search.candidates.take_work())
        })?;
        // The kernel leaves out the empty successors.
        for &(parent, state, first) in &sources {
            for (position, (step, cover)) in
                (0..).zip(dfa.moves(state).iter().zip(&mut covers[first..]))
            {
                cover.get_or_insert_with(|| {
                    search.offer(step.target, empty, Origin { parent, position })
                });
            }
        }
        checkpoint.tick(search.candidates.take_work())?;
        checkpoint.hold(&mut lease, search.memory() + 2 * size_of_val(&*covers))?;
        checkpoint.count(|counts| {
            (counts.explored, counts.queued) = (search.explored.len(), search.queue.len());
            (counts.kept, counts.states) = (search.records.len(), search.records.len());
        })?;
    }
    let (origins, covers) = search.finish(covers.into_iter().flatten());
    checkpoint.hold(&mut lease, size_of_val(&*origins) + covers.memory())?;
    Ok(Pairs { origins, covers, _lease: lease })
}

#[derive(Clone, Copy)]
enum Status {
    Waiting,
    Explored(PairId),
    CoveredBy(CandidateId),
}

struct Record {
    origin: Origin,
    status: Status,
}

struct Search<'a> {
    dfa: &'a Nfa,
    candidates: Candidates<'a>,
    /// By candidate.
    records: Vec<Record>,
    /// The waiting candidates with their sizes.
    queue: BinaryHeap<Reverse<(u32, CandidateId)>>,
    /// The candidate of each pair but the start.
    explored: Vec<CandidateId>,
}

impl<'a> Search<'a> {
    fn new(dfa: &'a Nfa, order: &'a Order) -> Self {
        let candidates = Candidates::new(dfa.state_count(), order);
        Self {
            dfa,
            candidates,
            records: Vec::new(),
            queue: BinaryHeap::new(),
            explored: Vec::new(),
        }
    }

    /// A candidate that covers this state and set. It is a new one if no other does.
    fn offer(&mut self, state: StateId, set: Metastate<'_>, origin: Origin) -> CandidateId {
        match self.candidates.offer(state, set) {
            Offered::CoveredBy(cover) => cover,
            Offered::New { id, size } => {
                self.queue.push(Reverse((size, id)));
                self.records.push(Record { origin, status: Status::Waiting });
                id
            }
        }
    }

    /// Makes a pair of the smallest waiting candidate that no later one has come to cover.
    fn next_pair(&mut self) -> Option<(CandidateId, PairId)> {
        loop {
            let Reverse((_, id)) = self.queue.pop()?;
            if let Some(cover) = self.candidates.other_cover(id) {
                self.records[id.index()].status = Status::CoveredBy(cover);
                continue;
            }
            self.explored.push(id);
            let pair = PairId::new(self.explored.len());
            self.records[id.index()].status = Status::Explored(pair);
            return Some((id, pair));
        }
    }

    /// The word that leads to a candidate.
    fn word_of(&self, id: CandidateId) -> Vec<Letter> {
        let (mut word, mut origin) = (Vec::new(), self.records[id.index()].origin);
        while origin.parent != PairId::START {
            let parent = self.explored[origin.parent.index() - 1];
            word.push(
                self.dfa.moves(self.candidates.get(parent).0)[origin.position as usize].letter,
            );
            origin = self.records[parent.index()].origin;
        }
        word.reverse();
        word
    }

    /// The origins and the covers of the pairs, given the candidate that covers each move.
    fn finish(self, covers: impl Iterator<Item = CandidateId>) -> (Vec<Origin>, Groups<PairId>) {
        let mut pairs = covers.map(|mut id| {
            loop {
                match self.records[id.index()].status {
                    Status::Explored(pair) => break pair,
                    Status::CoveredBy(smaller) => id = smaller,
                    Status::Waiting => unreachable!("the queue is empty"),
                }
            }
        });
        let mut covers = Groups::default();
        covers.push(pairs.by_ref().take(self.dfa.initial().len()));
        for &id in &self.explored {
            covers.push(pairs.by_ref().take(self.dfa.moves(self.candidates.get(id).0).len()));
        }
        (self.explored.iter().map(|id| self.records[id.index()].origin).collect(), covers)
    }

    fn memory(&self) -> usize {
        let lists = size_of_val(&*self.records)
            + size_of_val(self.queue.as_slice())
            + size_of_val(&*self.explored);
        lists + self.candidates.memory()
    }
}
