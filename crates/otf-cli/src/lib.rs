//! The `otf` command. It is a library only so that the Python package can hold it too.
//!
//! Each module uses only those below it:
//!
//! | module | job |
//! |---|---|
//! | `commands` | the subcommands, each with its arguments |
//! | `writing` | from a result to a file: the output flags, the formats, and notes on them |
//! | `reading` | from operands to automata: the input flags, files, lists of patterns, and notes on them |
//! | `session` | one run: its limits, its progress display, its statistics and its ending |
//! | `process` | what the system gives and does: arguments, streams, signals and refused memory |
//! | `messages` | wording that several commands share, and the list of commands in `--help` |
//! | `format_names` | the names of formats, in flags and extensions |
//! | `failure` | errors and exit statuses |

mod commands;
mod failure;
mod format_names;
mod messages;
mod process;
mod reading;
mod session;
mod writing;

use std::ffi::OsString;

use clap::{CommandFactory, FromArgMatches, Parser};
use otf::powerset::{HugePages, OrElse};

use crate::commands::operations::{Combination, Several};
use crate::commands::{
    accepts, canonize, certify, compare, convert, count, generate, info, java, operations, project,
    prove, reduce, shortest, subsets, verify, walnut, words,
};
use crate::failure::{Failure, Status};
use crate::messages::help;
#[doc(hidden)]
pub use crate::process::invocation::Invocation;
use crate::process::{destination, exhaustion};
use crate::reading::operands::Two;
use crate::reading::per_file;

/// The global allocator of a program that calls [`run`].
#[doc(hidden)]
pub const ALLOCATOR: OrElse<HugePages> = OrElse(HugePages, exhaustion::refused);

/// Turn an NFA into its minimal DFA.
#[derive(Parser)]
#[command(
    name = "otf",
    version,
    // Setting up the flags of all subcommands would take longer than a small job.
    defer = true,
    max_term_width = 100,
    after_help = "\
Examples:
  otf canonize in.ba -o out.ba            the minimal DFA, by a race of algorithms
  otf canonize -e '(a|b)*ab' -o a.svg     that of a pattern, as a picture
  otf equiv in.ba -e '(a|b)*ab'           compare two languages
  otf prove script.txt                    run a Walnut script, without Java
  otf walnut script.txt                   run it in Walnut, faster
  otf CCLS in.ba --writeBA out.ba         the calling form of the paper's Java tool

Exit status: 0 done or yes, 1 no, 2 bad usage or input, 3 a limit was reached, 130 interrupted."
)]
enum Command {
    /// Compute the minimal DFA of an automaton
    #[command(aliases = ["canonise", "minimize", "minimise", "determinize", "determinise"])]
    Canonize(canonize::CanonizeArgs),
    /// Decide statements about automatic sequences, in Walnut's language
    Prove(prove::Args),
    /// Run the Walnut prover, with otf doing its costly steps
    Walnut(walnut::Args),
    /// Remove tracks of a Walnut automaton, as Walnut's E does
    Project(project::Args),
    /// Make an NFA smaller without determinizing it
    Reduce(reduce::Args),
    /// Write an automaton in another format, or as a picture, a pattern or a table
    Convert(convert::Args),
    /// Describe an automaton
    Info(info::Args),
    /// Decide whether two automata accept the same words
    #[command(after_help = format!("{}

Examples:
  otf equiv in.ba out.mata
  otf equiv a.att b.att --att-dialect openfst --first-symbols a.syms --second-symbols b.syms", per_file::HELP))]
    Equiv(compare::Args),
    /// Decide whether the first automaton accepts every word of the second
    #[command(after_help = format!("{}

Examples:
  otf includes specification.ba system.ba
  otf includes specification.ba system.dot --second-initial idle", per_file::HELP))]
    Includes(compare::Args),
    /// Find a certificate that a DFA has the language of an NFA
    #[command(after_help = format!("{}\n\nExample:\n  otf certify in.ba out.ba -o proof.txt.gz", per_file::HELP))]
    Certify(certify::Args),
    /// Check a certificate, and say whether the DFA is minimal
    #[command(after_help = format!("{}

Exit status: 0 proven equal, 1 not proven equal, 2 a file cannot be read, 3 a limit was reached.

Example:
  otf verify in.ba out.ba proof.txt.gz", per_file::HELP))]
    Verify(verify::Args),
    /// Decide whether an automaton accepts a word
    Accepts(accepts::Args),
    /// Print a shortest word that an automaton accepts, or rejects
    Shortest(shortest::Args),
    /// Count the words that an automaton accepts
    Count(count::Args),
    /// List the words that an automaton accepts, shortest first, or draw some at random
    Words(words::Args),
    /// Show the subset construction, unminimized and with the names of the states
    Subsets(subsets::Args),
    /// Compute the minimal DFA of the words that any of the automata accepts
    #[command(after_help = format!("{}\n\nExample:\n  otf union a.ba b.mata -e 'ab*' -o any.ba", per_file::HELP))]
    Union(canonize::Args<Several>),
    /// Compute the minimal DFA of the words that all the automata accept
    #[command(after_help = format!("{}\n\nExample:\n  otf intersect a.ba b.mata -o both.ba", per_file::HELP))]
    Intersect(canonize::Args<Several>),
    /// Compute the minimal DFA of a word of each automaton in turn
    #[command(after_help = format!("{}\n\nExample:\n  otf concat name.ba -e @ host.ba -o address.ba", per_file::HELP))]
    Concat(canonize::Args<Several>),
    /// Compute the minimal DFA of any number of an automaton's words in a row
    #[command(after_help = "Example:\n  otf star syllables.txt --from words --chars -o names.ba")]
    Star(canonize::Args),
    /// Compute the minimal DFA of the words that only the first automaton accepts
    #[command(after_help = format!("{}

Example:
  otf subtract names.txt keywords.txt --first-from regex --second-from words -o rest.ba", per_file::HELP))]
    Subtract(canonize::Args<Two>),
    /// Compute the minimal DFA of the words over its letters that an automaton rejects
    #[command(
        after_help = "Examples:\n  otf complement in.ba -o rest.ba\n  otf complement -e '(a|b)*ab' --alphabet ab"
    )]
    Complement(canonize::Args),
    /// Compute the minimal DFA of the words read backwards
    #[command(after_help = "Examples:
  otf reverse in.ba -o backwards.ba
  otf reverse msd.txt --tracks lsd_2 -o lsd.txt")]
    Reverse(canonize::Args),
    /// Write an automaton of a known family
    Generate(generate::Args),
    /// Print the completion script for a shell
    #[command(
        after_help = "Example:\n  otf completions bash > ~/.local/share/bash-completion/completions/otf"
    )]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// Runs the command, and gives its exit status. It takes over the process, which must end afterwards.
#[doc(hidden)]
pub fn run(invocation: Invocation) -> u8 {
    HugePages::give_back_large_blocks();
    let words = invocation.begin().words.clone();
    let mut command = help::with_groups(Command::command());
    if java::is_meant(&words, &command) {
        return java::run(&java::parse(&words)).code();
    }
    match parse(&mut command, words) {
        Command::Canonize(args) => canonize::run(&args),
        Command::Prove(args) => prove::run(&args),
        Command::Walnut(args) => return walnut::run(&args),
        Command::Project(args) => project::run(&args),
        Command::Reduce(args) => reduce::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Info(args) => info::run(&args),
        Command::Equiv(args) => compare::run(compare::Question::Equivalent, &args),
        Command::Includes(args) => compare::run(compare::Question::Includes, &args),
        Command::Certify(args) => certify::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Accepts(args) => accepts::run(&args),
        Command::Shortest(args) => shortest::run(&args),
        Command::Union(args) => operations::combine(Combination::Union, &args),
        Command::Intersect(args) => operations::combine(Combination::Intersection, &args),
        Command::Subtract(args) => operations::combine(Combination::Difference, &args),
        Command::Concat(args) => operations::combine(Combination::Concatenation, &args),
        Command::Star(args) => operations::star(&args),
        Command::Count(args) => count::run(&args),
        Command::Words(args) => words::run(&args),
        Command::Subsets(args) => subsets::run(&args),
        Command::Complement(args) => operations::complement(&args),
        Command::Reverse(args) => operations::reverse(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Completions { shell } => completions(shell),
    }
    .code()
}

/// Parses the words, or ends the process with the usage of the subcommand that they name.
fn parse(command: &mut clap::Command, words: Vec<OsString>) -> Command {
    let matches = command.try_get_matches_from_mut(words).unwrap_or_else(|error| error.exit());
    Command::from_arg_matches(&matches).unwrap_or_else(|error| {
        let name = matches.subcommand_name().expect("one is required");
        error.format(command.find_subcommand_mut(name).expect("it was matched")).exit()
    })
}

fn completions(shell: clap_complete::Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "otf", &mut script);
    destination::print(String::from_utf8_lossy(&script).trim_end())
        .map_or_else(|failure: Failure| failure.report(), |()| Status::Done)
}
