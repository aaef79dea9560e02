//! Thompson's automata of random regular expressions.

use otf_core::{Letter, Nfa, StateId};

use crate::Seed;
use crate::builder::{Builder, START, lowercase};
use crate::rng::Rng;

/// Thompson's automaton of a random regular expression in which `size` letters from `a` to `z`
/// occur. Union, `*` and `?` are made of [`EPSILON`](crate::EPSILON) moves.
///
/// # Panics
/// If `size` is zero.
pub fn thompson(size: usize, seed: Seed) -> Nfa {
    assert!(size > 0, "an expression needs a letter");
    let mut builder = Builder::new(lowercase());
    let end = Regex::random(size, &mut Rng::new(seed)).compile(&mut builder, START);
    builder.finish([end])
}

enum Regex {
    Letter(Letter),
    Concatenation(Box<[Regex; 2]>),
    Union(Box<[Regex; 2]>),
    Star(Box<Regex>),
    Optional(Box<Regex>),
}

impl Regex {
    /// Sizes are split evenly at random, so the depth is logarithmic.
    fn random(size: usize, rng: &mut Rng) -> Self {
        let inner = if size == 1 {
            Self::Letter(Letter::new(rng.below(26)))
        } else {
            let left = 1 + rng.below(size - 1);
            let sides = Box::new([left, size - left].map(|size| Self::random(size, rng)));
            if rng.below(3) == 0 { Self::Union(sides) } else { Self::Concatenation(sides) }
        };
        match rng.below(16) {
            0 => Self::Star(Box::new(inner)),
            1 => Self::Optional(Box::new(inner)),
            _ => inner,
        }
    }

    /// Returns the end, which has no moves yet. No move leads back to `start`.
    fn compile(&self, builder: &mut Builder, start: StateId) -> StateId {
        let mut branch = |regex: &Self| {
            let entry = builder.add_state();
            builder.add_epsilon(start, entry);
            (entry, regex.compile(builder, entry))
        };
        let exits = match self {
            Self::Letter(letter) => return builder.add_path(start, &[*letter]),
            Self::Concatenation(sides) => {
                return sides.iter().fold(start, |state, side| side.compile(builder, state));
            }
            Self::Union(sides) => sides.each_ref().map(|side| branch(side).1),
            Self::Optional(inner) => [start, branch(inner).1],
            Self::Star(inner) => {
                let (entry, exit) = branch(inner);
                builder.add_epsilon(exit, entry);
                [start, exit]
            }
        };
        let end = builder.add_state();
        exits.into_iter().for_each(|exit| builder.add_epsilon(exit, end));
        end
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::assert_language;

    fn matches(regex: &Regex, word: &[Letter]) -> bool {
        let splits = |first: &Regex, second: &Regex, least| {
            (least..=word.len())
                .any(|at| matches(first, &word[..at]) && matches(second, &word[at..]))
        };
        match regex {
            Regex::Letter(letter) => word == [*letter],
            Regex::Concatenation(sides) => splits(&sides[0], &sides[1], 0),
            Regex::Union(sides) => sides.iter().any(|side| matches(side, word)),
            Regex::Star(inner) => word.is_empty() || splits(inner, regex, 1),
            Regex::Optional(inner) => word.is_empty() || matches(inner, word),
        }
    }

    fn member(regex: &Regex, rng: &mut Rng) -> Vec<Letter> {
        match regex {
            Regex::Letter(letter) => vec![*letter],
            Regex::Concatenation(sides) => {
                sides.iter().flat_map(|side| member(side, rng)).collect()
            }
            Regex::Union(sides) => member(&sides[rng.below(2)], rng),
            Regex::Star(inner) => (0..rng.below(3)).flat_map(|_| member(inner, rng)).collect(),
            Regex::Optional(inner) => (0..rng.below(2)).flat_map(|_| member(inner, rng)).collect(),
        }
    }

    #[test]
    fn the_automaton_accepts_what_the_expression_matches() {
        for (size, seed) in (1..=8).cycle().zip((0..40).map(Seed)) {
            let mut rng = Rng::new(seed);
            let regex = Regex::random(size, &mut rng);
            let members: Vec<_> = (0..4).map(|_| member(&regex, &mut rng)).collect();
            assert_language(&thompson(size, seed), &members, |word| matches(&regex, word));
        }
    }
}
