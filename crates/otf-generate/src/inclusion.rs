//! Two DFAs over `a`, `b` and `c`, of which the big one accepts every word of the small one.
//!
//! Their product is linear in size, but one state of the small side meets most states of the big
//! side. That is slow for a check which compares each new set with all earlier ones.

use otf_core::{Alphabet, Nfa, StateId};

use crate::rng::Rng;
use crate::{Seed, transition};

const A: usize = 0;
const B: usize = 1;
const C: usize = 2;

fn all_accepting(states: usize, moves: &[(usize, usize, usize)]) -> Nfa {
    let moves = moves.iter().map(|&(source, letter, target)| transition(source, letter, target));
    Nfa::new(
        Alphabet::new(["a", "b", "c"]),
        states,
        moves,
        [StateId::new(0)],
        StateId::first(states),
    )
}

/// A random DFA that accepts every word of [`inclusion_small`]. All its states accept, and have
/// moves on `a` and `b`. The start and about half of the others have one on `c`, which keeps the
/// states apart.
///
/// # Panics
/// If there is no state.
pub fn inclusion_big(states: usize, seed: Seed) -> Nfa {
    assert!(states > 0, "a DFA needs a start");
    let (mut rng, mut moves) = (Rng::new(seed), Vec::new());
    for source in 0..states {
        let letters = if source == 0 || rng.below(2) == 0 { &[A, B, C][..] } else { &[A, B] };
        moves.extend(letters.iter().map(|&letter| (source, letter, rng.below(states))));
    }
    all_accepting(states, &moves)
}

/// `(a|b)* | c` as a DFA of three states: the other side of [`inclusion_big`].
pub fn inclusion_small() -> Nfa {
    all_accepting(3, &[(0, A, 1), (0, B, 1), (1, A, 1), (1, B, 1), (0, C, 2)])
}

#[cfg(test)]
mod tests {
    use otf_core::Letter;

    use super::*;
    use crate::naive::{assert_language, short_words};

    #[test]
    fn the_big_side_strictly_includes_the_small_one() {
        let (small, c) = (inclusion_small(), Letter::new(C));
        assert_language(&small, &[vec![c]], |word| word == [c] || !word.contains(&c));
        let words = short_words(small.alphabet());
        for big in (0..5).map(|seed| inclusion_big(30, Seed(seed))) {
            assert!(big.is_deterministic());
            assert!(words.iter().all(|word| big.accepts(word) || !small.accepts(word)));
            assert!(words.iter().any(|word| big.accepts(word) && !small.accepts(word)));
            assert!(words.iter().any(|word| !big.accepts(word)));
        }
    }
}
