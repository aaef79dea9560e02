//! `cargo xtask mutants`: how many small faults in the algorithms the tests would miss.
//!
//! `cargo-mutants` puts one fault at a time into a copy of the workspace. A fault meets its own
//! crate's tests first, with tiny thresholds and with the usual ones, and only then the slower
//! tests of the crates above.
//!
//! `-p otf-check --count 1000` tries every fault in the checker, where only those that change no
//! verdict may survive.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use rand_core::{RngCore, SeedableRng};
use rand_pcg::Pcg64;
use serde::Deserialize;
use xtask_support::cargo::{self, cargo, workspace_root};
use xtask_support::is_selected;

use crate::ci::{NEEDLESS_WHEN_TINY, TINY_THRESHOLDS};

const ALGORITHM_CRATES: &str = "otf-core,otf-powerset,otf-minimize,otf-simulation,otf-antichain,\
    otf-lattice,otf-congruence,otf-driver,otf-learn,otf-strategy,otf-product,otf-race,\
    otf-numeration,otf-logic,otf-prover";
/// Each round's name and flags. The tests of the top crates go through all the others.
const ROUNDS: [(&str, &[&str]); 4] = [
    ("own-crate-tiny", &["--features", TINY_THRESHOLDS]),
    ("own-crate", &[]),
    ("prover", &["--features", TINY_THRESHOLDS, "--test-package", "otf-logic,otf-prover"]),
    ("top-crates", &["--features", TINY_THRESHOLDS, "--test-package", "otf-strategy,otf-ops,otf"]),
];
/// A fault may make a test allocate without end.
const ADDRESS_SPACE_KILOBYTES: u64 = 12_000_000;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The crates to put faults into, separated by commas
    #[arg(short, long, value_delimiter = ',', default_value = ALGORITHM_CRATES)]
    packages: Vec<String>,
    /// Only faults whose description contains one of these, such as a file's name
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// The size of the sample
    #[arg(long, default_value_t = 80)]
    count: usize,
    /// Selects the sample
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Tests that take longer than this are taken to hang
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    timeout: u32,
}

/// A fault, as `cargo mutants --list` describes it.
#[derive(Deserialize)]
struct Mutant {
    name: String,
    package: String,
    /// `None` for a fault in a constant. Those are sizes, which no result depends on.
    function: Option<serde::de::IgnoredAny>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Caught,
    Hung,
    Survived,
    DidNotCompile,
}

/// The files in which `cargo-mutants` lists the faults of each fate.
const LISTS: [(&str, Fate); 4] = [
    ("caught.txt", Fate::Caught),
    ("timeout.txt", Fate::Hung),
    ("missed.txt", Fate::Survived),
    ("unviable.txt", Fate::DidNotCompile),
];

pub(crate) fn run(args: &Args) -> Result<()> {
    if !cargo("mutants --version").output()?.status.success() {
        cargo::run(&mut cargo("install --locked cargo-mutants"))?;
    }
    let all = list()?;
    let chosen = all.iter().filter(|mutant| args.chooses(mutant)).map(|mutant| mutant.name.clone());
    let sample = sample(chosen.collect(), args.count, args.seed);
    ensure!(!sample.is_empty(), "there is no such fault");
    let folder = workspace_root().join("target/mutants");
    let mut fates = BTreeMap::from_iter(sample.into_iter().map(|name| (name, Fate::Survived)));
    for (round, flags) in ROUNDS {
        let mut survivors = those(&fates, Fate::Survived);
        // The checker has no thresholds, and its own tests must suffice.
        survivors.retain(|name| flags.is_empty() || !name.starts_with("crates/otf-check/"));
        if !survivors.is_empty() {
            fates.extend(try_faults(&survivors, &all, flags, &folder.join(round), args)?);
        }
    }
    for name in those(&fates, Fate::Survived) {
        println!("survived: {name}");
    }
    let [caught, hung, survived, unbuilt] = LISTS.map(|(_, fate)| those(&fates, fate).len());
    println!(
        "{caught} caught, {hung} hung, {survived} survived, {unbuilt} did not compile; \
         diffs and logs are in {}",
        folder.display()
    );
    Ok(())
}

fn list() -> Result<Vec<Mutant>> {
    Ok(serde_json::from_str(&cargo::output(&mut cargo("mutants --workspace --list --json"))?)?)
}

impl Args {
    fn chooses(&self, mutant: &Mutant) -> bool {
        self.packages.contains(&mutant.package)
            && mutant.function.is_some()
            && is_selected(&mutant.name, &self.only)
    }
}

/// The same names and seed give the same sample, in whatever order the names come.
fn sample(mut names: Vec<String>, count: usize, seed: u64) -> Vec<String> {
    let mut random = Pcg64::seed_from_u64(seed);
    names.sort_unstable();
    names.dedup();
    names.sort_by_cached_key(|_| random.next_u64());
    names.truncate(count);
    names
}

fn try_faults(
    names: &[String],
    all: &[Mutant],
    flags: &[&str],
    folder: &Path,
    args: &Args,
) -> Result<BTreeMap<String, Fate>> {
    let results = folder.join("mutants.out");
    if results.exists() {
        std::fs::remove_dir_all(&results)?;
    }
    // `--iterate` skips what this file lists. Unlike `--re`, that holds for every kind of fault.
    let others = all.iter().map(|mutant| &mutant.name).filter(|name| !names.contains(name));
    std::fs::create_dir_all(&results)?;
    std::fs::write(
        results.join("caught.txt"),
        others.map(|name| format!("{name}\n")).collect::<String>(),
    )?;
    let mutants = cargo(&format!(
        "mutants --workspace --iterate --caught --unviable --no-shuffle --cargo-arg=--tests --timeout {}",
        args.timeout
    ));
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!(r#"ulimit -v {ADDRESS_SPACE_KILOBYTES}; exec "$@""#), "sh"]);
    shell
        .arg(mutants.get_program())
        .args(mutants.get_args())
        .args(flags)
        .arg("--output")
        .arg(folder);
    if flags.contains(&TINY_THRESHOLDS) {
        // One of them would exceed the limit on address space.
        shell.args(["--", "--"]).args(NEEDLESS_WHEN_TINY.map(|test| format!("--skip={test}")));
    }
    // Without this, a failing property test would search for a smaller case for minutes.
    shell.env("PROPTEST_MAX_SHRINK_ITERS", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    let status = shell.current_dir(workspace_root()).status()?;
    // 2 and 3 report survivors and hangs.
    ensure!(matches!(status.code(), Some(0 | 2 | 3)), "cargo-mutants failed with {status}");

    let mut fates = BTreeMap::new();
    for (file, fate) in LISTS {
        let text = std::fs::read_to_string(results.join(file)).with_context(|| file)?;
        fates.extend(text.lines().map(|name| (name.to_owned(), fate)));
    }
    ensure!(fates.len() == names.len(), "{} faults were tried, not {}", fates.len(), names.len());
    Ok(fates)
}

fn those(fates: &BTreeMap<String, Fate>, wanted: Fate) -> Vec<String> {
    fates.iter().filter(|&(_, &fate)| fate == wanted).map(|(name, _)| name.clone()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seed_alone_decides_the_sample() {
        let names = Vec::from_iter((0..100).map(|number| number.to_string()));
        let reversed = Vec::from_iter(names.iter().rev().cloned());
        assert_eq!(sample(names.clone(), 10, 1).len(), 10);
        assert_eq!(sample(names.clone(), 10, 1), sample(reversed, 10, 1));
        assert_ne!(sample(names.clone(), 10, 1), sample(names, 10, 2));
    }
}
