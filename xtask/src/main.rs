//! The project's automation, run as `cargo xtask`.

mod bench;
mod cargo;
mod ci;
mod compat;
mod corpus;
mod fuzz;
mod mutants;
mod package;
mod process;
mod published;
mod sample;
mod walnut;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, docs and tests
    Ci,
    /// Check that programs and files of earlier releases still work
    Compat(compat::Args),
    /// Run algorithms over a corpus, and compare sizes with its published.tsv
    Corpus(corpus::Args),
    /// Fuzz the readers and the algorithms; needs a C++ compiler
    Fuzz(fuzz::Args),
    /// Put a seeded sample of small faults into the algorithms, and see which the tests miss
    Mutants(mutants::Args),
    /// Reproduce the paper's evaluation, with plots and tables, or time everyday shapes
    Bench(Box<bench::Args>),
    /// Run Walnut scripts on stock Walnut and through `otf walnut`, and compare results and times
    Walnut(walnut::Args),
    /// Package the crates, and install and use them outside the checkout
    Package,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Ci => ci::run(),
        Task::Compat(args) => compat::run(&args),
        Task::Corpus(args) => corpus::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Mutants(args) => mutants::run(&args),
        Task::Bench(args) => bench::run(&args),
        Task::Walnut(args) => walnut::run(&args),
        Task::Package => package::run(),
    }
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}

/// What every `--only` means: the name contains one of these parts, or there are none.
fn is_selected(name: &str, only: &[String]) -> bool {
    only.is_empty() || only.iter().any(|part| name.contains(part))
}
