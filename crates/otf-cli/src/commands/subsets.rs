//! `otf subsets`.

use otf::formats::{DotLabels, Format, Picture};
use otf::ops::{self, Subsets};
use otf::{Dfa, StateId};

use crate::failure::{Failure, Status};
use crate::format_names::OutputFormat;
use crate::messages::wording::{counted, shell_text};
use crate::process::destination::print;
use crate::reading::files::{self, States, Takes};
use crate::reading::operands::{One, Operands};
use crate::session::{self, RunFlags};
use crate::writing::flags::OutputFlags;
use crate::writing::{self, Automaton};

#[derive(clap::Args)]
#[command(after_help = "\
Each state is named by its set, such as {p, q}. BA, which is the default here, has {p q}.
DOT and SVG have the names too, and the other formats only numbers.

Examples:
  otf subsets in.ba --table
  otf subsets in.ba -o subsets.svg")]
pub(crate) struct Args {
    /// Print the transition table, with -> at the start and * at the sets that accept
    #[arg(long, conflicts_with_all = ["output", "to", "write_dialect", "write_symbols", "write_dot_labels", "skip", "max_pattern"])]
    table: bool,
    /// Add the empty set where it is needed
    #[arg(long)]
    complete: bool,
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        args.output.check(&args.operands.inputs, &[])?;
        let (mut document, _) = files::read_with_rules(
            args.operands.first(),
            Takes::Acceptors,
            States::Named,
            session,
        )?;
        document.notation =
            document.notation.with_format(Format::Ba).with_dot_labels(DotLabels::Ranges);
        let target = (!args.table).then(|| args.output.target_for(&document)).transpose()?;
        let input = document.picture();
        let mut subsets =
            ops::subsets(input.nfa(), input.epsilon_moves(), &mut session.checkpoint)?;
        if args.complete {
            subsets.complete(&mut session.checkpoint)?;
        }
        let Subsets { dfa, sets, .. } = subsets;
        let names = |separator: &str| {
            let name = |set: &Vec<StateId>| {
                let mut members = Vec::from_iter(set.iter().map(|&state| input.name(state)));
                members.sort_by(|a, b| place(a).cmp(&place(b)));
                format!("{{{}}}", members.join(separator))
            };
            Vec::from_iter(sets.iter().map(name))
        };
        match target {
            None => {
                session.hide_progress();
                let letters =
                    dfa.alphabet().spell_all().map(|name| document.notation.show_letter(&name));
                print_table(&dfa, letters.collect(), &names(", "))?;
            }
            Some(target) => {
                let is_ba = target.format == OutputFormat::Automaton(Format::Ba);
                let named =
                    || Picture::new(dfa.to_nfa()).with_names(names(if is_ba { " " } else { ", " }));
                let automaton = if is_ba || target.is_picture() {
                    Automaton::Named(&named())
                } else {
                    Automaton::Dfa(&dfa)
                };
                if !matches!(automaton, Automaton::Named(_)) {
                    session.note(
                        "this format keeps no names of states; ba, svg and dot with ranges do",
                    );
                }
                writing::write(automaton, &target, &args.output, session)?;
            }
        }
        session.summarize(counted(sets.len(), "set"));
        Ok(Status::Done)
    })
}

/// Sorts names so that q2 is before q10.
fn place(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|own: char| own.is_ascii_digit()), name.len(), name)
}

fn print_table(dfa: &Dfa, letters: Vec<String>, names: &[String]) -> Result<(), Failure> {
    let letters = letters
        .into_iter()
        .map(|name| if name.trim().is_empty() { shell_text(&name) } else { name });
    let mut rows = vec![Vec::from_iter([String::new(), String::new()].into_iter().chain(letters))];
    for state in dfa.states() {
        let marks = [(state == Dfa::START, "->"), (dfa.is_accepting(state), "*")];
        let marks = marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark)).collect();
        let cell = |letter| {
            dfa.next(state, letter).map_or("{}".into(), |target| names[target.index()].clone())
        };
        let cells = dfa.alphabet().letters().map(cell);
        rows.push([marks, names[state.index()].clone()].into_iter().chain(cells).collect());
    }
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = Vec::from_iter((0..rows[0].len()).map(width));
    let line = |row: &Vec<String>| {
        let padded = |(cell, width): (&String, &usize)| {
            format!("{cell}{}", " ".repeat(width - cell.chars().count()))
        };
        Vec::from_iter(row.iter().zip(&widths).map(padded)).join("  ").trim_end().to_owned()
    };
    print(Vec::from_iter(rows.iter().map(line)).join("\n"))
}
