//! The `otf` command.

mod commands;
mod failure;
mod files;
mod limits;
mod method;
mod stats;

use std::process::ExitCode;

use clap::Parser;

#[global_allocator]
static ALLOCATOR: otf::powerset::HugePages = otf::powerset::HugePages;

/// Turn an NFA into its minimal DFA.
#[derive(Parser)]
#[command(name = "otf", version)]
enum Command {
    /// Compute the minimal DFA of an automaton
    Canonize(commands::canonize::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Canonize(args) => commands::canonize::run(&args),
    };
    result.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
