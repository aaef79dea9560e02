//! Following a graph along one text, which needs no DFA.

use otf_core::{Checkpoint, Stop};

use crate::anchor::Neighbour;
use crate::graph::{Graph, Rows, START};

/// The ends that the graph is in after the fewest bytes of the text, but at least `least`, with that number.
pub(crate) fn first_ends<E: Copy>(
    graph: &Graph<E>,
    text: &[u8],
    least: usize,
    checkpoint: &mut Checkpoint,
) -> Result<Option<(usize, Vec<E>)>, Stop> {
    let _lease = checkpoint.reserve(graph.memory_of_rows())?;
    let Rows { steps, skips, ends } = graph.rows();
    let (mut open, mut next, mut found) = (vec![START], Vec::new(), Vec::new());
    let (mut reached_at, mut before) = (vec![None; graph.states], Neighbour::Nothing);
    for position in 0..=text.len() {
        let byte = text.get(position).copied();
        let after = Neighbour::of(byte);
        while let Some(state) = open.pop().map(|state| state.index()) {
            if reached_at[state].replace(position) == Some(position) {
                continue;
            }
            for skip in skips.get(state) {
                let holds = skip.anchor.is_none_or(|own| own.allows_after(before).contains(after));
                open.extend(holds.then_some(skip.target));
            }
            for step in steps.get(state) {
                next.extend(
                    byte.filter(|byte| step.range.bytes().contains(byte)).map(|_| step.target),
                );
            }
            if position >= least {
                found.extend(ends.get(state).iter().map(|&at| graph.ends[at].1));
            }
            checkpoint.tick(1 + skips.get(state).len() + steps.get(state).len())?;
        }
        if !found.is_empty() || next.is_empty() {
            return Ok((!found.is_empty()).then_some((position, found)));
        }
        std::mem::swap(&mut open, &mut next);
        before = after;
    }
    Ok(None)
}
