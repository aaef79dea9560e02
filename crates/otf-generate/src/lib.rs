#![doc = include_str!("../README.md")]

mod builder;
mod byte_rules;
mod classic;
mod inclusion;
mod modular;
#[cfg(test)]
mod naive;
mod one_string;
mod random;
mod regex;
mod rng;
mod runs;
mod slots;
mod word_list;

pub use builder::EPSILON;
pub use byte_rules::byte_rules;
pub use classic::{chain, counted_repeat, full_blowup, nth_from_end};
pub use inclusion::{inclusion_big, inclusion_small};
pub use modular::{Modular, ModularModel};
pub use one_string::{levenshtein, suffixes};
pub use random::{TabakovVardi, pattern_union, random_dfa};
pub use regex::thompson;
pub use rng::Seed;
pub use runs::{optional_run, trailing_run};
pub use slots::{confusion_network, optional_chain};
pub use word_list::{WordList, word_list};

use otf_core::{Letter, StateId, Transition};

fn transition(source: usize, letter: usize, target: usize) -> Transition {
    Transition {
        source: StateId::new(source),
        letter: Letter::new(letter),
        target: StateId::new(target),
    }
}
