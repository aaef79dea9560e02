//! `otf walnut`.
//!
//! The command becomes Walnut's Java process, so the terminal and the exit status are Walnut's. An
//! agent in that process starts this command again with `--serve`, and talks to it through pipes.

mod agent;
mod launch;
mod locale;
mod serve;

use std::ffi::OsString;
use std::path::PathBuf;

use crate::commands::method::Method;
use crate::session::RunFlags;

#[derive(clap::Args)]
#[group(skip)]
#[command(
    mut_arg("complete", |flag| flag.hide(true)),
    after_help = "\
The limits hold for each step. One that is reached fails that command, and Walnut goes on.
The exit status is Walnut's. With --verify it is 1 if a step was not verified, and 2 if otf cannot
take over the steps of this Walnut.

Examples:
  otf walnut
  otf walnut proof.txt --verify --all-steps
  otf walnut --java-option -Xmx16g --timeout 2h -- --global-session proof.txt
  otf walnut --jar ~/Walnut/target/Walnut-all.jar"
)]
pub(crate) struct Args {
    /// Walnut's jar [default: Walnut-all.jar in target, build/libs or this folder]
    #[arg(long, value_name = "FILE", conflicts_with = "class_path")]
    jar: Option<PathBuf>,
    /// The class path of Walnut and its libraries, in place of a jar
    #[arg(long, value_name = "PATH")]
    class_path: Option<OsString>,
    /// An option for Java, such as -Xmx16g; repeat it for more
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    java_option: Vec<OsString>,
    /// Hand over every step, however small
    #[arg(long)]
    all_steps: bool,
    /// Check the result of each step that is handed over by a certificate, and end with their count
    #[arg(long)]
    verify: bool,
    /// Answer the agent's requests on standard input
    #[arg(long, hide = true)]
    serve: bool,
    /// Walnut's own arguments, such as a file of commands. Put `--` before its flags
    #[arg(value_name = "WALNUT'S ARGUMENTS")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    walnut_flags: WalnutFlags,
    #[command(flatten)]
    method: Method,
    #[command(flatten)]
    run: RunFlags,
}

// Walnut's known flags need no `--`. Others do, since Walnut would ignore a misspelled one of ours.
#[derive(clap::Args)]
#[group(skip)]
struct WalnutFlags {
    #[arg(long, hide = true, overrides_with = "global_session")]
    global_session: bool,
    #[arg(long, hide = true, require_equals = true)]
    session_dir: Vec<OsString>,
    #[arg(long, hide = true, require_equals = true)]
    home_dir: Vec<OsString>,
}

pub(crate) fn run(args: &Args) -> u8 {
    if args.serve {
        return serve::run(args).code();
    }
    launch::run(args).unwrap_or_else(|failure| failure.report().code())
}
