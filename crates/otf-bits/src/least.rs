//! Whatever depends on the order of letters. That is the order of the variables' names, and not that of the bits.

use std::collections::VecDeque;

use otf_core::{Checkpoint, Dfa, Letter, Nfa, StateId, Stop};
use otf_formats::{Assignment, BitOrder};

/// Follows the bits of one letter from some own states.
struct Search<'a> {
    order: &'a BitOrder,
    /// By state, its position in the front that first reached it.
    positions: Vec<Option<u32>>,
}

impl<'a> Search<'a> {
    fn new(order: &'a BitOrder, states: usize) -> Self {
        Self { order, positions: vec![None; states] }
    }

    /// The own states that `starts` lead to, each with the least letter that does, least first. It passes by the
    /// states of earlier searches, and tells `visit` of each other state between.
    fn after_a_letter<M: Iterator<Item = (Letter, StateId)>>(
        &mut self,
        starts: &[StateId],
        moves: impl Fn(StateId) -> M,
        mut visit: impl FnMut(StateId),
        checkpoint: &mut Checkpoint,
    ) -> Result<Vec<(Assignment, StateId)>, Stop> {
        let mut front = Vec::from_iter(starts.iter().map(|&state| (self.order.zero(), state)));
        for level in 0..self.order.width() {
            let mut next = Vec::<(Assignment, StateId)>::new();
            for (bits, state) in front {
                checkpoint.tick(16)?;
                if level > 0 {
                    visit(state);
                }
                for (bit, target) in moves(state) {
                    let longer = || {
                        if bit.index() == 1 {
                            bits.with(self.order.rank(level))
                        } else {
                            bits.clone()
                        }
                    };
                    let Some(position) = self.positions[target.index()] else {
                        self.positions[target.index()] = Some(next.len() as u32);
                        next.push((longer(), target));
                        continue;
                    };
                    if let Some((least, _)) =
                        next.get_mut(position as usize).filter(|own| own.1 == target)
                    {
                        *least = longer().min(least.clone());
                    }
                }
            }
            front = next;
        }
        front.sort_unstable();
        Ok(front)
    }
}

/// The DFA with its own states first, numbered breadth-first by whole letters.
pub(crate) fn numbered(
    dfa: &Dfa,
    order: &BitOrder,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let _lease = checkpoint.reserve(2 * dfa.memory() + 16 * dfa.state_count())?;
    let (mut search, mut own, mut between) =
        (Search::new(order, dfa.state_count()), vec![Dfa::START], Vec::new());
    search.positions[Dfa::START.index()] = Some(u32::MAX);
    let mut done = 0;
    while let Some(&state) = own.get(done) {
        let new = search.after_a_letter(
            &[state],
            |own| dfa.row(own).iter(),
            |own| between.push(own),
            checkpoint,
        )?;
        own.extend(new.into_iter().map(|(_, target)| target));
        done += 1;
    }
    let (mut numbers, mut result) = (
        vec![Dfa::START; dfa.state_count()],
        Dfa::new(dfa.alphabet().clone(), dfa.is_accepting(Dfa::START)),
    );
    for &state in own.iter().chain(&between).skip(1) {
        numbers[state.index()] = result.add_state(dfa.is_accepting(state));
    }
    for &state in own.iter().chain(&between) {
        checkpoint.tick(8)?;
        let row = dfa.row(state);
        result.set_row(
            numbers[state.index()],
            row.letters(),
            row.targets().iter().map(|target| numbers[target.index()]),
        );
    }
    Ok(result)
}

/// The first of the shortest words, in bits.
pub(crate) fn shortest(
    nfa: &Nfa,
    order: &BitOrder,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<Letter>>, Stop> {
    let _lease = checkpoint.reserve(2 * nfa.memory() + 24 * nfa.state_count())?;
    let distances = distances_to_acceptance(nfa, checkpoint)?;
    let Some(length) = nfa.initial().iter().filter_map(|state| distances[state.index()]).min()
    else {
        return Ok(None);
    };
    let mut states = Vec::from_iter(
        nfa.initial().iter().copied().filter(|state| distances[state.index()] == Some(length)),
    );
    let (mut search, mut word, distances) =
        (Search::new(order, nfa.state_count()), Vec::new(), &distances);
    let nearer = |state: StateId| {
        let moves = nfa.moves(state).iter().map(|step| (step.letter, step.target));
        moves.filter(move |(_, target)| {
            distances[target.index()].map(|own| own + 1) == distances[state.index()]
        })
    };
    while word.len() < length {
        let ends = search.after_a_letter(&states, nearer, drop, checkpoint)?;
        let least = &ends[0].0;
        word.extend(
            (0..order.width()).map(|level| Letter::new(least.has(order.rank(level)).into())),
        );
        states = ends.iter().take_while(|end| end.0 == *least).map(|end| end.1).collect();
    }
    Ok(Some(word))
}

fn distances_to_acceptance(
    nfa: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Option<usize>>, Stop> {
    let (reversed, mut distances) = (nfa.reverse(), vec![None; nfa.state_count()]);
    let mut queue = VecDeque::from_iter(nfa.accepting().map(|state| (state, 0)));
    while let Some((state, distance)) = queue.pop_front() {
        checkpoint.tick(4)?;
        if distances[state.index()].is_none() {
            distances[state.index()] = Some(distance);
            queue.extend(reversed.moves(state).iter().map(|step| (step.target, distance + 1)));
        }
    }
    Ok(distances)
}
