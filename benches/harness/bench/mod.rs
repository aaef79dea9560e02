//! `cargo xtask bench`: a campaign with its report, or one of the subcommands, which print a table.

mod campaign;
mod caps;
mod certificates;
mod compare;
mod flags;
mod in_process;
mod lists;
mod plot;
mod race;
mod reading;
mod record;
mod report;
mod shapes;
mod side_by_side;
mod systems;
mod tools;
mod wide;
mod wrappers;

use anyhow::Result;

pub(crate) use self::record::print_runs;
pub(crate) use self::systems::{System, in_corpus};

const ALGORITHMS: &str = "sc,sc-s,otf,otf-s,brz,brz-s,brz-otf,brz-otf-s,learn,learn-s,split,auto";

#[derive(clap::Args)]
#[command(args_conflicts_with_subcommands = true)]
#[group(skip)]
pub(crate) struct Args {
    #[command(subcommand)]
    group: Option<Group>,
    #[command(flatten)]
    campaign: campaign::Args,
}

#[derive(clap::Subcommand)]
enum Group {
    /// Time otf and its peers on everyday shapes, such as word lists, and print a table
    Shapes(shapes::Args),
    /// Time commands on lists of patterns and words, each beside a yardstick
    Lists(lists::Args),
    /// Time automata over many bits beside MONA and Spot, and print a table
    Wide(wide::Args),
    /// Time the finding and the checking of certificates, and print a table
    Certificates(certificates::Args),
    /// Time `otf canonize` with several sets of flags, and print a table
    Flags(flags::Args),
    /// Time the default beside the best single algorithm, and print a table
    Race(race::Args),
    /// Time small library calls, each beside a yardstick, and print a table
    Calls,
    /// Time the reader of each format, and print a table
    Reading(reading::Args),
    /// Time library calls on tiny automata beside Mata's, and print a table
    Tiny(in_process::TinyArgs),
    /// Time the compilation of patterns beside regex-automata's, and print a table
    Patterns(in_process::PatternsArgs),
    /// Time generated lexers beside those of logos, and print a table
    Lexers(in_process::LexersArgs),
    /// Time `otf prove` beside stock Walnut and `otf walnut`, and print a table
    Prover(crate::walnut::prover::Args),
    /// The same as `cargo xtask walnut`
    Walnut(crate::walnut::Args),
}

pub(crate) fn run(args: &Args) -> Result<()> {
    match &args.group {
        Some(Group::Shapes(args)) => shapes::run(args),
        Some(Group::Certificates(args)) => certificates::run(args),
        Some(Group::Flags(args)) => flags::run(args),
        Some(Group::Race(args)) => race::run(args),
        Some(Group::Calls) => in_process::calls(),
        Some(Group::Lists(args)) => lists::run(args),
        Some(Group::Wide(args)) => wide::run(args),
        Some(Group::Reading(args)) => reading::run(args),
        Some(Group::Tiny(args)) => in_process::tiny(args),
        Some(Group::Patterns(args)) => in_process::patterns(args),
        Some(Group::Lexers(args)) => in_process::lexers(args),
        Some(Group::Prover(args)) => crate::walnut::prover::run(args),
        Some(Group::Walnut(args)) => crate::walnut::run(args),
        None => campaign::run(&args.campaign),
    }
}
