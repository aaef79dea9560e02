//! Long runs of one letter. Their minimal DFAs are small, but subset construction meets large sets.

use otf_core::{Alphabet, Letter, Nfa};

use crate::builder::{Builder, START};

const A: Letter = Letter::new(0);

/// `(a|b)* a^n`. The minimal DFA has `n + 1` states.
pub fn trailing_run(n: usize) -> Nfa {
    let mut builder = Builder::new(Alphabet::new(["a", "b"]));
    builder.add_any(START, START);
    let end = builder.add_path(START, &vec![A; n]);
    builder.finish([end])
}

/// `(a?)^n a^n`, with an [`EPSILON`](crate::EPSILON) move past each optional letter. The minimal
/// DFA has `2n + 1` states.
pub fn optional_run(n: usize) -> Nfa {
    let mut builder = Builder::new(Alphabet::new(["a"]));
    let middle = (0..n).fold(START, |source, _| {
        let target = builder.add_path(source, &[A]);
        builder.add_epsilon(source, target);
        target
    });
    let end = builder.add_path(middle, &vec![A; n]);
    builder.finish([end])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::naive::assert_language;

    #[test]
    fn runs_have_their_lengths() {
        for n in 0..5 {
            let run = [vec![A; n]];
            assert_language(&trailing_run(n), &run, |word| word.ends_with(&run[0]));
            assert_language(&optional_run(n), &run, |word| (n..=2 * n).contains(&word.len()));
        }
    }
}
