//! `cargo xtask ci` and `cargo xtask thorough`.

use std::process::Command;

use anyhow::Result;
use xtask_support::{cargo, is_installed};

/// The tools that tests exchange files with, and their Debian packages.
const PEERS: [(&str, &str); 6] = [
    ("fstcompile", "libfst-tools"),
    ("foma", "foma"),
    ("hfst-txt2fst", "hfst"),
    ("lt-comp", "lttoolbox-dev"),
    ("dot", "graphviz"),
    ("mona", "mona"),
];

/// The feature that makes every size threshold tiny.
pub(crate) const TINY_THRESHOLDS: &str = "otf-core/tiny-thresholds";

/// The packages that have no size threshold of their own, and add no path to those that do.
const WITHOUT_THRESHOLDS: [&str; 14] = [
    "otf",
    "otf-benches",
    "otf-check",
    "otf-cli",
    "otf-draw",
    "otf-generate",
    "otf-host",
    "otf-prover",
    "otf-python",
    "otf-regex",
    "otf-testkit",
    "otf-walnut",
    "xtask",
    "xtask-support",
];

/// Slow tests that tiny thresholds give no path that other tests lack.
pub(crate) const NEEDLESS_WHEN_TINY: [&str; 4] = [
    "all_conform_without_an_order",
    "on_large_antichains",
    "the_race_goes_on_without_simulation",
    "what_has_no_adder_is_refused",
];

/// The tests that take longest with the usual thresholds, and are left to `cargo xtask thorough`.
const SLOWEST_TESTS: [&str; 6] = [
    "mid_size::on_states_beyond_sixteen_bits",
    "registries::all_conform",
    "what_has_no_adder_is_refused",
    "dense_sets_give_the_naive_subsets",
    "each_command_has_limits_of_its_own",
    "random_automata_have_the_same_subsets_on_any_number_of_threads",
];

/// Cargo without the outputs that only help the next build or a debugger, which is faster from cold.
fn cargo(arguments: &str) -> Command {
    let mut command = cargo::cargo(arguments);
    command.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    command
}

pub(crate) fn run() -> Result<()> {
    cargo::run(&mut cargo("fmt --all --check"))?;
    // PyO3 can check a module for the stable ABI without an interpreter.
    let mut clippy = cargo(
        "clippy --workspace --all-targets --features otf-python/module --locked -- --deny warnings",
    );
    cargo::run(clippy.env("PYO3_NO_PYTHON", "1").env("PYO3_BUILD_EXTENSION_MODULE", "1"))?;
    cargo::run(&mut cargo(
        "clippy --package otf --no-default-features --locked -- --deny warnings",
    ))?;
    cargo::run(cargo("doc --workspace --no-deps --locked").env("RUSTDOCFLAGS", "--deny warnings"))?;
    let skipped = SLOWEST_TESTS.map(|test| format!("--skip {test}")).join(" ");
    cargo::run(&mut cargo(&format!("test --workspace --locked -- {skipped}")))?;
    for (tool, package) in PEERS.into_iter().filter(|(tool, _)| !is_installed(tool)) {
        eprintln!("skipped the tests against `{tool}`, which the package {package} installs");
    }
    Ok(())
}

/// Runs the tests for which the ten minutes of [`run`] have no room.
pub(crate) fn run_thorough() -> Result<()> {
    let slowest = SLOWEST_TESTS.join(" ");
    cargo::run(&mut cargo(&format!("test --workspace --tests --locked -- {slowest}")))?;
    // Small automata take the paths of large ones.
    let excluded = WITHOUT_THRESHOLDS.map(|package| format!("--exclude {package}")).join(" ");
    let skipped = NEEDLESS_WHEN_TINY.map(|test| format!("--skip {test}")).join(" ");
    cargo::run(&mut cargo(&format!(
        "test --workspace {excluded} --tests --locked --features {TINY_THRESHOLDS} -- {skipped}"
    )))
}
