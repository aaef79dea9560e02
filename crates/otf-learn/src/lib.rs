#![doc = include_str!("../README.md")]

mod guess;
mod inclusion;
mod lower;
mod stepper;
mod tree;
mod upper;

pub use inclusion::{Verdict, equivalent, includes, universal};

use otf_core::{Checkpoint, Dfa, InvalidInput, Nfa, Stop};
use otf_simulation::Order;

/// The minimal DFA for the language of `nfa`, without a dead state and in no particular numbering.
/// The empty language is one rejecting state.
///
/// `order` must be the automaton's own, from [`Simulated`](otf_simulation::Simulated), or
/// [`Order::discrete`]. Another fails with [`Stop::Invalid`].
pub fn learn(nfa: &Nfa, order: &Order, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    checkpoint.call(|checkpoint| guess_and_prove(nfa, order, checkpoint))
}

fn guess_and_prove(nfa: &Nfa, order: &Order, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    if !order.is_for(nfa) {
        return Err(Stop::Invalid(InvalidInput::OtherAutomaton));
    }
    let mut guess = guess::Guess::new(nfa, order, checkpoint)?;
    let mut lower = lower::Lower::new(&mut guess, checkpoint)?;
    let mut upper = upper::Upper::new(nfa, checkpoint)?;
    let mut stepper = stepper::Stepper::new(nfa);
    loop {
        let is_within = lower.prove(&mut guess, &mut stepper, checkpoint)?;
        if upper.prove(&mut guess, checkpoint)? && is_within {
            let classes = guess.class_count();
            checkpoint.prove_lower_bound(classes);
            checkpoint
                .count(|counts| (counts.states, counts.intermediate_states) = (classes, classes))?;
            return Ok(guess.to_dfa());
        }
    }
}
