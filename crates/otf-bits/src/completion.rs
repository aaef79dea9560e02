//! A dead state for a DFA that reads single bits.

use otf_core::{Checkpoint, Dfa, Letter, StateId, Stop};
use otf_formats::{BitOrder, Levels};

/// The trim DFA with a move on every bit. The dead state needs states between too, and comes after all others.
pub(crate) fn completed(
    mut dfa: Dfa,
    order: &BitOrder,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    if dfa.is_complete() {
        return Ok(dfa);
    }
    let _lease = checkpoint.reserve(2 * dfa.memory())?;
    let (levels, states, bits) =
        (Levels::of_dfa(&dfa, order), dfa.state_count(), Vec::from_iter(Letter::first(2)));
    let is_empty = dfa.accepting().next().is_none();
    let mut ring = vec![if is_empty { Dfa::START } else { dfa.add_state(false) }];
    ring.extend((1..order.width()).map(|_| dfa.add_state(false)));
    let dead_after = |level: usize| ring[(level + 1) % ring.len()];
    for state in StateId::first(states) {
        checkpoint.tick(8)?;
        if dfa.row(state).letters().len() < bits.len() {
            let targets = [bits[0], bits[1]]
                .map(|bit| dfa.next(state, bit).unwrap_or(dead_after(levels.level(state))));
            dfa.set_row(state, &bits, targets);
        }
    }
    ring.iter()
        .enumerate()
        .for_each(|(level, &state)| dfa.set_row(state, &bits, [dead_after(level); 2]));
    Ok(dfa)
}
