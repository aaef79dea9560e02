//! The prover, one command at a time.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, TryLockError};
use std::time::Duration;

use otf::Checkpoint;
use otf::prover::{self, Detail, Listener, Method, Outcome, Script, Step};
use otf_host::walnut_folder::{Folder, LatestScript, find_script};
use pyo3::prelude::*;

use crate::call::{Call, Input};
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

/// A prover that threads take turns at.
struct Guarded {
    prover: Mutex<prover::Prover>,
    /// The last process that has found the lock free. In any other, its holder was lost in a `fork`.
    process: AtomicU32,
}

impl Guarded {
    /// While another thread has the prover, it waits within the checkpoint's limits.
    fn in_turn<T>(
        &self,
        checkpoint: &mut Checkpoint,
        work: impl FnOnce(&mut prover::Prover, &mut Checkpoint) -> Result<T, prover::Error>,
    ) -> Result<Warned<T>, Failure> {
        let mut prover = loop {
            match self.prover.try_lock() {
                Ok(prover) => break prover,
                Err(TryLockError::WouldBlock)
                    if self.process.load(Ordering::Relaxed) == std::process::id() =>
                {
                    // Waiting counts as work, so that a trial ends.
                    checkpoint.tick(Checkpoint::INTERVAL)?;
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
    }
}

#[pyclass(frozen, module = "otf_automata._native")]
pub(crate) struct Prover {
    guarded: Arc<Guarded>,
    /// Large if it has a folder, whose log must not show a trial.
    input: Input,
    home: PathBuf,
    latest_script: LatestScript,
}

impl Prover {
    fn guarded(&self) -> Arc<Guarded> {
        if self.guarded.prover.try_lock().is_ok() {
            self.guarded.process.store(std::process::id(), Ordering::Relaxed);
        }
        self.guarded.clone()
    }

    /// Does work that defines nothing.
    fn ask<T: Send + 'static>(
        &self,
        call: &Call<'_>,
        work: impl Fn(&mut prover::Prover, &mut Checkpoint) -> Result<T, prover::Error>
        + Send
        + Sync
        + 'static,
    ) -> PyResult<Warned<T>> {
        let guarded = self.guarded();
        call.run(self.input, move |checkpoint| guarded.in_turn(checkpoint, &work))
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
        let input = if home.is_some() || session.is_some() { Input::Large } else { Input::Small };
        let folder = match home {
            Some(home) => Folder::new(home, session),
            None => Folder::without_home(session),
        };
        let (home, latest_script) = (folder.home().into(), folder.latest_script());
        let mut prover = prover::Prover::with_files(folder);
        let method = if as_written { Method::new().as_written() } else { Method::new() };
        prover.set_method(if verify { method.verified() } else { method });
        let guarded =
            Arc::new(Guarded { prover: prover.into(), process: std::process::id().into() });
        Self { guarded, input, home, latest_script }
    }

    /// The path of a script that is given by its path or its name.
    fn find_script(&self, path: PathBuf) -> PathBuf {
        find_script(&path, &self.home)
    }

    /// `load` also looks beside `script`.
    fn run(
        &self,
        command: Py<Command>,
        script: Option<PathBuf>,
        call: Call<'_>,
    ) -> PyResult<Warned<(Answer, Vec<String>)>> {
        let (guarded, latest_script) = (self.guarded(), self.latest_script.clone());
        call.once(Input::Large, move |checkpoint| {
            guarded.in_turn(checkpoint, |prover, checkpoint| {
                let Command(command) = command.get();
                latest_script.set(script.as_deref());
                let mut log = Log((command.detail() >= Detail::Steps).then(Vec::new));
                let outcome = prover.run(command, &mut log, checkpoint)?;
                Ok((Answer::of(outcome), log.0.unwrap_or_default()))
            })
        })
    }

    fn prove(&self, formula: String, call: Call<'_>) -> PyResult<Warned<Answer>> {
        self.ask(&call, move |prover, checkpoint| {
            prover.prove(&formula, checkpoint).map(Answer::of_verdict)
        })
    }

    fn evaluate(&self, formula: String, call: Call<'_>) -> PyResult<Warned<Relation>> {
        self.ask(&call, move |prover, checkpoint| {
            prover.evaluate(&formula, checkpoint).map(Relation)
        })
    }

    /// A definition that is given up would take away an earlier one, which it may use. So only its formula is tried.
    fn define(&self, name: String, formula: String, call: Call<'_>) -> PyResult<Warned<Relation>> {
        let guarded = self.guarded();
        let evaluate = |task: &mut Checkpoint| {
            guarded.in_turn(task, |prover, task| prover.evaluate(&formula, task))
        };
        let is_small = self.input == Input::Small && call.trial(evaluate).is_some();
        call.once(if is_small { Input::Small } else { Input::Large }, move |checkpoint| {
            guarded.in_turn(checkpoint, |prover, checkpoint| {
                prover.define(&name, &formula, checkpoint).map(Relation)
            })
        })
    }

    fn predicate(&self, name: String, call: Call<'_>) -> PyResult<Relation> {
        Ok(self
            .ask(&call, move |prover, checkpoint| {
                prover.predicate(&name, checkpoint).map(Relation)
            })?
            .0)
    }

    fn word(&self, name: String, call: Call<'_>) -> PyResult<Word> {
        Ok(self.ask(&call, move |prover, checkpoint| prover.word(&name, checkpoint).map(Word))?.0)
    }
}
