//! Following a graph along one text, which needs no DFA.

use std::ops::RangeInclusive;

use indexmap::IndexMap;
use otf_core::{Checkpoint, FastHash, Letter, StateId, Stop};

use crate::anchor::Neighbour;
use crate::graph::{Graph, Rows, START};

/// Where some states lead at one position of the text.
#[derive(Default)]
struct Outcome {
    /// The states after its letter.
    next: Vec<StateId>,
    /// The ends before its letter, as positions in the graph's list.
    ends: Vec<usize>,
}

/// A position of the text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    before: Neighbour,
    after: Neighbour,
    letter: Option<Letter>,
}

struct Scan {
    rows: Rows,
    /// For each state, the number of the latest walk that reached it.
    reached_by: Vec<usize>,
    walks: usize,
}

impl Scan {
    fn follow(
        &mut self,
        mut open: Vec<StateId>,
        Place { before, after, letter }: Place,
        checkpoint: &mut Checkpoint,
    ) -> Result<Outcome, Stop> {
        let Rows { steps, skips, ends } = &self.rows;
        let mut outcome = Outcome::default();
        self.walks += 1;
        while let Some(state) = open.pop().map(|state| state.index()) {
            if std::mem::replace(&mut self.reached_by[state], self.walks) == self.walks {
                continue;
            }
            for skip in skips.get(state) {
                let holds = skip.anchor.is_none_or(|own| own.allows_after(before).contains(after));
                open.extend(holds.then_some(skip.target));
            }
            for step in steps.get(state) {
                let reads = letter.is_some_and(|own| step.range.indices().contains(&own.index()));
                outcome.next.extend(reads.then_some(step.target));
            }
            outcome.ends.extend_from_slice(ends.get(state));
            checkpoint.tick(1 + skips.get(state).len() + steps.get(state).len())?;
        }
        Ok(outcome)
    }
}

/// The least of the `lengths` after which the graph is in some ends, and those ends, perhaps twice.
pub(crate) fn first_ends<E: Copy>(
    graph: &Graph<E>,
    text: &[Letter],
    lengths: RangeInclusive<usize>,
    checkpoint: &mut Checkpoint,
) -> Result<Option<(usize, Vec<E>)>, Stop> {
    let _lease = checkpoint.reserve(graph.memory_of_rows())?;
    let mut scan = Scan { rows: graph.rows(), reached_by: vec![0; graph.states], walks: 0 };
    // A search is in the start at every position, and from there it enters every pattern.
    let mut from_start = IndexMap::<_, Outcome, FastHash>::default();
    let (mut open, mut before) = (vec![START], Neighbour::Nothing);
    for position in 0..=*lengths.end() {
        let letter = text.get(position).copied();
        let after =
            match letter.map_or(Neighbour::Nothing, |letter| graph.letters.neighbour(letter)) {
                Neighbour::LineFeed if position + 1 == text.len() => Neighbour::LastLineFeed,
                other => other,
            };
        let (place, has_start) = (Place { before, after, letter }, open.contains(&START));
        open.retain(|&state| state != START);
        let Outcome { mut next, mut ends } = scan.follow(open, place, checkpoint)?;
        if has_start {
            if !from_start.contains_key(&place) {
                from_start.insert(place, scan.follow(vec![START], place, checkpoint)?);
            }
            next.extend_from_slice(&from_start[&place].next);
            ends.extend_from_slice(&from_start[&place].ends);
        }
        checkpoint.tick(1 + next.len() + ends.len())?;
        if !ends.is_empty() && lengths.contains(&position) {
            return Ok(Some((position, ends.iter().map(|&at| graph.ends[at].1).collect())));
        }
        if next.is_empty() {
            break;
        }
        (open, before) = (next, after);
    }
    Ok(None)
}
