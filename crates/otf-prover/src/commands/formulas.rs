//! `def` and `eval`.

use std::fmt::Write;
use std::time::Instant;

use otf_logic::{Clash, ClashKind, Evaluation, Formula, Observer, Step};
use otf_numeration::{Direction, SystemName, Variable};

use super::Run;
use crate::diagnostic::{Diagnostic, visible};
use crate::fault::{Fault, fault};
use crate::files::Shelf;
use crate::outcome::{Listener, Outcome, Verdict};
use crate::script::{Command, Detail, Piece};
use crate::texts::{Automaton, matrices};

/// The bytes of a subformula that a line of the log has from either end.
const LOGGED_BYTES: usize = 200;

impl Run<'_> {
    pub(crate) fn formula(
        &mut self,
        name: Option<&str>,
        matrix_variables: &[Piece<'_>],
        text: &Piece<'_>,
    ) -> Result<Outcome, Fault> {
        let (start, placed) = (Instant::now(), |error| Fault::of_formula(error, text.span.start));
        if let Some((span, name)) = self.command.commented_call(&text.span)
            && self.store.has(Shelf::Macros, name)
        {
            let message =
                format!("this line is a comment, as in Walnut, and no call of the macro `{name}`");
            self.warn(fault(message, "to call it, put something before it on its line").at(&span));
        }
        let formula = Formula::new(text.text, self.store, self.checkpoint).map_err(placed)?;
        let chosen = positions(&Vec::from_iter(formula.variables()), matrix_variables)?;
        let mut reporter = Reporter {
            log: String::new(),
            start: text.span.start,
            warnings: Vec::new(),
            command: self.command,
            listener: self.listener,
        };
        let evaluation = formula.evaluate(self.method, self.memory, &mut reporter, self.checkpoint);
        let Reporter { mut log, warnings, .. } = reporter;
        self.warnings.extend(warnings);
        let _ = writeln!(log, "Total computation time: {}ms.", start.elapsed().as_millis());
        self.store.files.log(&log);
        let Evaluation { relation, example, tested_values, .. } = evaluation.map_err(placed)?;
        self.listener.tested(tested_values);
        if let Some(name) = name {
            let title = Vec::from_iter(text.text.lines().map(str::trim)).join(" ");
            self.store.define(
                name,
                &Automaton::Predicate(relation.clone()),
                &title,
                self.checkpoint,
            )?;
            let logs = ["log"]
                .into_iter()
                .chain((self.command.detail() == Detail::Everything).then_some("detailed_log"));
            for kind in logs {
                self.store.write(Shelf::Results, &format!("{name}_{kind}.txt"), |output| {
                    output.write_all(log.as_bytes())
                })?;
            }
            if let Some(first) = matrix_variables.first()
                && !self.store.files.has_session()
            {
                self.warn(super::questions::no_session("matrices").at(&first.span));
            }
            let direction = |at: usize| Some(relation.columns()[at].track().system()?.direction());
            if let Some(lsd) = chosen.iter().position(|&at| direction(at) == Some(Direction::Lsd)) {
                let cause = "as in Walnut, the last line of the matrices pads with leading zeros, which gives wrong counts in lsd";
                let remedy =
                    "change that line to multiply w from the left, in place of v from the right";
                self.warn(fault(cause, remedy).at(&matrix_variables[lsd].span));
            }
            for language in matrices::LANGUAGES.iter().filter(|_| !chosen.is_empty()) {
                let file = format!("{name}.{}", language.extension);
                self.store.write(Shelf::Results, &file, |output| {
                    matrices::write(&relation, &chosen, language, output, self.checkpoint)
                })?;
            }
        }
        Ok(match relation.truth() {
            Some(is_true) => Outcome::Verdict(Verdict { is_true, example }),
            None => Outcome::Relation(relation),
        })
    }
}

/// Where the variables of the matrices stand among the free ones.
fn positions(free: &[&Variable], chosen: &[Piece<'_>]) -> Result<Vec<usize>, Fault> {
    let mut positions = Vec::new();
    for Piece { text, span } in chosen {
        let remedy =
            "the names between a predicate's own and its formula are the variables of its matrices";
        let refuse = |cause| fault(format!("`{text}` {cause}"), remedy).at(span);
        let at = free
            .iter()
            .position(|own| own.as_str() == *text)
            .ok_or_else(|| refuse("is not free in the formula"))?;
        if positions.contains(&at) {
            return Err(refuse("is listed twice"));
        }
        positions.push(at);
    }
    Ok(positions)
}

/// The warning for a track, of a variable or not, that is read in two systems.
pub(super) fn clash(variable: Option<&Variable>, [kept, other]: [&SystemName; 2]) -> Fault {
    let subject = variable.map_or("one number".into(), |variable| format!("`{variable}`"));
    let message = format!("{kept} meets {other}: the digits of {subject} are read in both");
    let meant = if *kept == "msd_2".into() && other.stem() != "2" { other } else { kept };
    fault(
        message,
        format!("if that is not meant, use one system; ?{meant} at the start of a formula sets it"),
    )
}

struct Reporter<'a> {
    log: String,
    /// Where the formula begins in its script.
    start: usize,
    warnings: Vec<Diagnostic>,
    command: &'a Command,
    listener: &'a mut dyn Listener,
}

impl Observer for Reporter<'_> {
    fn plan(&mut self, plan: &dyn std::fmt::Display) {
        self.listener.plan(plan);
    }

    fn begin(&mut self, subformula: &str) {
        self.listener.begin(&shortened(subformula));
    }

    fn finish(&mut self, step: &Step<'_>) {
        let (indent, text) = (" ".repeat(step.depth), shortened(step.subformula));
        let line = format!("{indent}{text}:{} states - {}ms", step.states, step.time.as_millis());
        self.listener.finish(step, &line);
        let _ = writeln!(self.log, "{line}");
    }

    fn clash(&mut self, found: &Clash) {
        let warning = match (found.kind, &found.systems) {
            (ClashKind::Directions, [first, second]) => fault(
                format!(
                    "{first} meets {second}, so a bound variable cannot be longer than the free ones"
                ),
                "that can change the answer; use one direction, or bind the variables of each apart",
            ),
            (_, systems) => clash(found.variable.as_ref(), systems.each_ref()),
        };
        let warning = self.command.diagnostic(warning.at(&found.span).shifted(self.start));
        self.listener.warn(&warning);
        self.warnings.push(warning);
    }
}

/// A subformula on one line, without the middle of a long one.
fn shortened(text: &str) -> String {
    let on_one_line = |part: &str| {
        String::from_iter(Vec::from_iter(part.split_whitespace()).join(" ").chars().map(visible))
    };
    if text.len() <= 2 * LOGGED_BYTES {
        return on_one_line(text);
    }
    let (start, end) = (
        text.floor_char_boundary(LOGGED_BYTES),
        text.ceil_char_boundary(text.len() - LOGGED_BYTES),
    );
    format!("{} ... {}", on_one_line(&text[..start]), on_one_line(&text[end..]))
}
