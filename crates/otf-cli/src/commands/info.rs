//! `otf info`.

use std::collections::BTreeSet;
use std::io::{self, Write};

use otf::bits::spelled;
use otf::formats::{AlignError, BitReading, Document};

use crate::failure::{Failure, Status};
use crate::format_names::ListFormat;
use crate::process::destination::{self, cannot_write};
use crate::reading::files::{self, Takes};
use crate::reading::notes;
use crate::reading::operands::{One, Operands};
use crate::session::{self, RunFlags};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  otf info result.txt
  otf info in.mata.gz --json")]
pub(crate) struct Args {
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    operands: Operands<One>,
    #[command(flatten)]
    run: RunFlags,
}

/// The counts are those after the removal of epsilon moves.
#[derive(serde::Serialize)]
struct Info<'a> {
    format: &'static str,
    dialect: Option<&'static str>,
    states: usize,
    /// `None` if the letters are assignments to bits whose classes are not listed.
    transitions: Option<usize>,
    letters: Option<usize>,
    initial: usize,
    accepting: usize,
    deterministic: bool,
    tracks: Option<String>,
    variables: Option<&'a [String]>,
    outputs: Option<BTreeSet<i32>>,
    /// Whether the letters are classes of characters.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    characters: bool,
}

impl<'a> Info<'a> {
    fn new(document: &'a Document, list: Option<ListFormat>, deterministic: bool) -> Self {
        let Document { nfa, notation, .. } = document;
        let are_listed = notation.bit_order().is_none();
        Self {
            format: list.map_or(notation.format().name(), ListFormat::name),
            dialect: notation.dialect(),
            states: spelled::state_count(nfa, notation),
            transitions: are_listed.then(|| nfa.transition_count()),
            letters: are_listed.then(|| nfa.alphabet().len()),
            initial: nfa.initial().len(),
            accepting: nfa.accepting().count(),
            deterministic,
            tracks: notation.tracks().map(ToString::to_string),
            variables: notation.variables(),
            characters: nfa.alphabet().is_of_characters(),
            outputs: document
                .with_outputs()
                .map(|nfa| nfa.all_outputs().map(|pair| *pair.1).collect()),
        }
    }

    fn print(&self, as_json: bool, output: &mut dyn Write) -> io::Result<()> {
        if as_json {
            return writeln!(output, "{}", serde_json::to_string(self)?);
        }
        let rows = [
            ("format", Some(self.format.into())),
            ("dialect", self.dialect.map(String::from)),
            ("states", Some(self.states.to_string())),
            ("transitions", self.transitions.map(|count| count.to_string())),
            ("letters", self.letters.map(|count| count.to_string())),
            ("initial", Some(self.initial.to_string())),
            ("accepting", Some(self.accepting.to_string())),
            ("deterministic", Some(if self.deterministic { "yes" } else { "no" }.into())),
            ("characters", self.characters.then(|| "yes".into())),
            ("tracks", self.tracks.clone()),
            ("variables", self.variables.map(|names| names.join(" "))),
            (
                "outputs",
                self.outputs
                    .as_ref()
                    .map(|all| Vec::from_iter(all.iter().map(i32::to_string)).join(" ")),
            ),
        ];
        for (name, value) in rows {
            if let Some(value) = value {
                writeln!(output, "{name:<14} {}", if value.is_empty() { "none" } else { &value })?;
            }
        }
        Ok(())
    }
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let input = args.operands.first();
        session.bits = BitReading::Listed;
        let document = files::read(input, Takes::OutputsToo, session)?;
        let deterministic = document.is_deterministic(&mut session.checkpoint);
        let deterministic = deterministic.map_err(|error| match error {
            AlignError::Stopped(stop) => stop.into(),
            other => Failure::at(input.name(), other),
        })?;
        let is_automaton = input.flags.list().is_none();
        if let Some(rewrite) = document.rewrite().filter(|_| is_automaton && deterministic) {
            session.note(notes::on_rewrite(&input.name(), rewrite));
        }
        session.hide_progress();
        let print = |output: &mut dyn Write| {
            Info::new(&document, input.flags.list(), deterministic).print(args.json, output)
        };
        destination::write(None, |output| {
            print(output).map_err(|error| cannot_write(None, error))
        })?;
        Ok(Status::Done)
    })
}
