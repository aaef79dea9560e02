//! The `otf` command as a program of its own.

use std::process::ExitCode;

use otf::powerset::{HugePages, OrElse};

#[global_allocator]
static ALLOCATOR: OrElse<HugePages> = otf_cli::ALLOCATOR;

fn main() -> ExitCode {
    otf_cli::run(otf_cli::Invocation { words: std::env::args_os().collect(), launcher: None })
        .into()
}
