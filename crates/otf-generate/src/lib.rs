#![doc = include_str!("../README.md")]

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
