//! Dropping the moves and initial states that simulation shows to be redundant.

use otf_core::{Checkpoint, Nfa, StateId, Stop, Transition};
use otf_minimize::Partition;

use crate::{Preorder, SHARE};

/// The automaton on the same states in which only the first state of each equivalence class is
/// used. Of the initial states, and of the targets that a state has on one letter, only the maximal
/// ones are kept.
///
/// Every state that is left simulates and is simulated by its former self, so the preorder holds
/// for the result too.
pub(crate) fn thin(
    nfa: &Nfa,
    preorder: &Preorder,
    classes: &Partition,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Stop> {
    let leader = |state| classes.leader(classes.block(state));
    let above: Vec<_> = nfa.states().map(|state| preorder.above(state).len()).collect();
    let maximal = |states: &mut Vec<StateId>, checkpoint: &mut Checkpoint| {
        states.iter_mut().for_each(|state| *state = leader(*state));
        keep_maximal(states, preorder, &above, checkpoint)
    };
    let leaders: Vec<_> = nfa.states().filter(|&state| leader(state) == state).collect();
    let mut transitions = vec![Vec::new(); leaders.len().div_ceil(SHARE)];
    checkpoint.share(
        leaders.chunks(SHARE).zip(&mut transitions),
        |(sources, transitions), checkpoint| {
            let mut targets = Vec::new();
            for &source in sources {
                for run in nfa.moves(source).chunk_by(|a, b| a.letter == b.letter) {
                    targets.extend(run.iter().map(|m| m.target));
                    maximal(&mut targets, checkpoint)?;
                    transitions.extend(targets.drain(..).map(|target| Transition {
                        source,
                        letter: run[0].letter,
                        target,
                    }));
                }
            }
            Ok(())
        },
    )?;
    let mut initial = nfa.initial().to_vec();
    maximal(&mut initial, checkpoint)?;
    Ok(Nfa::new(
        nfa.alphabet().clone(),
        nfa.state_count(),
        transitions.iter().flatten().copied(),
        initial,
        nfa.accepting(),
    ))
}

/// Drops repetitions, and each state that another one of the list simulates. `above` counts the
/// states that simulate each state.
#[inline]
fn keep_maximal(
    states: &mut Vec<StateId>,
    preorder: &Preorder,
    above: &[usize],
    checkpoint: &mut Checkpoint,
) -> Result<(), Stop> {
    // In this order, a state comes after all that strictly simulate it.
    let key = |&state: &StateId| (above[state.index()], state);
    states.sort_unstable_by_key(key);
    let mut kept = 0;
    for at in 0..states.len() {
        let (state, maximal) = (states[at], &states[..kept]);
        // The shorter of the two lists is walked.
        let is_covered = if above[state.index()] < kept {
            preorder
                .above(state)
                .any(|other| maximal.binary_search_by_key(&key(&other), key).is_ok())
        } else {
            maximal.iter().any(|&other| preorder.simulates(other, state))
        };
        checkpoint.tick(1 + 4 * above[state.index()].min(kept))?;
        if !is_covered {
            states[kept] = state;
            kept += 1;
        }
    }
    states.truncate(kept);
    Ok(())
}
