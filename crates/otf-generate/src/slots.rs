//! Rows of slots, each of which is filled by one of a few words.

use otf_core::{Alphabet, Letter, Nfa};

use crate::Seed;
use crate::builder::{Builder, START};
use crate::rng::Rng;

/// The words that may fill a slot. The empty one makes it optional.
type Slot = Vec<Vec<Letter>>;

const VOCABULARY: usize = 1000;

/// `(x1 y1)? (x2 y2)? ... (xn yn)?` for random letters among `a`, `c`, `g` and `t`, with an
/// [`EPSILON`](crate::EPSILON) move past each pair. Its `3n` moves become about `n² / 2` if the
/// epsilon moves are removed.
pub fn optional_chain(n: usize, seed: Seed) -> Nfa {
    in_a_row(Alphabet::new(["a", "c", "g", "t"]), optional_pairs(seed).take(n))
}

/// What a speech recognizer may have heard: `slots` slots, each with up to six choices among 1,000
/// numbered letters, of which the low ones are the most common. Half of the slots can be skipped by
/// an [`EPSILON`](crate::EPSILON) move.
pub fn confusion_network(slots: usize, seed: Seed) -> Nfa {
    in_a_row(Alphabet::numbered(VOCABULARY), guesses(seed).take(slots))
}

fn optional_pairs(seed: Seed) -> impl Iterator<Item = Slot> {
    let mut rng = Rng::new(seed);
    std::iter::repeat_with(move || vec![rng.word(2, 4), Vec::new()])
}

fn guesses(seed: Seed) -> impl Iterator<Item = Slot> {
    let mut rng = Rng::new(seed);
    std::iter::repeat_with(move || {
        let mut slot = vec![Vec::new(); rng.below(2)];
        for _ in 0..1 + rng.below(6) {
            let commonest = VOCABULARY >> rng.below(8);
            slot.push(rng.word(1, commonest));
        }
        slot
    })
}

fn in_a_row(alphabet: Alphabet, slots: impl Iterator<Item = Slot>) -> Nfa {
    let mut builder = Builder::new(alphabet);
    let end = slots.fold(START, |source, slot| {
        let target = builder.add_state();
        for word in slot {
            if let Some((&last, stem)) = word.split_last() {
                let inner = builder.add_path(source, stem);
                builder.add_move(inner, last, target);
            } else {
                builder.add_epsilon(source, target);
            }
        }
        target
    });
    builder.finish([end])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::assert_language;

    fn fillings(slots: impl Iterator<Item = Slot>) -> Vec<Vec<Letter>> {
        slots.fold(vec![Vec::new()], |stems, slot| {
            let longer = |stem: Vec<_>| slot.iter().map(move |word| [&stem[..], word].concat());
            stems.into_iter().flat_map(longer).collect()
        })
    }

    #[test]
    fn an_optional_chain_accepts_any_choice_of_its_pairs() {
        let all = fillings(optional_pairs(Seed(3)).take(5));
        assert_eq!(all.len(), 32);
        assert_language(&optional_chain(5, Seed(3)), &all, |word| all.contains(&word.to_vec()));
    }

    #[test]
    fn a_confusion_network_accepts_one_guess_for_each_slot() {
        for seed in (0..3).map(Seed) {
            let all = fillings(guesses(seed).take(2));
            assert_language(&confusion_network(2, seed), &all, |word| all.contains(&word.to_vec()));
        }
    }
}
