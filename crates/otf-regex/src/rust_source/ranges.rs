//! Lists of increasing numbers as ranges.

use std::ops::RangeInclusive;

pub(super) fn runs<N: Copy + Into<usize>>(numbers: &[N]) -> Vec<RangeInclusive<usize>> {
    let runs = numbers.chunk_by(|&a, &b| a.into() + 1 == b.into());
    runs.map(|run| run[0].into()..=run[run.len() - 1].into()).collect()
}

/// A pattern of Rust, such as `1 | 4..=6`.
pub(super) fn pattern<N: Copy + Into<usize>>(numbers: &[N]) -> String {
    let written = runs(numbers).into_iter().map(|run| match run.into_inner() {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}..={last}"),
    });
    Vec::from_iter(written).join(" | ")
}
