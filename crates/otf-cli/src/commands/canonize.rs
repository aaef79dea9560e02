//! `otf canonize`.

use std::path::{Path, PathBuf};

use otf::bits::spelled;
use otf::formats::{BitReading, Document};
use otf::minimize::{merge_characters, merge_characters_with_outputs};
use otf::regex::Patterns;
use otf::{Canonized, Config, Dfa, Nfa, Stats};

use super::certify;
use super::method::Method;
use crate::failure::{Failure, Status};
use crate::messages::wording::counted;
use crate::process::destination::Destination;
use crate::reading::files::{self, Takes};
use crate::reading::lists::Rules;
use crate::reading::operands::{One, Operands, Roles};
use crate::session::{self, RunFlags, Session};
use crate::writing::flags::{OutputFlags, Target};
use crate::writing::{self, Automaton, notes};

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Examples:
  otf canonize in.ba -o out.ba
  otf canonize -e '(a|b)*abb' -o picture.svg
  otf canonize in.ba -o out.ba --certificate proof.txt
  otf canonize in.mata.gz -a otf-s --timeout 10m --stats stats.json -o out.dot
  otf canonize patterns.txt --from regex --outputs least --skip 1 --to rust -o lexer.rs
  otf generate nth-from-end 10 | otf canonize -")]
pub(crate) struct CanonizeArgs {
    #[command(flatten)]
    common: Args,
    /// Also write a proof of the result for `otf verify`; .gz compresses it
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    certificate: Option<PathBuf>,
}

// The arguments of every command whose result is a canonical DFA.
#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Args<R: Roles = One> {
    #[command(flatten)]
    pub(super) operands: Operands<R>,
    #[command(flatten)]
    pub(super) output: OutputFlags,
    #[command(flatten)]
    method: Method,
    /// Write measurements to this file as JSON, also if the run does not finish
    #[arg(long, value_name = "FILE", help_heading = "Reporting")]
    stats: Option<PathBuf>,
    #[command(flatten)]
    pub(super) run: RunFlags,
}

/// Where a result goes, and the patterns that it is the DFA of, if it is.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    target: &'a Target,
    rules: Option<&'a Rules<'a>>,
}

impl<'a> From<&'a Target> for Goal<'a> {
    fn from(target: &'a Target) -> Self {
        Self { target, rules: None }
    }
}

pub(crate) fn run(CanonizeArgs { common: args, certificate }: &CanonizeArgs) -> Status {
    session::run(&args.run, |session| {
        if certificate.is_some() {
            args.check_input_is_kept()?;
        }
        let (config, input) = (
            args.check(&[("--certificate", certificate.as_deref())], session)?,
            args.operands.first(),
        );
        if certificate.is_some() {
            session.bits = BitReading::Classes;
        }
        let (mut document, rules) = files::read_lazily(input, Takes::OutputsToo, session)?;
        let target = args.output.target_for(&document)?;
        let goal = Goal { target: &target, rules: rules.as_ref() };
        if !document.has_outputs() {
            if let Some(rules) = &rules {
                document.nfa = rules.build(session, Patterns::nfa)?;
            }
            if !args.method.complete {
                session.note_all(notes::on_dead_state(&document, &target));
            }
            return match certificate {
                None => args.canonize(&document.nfa, &config, goal, session),
                Some(path) => {
                    args.canonize_and_certify(&document.nfa, &config, goal, path, session)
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
        let (mut dfa, stats) = match &rules {
            Some(rules) => rules.canonize_outputs(&config, session)?,
            None => {
                let (keep, checkpoint) = (input.flags.keep(), &mut session.checkpoint);
                let mut result = otf::canonize_outputs(&nfa, keep, &config, checkpoint)?;
                if args.merges_classes() {
                    result.dfa = merge_characters_with_outputs(result.dfa, checkpoint)?;
                }
                (result.dfa, result.stats)
            }
        };
        if args.lacks_dead_state() {
            dfa = dfa.complete_within(&mut session.checkpoint)?;
        }
        let summary = args.write(Automaton::OutputDfa(&dfa), dfa.dfa(), &stats, goal, session)?;
        session.summarize(summary);
        Ok(Status::Done)
    })
}

impl Args {
    /// The input must stay as it is if a certificate speaks of it.
    fn check_input_is_kept(&self) -> Result<(), Failure> {
        if Destination::checked(self.output.path())?
            .is_among(&files::destinations_of(&self.operands.inputs))
        {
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
        Ok((files::read(self.operands.first(), takes, session)?, config))
    }
}

impl<R: Roles> Args<R> {
    /// Checks the flags and the outputs before any input is read. The `others` are further outputs,
    /// each with its flag.
    pub(super) fn check(
        &self,
        others: &[(&str, Option<&Path>)],
        session: &mut Session,
    ) -> Result<Config, Failure> {
        let config = self.method.config()?;
        self.output.check(
            &self.operands.inputs,
            &[&[("--stats", self.stats.as_deref())], others].concat(),
        )?;
        session.bits = self.output.bit_reading();
        session.measure(self.method.algorithm(), self.stats.as_deref());
        Ok(if self.merges_classes() { config.complete(false) } else { config })
    }

    fn merges_classes(&self) -> bool {
        self.operands.inputs.iter().all(|input| input.flags.merges_classes())
    }

    /// Whether `--complete` has to wait until the classes are merged, which numbers the states anew.
    fn lacks_dead_state(&self) -> bool {
        self.method.complete && self.merges_classes()
    }

    /// Canonizes an automaton, and ends the command with that result.
    pub(super) fn canonize(
        &self,
        nfa: &Nfa,
        config: &Config,
        goal: Goal<'_>,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        let result =
            spelled::canonize(nfa, &goal.target.notation, config, &mut session.checkpoint)?;
        self.finish(result.dfa, &result.stats, goal, session)
    }

    /// The DFA is written first, so that it is not lost if the search for a certificate meets a limit.
    fn canonize_and_certify(
        &self,
        nfa: &Nfa,
        config: &Config,
        goal: Goal<'_>,
        path: &Path,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        let Canonized { dfa, stats, .. } = otf::canonize(nfa, config, &mut session.checkpoint)?;
        let dfa = self.with_final_letters(dfa, session)?;
        let summary = self.write(Automaton::Dfa(&dfa), &dfa, &stats, goal, session)?;
        session.begin_certificate();
        let route = certify::own_result(nfa, &dfa.to_nfa(), path, session)?;
        session.summarize(format_args!("{summary}, certified by {route}"));
        Ok(Status::Done)
    }

    /// Ends the command with this result.
    pub(super) fn finish(
        &self,
        dfa: Dfa,
        stats: &Stats,
        goal: Goal<'_>,
        session: &mut Session,
    ) -> Result<Status, Failure> {
        let dfa = self.with_final_letters(dfa, session)?;
        let summary = self.write(Automaton::Dfa(&dfa), &dfa, stats, goal, session)?;
        session.summarize(summary);
        Ok(Status::Done)
    }

    fn with_final_letters(&self, mut dfa: Dfa, session: &mut Session) -> Result<Dfa, Failure> {
        if self.merges_classes() {
            dfa = merge_characters(dfa, &mut session.checkpoint)?;
        }
        if self.lacks_dead_state() {
            dfa = dfa.complete_within(&mut session.checkpoint)?;
        }
        Ok(dfa)
    }

    /// `dfa` has the states and moves of `result`. It gives the summary.
    fn write(
        &self,
        result: Automaton<'_>,
        dfa: &Dfa,
        stats: &Stats,
        Goal { target, rules }: Goal<'_>,
        session: &mut Session,
    ) -> Result<String, Failure> {
        let [states, complete] = spelled::dfa_sizes(dfa, &target.notation);
        session.record([states, complete], stats);
        writing::write_of_rules(result, rules, target, &self.output, session)?;
        Ok(format!("{} ({complete} complete) by {}", counted(states, "state"), stats.winner))
    }
}
