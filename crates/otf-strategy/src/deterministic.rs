//! Canonizing an automaton that is deterministic already.

use otf_core::{Checkpoint, Dfa, Nfa, OwnStates, Phase, Stop};
use otf_minimize::minimize;

use crate::Algorithm;
use crate::contenders::Answer;

/// Gives the answer and the counts of `sc`, whose metastates would be the reachable states.
pub(crate) fn only_minimize(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Answer, Stop> {
    checkpoint.enter(Phase::Determinize);
    let _lease = checkpoint.reserve(24 * nfa.state_count() + 4 * nfa.transition_count())?;
    let dfa = reachable_part(nfa, checkpoint)?;
    let found = dfa.state_count();
    let states = OwnStates::of(nfa, checkpoint).map_or(found, |own| own.count().max(1));
    checkpoint.count(|counts| {
        (counts.explored, counts.states, counts.kept) = (found, states, found);
        counts.intermediate_states = states;
    })?;
    checkpoint.enter(Phase::Minimize);
    Ok(Answer { dfa: minimize(&dfa, checkpoint)?, algorithm: Algorithm::Sc, task: None })
}

/// Unlike [`Nfa::to_dfa`], it takes any start or none, and numbers anew the states that this leads to.
fn reachable_part(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let Some(&start) = nfa.initial().first() else {
        return Ok(Dfa::new(nfa.alphabet().clone(), false));
    };
    let mut dfa = Dfa::new(nfa.alphabet().clone(), nfa.is_accepting(start));
    // The start keeps its number, so that number can mean "not met yet" for all other states.
    let mut numbers = vec![Dfa::START; nfa.state_count()];
    let (mut open, mut letters) = (vec![start], Vec::new());
    while let Some(state) = open.pop() {
        let moves = nfa.moves(state);
        letters.clear();
        for step in moves {
            letters.push(step.letter);
            if numbers[step.target.index()] == Dfa::START && step.target != start {
                numbers[step.target.index()] = dfa.add_state(nfa.is_accepting(step.target));
                open.push(step.target);
            }
        }
        let targets = moves.iter().map(|step| numbers[step.target.index()]);
        dfa.set_row(numbers[state.index()], &letters, targets);
        checkpoint.tick(1 + moves.len())?;
    }
    Ok(dfa)
}
