//! `cargo xtask bench lists`: commands on lists of patterns and words, whose cost could grow far faster
//! than the list. Each runs beside a *yardstick*: a like command that is smaller or plainer.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::num::NonZeroUsize;
use std::process::Stdio;

use anyhow::{Result, ensure};
use xtask_support::Stats;

use crate::process::{Runner, measure};
use crate::sample::{Sample, rounded};

/// Each command with its yardstick. The files are those of [`lists`].
const PAIRS: [[&str; 2]; 6] = [
    [
        "canonize contains-500 --from regex --outputs least",
        "canonize contains-64 --from regex --outputs least",
    ],
    [
        "canonize words-10k --from regex --search --outputs all",
        "canonize words-10k --from regex --search",
    ],
    [
        "intersect words-1k words-100k --from words --first-search",
        "intersect words-100k words-1k --from words --second-search",
    ],
    ["canonize pairs-40k --from regex", "canonize pairs-10k --from regex"],
    ["reverse pairs-40k --from regex", "reverse pairs-10k --from regex"],
    ["canonize repeat-40k --from regex", "canonize repeat-10k --from regex"],
];

#[derive(clap::Args)]
pub(super) struct Args {
    /// The runs of each command, of which the table has the median
    #[arg(long, value_name = "N", default_value = "5")]
    runs: NonZeroUsize,
}

/// So many random words of one length, each as `line` writes it.
fn words(count: usize, length: usize, line: fn(String) -> String) -> String {
    let letter = |place: (usize, usize)| {
        let mut hasher = DefaultHasher::new();
        (length, place).hash(&mut hasher);
        char::from(b'a' + (hasher.finish() % 26) as u8)
    };
    (0..count).map(|word| line((0..length).map(|at| letter((word, at))).collect())).collect()
}

fn lists() -> [(&'static str, String); 9] {
    let (plain, contains) = (|word| word + "\n", |word| format!(".*{word}.*\n"));
    let optional = |word| format!("({word})?");
    [
        ("contains-64", words(64, 6, contains)),
        ("contains-500", words(500, 6, contains)),
        ("words-1k", words(1000, 4, plain)),
        ("words-10k", words(10_000, 8, plain)),
        ("words-100k", words(100_000, 9, plain)),
        ("pairs-10k", words(10_000, 2, optional)),
        ("pairs-40k", words(40_000, 2, optional)),
        ("repeat-10k", "((ab)?){10000}".into()),
        ("repeat-40k", "((ab)?){40000}".into()),
    ]
}

pub(super) fn run(args: &Args) -> Result<()> {
    let runner = Runner::new()?;
    for (name, text) in lists() {
        std::fs::write(runner.scratch(name), text)?;
    }
    println!("| command | seconds | yardstick | time ratio | memory ratio | ratio of states |");
    println!("|---|--:|---|--:|--:|--:|");
    for pair in PAIRS {
        let (mut times, mut peaks, mut states) = ([Vec::new(), Vec::new()], [0.0; 2], [0.0; 2]);
        for side in (0..args.runs.get()).flat_map(|_| [0, 1]) {
            let mut command = runner.command();
            command.args(pair[side].split(' ')).args(["--quiet", "--stats", "stats.json"]);
            command.current_dir(runner.scratch("")).stdout(Stdio::null()).stderr(Stdio::null());
            let usage = measure(&mut command)?;
            ensure!(usage.status.success(), "`otf {}` failed", pair[side]);
            let stats: Stats =
                serde_json::from_slice(&std::fs::read(runner.scratch("stats.json"))?)?;
            times[side].push(usage.seconds);
            peaks[side] = f64::max(peaks[side], usage.peak_megabytes as f64);
            states[side] = stats.complete_states as f64;
        }
        let times = times.map(|times| Sample::new(times).expect("there is a run"));
        let medians = times.each_ref().map(Sample::median);
        let [time, memory, states] =
            [medians, peaks, states].map(|[own, other]| rounded(own / other));
        println!("| `{}` | {} | `{}` | {time} | {memory} | {states} |", pair[0], times[0], pair[1]);
    }
    Ok(())
}
