//! Running commands one by one, each under its own limits.

use std::fmt::Display;
use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use otf::powerset::HugePages;
use otf::prover::{
    Command, Detail, Diagnostic, Error, Listener, Method, Outcome, Prover, Relation, Script, Step,
    Value, otf_numeration,
};
use otf::{Budget, Checkpoint, Stop};

use super::{Args, json, text};
use crate::failure::{Failure, Status, note};
use crate::messages::wording::counted;
use crate::process::destination;
use crate::session::{Console, Session};

/// The solutions that an open formula shows.
const SHOWN_SOLUTIONS: usize = 8;

/// What follows a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Flow {
    GoOn,
    Exit,
    Failed,
}

/// The first solutions of a relation.
pub(super) struct Sample {
    pub(super) solutions: Vec<Vec<Value>>,
    pub(super) is_all: bool,
}

pub(super) struct Runner<'a> {
    args: &'a Args,
    pub(super) prover: Prover,
    session: &'a mut Session,
    budget: Budget,
    memory: Option<usize>,
    /// Set by Ctrl-C, where that ends only the command.
    interrupt: Option<Arc<AtomicBool>>,
    status: Status,
}

impl<'a> Runner<'a> {
    pub(super) fn new(
        args: &'a Args,
        mut prover: Prover,
        session: &'a mut Session,
        interrupt: Option<Arc<AtomicBool>>,
    ) -> Self {
        let method = if args.as_written { Method::new().as_written() } else { Method::new() };
        prover.set_method(if args.verify { method.verified() } else { method });
        if args.keep_going || interrupt.is_some() {
            session.be_patient();
        }
        let memory = args.run.limits().memory();
        let budget = args.run.limits().lasting_budget(memory);
        Self { args, prover, session, budget, memory, interrupt, status: Status::Done }
    }

    /// That of the first command that has failed.
    pub(super) fn status(&self) -> Status {
        self.status
    }

    pub(super) fn script(&mut self, script: Script) -> Result<Flow, Failure> {
        self.commands(script, true)
    }

    pub(super) fn commands(&mut self, script: Script, is_echoed: bool) -> Result<Flow, Failure> {
        for command in script {
            match self.command(&command, is_echoed)? {
                Flow::GoOn => {}
                end => return Ok(end),
            }
        }
        Ok(Flow::GoOn)
    }

    /// Forgets a Ctrl-C that has come so far.
    pub(super) fn clear_interrupt(&self) {
        self.interrupt.iter().for_each(|flag| flag.store(false, Ordering::Relaxed));
    }

    /// A command that is echoed has its verdict laid out as Walnut's is, which other programs look for.
    pub(super) fn command(&mut self, command: &Command, is_echoed: bool) -> Result<Flow, Failure> {
        let (is_json, is_quiet) = (self.args.json, self.args.run.is_quiet());
        let is_echoed = is_echoed && !is_quiet && !is_json;
        if is_echoed {
            destination::print(command.echo())?;
        }
        let (start, console) = (Instant::now(), self.session.console());
        let checkpoint = self
            .interrupt
            .iter()
            .cloned()
            .fold(Checkpoint::new(self.budget.clone()), |own, flag| {
                own.interrupted_by(move || flag.load(Ordering::Relaxed))
            });
        self.session.begin_step(checkpoint, self.memory)?;
        if is_json {
            let command = command.clone();
            console.if_cut_short(move |failure| {
                _ = destination::print(json::cut_short(&command, failure, start))
            });
        }
        let mut follower =
            Follower { console, command, args: self.args, notes: json::Notes::default() };
        follower.announce("");
        let checkpoint = &mut self.session.checkpoint;
        let mut result = self.prover.run(command, &mut follower, checkpoint);
        let mut sample = None;
        if let Ok(Outcome::Relation(relation)) = &result
            && (!is_quiet || is_json || command.name().is_none())
        {
            match first_solutions(relation, checkpoint).map_err(|error| command.blamed_for(error)) {
                Ok(first) => sample = Some(first),
                Err(error) if command.name().is_none() => result = Err(error),
                // The definition is made, which is what was asked for.
                Err(error) => follower.console.above_progress(|| {
                    note(format_args!(
                        "note: no solutions are shown, since {}",
                        error.diagnostic().message
                    ));
                }),
            }
        }
        self.session.rest();
        let result = result.map_err(|error| (advised(&error), error.stop()));
        if is_json {
            let report = json::Report {
                command,
                start,
                notes: &follower.notes,
                warnings: self.prover.warnings(),
            };
            destination::print(report.line(&result, sample.as_ref()))?;
        } else if let Ok(outcome) = &result {
            let total = format!("Total computation time: {}ms.", start.elapsed().as_millis());
            let total = (!follower.notes.steps.is_empty()).then_some(total);
            let verified = follower.notes.tested_values.map(|count| {
                format!(
                    "verified: each determinization, and the result at {}",
                    counted(count, "value")
                )
            });
            let lines = Vec::from_iter(
                total
                    .into_iter()
                    .chain(text::lines(outcome, sample.as_ref(), is_echoed))
                    .chain(verified),
            );
            if !lines.is_empty() {
                destination::print(lines.join("\n"))?;
            }
        }
        match result {
            Ok(Outcome::Load(script)) => self.script(script),
            Ok(Outcome::Exit) => Ok(Flow::Exit),
            Ok(Outcome::Clear) if !is_json && std::io::stdout().is_terminal() => {
                destination::print("\x1b[2J\x1b[H").map(|()| Flow::GoOn)
            }
            Ok(_) => Ok(Flow::GoOn),
            Err((diagnostic, stop)) => Ok(self.fail(&diagnostic, stop)),
        }
    }

    fn fail(&mut self, diagnostic: &Diagnostic, stop: Option<Stop>) -> Flow {
        note(format_args!("error: {diagnostic}"));
        if stop.is_some() {
            // What it has freed must not count against the next command.
            HugePages::give_back_free_pages();
        }
        if self.status == Status::Done {
            self.status = if stop.is_some() { Status::Limit } else { Status::Invalid };
        }
        if self.args.keep_going && stop != Some(Stop::Cancelled) {
            Flow::GoOn
        } else {
            Flow::Failed
        }
    }
}

/// The library does not know the flags that raise a limit.
fn advised(error: &Error) -> Diagnostic {
    let mut diagnostic = error.diagnostic().clone();
    match error.stop().map(|stop| (stop, Failure::from(stop).what_helps())) {
        Some((Stop::Cancelled, _)) => diagnostic.message = "interrupted".into(),
        Some((_, Some(more))) => {
            diagnostic.remedy =
                Some(format!("try {more}, or a wording with fewer variables at a time"))
        }
        _ => {}
    }
    diagnostic
}

fn first_solutions(
    relation: &Relation,
    checkpoint: &mut Checkpoint,
) -> Result<Sample, otf_numeration::Error> {
    let (mut all, mut solutions) = (relation.solutions(checkpoint)?, Vec::new());
    while let Some(solution) = all.next(checkpoint)? {
        if solutions.len() == SHOWN_SOLUTIONS {
            return Ok(Sample { solutions, is_all: false });
        }
        solutions.push(solution);
    }
    Ok(Sample { solutions, is_all: true })
}

/// Shows what a command tells on its way.
struct Follower<'a> {
    console: Console,
    command: &'a Command,
    args: &'a Args,
    notes: json::Notes,
}

impl Follower<'_> {
    fn print(&self, line: impl Display) {
        if !self.args.json {
            // If the output is closed, the end of the command will tell.
            let _ = self.console.above_progress(|| destination::print(line));
        }
    }

    fn announce(&self, subformula: &str) {
        const WIDTH: usize = 60;
        let mut shown = String::from_iter(subformula.chars().take(WIDTH));
        shown += if shown.len() < subformula.len() { " ..." } else { "" };
        let place = format!("{}:{}", self.command.file(), self.command.line());
        self.console.announce(if shown.is_empty() { place } else { format!("{place}: {shown}") });
    }
}

impl Listener for Follower<'_> {
    fn begin(&mut self, subformula: &str) {
        self.announce(subformula);
    }

    fn plan(&mut self, plan: &dyn Display) {
        if self.args.explain {
            let plan = Vec::from_iter(plan.to_string().split_whitespace()).join(" ");
            self.print(format_args!("plan: {plan}"));
            self.notes.plans.push(plan);
        }
    }

    fn tested(&mut self, values: usize) {
        self.notes.tested_values = self.args.verify.then_some(values);
    }

    fn finish(&mut self, step: &Step<'_>, line: &str) {
        if self.args.explain || self.command.detail() >= Detail::Steps {
            self.notes.steps.push(step.into());
            let by = if self.args.explain && !step.algorithms.is_empty() {
                format!(" by {}", step.algorithms.join(", "))
            } else {
                String::new()
            };
            self.print(format_args!("{line}{by}"));
        }
    }

    fn warn(&mut self, warning: &Diagnostic) {
        self.console.above_progress(|| note(format_args!("warning: {warning}")));
    }
}
