//! The benchmark harness: the tasks of `cargo xtask` that measure, which it hands over to this program.
//!
//! It times `otf` and its peers as processes, and links no `otf` crate. Calls of the libraries are timed
//! by the programs in `benches/benches`.

mod bench;
mod corpus;
mod process;
mod published;
mod sample;
mod walnut;

use std::path::PathBuf;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Reproduce the paper's evaluation, with plots and tables, or time everyday shapes
    Bench(Box<bench::Args>),
    /// Run algorithms over a corpus, and compare sizes with its published.tsv
    Corpus(corpus::Args),
    /// Run Walnut scripts on stock Walnut and through `otf walnut`, and compare results and times
    Walnut(walnut::Args),
    /// Load a campaign and print its runs as CSV, for `cargo xtask compat`
    #[command(hide = true)]
    Reload { folder: PathBuf },
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(args) => bench::run(&args),
        Task::Corpus(args) => corpus::run(&args),
        Task::Walnut(args) => walnut::run(&args),
        Task::Reload { folder } => bench::print_runs(&folder),
    }
}
