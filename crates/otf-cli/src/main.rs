//! The `otf` command.

mod commands;
mod failure;
mod files;
mod format_flags;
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
    /// Write an automaton in another format
    Convert(commands::convert::Args),
    /// Describe an automaton
    Info(commands::info::Args),
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Canonize(args) => commands::canonize::run(&args),
        Command::Convert(args) => commands::convert::run(&args),
        Command::Info(args) => commands::info::run(&args),
    };
    result.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}
