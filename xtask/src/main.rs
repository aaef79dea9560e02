//! The project's automation, run as `cargo xtask`.

mod cargo;
mod ci;
mod corpus;
mod fuzz;
mod process;
mod published;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Check formatting, lints, docs and tests
    Ci,
    /// Run algorithms over a corpus, and compare sizes with its published.tsv
    Corpus(corpus::Args),
    /// Fuzz the readers and the algorithms; needs a C++ compiler
    Fuzz(fuzz::Args),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Ci => ci::run(),
        Task::Corpus(args) => corpus::run(&args),
        Task::Fuzz(args) => fuzz::run(&args),
    }
}
