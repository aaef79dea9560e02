#![doc = include_str!("../README.md")]

mod guess;
mod inclusion;
mod lower;
mod pair_set;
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
/// [`Order::discrete`], which the [crate's docs](crate) show.
///
/// ```
/// use otf_simulation::{Checkpoint, Simulated};
///
/// let mut checkpoint = Checkpoint::unlimited();
/// let reduced = Simulated::new(&otf_generate::counted_repeat(40), &mut checkpoint)?;
/// let dfa = otf_learn::learn(reduced.nfa(), reduced.order(), &mut checkpoint)?;
/// assert_eq!(dfa.state_count(), 42);
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// [`Stop::Invalid`] if the order is that of another automaton, or another [`Stop`] if the
/// checkpoint reaches a limit or is cancelled.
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
        // Either half splits classes when it fails, so both must hold in the same round.
        let accepts_no_more = lower.prove(&mut guess, &mut stepper, checkpoint)?;
        let accepts_no_less = upper.prove(&mut guess, checkpoint)?;
        if accepts_no_more && accepts_no_less {
            checkpoint.prove_lower_bound(guess.class_count());
            let states = guess.counted_states(checkpoint);
            checkpoint
                .count(|counts| (counts.states, counts.intermediate_states) = (states, states))?;
            return Ok(guess.to_dfa());
        }
    }
}
