//! The prover, one command at a time.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, TryLockError};
use std::time::Duration;

use otf::Checkpoint;
use otf::prover::{self, Detail, Listener, Method, Outcome, Script, Step};
use otf_host::walnut_folder::{Folder, LatestScript, find_script};
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::Failure;
use crate::relations::{Relation, Word, value};
use crate::value::Value;

const POLLING_PERIOD: Duration = Duration::from_millis(1);

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Command(prover::Command);

#[pymethods]
impl Command {
    #[getter]
    fn text(&self) -> String {
        self.0.echo()
    }

    #[getter]
    fn name(&self) -> Option<&str> {
        self.0.name()
    }

    #[getter]
    fn line(&self) -> usize {
        self.0.line()
    }
}

#[pyfunction]
pub(crate) fn commands(name: &str, text: &str) -> Vec<Command> {
    Script::new(name, text).map(Command).collect()
}

/// What a command gives. `_prover.py` tells these apart by their types.
#[derive(IntoPyObject)]
pub(crate) enum Answer {
    Verdict(bool, Vec<(String, Value)>),
    Relation(Relation),
    Word(Word),
    Text(String),
    Load(Vec<Command>),
    /// Whether the script goes on.
    Nothing(bool),
}

impl Answer {
    fn of_verdict(verdict: prover::Verdict) -> Self {
        let example =
            verdict.example.into_iter().map(|(variable, own)| (variable.to_string(), value(own)));
        Self::Verdict(verdict.is_true, example.collect())
    }

    fn of(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Verdict(verdict) => Self::of_verdict(verdict),
            Outcome::Relation(own) | Outcome::Predicate(own) => Self::Relation(Relation(own)),
            Outcome::Word(word) => Self::Word(Word(word)),
            Outcome::Text(lines) => Self::Text(lines.join("\n")),
            Outcome::Load(script) => Self::Load(script.map(Command).collect()),
            Outcome::Exit => Self::Nothing(false),
            _ => Self::Nothing(true),
        }
    }
}

/// Something with the warnings that came with it.
type Warned<T> = (T, Vec<String>);

/// The steps that a command with `:` or `::` asks for.
struct Log(Option<Vec<String>>);

impl Listener for Log {
    fn finish(&mut self, _step: &Step<'_>, line: &str) {
        self.0.iter_mut().for_each(|lines| lines.push(line.into()));
    }
}

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Prover {
    prover: Mutex<prover::Prover>,
    /// The last process that has found the lock free. In any other, its holder was lost in a `fork`.
    holder: AtomicU32,
    home: PathBuf,
    latest_script: LatestScript,
}

impl Prover {
    /// While another thread has the prover, it waits within the call's limits.
    fn in_turn<T: Send>(
        &self,
        call: &Call<'_>,
        work: impl FnOnce(&mut prover::Prover, &mut Checkpoint) -> Result<T, prover::Error> + Send,
    ) -> PyResult<Warned<T>> {
        if self.prover.try_lock().is_ok() {
            self.holder.store(std::process::id(), Ordering::Relaxed);
        }
        call.run(|checkpoint| {
            let mut prover = loop {
                match self.prover.try_lock() {
                    Ok(prover) => break prover,
                    Err(TryLockError::WouldBlock) if self.holder.load(Ordering::Relaxed) == std::process::id() => {
                        checkpoint.check()?;
                        std::thread::sleep(POLLING_PERIOD);
                    }
                    Err(_) => {
                        let cause = "this prover was left in the middle of a command, as by a fork; make a new one";
                        return Err(Failure::Argument(cause.into()));
                    }
                }
            };
            let result = work(&mut prover, checkpoint)?;
            Ok((result, prover.warnings().iter().map(ToString::to_string).collect()))
        })
    }
}

#[pymethods]
impl Prover {
    #[new]
    fn new(
        home: Option<PathBuf>,
        session: Option<PathBuf>,
        verify: bool,
        as_written: bool,
    ) -> Self {
        let folder = match home {
            Some(home) => Folder::new(home, session),
            None => Folder::without_home(session),
        };
        let (home, latest_script) = (folder.home().into(), folder.latest_script());
        let mut prover = prover::Prover::with_files(folder);
        let method = if as_written { Method::new().as_written() } else { Method::new() };
        prover.set_method(if verify { method.verified() } else { method });
        Self { prover: prover.into(), holder: std::process::id().into(), home, latest_script }
    }

    /// The path of a script that is given by its path or its name.
    fn find_script(&self, path: PathBuf) -> PathBuf {
        find_script(&path, &self.home)
    }

    /// `load` also looks beside `script`.
    fn run(
        &self,
        command: &Command,
        script: Option<PathBuf>,
        call: Call<'_>,
    ) -> PyResult<Warned<(Answer, Vec<String>)>> {
        self.in_turn(&call, |prover, checkpoint| {
            self.latest_script.set(script.as_deref());
            let mut log = Log((command.0.detail() >= Detail::Steps).then(Vec::new));
            let outcome = prover.run(&command.0, &mut log, checkpoint)?;
            Ok((Answer::of(outcome), log.0.unwrap_or_default()))
        })
    }

    fn prove(&self, formula: &str, call: Call<'_>) -> PyResult<Warned<Answer>> {
        self.in_turn(&call, |prover, checkpoint| {
            prover.prove(formula, checkpoint).map(Answer::of_verdict)
        })
    }

    fn define(
        &self,
        name: Option<&str>,
        formula: &str,
        call: Call<'_>,
    ) -> PyResult<Warned<Relation>> {
        self.in_turn(&call, |prover, checkpoint| {
            match name {
                Some(name) => prover.define(name, formula, checkpoint),
                None => prover.evaluate(formula, checkpoint),
            }
            .map(Relation)
        })
    }

    fn predicate(&self, name: &str, call: Call<'_>) -> PyResult<Relation> {
        Ok(self
            .in_turn(&call, |prover, checkpoint| prover.predicate(name, checkpoint).map(Relation))?
            .0)
    }

    fn word(&self, name: &str, call: Call<'_>) -> PyResult<Word> {
        Ok(self.in_turn(&call, |prover, checkpoint| prover.word(name, checkpoint).map(Word))?.0)
    }
}
