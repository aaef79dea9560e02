//! `otf canonize`.

use std::path::{Path, PathBuf};

use otf::formats::{Document, Notation};
use otf::regex::Patterns;
use otf::{Canonized, Config, Dfa, Nfa, Stats};

use super::certify;
use crate::destination::Destination;
use crate::failure::{Failure, Status};
use crate::files::{self, Automaton, InputFlags, OutputFlags, Takes};
use crate::method::Method;
use crate::notes;
use crate::session::{self, RunFlags, Session};
use crate::wording::counted;

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  otf canonize in.ba -o out.ba
  otf canonize in.ba -o out.ba --certificate proof.txt
  otf canonize in.mata.gz -a otf-s --timeout 10m --stats stats.json -o out.dot
  otf canonize patterns.txt --from regex --outputs least -o lexer.dot
  otf generate nth-from-end 10 | otf canonize -")]
pub(crate) struct CanonizeArgs {
    #[command(flatten)]
    common: Args,
    /// Also write a proof of the result for `otf verify`; .gz compresses it
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    certificate: Option<PathBuf>,
}

// The arguments of every command that makes a canonical DFA of one automaton.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args {
    /// The automaton, or `-` for standard input
    pub(super) input: PathBuf,
    #[command(flatten)]
    pub(super) flags: Flags<InputFlags>,
}

// The flags of every command whose result is a canonical DFA. `I` are those for its inputs.
#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Flags<I: clap::Args> {
    #[command(flatten)]
    pub(super) output: OutputFlags,
    #[command(flatten)]
    pub(super) input_flags: I,
    #[command(flatten)]
    method: Method,
    /// Write measurements to this file as JSON, also if the run does not finish
    #[arg(long, value_name = "FILE", help_heading = "Reporting")]
    stats: Option<PathBuf>,
    #[command(flatten)]
    pub(super) run: RunFlags,
}

pub(crate) fn run(CanonizeArgs { common: args, certificate }: &CanonizeArgs) -> Status {
    let flags = &args.flags;
    session::run(&flags.run, |session| {
        if certificate.is_some() {
            args.check_input_is_kept()?;
        }
        let others = [("--certificate", certificate.as_deref())];
        let config = args.check(&others, session)?;
        let (mut document, rules) =
            files::read_lazily(&args.input, &flags.input_flags, Takes::OutputsToo, session)?;
        let notation = flags.output.notation_for(&document)?;
        if !document.has_outputs() {
            if let Some(rules) = rules {
                document.nfa = rules.build(session, Patterns::nfa)?;
            }
            if !flags.method.complete {
                notes::on_dead_state(&document, &notation)
                    .into_iter()
                    .for_each(|note| session.note(note));
            }
            return match certificate {
                None => flags.canonize(&document.nfa, &config, &notation, session),
                Some(path) => {
                    flags.canonize_and_certify(&document.nfa, &config, &notation, path, session)
                }
            };
        }
        if certificate.is_some() {
            let cause = "there are none for automata with outputs; choose the outputs that accept with --accept-output";
            return Err(Failure::at("--certificate", cause));
        }
        session.discard_lower_bound();
        let nfa = document.with_outputs().expect("it has outputs");
        drop(document);
        let (dfa, stats) = match rules {
            Some(rules) => rules.canonize_outputs(&config, session)?,
            None => {
                let keep = flags.input_flags.keep();
                let result = otf::canonize_outputs(&nfa, keep, &config, &mut session.checkpoint)?;
                (result.dfa, result.stats)
            }
        };
        flags.write(Automaton::OutputDfa(&dfa), dfa.dfa(), &stats, &notation, session)
    })
}

impl Args {
    /// The input must stay as it is if a certificate speaks of it.
    fn check_input_is_kept(&self) -> Result<(), Failure> {
        let Flags { output, input_flags, .. } = &self.flags;
        let inputs = [(&*self.input, input_flags)];
        if Destination::checked(output.path())?.is_among(&files::destinations_of(&inputs)) {
            return Err(Failure::at(
                "--certificate",
                "it is of no use if the result replaces the input",
            ));
        }
        Ok(())
    }

    /// Checks the flags and the outputs, and reads the input.
    pub(super) fn begin(
        &self,
        takes: Takes,
        session: &mut Session,
    ) -> Result<(Document, Config), Failure> {
        let config = self.check(&[], session)?;
        Ok((files::read(&self.input, &self.flags.input_flags, takes, session)?, config))
    }

    /// Checks the flags and the outputs. The `others` are further outputs, each with its flag.
    pub(super) fn check(
        &self,
        others: &[(&str, Option<&Path>)],
        session: &mut Session,
    ) -> Result<Config, Failure> {
        self.flags.begin(&[(&self.input, &self.flags.input_flags)], others, session)
    }
}

impl<I: clap::Args> Flags<I> {
    /// Checks the flags and the outputs, `others` among them, before any input is read.
    pub(super) fn begin(
        &self,
        inputs: &[(&Path, &InputFlags)],
        others: &[(&str, Option<&Path>)],
        session: &mut Session,
    ) -> Result<Config, Failure> {
        let config = self.method.config()?;
        self.output.check(inputs, &[&[("--stats", self.stats.as_deref())], others].concat())?;
        session.measure(self.method.algorithm(), self.stats.as_deref());
        Ok(config)
    }

    /// Canonizes an automaton, and ends the command with that result.
    pub(super) fn canonize(
        &self,
        nfa: &Nfa,
        config: &Config,
        notation: &Notation,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        let result = otf::canonize(nfa, config, &mut session.checkpoint)?;
        self.finish(&result.dfa, &result.stats, notation, session)
    }

    /// The DFA is written first, so that it is not lost if the search for a certificate meets a limit.
    fn canonize_and_certify(
        &self,
        nfa: &Nfa,
        config: &Config,
        notation: &Notation,
        path: &Path,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        let Canonized { dfa, stats, .. } = otf::canonize(nfa, config, &mut session.checkpoint)?;
        session.record(&dfa, &stats);
        files::write(Automaton::Dfa(&dfa), notation, &self.output, session)?;
        session.begin_certificate();
        let route = certify::own_result(nfa, &dfa.to_nfa(), path, session)?;
        session.summarize(format_args!("{}, certified by {route}", summary(&dfa, &stats)));
        Ok(Status::Done)
    }

    /// Ends the command with this result.
    pub(super) fn finish(
        &self,
        dfa: &Dfa,
        stats: &Stats,
        notation: &Notation,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        self.write(Automaton::Dfa(dfa), dfa, stats, notation, session)
    }

    /// `dfa` has the states and moves of `result`.
    fn write(
        &self,
        result: Automaton<'_>,
        dfa: &Dfa,
        stats: &Stats,
        notation: &Notation,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        session.record(dfa, stats);
        files::write(result, notation, &self.output, session)?;
        session.summarize(summary(dfa, stats));
        Ok(Status::Done)
    }
}

fn summary(dfa: &Dfa, stats: &Stats) -> String {
    let (states, complete) = (counted(dfa.state_count(), "state"), dfa.complete_state_count());
    format!("{states} ({complete} complete) by {}", stats.winner)
}
