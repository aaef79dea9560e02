//! Families of automata for tests and benchmarks. The same arguments give the same automaton on
//! every platform.
//!
//! ```
//! use otf_generate::{Seed, TabakovVardi};
//!
//! let nfa = TabakovVardi::new(40).transition_density(1.25).generate(Seed(7));
//! assert_eq!((nfa.state_count(), nfa.transition_count()), (40, 100));
//! ```
//!
//! This crate knows no algorithm.

mod classic;
mod modular;
mod random;
mod rng;

pub use classic::{chain, counted_repeat, full_blowup, nth_from_end};
pub use modular::{Modular, ModularModel};
pub use random::{TabakovVardi, pattern_union, random_dfa};
pub use rng::Seed;

use otf_core::{Letter, StateId, Transition};

fn transition(source: usize, letter: usize, target: usize) -> Transition {
    Transition {
        source: StateId::new(source),
        letter: Letter::new(letter),
        target: StateId::new(target),
    }
}
