//! Canonization by guessing and proving, and language inclusion on the same antichains.
//!
//! Subset construction tells metastates apart until they are shown equal. [`learn`] takes them for
//! equal until they are shown different, so its cost follows the size of the minimal DFA and of
//! its antichains, not that of the subset automaton.
//!
//! ```
//! use otf_core::{Checkpoint, Universe};
//! use otf_simulation::Order;
//!
//! // Subset construction would meet 2^41 metastates.
//! let nfa = otf_generate::counted_repeat(40);
//! let order = Order::discrete(Universe::of(&nfa));
//! let dfa = otf_learn::learn(&nfa, &order, &mut Checkpoint::unlimited())?;
//! assert_eq!(dfa.state_count(), 42);
//! # Ok::<(), otf_core::Stop>(())
//! ```
//!
//! # Why the result is right
//!
//! A discrimination tree, as in Kearns and Vazirani's learning algorithm, sorts metastates into
//! classes. Each inner node holds the NFA states that accept one suffix, and the root's suffix is
//! empty. Each class `c` has a reachable representative `rep(c)`. The guess `H` sends `c` on `a` to
//! the class of `δ(rep(c), a)`. Two checks run in turns, and either splits a class when it fails.
//!
//! **`H` accepts no more than the NFA.** The lower half proves some metastates, the initial one
//! among them. For each proved `Q` and letter `a` it has a proved witness in the class
//! `H(class(Q), a)` whose language is within that of `δ(Q, a)`; or else `Q` is covered by a strictly
//! smaller proved set of its own class. A class accepts exactly if its members do. By induction on
//! the word, whatever `H` accepts from `class(Q)` is accepted by `Q`.
//!
//! **`H` accepts no less.** The upper half keeps pairs of a class and an NFA state. They include
//! `(c, q)` for every `q` in `rep(c)`, they are closed under moves, and none joins an accepting
//! state to a rejecting class. By induction on the word, `H` accepts from `c` whatever `q` does.
//!
//! **`H` is minimal.** Any two representatives are reached by words and differ on the suffix at
//! their lowest common ancestor, so they are different states of the minimal complete DFA. The
//! number of classes is thus a lower bound on that size at all times, which
//! [`Snapshot::lower_bound`](otf_core::Snapshot::lower_bound) shows. It also bounds the number of
//! splits, and there are finitely many sets and pairs between two splits, so the run ends.
//!
//! This crate knows no registry and no minimization.

mod guess;
mod inclusion;
mod lower;
mod stepper;
mod tree;
mod upper;

pub use inclusion::{Verdict, equivalent, includes, universal};

use otf_core::{Checkpoint, Dfa, Nfa, Stop};
use otf_simulation::Order;

/// The minimal DFA for the language of `nfa`, without a dead state and in no particular numbering.
/// The empty language is one rejecting state.
///
/// `order` must be the automaton's own, from [`Simulated`](otf_simulation::Simulated), or
/// [`Order::discrete`].
pub fn learn(nfa: &Nfa, order: &Order, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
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
