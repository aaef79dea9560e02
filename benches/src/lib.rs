//! Tests the code in the project's guides. The benchmarks are in `harness` and `benches`.

/// Compiles and runs the code in the guide for contributors.
#[cfg(doctest)]
#[doc = include_str!("../../CONTRIBUTING.md")]
struct Contributing;

/// Likewise for the README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
