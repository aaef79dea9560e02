//! Indexes of one random string.

use otf_core::{Alphabet, Nfa, StateId};

use crate::Seed;
use crate::builder::{Builder, START, lowercase};
use crate::rng::Rng;

/// The suffixes of a random string of `length` letters over `a`, `c`, `g` and `t`: a chain, with
/// an [`EPSILON`](crate::EPSILON) move from its start to every other state.
pub fn suffixes(length: usize, seed: Seed) -> Nfa {
    let mut builder = Builder::new(Alphabet::new(["a", "c", "g", "t"]));
    let mut end = START;
    for letter in Rng::new(seed).word(length, 4) {
        end = builder.add_path(end, &[letter]);
        builder.add_epsilon(START, end);
    }
    builder.finish([end])
}

/// The words within `edits` insertions, deletions and replacements of a random word of `length`
/// letters over `a` to `z`. A deletion is an [`EPSILON`](crate::EPSILON) move.
pub fn levenshtein(length: usize, edits: usize, seed: Seed) -> Nfa {
    let mut builder = Builder::new(lowercase());
    // A column has the states of one position in the word, by the number of edits so far.
    let add_column = |builder: &mut Builder, first| {
        let rest = (0..edits).map(|_| builder.add_state());
        let column: Vec<StateId> = [first].into_iter().chain(rest).collect();
        column.windows(2).for_each(|pair| builder.add_any(pair[0], pair[1]));
        column
    };
    let mut column = add_column(&mut builder, START);
    for letter in Rng::new(seed).word(length, 26) {
        let first = builder.add_state();
        let next = add_column(&mut builder, first);
        for (&source, &matched) in column.iter().zip(&next) {
            builder.add_move(source, letter, matched);
        }
        for (&source, &edited) in column.iter().zip(&next[1..]) {
            builder.add_any(source, edited);
            builder.add_epsilon(source, edited);
        }
        column = next;
    }
    builder.finish(column)
}

#[cfg(test)]
mod tests {
    use otf_core::Letter;

    use super::*;
    use crate::naive::assert_language;

    fn distance(a: &[Letter], b: &[Letter]) -> usize {
        let ([x, after_x @ ..], [y, after_y @ ..]) = (a, b) else { return a.len() + b.len() };
        if x == y {
            return distance(after_x, after_y);
        }
        1 + distance(after_x, b).min(distance(a, after_y)).min(distance(after_x, after_y))
    }

    #[test]
    fn suffixes_are_those_of_the_string() {
        for length in [0, 1, 9] {
            let string = Rng::new(Seed(2)).word(length, 4);
            let members: Vec<_> = (0..=length).map(|at| string[at..].to_vec()).collect();
            assert_language(&suffixes(length, Seed(2)), &members, |word| string.ends_with(word));
        }
    }

    #[test]
    fn levenshtein_accepts_the_words_nearby() {
        let center = Rng::new(Seed(2)).word(4, 26);
        for edits in 0..=3 {
            let other = vec![Letter::new(0); edits];
            let (deleted, kept) = (center[edits..].to_vec(), &center[edits..]);
            let members = [deleted, [&other, kept].concat(), [&center[..], &other].concat()];
            assert_language(&levenshtein(4, edits, Seed(2)), &members, |word| {
                distance(word, &center) <= edits
            });
        }
    }
}
