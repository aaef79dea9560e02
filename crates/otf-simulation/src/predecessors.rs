//! Finding the predecessors of rows. It changes no row, so several threads can do it at once.

use otf_core::{Checkpoint, Letter, Nfa, StateId, Stop};

use crate::row::Row;

/// One thread's share of that work.
pub(crate) struct Collector {
    /// The states whose rows are to be applied.
    pub(crate) targets: Vec<StateId>,
    /// For some targets and letters, the predecessors of the target's row, with repetitions.
    pub(crate) found: Vec<(StateId, Letter, Vec<StateId>)>,
    /// Empty lists for reuse.
    pub(crate) spare: Vec<Vec<StateId>>,
    /// For each letter that is being collected, its place in `found`.
    places: Vec<Option<u32>>,
}

impl Collector {
    pub(crate) fn new(letters: usize) -> Self {
        Self {
            targets: Vec::new(),
            found: Vec::new(),
            spare: Vec::new(),
            places: vec![None; letters],
        }
    }

    /// Empties `targets` and fills `found`. A letter is collected only if it leads to the target
    /// from a state whose row can still shrink.
    pub(crate) fn collect(
        &mut self,
        rows: &[Row],
        sizes: &[usize],
        reversed: &Nfa,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let Self { targets, found, spare, places } = self;
        for target in targets.drain(..) {
            let first = found.len();
            // A state always simulates itself, so a row of one state is final.
            for m in reversed.moves(target).iter().filter(|m| sizes[m.target.index()] > 1) {
                places[m.letter.index()].get_or_insert_with(|| {
                    found.push((target, m.letter, spare.pop().unwrap_or_default()));
                    found.len() as u32 - 1
                });
            }
            let (mut work, is_needed) = (16 + reversed.moves(target).len(), found.len() > first);
            let collect = |member: StateId| {
                work += 2 + reversed.moves(member).len();
                for m in reversed.moves(member) {
                    if let Some(place) = places[m.letter.index()] {
                        found[place as usize].2.push(m.target);
                    }
                }
            };
            match &rows[target.index()] {
                _ if !is_needed => {}
                Row::List(list) => list.iter().copied().for_each(collect),
                Row::Bitmap(set) => set.iter().for_each(collect),
                Row::Unconfined => unreachable!("only confined rows are queued"),
            }
            found[first..].iter().for_each(|(_, letter, _)| places[letter.index()] = None);
            checkpoint.tick(work)?;
        }
        Ok(())
    }
}
