//! The canonical DFA of a language.

use std::convert::identity;

use otf_core::{Checkpoint, Dfa, StateId, Stop, size_threshold};

use crate::acyclic::Classes;
use crate::liveness::live_states;
use crate::{BlockId, Partition, Refiner};

/// The rows that are read at a time.
const RUN: usize = size_threshold(64, 3);

/// The canonical DFA of the same language: minimal, without a dead state, and numbered
/// breadth-first with letters in order. The empty language is one rejecting state.
///
/// The input may be partial and may have dead and unreachable states. One without cycles takes
/// linear time. Fails with [`Stop::Invalid`] if a move leads to a state that does not exist.
pub fn minimize(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    if let Some(classes) = Classes::of(dfa, checkpoint)? {
        let _lease = checkpoint.reserve(5 * dfa.state_count())?;
        return breadth_first(dfa, |state| classes.leader(state), identity, checkpoint);
    }
    let live = live_states(dfa, checkpoint)?;
    if live.is_full() {
        return minimize_live(dfa, checkpoint);
    }
    // A move into a dead state must not be told apart from a missing move.
    let trimmed = breadth_first(
        dfa,
        |state| live.contains(state.index()).then_some(state),
        identity,
        checkpoint,
    )?;
    let _lease = checkpoint.reserve(trimmed.memory())?;
    minimize_live(&trimmed, checkpoint)
}

/// Numbers the reachable states breadth-first with letters in order, and drops the others. For a
/// DFA that is known to be minimal and free of dead states, this gives the canonical DFA. It fails as
/// [`minimize`] does.
pub fn renumber(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    dfa.check_targets()?;
    breadth_first(dfa, Some, identity, checkpoint)
}

fn minimize_live(dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let mut firsts = [None; 2];
    let mut partition = Partition::default();
    partition
        .assign(dfa.states().map(|s| *firsts[usize::from(dfa.is_accepting(s))].get_or_insert(s)));
    Refiner::new().refine_checked(dfa, &mut partition, checkpoint)?;
    breadth_first(
        dfa,
        |state| Some(partition.image(state)),
        |image| partition.leader(BlockId::new(image.index())),
        checkpoint,
    )
}

/// Copies the automaton, with each target replaced by its image or dropped if it has none. An image
/// has the moves of its `model`, and the start is its own image.
fn breadth_first(
    dfa: &Dfa,
    image: impl Fn(StateId) -> Option<StateId>,
    model: impl Fn(StateId) -> StateId,
    checkpoint: &mut Checkpoint,
) -> Result<Dfa, Stop> {
    let mut result = Dfa::new(dfa.alphabet().clone(), dfa.is_accepting(Dfa::START));
    let mut lease = checkpoint.reserve(8 * dfa.state_count())?;
    // The start keeps its number, so that number can mean "not met yet" for all other states.
    let mut numbers = vec![Dfa::START; dfa.state_count()];
    let mut order = vec![Dfa::START];
    let (mut letters, mut targets) = (Vec::new(), Vec::new());
    let mut done = 0;
    while done < order.len() {
        // Reading a run of rows before the branchy numbering lets their cache misses overlap.
        let run = done..order.len().min(done + RUN);
        let mut ends = [0; RUN];
        letters.clear();
        targets.clear();
        for (&state, end) in order[run.clone()].iter().zip(&mut ends) {
            for (letter, target) in dfa.row(state).iter() {
                if let Some(target) = image(target) {
                    letters.push(letter);
                    targets.push(target);
                }
            }
            *end = targets.len();
        }
        for target in &mut targets {
            if numbers[target.index()] == Dfa::START && *target != Dfa::START {
                numbers[target.index()] = result.add_state(dfa.is_accepting(model(*target)));
                order.push(model(*target));
            }
            *target = numbers[target.index()];
        }
        let mut start = 0;
        for (state, end) in run.clone().zip(ends) {
            result.set_row(
                StateId::new(state),
                &letters[start..end],
                targets[start..end].iter().copied(),
            );
            start = end;
        }
        done = run.end;
        checkpoint.tick(run.len() + 3 * targets.len())?;
        checkpoint.hold(&mut lease, 8 * dfa.state_count() + result.memory())?;
    }
    Ok(result)
}
