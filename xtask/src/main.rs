//! The project's automation, run as `cargo xtask`.

mod ci;
mod compat;
mod fuzz;
mod harness;
mod mutants;
mod package;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, docs and tests
    Ci,
    /// Run the slowest tests, and those of the libraries again with every size threshold tiny
    Thorough,
    /// Check that programs and files of earlier releases still work
    Compat(compat::Args),
    /// Run algorithms over a corpus, and compare sizes with its published.tsv
    Corpus(harness::Args),
    /// Fuzz the readers and the algorithms; needs a C++ compiler
    Fuzz(fuzz::Args),
    /// Put a seeded sample of small faults into the algorithms, and see which the tests miss
    Mutants(mutants::Args),
    /// Reproduce the paper's evaluation, with plots and tables, or time everyday shapes
    Bench(harness::Args),
    /// Run Walnut scripts on stock Walnut and through `otf walnut`, and compare results and times
    Walnut(harness::Args),
    /// Package the crates, and install and use them outside the checkout
    Package,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Ci => ci::run(),
        Task::Thorough => ci::run_thorough(),
        Task::Compat(args) => compat::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
        Task::Mutants(args) => mutants::run(&args),
        Task::Bench(_) | Task::Corpus(_) | Task::Walnut(_) => harness::hand_over(),
        Task::Package => package::run(),
    }
}
