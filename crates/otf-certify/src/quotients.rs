//! Lemmas that replace the NFA by a smaller one of the same language.

use std::sync::Arc;

use otf_core::{Checkpoint, Nfa, Phase, StateId, Stop};
use otf_simulation::forward_bisimulation;

use crate::proof::{Automaton, Claim, Direction};

/// Backward comes first because it joins the common prefixes of words, which a forward quotient
/// would prevent by joining their ends.
const DIRECTIONS: [Direction; 3] = [Direction::Backward, Direction::Forward, Direction::Backward];
/// A quotient must remove one in so many states to be worth its place in the certificate.
const LEAST_GAIN: usize = 16;

/// An automaton, and the claims that prove it to have the NFA's language.
pub(crate) struct Reduced {
    pub(crate) automaton: Arc<Automaton>,
    pub(crate) claims: Vec<Claim>,
}

pub(crate) fn reduce(nfa: &Arc<Automaton>, checkpoint: &mut Checkpoint) -> Result<Reduced, Stop> {
    checkpoint.enter(Phase::Preprocess);
    let mut reduced = Reduced { automaton: nfa.clone(), claims: Vec::new() };
    for direction in DIRECTIONS {
        if !reduced.automaton.nfa.is_deterministic() {
            reduced.take_quotient(direction, checkpoint)?;
        }
    }
    Ok(reduced)
}

impl Reduced {
    /// Merges bisimilar states and drops unreachable ones, both as seen in `direction`. Each state
    /// that is left simulates its class and is simulated by it.
    fn take_quotient(
        &mut self,
        direction: Direction,
        checkpoint: &mut Checkpoint,
    ) -> Result<(), Stop> {
        let old = self.automaton.clone();
        let _lease = checkpoint.reserve(3 * old.nfa.memory())?;
        let view = direction.view(&old.nfa);
        let classes = forward_bisimulation(&view, checkpoint)?;
        let merged = view.map_states(classes.block_count(), |state| Some(classes.image(state)));
        let (numbers, count) = number_reachable(&merged);
        if LEAST_GAIN * (view.state_count() - count) <= view.state_count() {
            return Ok(());
        }
        let quotient = merged.map_states(count, |class| numbers[class.index()]);
        let new = Automaton::new(direction.view(&quotient).into_owned(), checkpoint)?;
        let images = view.states().filter_map(|s| Some((s, numbers[classes.image(s).index()]?)));
        let origins = images.clone().map(|(state, image)| (image, state));
        self.claims.push(Claim::by_simulation(direction, [&new, &old], origins, checkpoint)?);
        self.claims.push(Claim::by_simulation(direction, [&old, &new], images, checkpoint)?);
        self.automaton = new;
        Ok(())
    }
}

/// New numbers for the states that some word leads to, and how many those are. Breadth-first
/// numbers put the members of a set close together, which makes the checker's bitmaps short.
fn number_reachable(nfa: &Nfa) -> (Vec<Option<StateId>>, usize) {
    let (mut numbers, mut found) = (vec![None; nfa.state_count()], Vec::new());
    let mut reach = |state: StateId, found: &mut Vec<StateId>| {
        numbers[state.index()].get_or_insert_with(|| {
            found.push(state);
            StateId::new(found.len() - 1)
        });
    };
    nfa.initial().iter().for_each(|&state| reach(state, &mut found));
    let mut done = 0;
    while let Some(&state) = found.get(done) {
        nfa.moves(state).iter().for_each(|step| reach(step.target, &mut found));
        done += 1;
    }
    (numbers, found.len())
}
